package cnf

import (
	"context"
	"iter"
)

// Models yields each model of the simplified formula, as the value of each variable
// with variable 1 first. The slice is reused. The sequence ends early when ctx is done.
//
// Where no clause has more than two literals, a value that propagates without a
// conflict always extends to a model, so the delay between models is polynomial.
// Longer clauses are only checked as they fail, and give no such bound.
func (s *Simplified) Models(ctx context.Context) iter.Seq[[]bool] {
	return func(yield func([]bool) bool) {
		if !s.Refuted() {
			newEnumerator(&s.Formula).run(ctx, yield)
		}
	}
}

type enumerator struct {
	implications
	clauses []Clause
	long    lists  // the long clauses that hold each literal
	watched []int  // in each clause, a literal that was not false when it was last looked at
	holds   []bool // for each node
	values  []bool
	trail   []node
}

func newEnumerator(f *Formula) *enumerator {
	long := newLists(2*f.Variables, func(add func(node, int32)) {
		for i, clause := range f.Clauses {
			for j := 0; j < len(clause) && len(clause) > 2; j++ {
				add(nodeOf(clause[j]), int32(i))
			}
		}
	})
	return &enumerator{
		implications: newImplications(f.Variables, f.Clauses), clauses: f.Clauses, long: long, watched: make([]int, len(f.Clauses)),
		holds: make([]bool, 2*f.Variables), values: make([]bool, f.Variables),
	}
}

// run tries each open variable false and then true.
func (e *enumerator) run(ctx context.Context, yield func([]bool) bool) {
	var decisions []int // the places in the trail of the values whose opposite is still to come
	for next, consistent := node(0), true; ctx.Err() == nil; {
		for consistent && int(next) < e.nodes() {
			if !e.holds[next] && !e.holds[next+1] {
				decisions = append(decisions, len(e.trail))
				consistent = e.assert(next + 1)
			}
			next += 2
		}
		if consistent && !yield(e.values) || len(decisions) == 0 {
			return
		}
		place := decisions[len(decisions)-1]
		decisions, next = decisions[:len(decisions)-1], e.trail[place]^1
		for _, n := range e.trail[place:] {
			e.holds[n] = false
		}
		e.trail = e.trail[:place]
		consistent = e.assert(next)
	}
}

// assert makes a literal true with all that it implies, and reports whether that is consistent.
func (e *enumerator) assert(root node) bool {
	set := func(n node) {
		e.holds[n], e.values[n/2], e.trail = true, n&1 == 0, append(e.trail, n)
	}
	i := len(e.trail)
	for set(root); i < len(e.trail); i++ {
		for _, next := range e.of(e.trail[i]) {
			if e.holds[next^1] {
				return false
			}
			if !e.holds[next] {
				set(next)
			}
		}
		for _, c := range e.long.of(e.trail[i] ^ 1) {
			if !e.possible(c) {
				return false
			}
		}
	}
	return true
}

// possible reports whether a clause has a literal that is not false.
func (e *enumerator) possible(c int32) bool {
	clause := e.clauses[c]
	for range clause {
		if !e.holds[nodeOf(clause[e.watched[c]])^1] {
			return true
		}
		e.watched[c] = (e.watched[c] + 1) % len(clause)
	}
	return false
}
