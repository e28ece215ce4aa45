package sat

import (
	"cmp"
	"context"
	"slices"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// residue is what cleaning and unit propagation leave of a formula. gophersat
// needs both done for it: it can panic on a repeated variable, and its own first
// propagation is quadratic. The work is not shared with package cnf, so that the
// solver stays an independent witness.
type residue struct {
	clauses  [][]int   // of two or more distinct variables, renumbered from 1
	original []cnf.Var // original[v-1] is the formula's name for the residue's v
	model    []bool    // the propagated values; false elsewhere
}

// newResidue takes clean clauses, and reports ok == false where propagation refutes the formula.
func newResidue(variables int, clauses []cnf.Clause) (r residue, ok bool) {
	model, fixed, ok := propagate(variables, clauses)
	if !ok {
		return residue{}, false
	}
	r.model = model
	renamed := make([]int, variables)
	for _, clause := range clauses {
		if slices.ContainsFunc(clause, func(l cnf.Lit) bool { return fixed[l.Var()-1] && Holds(model, l) }) {
			continue
		}
		rest := make([]int, 0, len(clause))
		for _, l := range clause {
			i := l.Var() - 1
			if fixed[i] {
				continue
			}
			if renamed[i] == 0 {
				r.original = append(r.original, l.Var())
				renamed[i] = len(r.original)
			}
			rest = append(rest, int(cnf.Var(renamed[i]).Lit(l.Value())))
		}
		r.clauses = append(r.clauses, rest)
	}
	return r, true
}

// clean returns copies of the clauses without repeated literals or tautologies.
func clean(ctx context.Context, clauses []cnf.Clause) ([]cnf.Clause, error) {
	cleaned := make([]cnf.Clause, 0, len(clauses))
next:
	for _, clause := range clauses {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clause = slices.Clone(clause)
		slices.SortFunc(clause, func(a, b cnf.Lit) int { return cmp.Compare(slot(a), slot(b)) })
		clause = slices.Compact(clause)
		for i := 1; i < len(clause); i++ {
			if clause[i] == clause[i-1].Not() {
				continue next
			}
		}
		cleaned = append(cleaned, clause)
	}
	return cleaned, nil
}

// slot numbers the literals from 0, with a variable's two side by side.
func slot(l cnf.Lit) int {
	if l.Value() {
		return 2*int(l.Var()) - 1
	}
	return 2*int(l.Var()) - 2
}

// propagate runs unit propagation on clean clauses, in linear time.
func propagate(variables int, clauses []cnf.Clause) (model, fixed []bool, ok bool) {
	model, fixed = make([]bool, variables), make([]bool, variables)
	occurs := make([][]int32, 2*variables)
	open := make([]int, len(clauses)) // literals not yet false
	var units []int32
	for i, clause := range clauses {
		for _, l := range clause {
			occurs[slot(l)] = append(occurs[slot(l)], int32(i))
		}
		if open[i] = len(clause); open[i] <= 1 {
			units = append(units, int32(i))
		}
	}
	for ; len(units) > 0; units = units[1:] {
		clause := clauses[units[0]]
		at := slices.IndexFunc(clause, func(l cnf.Lit) bool { return !fixed[l.Var()-1] || Holds(model, l) })
		if at < 0 {
			return nil, nil, false
		}
		l := clause[at]
		if fixed[l.Var()-1] {
			continue
		}
		fixed[l.Var()-1], model[l.Var()-1] = true, l.Value()
		for _, i := range occurs[slot(l.Not())] {
			if open[i]--; open[i] == 1 {
				units = append(units, i)
			}
		}
	}
	return model, fixed, true
}
