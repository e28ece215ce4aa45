package primal

import (
	"fmt"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// Semiring is the arithmetic of a number type: a commutative semiring, in which
// Mul distributes over Add. No method may change its arguments.
type Semiring[T any] interface {
	Zero() T
	One() T
	Add(a, b T) T
	Mul(a, b T) T
	IsZero(a T) bool
}

// Graph is a constrained weighted graph. Its vertices are numbered from 0.
type Graph[T any] struct {
	// Weights[v] holds what v weighs when false and when true: c0(v) and c1(v).
	Weights [][2]T
	// Edges may join a pair more than once; the tables then multiply.
	Edges []Edge[T]
}

// Edge joins two different vertices.
type Edge[T any] struct {
	U, V int32
	// Table[a][b] is the weight of U having the value a while V has the value b.
	Table [2][2]T
}

// New returns a graph without edges, in which every value of every vertex weighs one.
func New[T any](ring Semiring[T], vertices int) *Graph[T] {
	g := &Graph[T]{Weights: make([][2]T, vertices)}
	one := ring.One()
	for v := range g.Weights {
		g.Weights[v] = [2]T{one, one}
	}
	return g
}

// Weigh multiplies the weight of a literal. The variable v is the vertex v-1,
// which must exist.
func (g *Graph[T]) Weigh(ring Semiring[T], l cnf.Lit, weight T) {
	v, value := locate(l)
	g.Weights[v][value] = ring.Mul(g.Weights[v][value], weight)
}

// Constrain adds the clause (a or b) on existing vertices. Assignments that falsify
// it are multiplied by the given weight: zero for a hard clause.
func (g *Graph[T]) Constrain(ring Semiring[T], a, b cnf.Lit, falsified T) {
	if a.Var() == b.Var() {
		if a == b {
			g.Weigh(ring, a.Not(), falsified)
		}
		return
	}
	u, valueOfU := locate(a.Not())
	v, valueOfV := locate(b.Not())
	one := ring.One()
	edge := Edge[T]{U: u, V: v, Table: [2][2]T{{one, one}, {one, one}}}
	edge.Table[valueOfU][valueOfV] = falsified
	g.Edges = append(g.Edges, edge)
}

// Validate reports an edge whose ends are not two different vertices.
func (g *Graph[T]) Validate() error {
	for i := range g.Edges {
		u, v := g.Edges[i].U, g.Edges[i].V
		if u == v || min(u, v) < 0 || int(max(u, v)) >= len(g.Weights) {
			return fmt.Errorf("edge %d joins %d and %d, but must join two different vertices below %d", i, u, v, len(g.Weights))
		}
	}
	return nil
}

func locate(l cnf.Lit) (vertex int32, value int) {
	if l.Value() {
		value = 1
	}
	return int32(l.Var()) - 1, value
}
