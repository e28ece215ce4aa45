package colour

import (
	"iter"
	"math/bits"
	"slices"
)

// MaxSubsetVertices is the most vertices that a component may have for inclusion-exclusion.
const MaxSubsetVertices = 64

// set is a set of vertices, one bit each.
type set uint64

func only(v int) set     { return 1 << v }
func below(v int) set    { return only(v) - 1 }
func (s set) first() int { return bits.TrailingZeros64(uint64(s)) }
func (s set) size() int  { return bits.OnesCount64(uint64(s)) }

func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.first()); {
			rest &= rest - 1
		}
	}
}

// masks is a graph of at most 64 vertices: the neighbours of each.
type masks []set

func newMasks(g Graph) masks {
	m := make(masks, len(g))
	for v, neighbours := range g {
		for _, u := range neighbours {
			m[v] |= only(int(u))
		}
	}
	return m
}

func (m masks) graph() Graph {
	g := make(Graph, len(m))
	for v, neighbours := range m {
		for u := range neighbours.all() {
			g[v] = append(g[v], int32(u))
		}
	}
	return g
}

// joined returns the graph with edges from v to others as well.
func (m masks) joined(v int, others set) masks {
	m = slices.Clone(m)
	m[v] |= others
	for u := range others.all() {
		m[u] |= only(v)
	}
	return m
}

// induced returns the subgraph on the given vertices, numbered in that order.
func (m masks) induced(vertices []int) masks {
	result := make(masks, len(vertices))
	for i, v := range vertices {
		for j, u := range vertices {
			result[i] |= m[v] >> u & 1 << j
		}
	}
	return result
}

// withoutLast returns the graph without its last vertex.
func (m masks) withoutLast() masks {
	return m.induced(slices.Collect(below(len(m) - 1).all()))
}

// component returns the vertices of within that its first one reaches.
func (m masks) component(within set) set {
	reached := within & -within
	for pending := reached; pending != 0 && reached != within; {
		found := m[pending.first()] & within &^ reached
		reached, pending = reached|found, pending&(pending-1)|found
	}
	return reached
}

// mostNeighbours returns a vertex of among with the most neighbours in within.
func (m masks) mostNeighbours(among, within set) (best int) {
	most := -1
	for v := range among.all() {
		if degree := (m[v] & within).size(); degree > most {
			best, most = v, degree
		}
	}
	return best
}
