package sat

import (
	"context"
	"errors"
	"fmt"

	"github.com/crillab/gophersat/solver"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// embedded is the gophersat back end. No other file knows that library.
type embedded struct{}

// turn admits one search at a time: gophersat learns clauses in a global buffer.
var turn = make(chan struct{}, 1)

// Solve does not wait for a stopped search, which on millions of clauses may take seconds to
// notice. That works on its own copy of them.
func (embedded) Solve(ctx context.Context, variables int, clauses []cnf.Clause) ([]bool, bool, error) {
	cleaned, err := clean(ctx, clauses)
	if err != nil {
		return nil, false, err
	}
	var (
		model []bool
		ok    bool
	)
	done := make(chan error, 1)
	go func() {
		var err error
		model, ok, err = solveClean(ctx, variables, cleaned)
		done <- err
	}()
	select {
	case err := <-done:
		return model, ok, err
	case <-ctx.Done():
		return nil, false, ctx.Err()
	}
}

func solveClean(ctx context.Context, variables int, clauses []cnf.Clause) ([]bool, bool, error) {
	r, ok := newResidue(variables, clauses)
	if !ok || len(r.clauses) == 0 {
		return r.model, ok, nil
	}
	select {
	case turn <- struct{}{}:
		defer func() { <-turn }()
	case <-ctx.Done():
		return nil, false, ctx.Err()
	}
	values, ok, err := search(ctx, r.clauses)
	for i, value := range values {
		r.model[r.original[i]-1] = value
	}
	return r.model, ok, err
}

// search runs gophersat, which has no way to be stopped but this one: once it is
// asked for a proof, it sends the next clause that it learns to a channel, and a
// closed channel unwinds it.
func search(ctx context.Context, clauses [][]int) (model []bool, ok bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			model, ok, err = nil, false, fmt.Errorf("crashed (%v); name another solver with --sat-solver", cause)
		}
	}()
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	s := solver.New(solver.ParseSlice(clauses))
	s.CertChan = make(chan string)
	close(s.CertChan)
	defer context.AfterFunc(ctx, func() { askForProof(s) })()
	switch s.Solve() {
	case solver.Sat:
		return s.Model(), true, nil
	case solver.Unsat:
		return nil, false, nil
	default:
		return nil, false, errors.New("gave no answer")
	}
}

// askForProof sets a flag that the running search reads without a lock. Go's memory
// model makes the search see either value of a single byte, and both are safe.
//
//go:norace
//go:noinline
func askForProof(s *solver.Solver) { s.Certified = true }
