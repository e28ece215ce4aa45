package colour

import (
	"container/heap"
	"context"
	"math/rand/v2"
	"slices"
)

// Recolouring stops at whichever limit comes first. Together they keep it within
// some tens of milliseconds, which a single call of the SAT solver soon exceeds.
const (
	recolourRounds = 500
	recolourSteps  = 20_000_000
)

// dsatur is Brélaz's greedy colouring: next is the vertex whose neighbours show
// the most colours. It is optimal on bipartite graphs.
func dsatur(ctx context.Context, g Graph) (colouring, error) {
	c := make(colouring, len(g))
	seen := make([][]int32, len(g)) // the neighbours' colours, sorted
	queue := newSaturationQueue(g, seen)
	for queue.Len() > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v := queue.vertices[0]
		heap.Pop(queue)
		for c[v] = 1; c[v] <= len(seen[v]) && int(seen[v][c[v]-1]) == c[v]; {
			c[v]++
		}
		for _, u := range g[v] {
			if at, found := slices.BinarySearch(seen[u], int32(c[v])); c[u] == 0 && !found {
				seen[u] = slices.Insert(seen[u], at, int32(c[v]))
				heap.Fix(queue, queue.place[u])
			}
		}
	}
	return c, nil
}

// saturationQueue is a heap of the vertices that have no colour yet.
type saturationQueue struct {
	graph    Graph
	seen     [][]int32
	vertices []int32
	place    []int
}

func newSaturationQueue(g Graph, seen [][]int32) *saturationQueue {
	q := &saturationQueue{graph: g, seen: seen, vertices: g.byDegree(), place: make([]int, len(g))}
	for i, v := range q.vertices {
		q.place[v] = i
	}
	return q
}

func (q *saturationQueue) Len() int { return len(q.vertices) }

func (q *saturationQueue) Less(i, j int) bool {
	u, v := q.vertices[i], q.vertices[j]
	if len(q.seen[u]) != len(q.seen[v]) {
		return len(q.seen[u]) > len(q.seen[v])
	}
	return len(q.graph[u]) > len(q.graph[v])
}

func (q *saturationQueue) Swap(i, j int) {
	q.vertices[i], q.vertices[j] = q.vertices[j], q.vertices[i]
	q.place[q.vertices[i]], q.place[q.vertices[j]] = i, j
}

// Push completes heap.Interface. The queue starts full and only shrinks.
func (*saturationQueue) Push(any) {}

// Pop returns nothing: the caller reads the top beforehand, which saves boxing it.
func (q *saturationQueue) Pop() any {
	q.vertices = q.vertices[:len(q.vertices)-1]
	return nil
}

// recolour is Culberson's iterated greedy: first fit, class by class in a new
// order, never needs more colours and often fewer. It stops on reaching goal.
func recolour(ctx context.Context, g Graph, c colouring, goal int, rng *rand.Rand) colouring {
	for round := range min(recolourRounds, recolourSteps/(g.size()+1)) {
		if c.colours() <= goal || ctx.Err() != nil {
			break
		}
		classes := make([][]int32, c.colours())
		for v, colour := range c {
			classes[colour-1] = append(classes[colour-1], int32(v))
		}
		if slices.Reverse(classes); round%3 == 2 {
			rng.Shuffle(len(classes), func(i, j int) { classes[i], classes[j] = classes[j], classes[i] })
		}
		c = make(colouring, len(g))
		c.firstFit(g, slices.Concat(classes...))
	}
	return c
}
