package weighted

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/sharp2sat/sharp2sat/cnf"
	"github.com/sharp2sat/sharp2sat/internal/engine"
	"github.com/sharp2sat/sharp2sat/primal"
)

// Model holds one literal for each variable, or for each shown one, in the order of the variables.
type Model []cnf.Lit

// ErrNoModel is returned by the questions that have no answer for an unsatisfiable formula.
var ErrNoModel = errors.New("the formula has no model")

// problem is a formula made ready for the engine.
type problem struct {
	source  *cnf.Formula
	options Options
	engine  *engine.Engine
	*cnf.Simplified
	// firstLong is the index of the first simplified clause of more than two literals, or -1.
	firstLong int
	// variables yields those that a Model has a literal for.
	variables iter.Seq[cnf.Var]
}

// newProblem simplifies a formula. Where long clauses are left, it may not know yet whether there
// is a model: see settle.
func newProblem(ctx context.Context, f *cnf.Formula, options Options) (*problem, error) {
	e, err := options.newEngine()
	if err != nil {
		return nil, err
	}
	p := &problem{source: f, options: options, engine: e}
	if err := p.simplify(ctx); err != nil {
		return nil, err
	}
	p.variables = f.Shown()
	return p, nil
}

func (p *problem) simplify(ctx context.Context, further ...cnf.Lit) (err error) {
	if p.Simplified, err = cnf.Simplify(ctx, p.source, slices.Concat(p.options.Assume, further)...); err == nil {
		p.firstLong = slices.IndexFunc(p.Formula.Clauses, func(c cnf.Clause) bool { return len(c) > 2 })
	}
	return err
}

func (p *problem) long() bool { return p.firstLong >= 0 }

// refuseLong returns an error if a long clause is left.
func (p *problem) refuseLong(question string) error {
	if !p.long() {
		return nil
	}
	return p.Formula.ClauseError(p.firstLong, fmt.Sprintf("this clause has %d literals after simplification, and %s needs at most two in each",
		len(p.Formula.Clauses[p.firstLong]), question))
}

// model returns the user's model for values of the simplified variables.
func (p *problem) model(values []bool) Model {
	model := make(Model, 0, len(values))
	for v := range p.variables {
		image := p.Image(v.Lit(true))
		model = append(model, v.Lit(image == cnf.True || image != cnf.False && values[image.Var()-1] == image.Value()))
	}
	return model
}

// weighting is the weights of the simplified variables, and of those that are fixed together.
type weighting[T any] struct {
	literals [][2]T
	fixed    T
}

func newWeighting[T any](ring primal.Semiring[T], variables int) *weighting[T] {
	return &weighting[T]{primal.New(ring, variables).Weights, ring.One()}
}

// weigh multiplies the weight of a simplified literal, which may be cnf.True or cnf.False.
func (w *weighting[T]) weigh(ring primal.Semiring[T], l cnf.Lit, weight T) {
	switch l {
	case cnf.True:
		w.fixed = ring.Mul(w.fixed, weight)
	case cnf.False:
	default:
		(&primal.Graph[T]{Weights: w.literals}).Weigh(ring, l, weight)
	}
}

// newGraph returns the graph of the simplified clauses, which takes the weights over.
//
// A long clause is 1 minus "all its literals are false". That is one more vertex, which weighs
// minusOne when true and then implies the negation of each literal.
func newGraph[T any](p *problem, ring primal.Semiring[T], weights [][2]T, minusOne T) *primal.Graph[T] {
	g := &primal.Graph[T]{Weights: weights, Edges: make([]primal.Edge[T], 0, len(p.Formula.Clauses))}
	for _, clause := range p.Formula.Clauses {
		if len(clause) == 2 {
			g.Constrain(ring, clause[0], clause[1], ring.Zero())
			continue
		}
		g.Weights = append(g.Weights, [2]T{ring.One(), minusOne})
		for _, l := range clause {
			g.Constrain(ring, cnf.Var(len(g.Weights)).Lit(false), l.Not(), ring.Zero())
		}
	}
	return g
}
