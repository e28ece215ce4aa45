package engine

import (
	"context"

	"github.com/sharp2sat/sharp2sat/internal/kernel"
	"github.com/sharp2sat/sharp2sat/internal/number"
	"github.com/sharp2sat/sharp2sat/primal"
)

// Ordered is a ring of number.Best.
type Ordered interface {
	number.Ring[number.Best]
	Less(a, b number.Best) bool
}

// Best returns the best weight of a graph's assignments, their number, and one of them. The
// witness must be resolved before ctx is done.
func Best(ctx context.Context, e *Engine, ring Ordered, g *primal.Graph[number.Best]) (number.Best, error) {
	numbers := Boxed[number.Best](ring)
	if ring == (number.Sums{}) {
		numbers = sums()
	}
	return count(ctx, e, numbers, g, ring.Less, func(env *kernel.Env, plan *Plan, inputs []number.Best) (number.Best, error) {
		// The kernels compute without witnesses, and look for one only if theirs is wanted.
		w := &witnessFinder{ring: ring, witnesses: make([]*number.Witness, len(inputs))}
		for i := range inputs {
			w.witnesses[i], inputs[i].Witness = inputs[i].Witness, nil
		}
		best, err := Evaluate(env, plan, numbers, inputs)
		if !ring.IsZero(best) {
			best.Witness = number.Later(func() (*number.Witness, error) {
				err := Draw(e.Env(ctx), plan, numbers, inputs, w, []int32{0})
				return w.found, err
			})
		}
		return best, err
	})
}

// witnessFinder is the kernel.Sampler that always takes a best alternative.
type witnessFinder struct {
	ring      Ordered
	witnesses []*number.Witness
	found     *number.Witness
}

func (w *witnessFinder) Choose(_ int32, sums []number.Best) int {
	i := 0
	for w.ring.Less(sums[i], sums[len(sums)-1]) {
		i++
	}
	return i
}

func (w *witnessFinder) Use(_ int32, input kernel.Ref) { w.found = w.found.Join(w.witnesses[input]) }
