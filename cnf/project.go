package cnf

import (
	"fmt"
	"iter"
	"slices"
)

// mostResolvents bounds the clauses that projection may add: a hidden variable with k
// clauses of each sign leaves k² of them.
const mostResolvents = 1 << 24

// Shown yields the variables that models are made of, once each and in order: those of
// Show, or all of them where there is no projection.
func (f *Formula) Shown() iter.Seq[Var] {
	if f.Show != nil {
		return slices.Values(slices.Compact(slices.Sorted(slices.Values(f.Show))))
	}
	return func(yield func(Var) bool) {
		for v := Var(1); int(v) <= f.Variables && yield(v); {
			v++
		}
	}
}

// project resolves the hidden variables away. Resolving two binary clauses gives a
// binary clause, and all that resolution can give is one clause for each path of
// implications whose inner literals are hidden.
func (s *simplifier) project() error {
	shown := make([]bool, len(s.replace))
	for v := range s.source.Shown() {
		if dense := s.dense[v-1]; dense != 0 {
			if l := s.current(dense); l != True && l != False {
				shown[l.Var()] = true
			}
		}
	}
	hidden := func(l Lit) bool { return !shown[l.Var()] }
	g := newImplications(len(s.replace)-1, s.clauses)
	clauses, origin := s.clauses, s.origin
	s.clauses, s.origin = nil, nil
	for i, clause := range clauses {
		if len(clause) == 2 {
			continue
		}
		if slices.ContainsFunc(clause, hidden) {
			return s.source.ClauseError(int(origin[i]), "this clause has more than two literals and a variable that is "+
				"not shown, and such a projection cannot be counted; show all its variables, or use a general counter")
		}
		s.add(clause, int(origin[i]))
	}
	return s.addPaths(g, hidden, len(clauses)+mostResolvents)
}

// addPaths adds a clause for each pair of shown literals where one leads to the other,
// directly or through hidden ones.
func (s *simplifier) addPaths(g implications, hidden func(Lit) bool, mostClauses int) error {
	reachedBy := make([]node, g.nodes())
	var open []node
	onPath := hiddenBehindShown(g, hidden)
	for root := range node(g.nodes()) {
		if hidden(literalOf(root)) {
			continue
		}
		if err := s.ctx.Err(); err != nil {
			return err
		}
		for open = append(open, root); len(open) > 0; {
			from := open[len(open)-1]
			open = open[:len(open)-1]
			for _, next := range g.of(from) {
				if reachedBy[next] == root+1 {
					continue
				}
				reachedBy[next] = root + 1
				switch {
				case hidden(literalOf(next)):
					// A literal leads to a shown one exactly if a shown one leads to its negation.
					if onPath[next^1] {
						open = append(open, next)
					}
				case root^1 <= next: // the path is also found backwards, from not next
					s.add(Clause{literalOf(root ^ 1), literalOf(next)}, -1)
				}
			}
		}
		if len(s.clauses) > mostClauses {
			return &Error{File: s.source.File, Cause: fmt.Sprintf(
				"resolving the hidden variables away gives more than the limit of %d new clauses; show more variables", mostResolvents)}
		}
	}
	return nil
}

// hiddenBehindShown marks the hidden literals that some shown one leads to.
func hiddenBehindShown(g implications, hidden func(Lit) bool) []bool {
	reached := make([]bool, g.nodes())
	var open []node
	for root := range node(g.nodes()) {
		if !hidden(literalOf(root)) {
			open = append(open, root)
		}
	}
	for ; len(open) > 0; open = open[1:] {
		for _, next := range g.of(open[0]) {
			if !reached[next] && hidden(literalOf(next)) {
				reached[next], open = true, append(open, next)
			}
		}
	}
	return reached
}
