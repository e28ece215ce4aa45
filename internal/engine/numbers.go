package engine

import (
	"math"

	"github.com/sharp2sat/sharp2sat/internal/contract"
	"github.com/sharp2sat/sharp2sat/internal/kernel"
	"github.com/sharp2sat/sharp2sat/internal/number"
	"github.com/sharp2sat/sharp2sat/internal/sweep"
	"github.com/sharp2sat/sharp2sat/primal"
)

// Numbers is a number type, with the way each kernel computes in it.
type Numbers[T any] struct {
	number.Ring[T]
	contract contract.Arithmetic[T]
	sweep    sweep.Arithmetic[T]
	kind     kernel.Arithmetic
	// bits estimates the length of a graph's value. It may be nil.
	bits func(*primal.Graph[T]) float64
}

// Ints returns the exact integers.
func Ints() Numbers[number.Int] {
	return Numbers[number.Int]{number.Ints{}, contract.Ints(), sweep.Ints, kernel.Exact, valueBits}
}

// Floats returns floating point of unlimited range.
func Floats() Numbers[number.Float] {
	return Numbers[number.Float]{number.Floats{}, contract.Floats(), sweep.Floats, kernel.Floating, nil}
}

func sums() Numbers[number.Best] {
	return Numbers[number.Best]{number.Sums{}, contract.Sums(), sweep.Sums, kernel.Scored, nil}
}

// Boxed returns any ring as a number type, which the kernels compute in a method call at a time.
func Boxed[T any](ring number.Ring[T]) Numbers[T] {
	return Numbers[T]{ring, contract.Boxed(ring), sweep.Boxed(ring), kernel.Boxed, nil}
}

// valueBits takes for each vertex its share in a clique of its degree, and most of the
// length of each weight.
func valueBits(g *primal.Graph[number.Int]) float64 {
	length := func(x number.Int) float64 { return float64(max(x.Bits(), 1) - 1) }
	degree := 2 * float64(len(g.Edges)) / float64(len(g.Weights))
	bits := float64(len(g.Weights)) * 1.1 * math.Log2(degree+2) / (degree + 1)
	for _, c := range g.Weights {
		bits += (length(c[0]) + length(c[1])) / 2
	}
	for i := range g.Edges {
		t := &g.Edges[i].Table
		bits += (length(t[0][0]) + length(t[0][1]) + length(t[1][0]) + length(t[1][1])) / 3
	}
	return bits
}
