package colour

import (
	"math/big"
	"math/bits"
)

// tallyBits sizes the table in which equal counts are gathered: 1 MB for each thread.
const tallyBits = 16

// powerSums adds up ±count^k exactly, for a range of k. Few counts are distinct, so
// equal ones are gathered first and big numbers are touched only when one is evicted.
type powerSums struct {
	low     int
	tallies []tally
	sums    []big.Int // for k = low, low+1, …

	base, term, product big.Int // scratch
}

type tally struct {
	count uint64
	times int64
}

func newPowerSums(low, high, vertices int) *powerSums {
	return &powerSums{low: low, tallies: make([]tally, 1<<min(vertices, tallyBits)), sums: make([]big.Int, high-low+1)}
}

// addAlternating adds each counts[X] with the sign (-1)^(parity - |X|).
func (p *powerSums) addAlternating(counts []uint64, parity int) {
	tallies := p.tallies
	mask := uint64(len(tallies) - 1)
	for x, count := range counts {
		// Counts are often multiples of a power of two, so high bits are folded in.
		t := &tallies[(count^count>>tallyBits)&mask]
		if t.count != count {
			p.evict(t)
			t.count = count
		}
		t.times += int64(1 - (parity+bits.OnesCount(uint(x)))&1*2)
	}
}

func (p *powerSums) evict(t *tally) {
	if t.times == 0 {
		return
	}
	p.base.SetUint64(t.count)
	term, product := p.term.SetInt64(t.times), &p.product
	for k := 1; k < p.low+len(p.sums); k++ {
		term, product = product.Mul(term, &p.base), term
		if k >= p.low {
			p.sums[k-p.low].Add(&p.sums[k-p.low], term)
		}
	}
	t.times = 0
}

// flush completes the sums.
func (p *powerSums) flush() {
	for i := range p.tallies {
		p.evict(&p.tallies[i])
	}
}
