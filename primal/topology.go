package primal

// Topology is the shape of a graph without its weights.
type Topology struct {
	start      []int32 // the neighbours of v are neighbours[start[v]:start[v+1]]
	neighbours []int32
}

// Topology returns the shape of a valid graph.
func (g *Graph[T]) Topology() *Topology {
	n := len(g.Weights)
	memory := make([]int32, n+2+2*len(g.Edges))
	start, neighbours := memory[:n+2], memory[n+2:]
	for i := range g.Edges {
		start[g.Edges[i].U+2]++
		start[g.Edges[i].V+2]++
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	for i := range g.Edges {
		u, v := g.Edges[i].U, g.Edges[i].V
		neighbours[start[u+1]], neighbours[start[v+1]] = v, u
		start[u+1]++
		start[v+1]++
	}
	return &Topology{start[:n+1], neighbours}
}

// Len returns the number of vertices.
func (t *Topology) Len() int { return len(t.start) - 1 }

// Neighbours returns the far end of each edge at v. The caller must not change the list.
func (t *Topology) Neighbours(v int32) []int32 { return t.neighbours[t.start[v]:t.start[v+1]] }

// Components returns the connected components that are left when the given
// vertices are taken out.
func (t *Topology) Components(without ...int32) [][]int32 {
	seen := make([]bool, t.Len())
	for _, v := range without {
		seen[v] = true
	}
	var components [][]int32
	queue := make([]int32, 0, t.Len())
	for root := range int32(t.Len()) {
		if seen[root] {
			continue
		}
		seen[root] = true
		first := len(queue)
		queue = append(queue, root)
		for i := first; i < len(queue); i++ {
			for _, u := range t.Neighbours(queue[i]) {
				if !seen[u] {
					seen[u] = true
					queue = append(queue, u)
				}
			}
		}
		components = append(components, queue[first:len(queue):len(queue)])
	}
	return components
}
