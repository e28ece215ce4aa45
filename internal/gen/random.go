package gen

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"

	"github.com/sharp2sat/sharp2sat/cnf"
)

func gnm(args []int, random *rand.Rand) (*cnf.Formula, error) {
	return randomClauses(args[0], args[1], 1, cnf.Graph, random)
}

func random2SAT(args []int, random *rand.Rand) (*cnf.Formula, error) {
	return randomClauses(args[0], args[1], 4, cnf.CNF, random)
}

// randomClauses draws m distinct clauses. Each pair of variables offers the first
// signings of its four: 1 for edges alone, or all 4.
func randomClauses(n, m int, signings int64, kind cnf.Kind, random *rand.Rand) (*cnf.Formula, error) {
	possible := signings * int64(n) * int64(n-1) / 2
	if int64(m) > possible {
		return nil, fmt.Errorf("%d is too large for M: N = %d allows at most %d", m, n, possible)
	}
	p, err := newPairs(float64(n), float64(m))
	if err != nil {
		return nil, err
	}
	for index := range distinct(m, possible, random) {
		u, v := pairAt(index / signings)
		signs := index % signings
		p.clause(u, signs&1 != 0, v, signs&2 != 0)
	}
	return p.formula(kind), nil
}

// distinct draws count different numbers below limit by Floyd's method, which never retries.
func distinct(count int, limit int64, random *rand.Rand) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		taken := make(map[int64]bool, count)
		for top := limit - int64(count); top < limit; top++ {
			drawn := random.Int64N(top + 1)
			if taken[drawn] {
				drawn = top
			}
			taken[drawn] = true
			if !yield(drawn) {
				return
			}
		}
	}
}

// pairAt returns the pair at an index in the order (0,1), (0,2), (1,2), (0,3) and so on.
func pairAt(index int64) (u, v int) {
	larger := int64(math.Sqrt(float64(2*index))) + 1
	for larger*(larger-1)/2 > index {
		larger--
	}
	return int(index - larger*(larger-1)/2), int(larger)
}

// disk scatters points in a square and joins those within a fixed distance. Coordinates
// are integers, so that no platform's rounding changes an edge.
func disk(args []int, random *rand.Rand) (*cnf.Formula, error) {
	const side = 1 << 30
	n, degree := args[0], args[1]
	if degree >= max(n, 1) {
		return nil, fmt.Errorf("DEGREE is %d, but must be below N", degree)
	}
	p, err := newPairs(float64(n), float64(n)*float64(degree)/2)
	if err != nil {
		return nil, err
	}
	radius := int64(side * math.Sqrt(float64(degree)/(math.Pi*float64(max(n, 1)))))
	// No cell is narrower than the radius, so a point's neighbours lie in the nine cells around it.
	across := max(min(side/(radius+1), int64(math.Sqrt(float64(n)))), 1)
	type point struct {
		vertex int
		x, y   int64
	}
	cells := make([][]point, across*across)
	for v := range n {
		x, y := random.Int64N(side), random.Int64N(side)
		row, column := y*across/side, x*across/side
		for r := max(row-1, 0); r <= min(row+1, across-1); r++ {
			for _, cell := range cells[r*across+max(column-1, 0) : r*across+min(column+2, across)] {
				for _, q := range cell {
					if (q.x-x)*(q.x-x)+(q.y-y)*(q.y-y) < radius*radius {
						p.edge(q.vertex, v)
					}
				}
			}
		}
		cells[row*across+column] = append(cells[row*across+column], point{v, x, y})
	}
	return p.formula(cnf.Graph), nil
}
