package sat

import (
	"context"
	"slices"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// Backbone returns literals that hold in every model, in the order of their
// variables. It calls the solver once to decide satisfiability and at most calls
// times more; with as many calls as variables, it finds every such literal.
func Backbone(ctx context.Context, s Solver, variables int, clauses []cnf.Clause, calls int) (forced []cnf.Lit, satisfiable bool, err error) {
	model, ok, err := s.Solve(ctx, variables, clauses)
	if !ok {
		return nil, false, err
	}
	known, err := clean(ctx, clauses)
	if err != nil {
		return nil, false, err
	}
	candidates := make([]cnf.Lit, variables)
	for i, value := range model {
		candidates[i] = cnf.Var(i + 1).Lit(value)
	}
	candidates = dropFlippable(candidates, model, known)
	_, fixed, _ := propagate(variables, known)
	for ; calls > 0; calls-- {
		at := slices.IndexFunc(candidates, func(l cnf.Lit) bool { return !fixed[l.Var()-1] })
		if at < 0 {
			break
		}
		l := candidates[at]
		model, ok, err = s.Solve(ctx, variables, append(known, cnf.Clause{l.Not()}))
		switch {
		case err != nil:
			return nil, false, err
		case ok:
			candidates = dropFlippable(candidates, model, known)
		default:
			known = append(known, cnf.Clause{l})
			_, fixed, _ = propagate(variables, known)
		}
	}
	return slices.DeleteFunc(candidates, func(l cnf.Lit) bool { return !fixed[l.Var()-1] }), true, nil
}

// dropFlippable keeps the candidates that are the only true literal of some clean
// clause. Any other is false in this model, or in the one with its variable flipped.
func dropFlippable(candidates []cnf.Lit, model []bool, clauses []cnf.Clause) []cnf.Lit {
	needed := make([]bool, 2*len(model))
	holds := func(l cnf.Lit) bool { return Holds(model, l) }
	for _, clause := range clauses {
		if first := slices.IndexFunc(clause, holds); !slices.ContainsFunc(clause[first+1:], holds) {
			needed[slot(clause[first])] = true
		}
	}
	return slices.DeleteFunc(candidates, func(l cnf.Lit) bool { return !needed[slot(l)] })
}
