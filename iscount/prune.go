package iscount

import (
	"cmp"
	"slices"
)

// hopeless reports whether every assignment of g is strictly worse than the best one
// found so far. Ties are never hopeless, so they are all counted.
func (g *graph[T]) hopeless(f frame[T]) bool {
	if f.best == nil || g.ring.IsZero(*f.best) || !g.options.Less(g.ring.Mul(f.outer, g.bound()), *f.best) {
		return false
	}
	g.stats.note(rulePrune)
	return true
}

// record notes the value of a finished call for pruning, and returns it.
func (g *graph[T]) record(f frame[T], value T) T {
	if f.best != nil {
		if whole := g.ring.Mul(f.outer, value); g.options.Less(*f.best, whole) {
			*f.best = whole
		}
	}
	return value
}

// preferred returns the value of v that weighs more.
func (g *graph[T]) preferred(v int32) int { return g.better(g.Weights[v]) }

func (g *graph[T]) better(c [2]T) int {
	if g.options.Less(c[1], c[0]) {
		return 0
	}
	return 1
}

// bound returns a value that no assignment of g exceeds. Each edge gives its best
// entries to one of its ends. The vertices are then covered with cliques whose members'
// better values exclude each other, and only one member of each can take its own.
func (g *graph[T]) bound() T {
	ring := g.ring
	c := slices.Clone(g.Weights)
	for e := range g.Edges {
		edge := &g.Edges[e]
		for value, row := range edge.Table {
			c[edge.U][value] = ring.Mul(c[edge.U][value], g.greater(row[0], row[1]))
		}
	}
	bound := g.scalar
	for _, clique := range g.cliques(c) {
		noneTakes, oneTakes := ring.One(), ring.Zero()
		for _, v := range clique {
			good := g.better(c[v])
			oneTakes = g.greater(ring.Mul(oneTakes, c[v][1-good]), ring.Mul(noneTakes, c[v][good]))
			noneTakes = ring.Mul(noneTakes, c[v][1-good])
		}
		bound = ring.Mul(bound, oneTakes)
	}
	return bound
}

func (g *graph[T]) greater(a, b T) T {
	if g.options.Less(a, b) {
		return b
	}
	return a
}

// cliques puts each vertex, lowest degree first, into the first clique that it fits.
func (g *graph[T]) cliques(c [][2]T) [][]int32 {
	order, home := make([]int32, len(c)), make([]int, len(c))
	for v := range order {
		order[v], home[v] = int32(v), none
	}
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(g.vertices[u].degree, g.vertices[v].degree) })
	var cliques [][]int32
	conflicts := make([]int, len(c)) // between the current vertex and each clique
	for _, v := range order {
		choice := len(cliques)
		for a := range g.arcsAt(v) {
			if u := g.arcs[a].to; home[u] != none && g.ring.IsZero(g.entry(a, g.better(c[v]), g.better(c[u]))) {
				if conflicts[home[u]]++; conflicts[home[u]] == len(cliques[home[u]]) {
					choice = min(choice, home[u])
				}
			}
		}
		for a := range g.arcsAt(v) {
			if clique := home[g.arcs[a].to]; clique != none {
				conflicts[clique] = 0
			}
		}
		if choice == len(cliques) {
			cliques = append(cliques, nil)
		}
		home[v], cliques[choice] = choice, append(cliques[choice], v)
	}
	return cliques
}
