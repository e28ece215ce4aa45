package gen

import (
	"math"
	"math/rand/v2"

	"github.com/sharp2sat/sharp2sat/cnf"
)

func dedekind(args []int, _ *rand.Rand) (*cnf.Formula, error) {
	return cube(args[0], (*pairs).implies, cnf.CNF)
}

func hypercube(args []int, _ *rand.Rand) (*cnf.Formula, error) {
	return cube(args[0], (*pairs).edge, cnf.Graph)
}

// cube joins each subset of a set to those that have one more element.
func cube(dimension int, join func(p *pairs, subset, superset int), kind cnf.Kind) (*cnf.Formula, error) {
	corners := math.Ldexp(1, dimension)
	p, err := newPairs(corners, corners*float64(dimension)/2)
	if err != nil {
		return nil, err
	}
	for subset := range p.variables {
		for element := range dimension {
			if superset := subset | 1<<element; superset != subset {
				join(p, subset, superset)
			}
		}
	}
	return p.formula(kind), nil
}

// box lets a cell be filled only if its neighbours towards the corner are.
func box(args []int, _ *rand.Rand) (*cnf.Formula, error) {
	cells := float64(args[0]) * float64(args[1]) * float64(args[2])
	p, err := newPairs(cells, 3*cells)
	if err != nil {
		return nil, err
	}
	for cell := range p.variables {
		stride := 1
		for _, side := range args {
			if cell/stride%side > 0 {
				p.implies(cell, cell-stride)
			}
			stride *= side
		}
	}
	return p.formula(cnf.CNF), nil
}
