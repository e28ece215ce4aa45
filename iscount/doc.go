// Package iscount implements ISCOUNT, the Divide, Measure and Conquer algorithm of
// Junosza-Szaniawski and Tuczyński ("Counting independent sets via Divide Measure
// and Conquer method"), over any commutative semiring.
//
// Count computes the value c(G) of a constrained weighted graph in polynomial space,
// and IndependentSets takes the paper's own input. To count the models of a formula,
// use package weighted, which runs this algorithm with fast kernels plugged in.
package iscount
