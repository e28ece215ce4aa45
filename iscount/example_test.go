package iscount_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/sharp2sat/sharp2sat/iscount"
	"github.com/sharp2sat/sharp2sat/primal"
)

func ExampleIndependentSets() {
	// A path of three vertices, whose middle one counts a half.
	vertices := []iscount.Vertex{{}, {C1: big.NewRat(1, 2)}, {}}
	edges := []iscount.Edge{{U: 0, V: 1}, {U: 1, V: 2}}
	fmt.Println(iscount.IndependentSets(context.Background(), vertices, edges, iscount.Options[*big.Rat]{}))
	// Output: 9/2 <nil>
}

// parity is the integers modulo 2.
type parity struct{}

func (parity) Zero() bool         { return false }
func (parity) One() bool          { return true }
func (parity) Add(a, b bool) bool { return a != b }
func (parity) Mul(a, b bool) bool { return a && b }
func (parity) IsZero(a bool) bool { return !a }

func ExampleCount() {
	// Does (1 or 2) and (not 2 or 3) have an odd number of models?
	g := primal.New(parity{}, 3)
	g.Constrain(parity{}, 1, 2, false)
	g.Constrain(parity{}, -2, 3, false)
	fmt.Println(iscount.Count(context.Background(), parity{}, g, iscount.Options[bool]{}))
	// Output: false <nil>
}
