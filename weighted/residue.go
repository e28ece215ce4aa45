package weighted

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sharp2sat/sharp2sat/cnf"
	"github.com/sharp2sat/sharp2sat/internal/sat"
)

const (
	// backboneLiterals bounds the literals that the SAT solver reads in all while it looks for
	// forced ones, so that the search costs a few hundredths of a second.
	backboneLiterals = 1 << 16
	// solverPatience ends the embedded solver's turn. Some residues that are hard for it, such as
	// the pigeonhole formulas, are easy to count.
	solverPatience = 3 * time.Second
)

// newSettledProblem is newProblem with the SAT solver's word on any long clauses.
func newSettledProblem(ctx context.Context, f *cnf.Formula, options Options) (*problem, error) {
	p, err := newProblem(ctx, f, options)
	if err != nil {
		return nil, err
	}
	return p, p.settle(ctx, true)
}

// settle makes Refuted tell exactly whether there is no model. With backbone, it also fixes the
// forced literals that a few further calls of the SAT solver find.
func (p *problem) settle(ctx context.Context, backbone bool) error {
	if !p.long() {
		return nil
	}
	calls, patient := 0, ctx
	if len(p.options.SATSolver) == 0 {
		var cancel context.CancelFunc
		patient, cancel = context.WithTimeout(ctx, solverPatience)
		defer cancel()
		if backbone {
			calls = backboneLiterals / (2 * len(p.Formula.Clauses))
		}
	}
	forced, satisfiable, err := sat.Backbone(patient, sat.New(p.options.SATSolver), p.Constrained, p.Formula.Clauses, calls)
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		count, countErr := p.count(ctx)
		satisfiable, err = count.Sign() > 0, countErr
	}
	switch {
	case err != nil:
		return err
	case !satisfiable:
		return p.simplify(ctx, 1, -1)
	case len(forced) > 0:
		return p.simplify(ctx, p.preimages(forced)...)
	}
	return nil
}

// preimages returns one of the user's literals for each simplified one.
func (p *problem) preimages(literals []cnf.Lit) []cnf.Lit {
	positive := make([]cnf.Lit, p.Formula.Variables+1)
	for v := range p.variables {
		if image := p.Image(v.Lit(true)); image != cnf.True && image != cnf.False {
			positive[image.Var()] = v.Lit(image.Value())
		}
	}
	preimages := make([]cnf.Lit, len(literals))
	for i, l := range literals {
		if preimages[i] = positive[l.Var()]; !l.Value() {
			preimages[i] = preimages[i].Not()
		}
	}
	return preimages
}

// possible reports whether some model has all the given literals.
func (p *problem) possible(ctx context.Context, literals ...cnf.Lit) (bool, error) {
	narrower := *p
	narrower.options.Assume = slices.Concat(p.options.Assume, literals)
	err := narrower.simplify(ctx)
	if err == nil {
		err = narrower.settle(ctx, false)
	}
	return err == nil && !narrower.Refuted(), err
}
