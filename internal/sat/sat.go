package sat

import (
	"context"
	"fmt"
	"slices"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// Solver decides whether clauses have a model. It is safe for concurrent use.
type Solver interface {
	// Solve returns a model, in which variable v has the value model[v-1], or
	// ok == false where there is none. Clauses may be empty or repeat a variable,
	// and are left as they are. A stopped call returns the context's error.
	Solve(ctx context.Context, variables int, clauses []cnf.Clause) (model []bool, ok bool, err error)
}

// New returns the embedded solver if command is empty, and otherwise one that
// runs it. The name of a DIMACS file replaces each argument "{}", or is appended.
func New(command []string) Solver {
	if len(command) == 0 {
		return checked{name: "gophersat", backEnd: embedded{}}
	}
	return checked{name: command[0], backEnd: external{slices.Clone(command)}}
}

// checked gives a back end only valid input, and lets only true models out.
type checked struct {
	name    string
	backEnd Solver
}

func (c checked) Solve(ctx context.Context, variables int, clauses []cnf.Clause) ([]bool, bool, error) {
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	if err := validate(variables, clauses); err != nil {
		return nil, false, err
	}
	model, ok, err := c.backEnd.Solve(ctx, variables, clauses)
	switch {
	case err != nil && ctx.Err() != nil:
		return nil, false, ctx.Err()
	case err != nil:
		return nil, false, fmt.Errorf("SAT solver %s: %w", c.name, err)
	case !ok:
		return nil, false, nil
	}
	if i := Falsified(model, clauses); i >= 0 {
		return nil, false, fmt.Errorf("SAT solver %s: its model falsifies the clause %v; use another solver", c.name, clauses[i])
	}
	return model, true, nil
}

func validate(variables int, clauses []cnf.Clause) error {
	if variables < 0 {
		return fmt.Errorf("a formula cannot have %d variables", variables)
	}
	for _, clause := range clauses {
		for _, l := range clause {
			if v := int(l.Var()); v < 1 || v > variables {
				return fmt.Errorf("%d is not a literal of a formula with %d variables", l, variables)
			}
		}
	}
	return nil
}

// Holds tells whether the literal is true in the model.
func Holds(model []bool, l cnf.Lit) bool { return model[l.Var()-1] == l.Value() }

// Satisfies tells whether some literal of the clause is true in the model.
func Satisfies(model []bool, clause cnf.Clause) bool {
	return slices.ContainsFunc(clause, func(l cnf.Lit) bool { return Holds(model, l) })
}

// Falsified returns the index of the first clause that the model falsifies, or -1.
func Falsified(model []bool, clauses []cnf.Clause) int {
	return slices.IndexFunc(clauses, func(c cnf.Clause) bool { return !Satisfies(model, c) })
}
