package iscount

// smallGraph is the paper's n_ε: up to this many vertices, any vertex of the highest
// degree will do. On random cubic graphs, lower values save no branches and higher
// ones cost some.
const smallGraph = 8

// choose returns the vertex to branch on.
//
// The paper's rules see a vertex of degree 2 where this graph has only the edge that it
// was summed into. A table with no zero stands for such a path, so its ends are
// topological neighbours but not neighbours.
func (g *graph[T]) choose() int32 {
	v := g.best(func(v int32) float64 { return float64(g.vertices[v].degree) })
	switch degree := g.vertices[v].degree; {
	case len(g.vertices) <= smallGraph:
		g.stats.note(ruleSmall)
		return v
	case degree == 3:
		return g.chooseSubcubic()
	case degree == 4:
		return g.chooseByAlphaBeta()
	default:
		return g.chooseOfHighDegree(degree)
	}
}

// chooseSubcubic takes a vertex with three neighbours of degree 3, and where there is
// none, a vertex on the bisection.
func (g *graph[T]) chooseSubcubic() int32 {
	v := g.best(func(v int32) float64 { return float64(g.neighbours(v)) })
	if g.neighbours(v) == 3 || g.options.NoBisection {
		g.stats.note(ruleCubic)
		return v
	}
	return g.chooseOnBisection()
}

// chooseByAlphaBeta takes the vertex of degree 4 with the highest α(v)/β(v), the
// average degree of v and those of its neighbours that lie below the graph's average.
func (g *graph[T]) chooseByAlphaBeta() int32 {
	g.stats.note(ruleAlphaBeta)
	paths := 0
	for e := range g.Edges {
		if g.isPath(int32(2 * e)) {
			paths++
		}
	}
	average := 2 * float64(len(g.Edges)+paths) / float64(len(g.vertices)+paths)
	return g.best(func(v int32) float64 {
		if g.vertices[v].degree < 4 {
			return 0
		}
		alpha, beta := 4.0, 1.0
		for a := range g.arcsAt(v) {
			if d := float64(g.farDegree(a)); d < average {
				alpha, beta = alpha+1, beta+1/d
			}
		}
		return alpha / beta
	})
}

// chooseOfHighDegree takes a vertex of the highest degree, if possible one with a
// neighbour of lower degree. Among those it takes the one with the most edges at its
// neighbours.
func (g *graph[T]) chooseOfHighDegree(degree int32) int32 {
	g.stats.note(ruleHighDegree)
	return g.best(func(v int32) float64 {
		if g.vertices[v].degree < degree {
			return -1
		}
		sum := 0
		for a := range g.arcsAt(v) {
			sum += int(g.farDegree(a))
		}
		if sum == int(degree)*int(degree) {
			return 0
		}
		return float64(sum)
	})
}

// best returns the first vertex of the highest score.
func (g *graph[T]) best(score func(v int32) float64) int32 {
	best, highest := int32(0), score(0)
	for v := int32(1); int(v) < len(g.vertices); v++ {
		if s := score(v); s > highest {
			best, highest = v, s
		}
	}
	return best
}

func (g *graph[T]) isPath(a int32) bool {
	t := &g.Edges[a/2].Table
	return !g.ring.IsZero(t[1][1]) && !g.ring.IsZero(t[0][0]) && !g.ring.IsZero(t[0][1]) && !g.ring.IsZero(t[1][0])
}

// farDegree returns the degree of the paper's neighbour along an arc.
func (g *graph[T]) farDegree(a int32) int32 {
	if g.isPath(a) {
		return 2
	}
	return g.vertices[g.arcs[a].to].degree
}

// neighbours counts the edges at v that do not stand for paths.
func (g *graph[T]) neighbours(v int32) int {
	n := 0
	for a := range g.arcsAt(v) {
		if !g.isPath(a) {
			n++
		}
	}
	return n
}
