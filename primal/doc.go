// Package primal holds the constrained weighted graph of a formula, and the
// questions about its shape that the counting algorithm asks: components, cut
// vertices, 2-cuts and bisections.
//
// A vertex is a variable with a weight for each of its two values. An edge holds a
// 2×2 table, with a weight for each pair of values of its ends: a clause of two
// literals is a table of ones with a single zero. The value of a graph, written
// c(G), is the sum over all assignments of the product of the weights they select.
package primal
