package colour

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// orderedVertices is how many vertices must use new colours in ascending order.
// The clauses grow with its square, and later vertices seldom open a colour.
const orderedVertices = 24

// bySolver returns a colouring with at most k colours, or nil if there is none.
func (s *search) bySolver(ctx context.Context, g Graph, k int) (colouring, error) {
	clique := largeClique(ctx, g, k+1)
	if len(clique) > k {
		return nil, nil
	}
	if len(g) > math.MaxInt32/k {
		return nil, errors.New("the graph is too large for the SAT solver")
	}
	e := encoding{k}
	s.report(Work{SolverCalls: 1})
	model, ok, err := s.Solver.Solve(ctx, len(g)*k, append(e.proper(g), e.symmetry(g, clique)...))
	if !ok {
		return nil, err
	}
	c := make(colouring, len(g))
	for v := range c {
		c[v] = slices.Index(model[v*k:][:k], true) + 1
	}
	return c, nil
}

// encoding has a variable for each vertex and each of k colours. A vertex may get
// several colours, of which any will do.
type encoding struct{ k int }

func (e encoding) has(v int32, colour int) cnf.Lit { return cnf.Lit(int(v)*e.k + colour) }

func (e encoding) proper(g Graph) (clauses []cnf.Clause) {
	for v := range int32(len(g)) {
		var some cnf.Clause
		for colour := 1; colour <= e.k; colour++ {
			some = append(some, e.has(v, colour))
			for _, u := range g[v] {
				if u < v {
					clauses = append(clauses, cnf.Clause{e.has(u, colour).Not(), e.has(v, colour).Not()})
				}
			}
		}
		clauses = append(clauses, some)
	}
	return clauses
}

// symmetry rules out renamings of the colours: the clique takes the first ones,
// and a vertex takes a later one only if an earlier vertex has the one before it.
func (e encoding) symmetry(g Graph, clique []int32) (clauses []cnf.Clause) {
	for i, v := range clique {
		clauses = append(clauses, cnf.Clause{e.has(v, i+1)})
	}
	order := slices.DeleteFunc(g.byDegree(), func(v int32) bool { return slices.Contains(clique, v) })
	for i, v := range order[:min(len(order), orderedVertices)] {
		for colour := len(clique) + 2; colour <= e.k; colour++ {
			clause := cnf.Clause{e.has(v, colour).Not()}
			for _, u := range order[:i] {
				clause = append(clause, e.has(u, colour-1))
			}
			clauses = append(clauses, clause)
		}
	}
	return clauses
}
