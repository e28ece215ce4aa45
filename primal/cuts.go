package primal

// Blocks returns the maximal sets of two or more vertices that no single vertex
// disconnects. The cut vertices are those that lie in more than one block.
func (t *Topology) Blocks() [][]int32 {
	var blocks [][]int32
	s := newBlockSearch(t)
	for root := range int32(t.Len()) {
		if s.number[root] == 0 {
			s.run(root, func(top int32, below []int32) bool {
				blocks = append(blocks, append([]int32{top}, below...))
				return true
			})
		}
	}
	return blocks
}

// TwoCut returns two vertices whose removal disconnects a connected graph that has
// no cut vertex. It takes time proportional to the vertices times the edges.
func (t *Topology) TwoCut() (u, v int32, found bool) {
	n := int32(t.Len())
	s := newBlockSearch(t)
	if n <= 3 {
		return 0, 0, false
	}
	// A spanning tree stays whole without two of its leaves, so a cut has an inner vertex.
	for _, u = range t.innerVertices() {
		clear(s.number)
		// With the highest number, u looks visited and never lowers a low point.
		s.number[u], s.clock = n+1, 0
		s.run((u+1)%n, func(top int32, below []int32) bool {
			v, found = top, int32(len(below)) < n-2
			return false
		})
		if found {
			return u, v, true
		}
	}
	return 0, 0, false
}

// innerVertices returns those of a spanning tree with many leaves. The tree grows from
// vertices that bring in several others for as long as there are any.
func (t *Topology) innerVertices() (inner []int32) {
	seen, reached := make([]bool, t.Len()), make([]int32, 1, t.Len())
	seen[0] = true
	for least := 3; least > 0; least-- {
		for i := 0; i < len(reached); i++ {
			before := len(reached)
			for _, u := range t.Neighbours(reached[i]) {
				if !seen[u] {
					seen[u], reached = true, append(reached, u)
				}
			}
			if len(reached)-before >= least {
				inner = append(inner, reached[i])
				continue
			}
			for _, u := range reached[before:] {
				seen[u] = false
			}
			reached = reached[:before]
		}
	}
	return inner
}

// blockSearch is Hopcroft and Tarjan's depth-first search, with a stack of its own
// so that long paths cost no recursion.
type blockSearch struct {
	*Topology
	number, low, next []int32
	path, open        []int32
	clock             int32
}

func newBlockSearch(t *Topology) *blockSearch {
	n := t.Len()
	memory := make([]int32, 5*n)
	return &blockSearch{
		Topology: t, number: memory[:n], low: memory[n : 2*n], next: memory[2*n : 3*n],
		path: memory[3*n : 3*n : 4*n], open: memory[4*n : 4*n],
	}
}

// run reports each block of root's component, as its vertex nearest the root and
// the others, for as long as report returns true.
func (s *blockSearch) run(root int32, report func(top int32, below []int32) bool) {
	s.path, s.open = s.path[:0], s.open[:0]
	s.enter(root)
	for {
		v := s.path[len(s.path)-1]
		ahead, low := s.neighbours[s.next[v]:s.start[v+1]], s.low[v]
		for ; len(ahead) > 0 && s.number[ahead[0]] != 0; ahead = ahead[1:] {
			low = min(low, s.number[ahead[0]])
		}
		if s.low[v] = low; len(ahead) > 0 {
			s.next[v] = s.start[v+1] - int32(len(ahead)) + 1
			s.enter(ahead[0])
			continue
		}
		if s.path = s.path[:len(s.path)-1]; len(s.path) == 0 {
			return
		}
		parent := s.path[len(s.path)-1]
		s.low[parent] = min(s.low[parent], s.low[v])
		if s.low[v] >= s.number[parent] && !report(parent, s.closeBlock(v)) {
			return
		}
	}
}

func (s *blockSearch) enter(v int32) {
	s.clock++
	s.number[v], s.low[v], s.next[v] = s.clock, s.clock, s.start[v]
	s.path, s.open = append(s.path, v), append(s.open, v)
}

// closeBlock takes v and all that was entered after it off the open vertices.
func (s *blockSearch) closeBlock(v int32) []int32 {
	i := len(s.open) - 1
	for s.open[i] != v {
		i--
	}
	block := s.open[i:]
	s.open = s.open[:i]
	return block
}
