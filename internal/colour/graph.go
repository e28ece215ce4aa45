package colour

import "slices"

// Graph is a simple undirected graph: the sorted neighbours of each vertex from 0.
type Graph [][]int32

// NewGraph builds a graph, leaving out loops and repeated edges.
func NewGraph(vertices int, edges [][2]int32) Graph {
	g := make(Graph, vertices)
	for _, edge := range edges {
		if u, v := edge[0], edge[1]; u != v {
			g[u], g[v] = append(g[u], v), append(g[v], u)
		}
	}
	for v := range g {
		slices.Sort(g[v])
		g[v] = slices.Compact(g[v])
	}
	return g
}

// size is the cost of one pass over the graph.
func (g Graph) size() int {
	size := len(g)
	for _, neighbours := range g {
		size += len(neighbours)
	}
	return size
}

// part is an induced subgraph, whose vertex i is vertices[i] in the whole.
type part struct {
	graph    Graph
	vertices []int32
}

// components returns the connected components of what is left without some vertices.
func (g Graph) components(without []int32) []part {
	const unseen, removed = -1, -2
	index := slices.Repeat([]int32{unseen}, len(g))
	for _, v := range without {
		index[v] = removed
	}
	var parts []part
	for root := range g {
		if index[root] != unseen {
			continue
		}
		index[root] = 0
		p := part{vertices: []int32{int32(root)}}
		for i := 0; i < len(p.vertices); i++ {
			neighbours := make([]int32, 0, len(g[p.vertices[i]]))
			for _, u := range g[p.vertices[i]] {
				if index[u] == unseen {
					index[u] = int32(len(p.vertices))
					p.vertices = append(p.vertices, u)
				}
				if index[u] != removed {
					neighbours = append(neighbours, index[u])
				}
			}
			slices.Sort(neighbours)
			p.graph = append(p.graph, neighbours)
		}
		parts = append(parts, p)
	}
	return parts
}

// peel removes vertices with fewer than k neighbours left, while there are any, and
// returns them in that order. Put back in reverse, each finds one of k colours free.
func (g Graph) peel(k int) (peeled []int32) {
	degree := make([]int, len(g))
	for v := range g {
		if degree[v] = len(g[v]); degree[v] < k {
			peeled = append(peeled, int32(v))
		}
	}
	for i := 0; i < len(peeled); i++ {
		for _, u := range g[peeled[i]] {
			if degree[u]--; degree[u] == k-1 {
				peeled = append(peeled, u)
			}
		}
	}
	return peeled
}

// byDegree returns the vertices, those with the most neighbours first.
func (g Graph) byDegree() []int32 {
	order := make([]int32, len(g))
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortStableFunc(order, func(u, v int32) int { return len(g[v]) - len(g[u]) })
	return order
}
