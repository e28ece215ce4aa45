package contract

import (
	"cmp"
	"container/heap"
	"context"
	"slices"

	"github.com/sharp2sat/sharp2sat/internal/kernel"
)

// greedyTree eliminates the vertices in order of minimum degree, each by joining the
// tables that hold it. It returns nil if that takes a vertex of more than the given
// degree. The network is not yet measured.
func greedyTree(ctx context.Context, shape *kernel.Shape, highestDegree int) *network {
	f := newFillGraph(shape)
	order, position := make([]int32, 0, len(shape.Weights)), make([]int32, len(shape.Weights))
	for len(order) < len(shape.Weights) {
		v := f.lowest()
		if int(f.degree[v]) > highestDegree || ctx.Err() != nil {
			return nil
		}
		f.eliminate(v)
		position[v], order = int32(len(order)), append(order, v)
	}
	earlier := func(u, v int32) int { return cmp.Compare(position[u], position[v]) }

	n := &network{value: slices.Repeat([]int8{open}, len(order)), vertices: slices.Sorted(slices.Values(order))}
	type table struct{ node, width int32 }
	buckets := make([][]table, len(order))
	for i, e := range shape.Edges {
		n.leaves = append(n.leaves, leaf{e.U, e.V, int32(i)})
		first := order[min(position[e.U], position[e.V])]
		buckets[first] = append(buckets[first], table{int32(i), 2})
	}
	for _, v := range order {
		slices.SortStableFunc(buckets[v], func(a, b table) int { return cmp.Compare(a.width, b.width) })
		n.root = buckets[v][0].node
		for _, t := range buckets[v][1:] {
			n.root = n.join(n.root, t.node)
		}
		if later := f.neighbours[v]; len(later) > 0 {
			next := slices.MinFunc(later, earlier)
			buckets[next] = append(buckets[next], table{n.root, int32(len(later))})
		}
	}
	return n
}

// fillGraph is a graph in which eliminating a vertex joins all its neighbours.
type fillGraph struct {
	// neighbours may hold eliminated vertices. An eliminated vertex's own list holds
	// the neighbours that it had at that moment.
	neighbours [][]int32
	degree     []int32 // gone, once eliminated
	queue      degreeQueue
	// Pairs are looked up in a matrix of bits, or in a map where that would be too large.
	matrix []uint64
	pairs  map[int]struct{}
}

func newFillGraph(shape *kernel.Shape) *fillGraph {
	n := len(shape.Weights)
	f := &fillGraph{neighbours: make([][]int32, n), degree: make([]int32, n)}
	if n <= mostIndices {
		f.matrix = make([]uint64, n*n/64+1)
	} else {
		f.pairs = make(map[int]struct{}, len(shape.Edges))
	}
	for _, e := range shape.Edges {
		f.connect(e.U, e.V)
	}
	for v := range int32(n) {
		f.queue = append(f.queue, queued{f.degree[v], v})
	}
	heap.Init(&f.queue)
	return f
}

func (f *fillGraph) connect(u, v int32) {
	pair := int(min(u, v))*len(f.degree) + int(max(u, v))
	if f.matrix != nil {
		if f.matrix[pair/64]>>(pair%64)&1 == 1 {
			return
		}
		f.matrix[pair/64] |= 1 << (pair % 64)
	} else {
		if _, known := f.pairs[pair]; known {
			return
		}
		f.pairs[pair] = struct{}{}
	}
	f.neighbours[u], f.neighbours[v] = append(f.neighbours[u], v), append(f.neighbours[v], u)
	f.degree[u]++
	f.degree[v]++
}

// lowest returns a vertex of minimum degree. The queue may hold outdated entries.
func (f *fillGraph) lowest() int32 {
	for f.queue[0].degree != f.degree[f.queue[0].vertex] {
		heap.Pop(&f.queue)
	}
	return f.queue[0].vertex
}

func (f *fillGraph) eliminate(v int32) {
	later := slices.DeleteFunc(f.neighbours[v], func(u int32) bool { return f.degree[u] == gone })
	f.neighbours[v], f.degree[v] = later, gone
	for i, u := range later {
		for _, w := range later[i+1:] {
			f.connect(u, w)
		}
		f.degree[u]--
		f.queue = append(f.queue, queued{f.degree[u], u})
		heap.Fix(&f.queue, len(f.queue)-1)
	}
}

type queued struct{ degree, vertex int32 }

// degreeQueue is a heap.Interface. Entries are added by append and heap.Fix, and what
// Pop returns is never used, so that no entry is boxed.
type degreeQueue []queued

func (q *degreeQueue) Len() int      { return len(*q) }
func (q *degreeQueue) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }

func (q *degreeQueue) Less(i, j int) bool {
	a, b := (*q)[i], (*q)[j]
	return a.degree < b.degree || a.degree == b.degree && a.vertex < b.vertex
}

func (q *degreeQueue) Push(entry any) {
	if entry, ok := entry.(queued); ok {
		*q = append(*q, entry)
	}
}

func (q *degreeQueue) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}
