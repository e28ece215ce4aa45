package iscount

import (
	"context"
	"fmt"
	"math/big"

	"github.com/sharp2sat/sharp2sat/primal"
)

// Vertex holds the paper's cardinality function at a vertex: the factors for an
// independent set that leaves it out and for one that holds it. A nil factor is 1.
type Vertex struct{ C0, C1 *big.Rat }

// Edge joins two vertices, numbered from 0. C0 is the factor for an independent set
// that holds neither; nil is 1.
type Edge struct {
	U, V int32
	C0   *big.Rat
}

// IndependentSets returns c(G) for the paper's own input, a graph with a cardinality
// function. The function need not be proper: any rational numbers will do.
func IndependentSets(ctx context.Context, vertices []Vertex, edges []Edge, options Options[*big.Rat]) (*big.Rat, error) {
	ring := rationals{}
	orOne := func(c *big.Rat) *big.Rat {
		if c == nil {
			return ring.One()
		}
		return c
	}
	g := primal.New(ring, len(vertices))
	for v, vertex := range vertices {
		g.Weights[v] = [2]*big.Rat{orOne(vertex.C0), orOne(vertex.C1)}
	}
	for _, edge := range edges {
		table := [2][2]*big.Rat{{orOne(edge.C0), ring.One()}, {ring.One(), ring.Zero()}}
		g.Edges = append(g.Edges, primal.Edge[*big.Rat]{U: edge.U, V: edge.V, Table: table})
	}
	value, err := Count(ctx, ring, g, options)
	if err != nil {
		return nil, fmt.Errorf("counting independent sets: %w", err)
	}
	return value, nil
}

type rationals struct{}

func (rationals) Zero() *big.Rat             { return new(big.Rat) }
func (rationals) One() *big.Rat              { return big.NewRat(1, 1) }
func (rationals) Add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func (rationals) Mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func (rationals) IsZero(a *big.Rat) bool     { return a.Sign() == 0 }
