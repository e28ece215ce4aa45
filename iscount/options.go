package iscount

import (
	"context"

	"github.com/sharp2sat/sharp2sat/primal"
)

// Options adjusts a run. The zero value runs the paper's algorithm on all cores.
type Options[T any] struct {
	// Threads bounds the threads in use; 0 means all cores. With more than one, the
	// semiring and the Kernel must be safe for concurrent use.
	Threads int
	// NoBisection switches the bisection rule off, which leaves the branching of
	// Fürer and Kasiviswanathan and of Wahlström.
	NoBisection bool
	// Less turns pruning on, for a semiring whose Add keeps the better of two values.
	// It reports whether a is strictly worse than b. Zero must be the worst value,
	// and Mul by any other must keep the order.
	Less func(a, b T) bool
	// Kernel, if not nil, is offered each component that would otherwise be branched
	// on, and returns its value. An error ends the run.
	Kernel func(ctx context.Context, c *Component[T]) (T, error)
	// Stats, if not nil, is updated as the run goes.
	Stats *Stats
}

// Component is a connected graph that is left after REDUCTION, D0 and D1, as it is offered
// to a Kernel. A Kernel may call Continue, once, and must then return that result.
type Component[T any] struct {
	// Graph has no parallel edges and no weight of zero on a vertex. It must not be
	// changed, and is no longer valid once Continue is called.
	Graph *primal.Graph[T]

	g     *graph[T]
	frame frame[T]
}

// Continue returns the component's value by the paper's own rules.
func (c *Component[T]) Continue() T {
	if c.g.interrupted {
		c.g.thorough = true
		return c.g.iscount(c.frame)
	}
	return c.g.conquer(c.Graph.Topology(), c.frame)
}

// Fork calls a and b, side by side if one of the run's threads is idle.
func (c *Component[T]) Fork(a, b func()) { c.g.pool.Both(a, b) }

// Advance reports that a further fraction of the component's work is done.
func (c *Component[T]) Advance(fraction float64) { c.g.stats.advance(fraction * c.frame.share) }
