package iscount

// The effort spent on a bisection grows with the branches that depend on it, one search
// for every so many vertices. A search takes quadratic time and cannot be stopped, so a
// graph too large ever to be counted by this rule is not bisected.
const (
	verticesPerSearch = 8
	largestBisected   = 1000
)

// keepBisection moves each vertex whose neighbours all lie across the bisection, and
// reports whether the bisection still has an edge to branch on. One that has none is
// dropped, and D0 then separates its sides.
func (g *graph[T]) keepBisection() bool {
	if !g.bisected {
		return false
	}
	for moved := true; moved; {
		moved = false
		for v := range g.vertices {
			if g.crossing(int32(v)) == g.vertices[v].degree {
				g.stats.note(ruleMove)
				g.vertices[v].side ^= 1
				moved = true
			}
		}
	}
	for v := range g.vertices {
		if g.crossing(int32(v)) > 0 {
			return true
		}
	}
	g.stats.note(ruleNoEdge)
	g.bisected = false
	return false
}

// chooseOnBisection takes a vertex with two edges across the bisection of B(G), or
// else one with a single such edge from the larger side.
func (g *graph[T]) chooseOnBisection() int32 {
	if !g.bisected {
		if len(g.vertices) > largestBisected {
			return 0
		}
		g.stats.note(ruleBisect)
		sides, _ := g.Topology().Bisect(0, len(g.vertices)/verticesPerSearch)
		for v, side := range sides {
			g.vertices[v].side = side
		}
		g.bisected = true
		if !g.keepBisection() {
			return 0
		}
	}
	var size [2]int
	for v := range g.vertices {
		size[g.vertices[v].side]++
	}
	v := g.best(func(v int32) float64 {
		crossing, side := g.crossing(v), g.vertices[v].side
		if crossing == 0 || crossing == 1 && size[side] < size[side^1] {
			return 0
		}
		// Among the vertices that the paper allows, neighbours make the best branch.
		return float64(4*int(crossing) + g.neighbours(v))
	})
	if g.crossing(v) == 2 {
		g.stats.note(ruleTwoEdges)
	} else {
		g.stats.note(ruleOneEdge)
	}
	return v
}

func (g *graph[T]) crossing(v int32) (edges int32) {
	for a := range g.arcsAt(v) {
		if g.vertices[g.arcs[a].to].side != g.vertices[v].side {
			edges++
		}
	}
	return edges
}
