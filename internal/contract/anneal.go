package contract

import (
	"context"
	"math"
	"math/bits"
	"sync"

	"github.com/sharp2sat/sharp2sat/internal/kernel"
)

// A rotation that multiplies its two nodes' cost by r > 1 is taken with probability
// r^-coldness. Coldness rises geometrically over the levels.
const (
	levels    = 32
	quantiles = 64
)

var (
	hottest = kernel.Knob("HOT", 2)
	coldest = kernel.Knob("COLD", 30)
)

// tolerances holds, for each level, equally likely values of the highest r that is taken.
var tolerances = sync.OnceValue(func() *[levels][quantiles]float64 {
	var table [levels][quantiles]float64
	for level := range table {
		coldness := hottest * math.Pow(coldest/hottest, float64(level)/(levels-1))
		for q := range table[level] {
			table[level][q] = math.Exp(-math.Log((float64(q)+0.5)/quantiles) / coldness)
		}
	}
	return &table
})

// sweepCost returns the nanoseconds that one sweep of anneal takes.
func (n *network) sweepCost() float64 { return float64(len(n.joins)) * (11 + 3*float64(n.words)) }

var levelBase, levelSlope = kernel.Knob("LEVEL", 32), kernel.Knob("SLOPE", 1.8)

// anneal offers a rotation to each join so many times. The more sweeps it has to cool down in,
// the hotter it starts.
func (n *network) anneal(ctx context.Context, random *kernel.Random, sweeps int) {
	table := tolerances()
	level := min(max(int(levelBase-levelSlope*float64(bits.Len(uint(sweeps)))), 0), levels-1)
	for s := 0; s < sweeps && ctx.Err() == nil; s++ {
		tolerance := &table[level+(levels-1-level)*(s+1)/sweeps]
		if n.words == 1 {
			n.rotateNarrow(random, tolerance)
		} else {
			n.rotate(random, tolerance)
		}
	}
}

// rotate offers each join p = (q, c), where q = (a, b), to become ((a, c), b). Only
// the table of q changes.
func (n *network) rotate(random *kernel.Random, tolerance *[quantiles]float64) {
	first := int32(len(n.leaves))
	for j := range n.joins {
		r := random.Next()
		upper, side, p := &n.joins[j], r&1, first+int32(j)
		if upper[side] < first {
			if side ^= 1; upper[side] < first {
				continue
			}
		}
		q := upper[side]
		lower, inner := &n.joins[q-first], r>>1&1
		setP, setA, setB, setC := n.set(p), n.set(lower[inner^1]), n.set(lower[inner]), n.set(upper[side^1])
		var table, lowerProduct, upperProduct int
		for w, inP := range setP {
			both := setA[w] | setC[w]
			inQ := both & (setB[w] | inP)
			table += bits.OnesCount64(inQ)
			lowerProduct += bits.OnesCount64(both)
			upperProduct += bits.OnesCount64(inQ | setB[w])
		}
		newP, newQ := extent{n.sizes[p].table, uint16(upperProduct)}, extent{uint16(table), uint16(lowerProduct)}
		if newP.cost()+newQ.cost() > (n.sizes[p].cost()+n.sizes[q].cost())*tolerance[r>>2%quantiles] {
			continue
		}
		for w, setQ := 0, n.set(q); w < len(setQ); w++ {
			setQ[w] = (setA[w] | setC[w]) & (setB[w] | setP[w])
		}
		n.sizes[p], n.sizes[q] = newP, newQ
		upper[side^1], lower[inner] = lower[inner], upper[side^1]
	}
}

// rotateNarrow is rotate for sets of one word, which most slices have.
func (n *network) rotateNarrow(random *kernel.Random, tolerance *[quantiles]float64) {
	first, sets, sizes, joins := int32(len(n.leaves)), n.sets, n.sizes, n.joins
	for j := range joins {
		r := random.Next()
		upper, side, p := &joins[j], r&1, first+int32(j)
		if upper[side] < first {
			if side ^= 1; upper[side] < first {
				continue
			}
		}
		q := upper[side]
		lower, inner := &joins[q-first], r>>1&1
		both, setB := sets[lower[inner^1]]|sets[upper[side^1]], sets[lower[inner]]
		setQ := both & (setB | sets[p])
		newP := extent{sizes[p].table, uint16(bits.OnesCount64(setQ | setB))}
		newQ := extent{uint16(bits.OnesCount64(setQ)), uint16(bits.OnesCount64(both))}
		if newP.cost()+newQ.cost() <= (sizes[p].cost()+sizes[q].cost())*tolerance[r>>2%quantiles] {
			sets[q], sizes[p], sizes[q] = setQ, newP, newQ
			upper[side^1], lower[inner] = lower[inner], upper[side^1]
		}
	}
}
