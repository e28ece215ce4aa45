package colour

import (
	"fmt"
	"slices"
)

// colouring gives each vertex a colour from 1, or 0 for none yet.
type colouring []int

// colours returns the highest colour.
func (c colouring) colours() int {
	if len(c) == 0 {
		return 0
	}
	return slices.Max(c)
}

// renumbered returns the colouring with colours 1, 2, … in order of first use.
func (c colouring) renumbered() colouring {
	renamed, used := make([]int, c.colours()+1), 0
	result := make(colouring, len(c))
	for v, colour := range c {
		if renamed[colour] == 0 {
			used++
			renamed[colour] = used
		}
		result[v] = renamed[colour]
	}
	return result
}

// restricted returns the colouring of a part.
func (c colouring) restricted(p part) colouring {
	result := make(colouring, len(p.vertices))
	for i, v := range p.vertices {
		result[i] = c[v]
	}
	return result.renumbered()
}

// adopt copies in the colouring of a part.
func (c colouring) adopt(p part, colours colouring) {
	for i, v := range p.vertices {
		c[v] = colours[i]
	}
}

// firstFit gives each vertex in turn the lowest colour that no neighbour has.
func (c colouring) firstFit(g Graph, order []int32) {
	barred := make([]int32, len(g)+1) // barred[colour] == v+1: a neighbour of v has it
	for _, v := range order {
		for _, u := range g[v] {
			barred[c[u]] = v + 1
		}
		for c[v] = 1; barred[c[v]] == v+1; {
			c[v]++
		}
	}
}

// check makes sure that the colouring is whole and proper.
func (c colouring) check(g Graph) error {
	for v, neighbours := range g {
		if c[v] < 1 || slices.ContainsFunc(neighbours, func(u int32) bool { return c[u] == c[v] }) {
			return fmt.Errorf("internal error: the colouring fails its check at vertex %d; please report this graph", v+1)
		}
	}
	return nil
}
