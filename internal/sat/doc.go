// Package sat decides satisfiability, behind one small interface with two back
// ends: the embedded gophersat, and any program that follows the SAT Competition's
// conventions. Neither is trusted with a model: each one is checked against the
// clauses before it is returned.
package sat
