package cnf

// Var is a variable. As in DIMACS, variables are numbered from 1.
type Var int32

// Lit is a literal as DIMACS writes it: v for the variable v, and -v for its
// negation. Zero is not a literal.
type Lit int32

// Lit returns the literal that holds when v has the given value.
func (v Var) Lit(value bool) Lit {
	if value {
		return Lit(v)
	}
	return Lit(-v)
}

// Var returns the literal's variable.
func (l Lit) Var() Var { return Var(max(l, -l)) }

// Not returns the opposite literal.
func (l Lit) Not() Lit { return -l }

// Value returns the value of the variable under which the literal holds.
func (l Lit) Value() bool { return l > 0 }
