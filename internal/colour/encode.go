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

// clauseBytes is about what the embedded solver needs for a binary clause, with all copies of it.
const clauseBytes = 300

// ErrMemory means that the bounds could not be brought together within Options.Memory.
var ErrMemory = errors.New("the SAT problem that would settle the chromatic number does not fit in memory")

// bySolver returns a colouring with at most k colours, or nil if there is none.
func (s *search) bySolver(ctx context.Context, g Graph, k int) (colouring, error) {
	clique := largeClique(ctx, g, k+1)
	if len(clique) > k {
		return nil, nil
	}
	size := int64(len(g)+g.size()) / 2 * int64(k) // variables, and clauses for edges
	if size > math.MaxInt32 || s.Memory > 0 && size > s.Memory/clauseBytes {
		return nil, ErrMemory
	}
	e := encoding{k}
	clauses := e.symmetry(g, clique)
	for v := range int32(len(g)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clauses = e.appendProper(clauses, v, g[v])
	}
	s.report(Work{SolverCalls: 1})
	model, ok, err := s.Solver.Solve(ctx, len(g)*k, clauses)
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

// appendProper says that v has a colour, and shares none with an earlier neighbour.
func (e encoding) appendProper(clauses []cnf.Clause, v int32, neighbours []int32) []cnf.Clause {
	earlier, _ := slices.BinarySearch(neighbours, v)
	var some cnf.Clause
	for colour := 1; colour <= e.k; colour++ {
		some = append(some, e.has(v, colour))
		for _, u := range neighbours[:earlier] {
			clauses = append(clauses, cnf.Clause{e.has(u, colour).Not(), e.has(v, colour).Not()})
		}
	}
	return append(clauses, some)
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
