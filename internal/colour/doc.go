// Package colour finds a graph's chromatic number, with a colouring to show for it.
//
// The exact method is Björklund, Husfeldt and Koivisto's inclusion-exclusion over
// the numbers of independent sets of all induced subgraphs, which ISCOUNT supplies.
// It needs polynomial space, and about 2^n steps. The practical search first closes
// in with clique and greedy bounds and peels off what cannot matter, and hands the
// components that are too large for that method to a SAT solver.
package colour
