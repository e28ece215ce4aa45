package gen

import (
	"errors"
	"math/rand/v2"

	"github.com/sharp2sat/sharp2sat/cnf"
)

func regularGraph(args []int, random *rand.Rand) (*cnf.Formula, error) {
	degree, n := args[0], args[1]
	if degree >= max(n, 1) {
		return nil, errors.New("DEGREE must be below N")
	}
	if degree%2 == 1 && n%2 == 1 {
		return nil, errors.New("DEGREE or N must be even, since an edge has two ends")
	}
	p, err := newPairs(float64(n), float64(n)*float64(degree)/2)
	if err != nil {
		return nil, err
	}
	if 2*degree < n {
		for _, e := range regularEdges(degree, n, random).list {
			p.edge(int(e.u), int(e.v))
		}
		return p.formula(cnf.Graph), nil
	}
	// Pairing stalls on a dense graph, so its sparse complement is drawn instead.
	absent := regularEdges(n-1-degree, n, random)
	for v := range int32(n) {
		for u := range v {
			if !absent.has[edge{u, v}] {
				p.edge(int(u), int(v))
			}
		}
	}
	return p.formula(cnf.Graph), nil
}

func signed(args []int, random *rand.Rand) (*cnf.Formula, error) {
	f, err := regularGraph(args, random)
	if err != nil {
		return nil, err
	}
	for _, clause := range f.Clauses {
		for i, l := range clause {
			clause[i] = l.Var().Lit(random.IntN(2) == 0)
		}
	}
	f.Kind = cnf.CNF
	return f, nil
}

// edge has u below v.
type edge struct{ u, v int32 }

type edgeSet struct {
	list []edge
	has  map[edge]bool
}

// regularEdges pairs the vertices' free ends at random and redraws a pair that would be a
// loop or a repeat, after Steger and Wormald; the graph is asymptotically uniform. When
// no pair seems to fit, it frees the ends of a random edge and does not start again.
func regularEdges(degree, n int, random *rand.Rand) edgeSet {
	const patience = 20 // failed draws in a row
	ends := make([]int32, 0, max(n*degree, 0))
	for i := range cap(ends) {
		ends = append(ends, int32(i%n))
	}
	set := edgeSet{list: make([]edge, 0, len(ends)/2), has: make(map[edge]bool, len(ends)/2)}
	for failures := 0; len(ends) > 0; {
		u, v := takeRandom(&ends, random), takeRandom(&ends, random)
		if e := (edge{min(u, v), max(u, v)}); u != v && !set.has[e] {
			set.list, set.has[e], failures = append(set.list, e), true, 0
			continue
		}
		ends = append(ends, u, v)
		if failures++; failures > patience && len(set.list) > 0 {
			e := takeRandom(&set.list, random)
			delete(set.has, e)
			ends, failures = append(ends, e.u, e.v), 0
		}
	}
	return set
}

func takeRandom[T any](from *[]T, random *rand.Rand) T {
	items := *from
	i, last := random.IntN(len(items)), len(items)-1
	taken := items[i]
	items[i], *from = items[last], items[:last]
	return taken
}
