// Package engine joins ISCOUNT and the table kernels. ISCOUNT reduces and divides a graph,
// and for each component that is left the planner estimates what each kernel would cost,
// and chooses between them and branching further.
package engine
