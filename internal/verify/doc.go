// Package verify checks the default engine's answer in independent ways.
//
// The engines share no counting code, but they do share the simplifier, so their
// agreement says nothing about it. The SAT solver's verdict and its enumeration of
// small residual formulas start from the clauses as they were read, and every
// weight is worked out here again from the definitions.
package verify
