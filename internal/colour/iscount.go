package colour

// counter is ISCOUNT for the induced subgraphs of one small graph, where a call
// must cost nanoseconds: REDUCTION, D0, PROP, and the paper's rule for small
// graphs, which branches on a vertex of the highest degree. Searching for the cuts
// of D1 and D2 would cost more here than it saves.
//
// A count fits a word: only 64 isolated vertices have 2^64 independent sets, and
// a graph of 64 vertices comes here only if it is connected.
type counter struct {
	graph    masks
	c        [MaxSubsetVertices]cardinality
	trail    []change // what R2 has overwritten
	branches int64
}

// cardinality holds the paper's c0 and c1 of a vertex.
type cardinality struct{ out, in uint64 }

type change struct {
	vertex int
	was    cardinality
}

func newCounter(graph masks) *counter {
	k := &counter{graph: graph}
	for v := range k.c {
		k.c[v] = cardinality{1, 1}
	}
	return k
}

// count returns c(G[vertices]), and leaves the cardinalities as it found them.
func (k *counter) count(vertices set) uint64 {
	mark := len(k.trail)
	vertices, total := k.reduction(vertices)
	for vertices != 0 {
		component := k.graph.component(vertices) // D0
		total *= k.branch(component)
		vertices &^= component
	}
	for i := len(k.trail) - 1; i >= mark; i-- {
		k.c[k.trail[i].vertex] = k.trail[i].was
	}
	k.trail = k.trail[:mark]
	return total
}

// reduction removes isolated vertices (R1) and leaves (R2).
func (k *counter) reduction(vertices set) (rest set, factor uint64) {
	factor = 1
	for pending := vertices; pending != 0; {
		v := pending.first()
		pending &= pending - 1
		neighbours := k.graph[v] & vertices
		if neighbours&(neighbours-1) != 0 {
			continue
		}
		vertices &^= only(v)
		either := k.c[v].out + k.c[v].in
		if neighbours == 0 {
			factor *= either
			continue
		}
		u := neighbours.first()
		k.trail = append(k.trail, change{u, k.c[u]})
		k.c[u] = cardinality{k.c[u].out * either, k.c[u].in * k.c[v].out}
		pending |= neighbours
	}
	return vertices, factor
}

// branch adds up the two results of PROP.
func (k *counter) branch(vertices set) uint64 {
	k.branches++
	v := k.graph.mostNeighbours(vertices, vertices)
	in := k.c[v].in
	for u := range (k.graph[v] & vertices).all() {
		in *= k.c[u].out
	}
	vertices &^= only(v)
	return in*k.count(vertices&^k.graph[v]) + k.c[v].out*k.count(vertices)
}
