package colour

import (
	"context"
	"math/big"
	"slices"
)

// bySubsets returns a colouring with the fewest colours from low to high (or with
// fewer than low), and nil if high colours do not suffice.
func (s *search) bySubsets(ctx context.Context, g Graph, low, high int) (colouring, error) {
	m := newMasks(g)
	covers, err := s.covers(ctx, m, low, high)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(covers, func(n big.Int) bool { return n.Sign() > 0 })
	if at < 0 {
		return nil, nil
	}
	if at > 0 {
		s.lower = max(s.lower, low+at) // worth keeping if the search for a colouring is stopped
	}
	return s.witness(ctx, m, low+at)
}

// witness colours a graph for which k colours are known to suffice. Counting only
// decides, so it is asked about changed graphs until the last vertex can be merged
// into another or given a colour of its own. Each vertex gone halves the cost.
func (s *search) witness(ctx context.Context, m masks, k int) (colouring, error) {
	if c, err := dsatur(ctx, m.graph()); err != nil || c.colours() <= k {
		return c, err
	}
	v := len(m) - 1
	strangers := below(v) &^ m[v]
	twin, err := s.firstTwin(ctx, m, k, strangers)
	if err != nil {
		return nil, err
	}
	if twin < 0 {
		c, err := s.witness(ctx, m.withoutLast(), k-1)
		return append(c, k), err
	}
	c, err := s.witness(ctx, m.joined(twin, m[v]).withoutLast(), k)
	if err != nil {
		return nil, err
	}
	return append(c, c[twin]), nil
}

// firstTwin joins the last vertex to its non-neighbours in turn, and returns the
// first with which k colours no longer suffice: some colouring gives both the same
// colour. It returns -1 if there is none.
func (s *search) firstTwin(ctx context.Context, m masks, k int, strangers set) (int, error) {
	candidates := slices.Collect(strangers.all())
	low, high := 0, len(candidates)
	for low < high {
		middle := (low + high) / 2
		covers, err := s.covers(ctx, m.joined(len(m)-1, strangers&below(candidates[middle]+1)), k, k)
		switch {
		case err != nil:
			return 0, err
		case covers[0].Sign() > 0:
			low = middle + 1
		default:
			high = middle
		}
	}
	if low == len(candidates) {
		return -1, nil
	}
	return candidates[low], nil
}
