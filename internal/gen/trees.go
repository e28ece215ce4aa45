package gen

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/sharp2sat/sharp2sat/cnf"
)

func path(args []int, _ *rand.Rand) (*cnf.Formula, error) { return chain(args[0], args[0]-1) }

func cycle(args []int, _ *rand.Rand) (*cnf.Formula, error) {
	if args[0] < 3 {
		return nil, errors.New("a cycle needs at least 3 vertices")
	}
	return chain(args[0], args[0])
}

// chain takes the first edges of the cycle on n vertices.
func chain(n, edges int) (*cnf.Formula, error) {
	p, err := newPairs(float64(n), float64(edges))
	if err != nil {
		return nil, err
	}
	for v := range edges {
		p.edge(v, (v+1)%n)
	}
	return p.formula(cnf.Graph), nil
}

// tree decodes a random Prüfer sequence, so every labelled tree is equally likely.
func tree(args []int, random *rand.Rand) (*cnf.Formula, error) {
	n := args[0]
	p, err := newPairs(float64(n), float64(n-1))
	if err != nil {
		return nil, err
	}
	if n < 2 {
		return p.formula(cnf.Graph), nil
	}
	parents, children := make([]int, n-2), make([]int32, n)
	for i := range parents {
		parents[i] = random.IntN(n)
		children[parents[i]]++
	}
	// The least leaf goes first. Every leaf below scanned is gone, but for one just made.
	scanned := slices.Index(children, 0)
	leaf := scanned
	for _, parent := range parents {
		p.edge(leaf, parent)
		if children[parent]--; children[parent] == 0 && parent < scanned {
			leaf = parent
			continue
		}
		scanned += 1 + slices.Index(children[scanned+1:], 0)
		leaf = scanned
	}
	p.edge(leaf, n-1)
	return p.formula(cnf.Graph), nil
}
