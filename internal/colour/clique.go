package colour

import (
	"context"
	"slices"
)

// cliqueSteps is the work that all starting vertices share for backtracking, about
// a tenth of a second. Each start makes its first, greedy descent regardless.
const cliqueSteps = 30_000_000

// largeClique returns a clique, and stops looking once it has enough vertices.
// It is a largest one unless the steps run out or the context ends.
func largeClique(ctx context.Context, g Graph, enough int) []int32 {
	// Vertices are ranked by degree and a clique is grown from its last vertex, so
	// that no list of candidates is longer than the root of twice the edges.
	order := g.byDegree()
	rank := make([]int32, len(g))
	for r, v := range order {
		rank[v] = int32(r)
	}
	s := cliqueSearch{earlier: make(Graph, len(g)), enough: enough}
	for r, v := range order {
		for _, u := range g[v] {
			if int(rank[u]) > r {
				s.earlier[rank[u]] = append(s.earlier[rank[u]], int32(r))
			}
		}
	}
	for r := 0; r < len(g) && len(s.best) < enough && ctx.Err() == nil; r++ {
		s.steps = cliqueSteps / len(g)
		s.grow([]int32{int32(r)}, s.earlier[r])
	}
	for i, r := range s.best {
		s.best[i] = order[r]
	}
	return s.best
}

type cliqueSearch struct {
	earlier       Graph // each vertex's neighbours of lower rank
	best          []int32
	enough, steps int
}

// grow extends a clique by candidates, which are adjacent to all of it.
func (s *cliqueSearch) grow(clique, candidates []int32) {
	if len(candidates) == 0 && len(clique) > len(s.best) {
		s.best = slices.Clone(clique)
	}
	for i := len(candidates) - 1; i >= 0 && len(clique)+i >= len(s.best); i-- {
		v := candidates[i]
		s.steps -= i + len(s.earlier[v])
		s.grow(append(clique, v), intersection(candidates[:i], s.earlier[v]))
		if s.steps <= 0 || len(s.best) >= s.enough {
			return
		}
	}
}

func intersection(a, b []int32) (both []int32) {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			both, a, b = append(both, a[0]), a[1:], b[1:]
		}
	}
	return both
}
