package colour

import (
	"context"
	"math"
	"math/rand/v2"
)

const (
	// The search looks at tabuEffort·n²·k moves, and at most mostTabuSteps, which take about
	// a second. That is wasted where k colours do not suffice, so it grows with the SAT problem.
	tabuEffort    = 400
	mostTabuSteps = 200_000_000
	// mostTabuEntries bounds its tables, which have a row for each vertex.
	mostTabuEntries = 1 << 22
	// A vertex may not take back a colour for up to this many moves, and longer while many clash.
	tabuTenure = 10
)

// tabuSearch is Hertz and de Werra's TabuCol. It looks for a colouring with k colours, near
// one that has more, and returns nil if it finds none, which proves nothing. Where there is
// one, it mostly gets there long before a SAT solver.
func tabuSearch(ctx context.Context, g Graph, start colouring, k int, rng *rand.Rand) colouring {
	if len(g) > mostTabuEntries/k {
		return nil
	}
	t := newTabu(g, start, k, rng)
	steps := min(mostTabuSteps, tabuEffort*int64(len(g))*int64(len(g)*k))
	for ; len(t.clashing) > 0; t.moves++ {
		if steps -= int64(len(t.clashing) * k); steps < 0 || ctx.Err() != nil {
			return nil
		}
		if v, colour := t.bestMove(rng); colour > 0 {
			t.barredUntil[t.at(v, t.c[v])] = t.moves + int32(1+rng.IntN(tabuTenure)+len(t.clashing)*3/5)
			t.paint(v, colour)
			steps -= int64(len(g[v]))
		}
	}
	return t.c
}

type tabu struct {
	g Graph
	k int
	c colouring // whole, but not proper

	around      []int32 // by vertex and colour: how many neighbours have it
	barredUntil []int32 // by vertex and colour
	clashing    []int32 // the vertices that share their colour with a neighbour
	place       []int   // one more than the index in clashing, or 0
	moves       int32
}

func newTabu(g Graph, start colouring, k int, rng *rand.Rand) *tabu {
	n := len(g)
	t := &tabu{g: g, k: k, c: make(colouring, n), around: make([]int32, n*k), barredUntil: make([]int32, n*k), place: make([]int, n)}
	for v, colour := range start {
		if colour > k {
			colour = 1 + rng.IntN(k)
		}
		t.paint(int32(v), colour)
	}
	return t
}

func (t *tabu) at(v int32, colour int) int { return int(v)*t.k + colour - 1 }

// bestMove picks among the allowed moves that leave the fewest clashes. Its colour is 0 if there are none.
func (t *tabu) bestMove(rng *rand.Rand) (vertex int32, colour int) {
	least, ties := int32(math.MaxInt32), 0
	for _, v := range t.clashing {
		row, now := t.at(v, 1), t.around[t.at(v, t.c[v])]
		for i, then := range t.around[row:][:t.k] {
			if then-now > least || i+1 == t.c[v] || t.barredUntil[row+i] > t.moves {
				continue
			}
			if then-now < least {
				least, ties = then-now, 0
			}
			if ties++; rng.IntN(ties) == 0 {
				vertex, colour = v, i+1
			}
		}
	}
	return vertex, colour
}

func (t *tabu) paint(v int32, colour int) {
	for _, u := range t.g[v] {
		if t.c[v] > 0 {
			t.around[t.at(u, t.c[v])]--
		}
		t.around[t.at(u, colour)]++
		t.review(u)
	}
	t.c[v] = colour
	t.review(v)
}

// review brings a vertex's place among the clashing ones up to date.
func (t *tabu) review(v int32) {
	switch clashes := t.c[v] > 0 && t.around[t.at(v, t.c[v])] > 0; {
	case clashes && t.place[v] == 0:
		t.clashing = append(t.clashing, v)
		t.place[v] = len(t.clashing)
	case !clashes && t.place[v] > 0:
		last := len(t.clashing) - 1
		t.clashing[t.place[v]-1], t.place[t.clashing[last]] = t.clashing[last], t.place[v]
		t.clashing, t.place[v] = t.clashing[:last], 0
	}
}
