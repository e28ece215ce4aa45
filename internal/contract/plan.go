package contract

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/sharp2sat/sharp2sat/internal/kernel"
)

// Plan is a way to contract one shape.
type Plan struct {
	shape   *kernel.Shape
	implied [][]kernel.Literal
	needs   kernel.Needs
	room    float64      // entries that one slice's tables may have together
	spare   atomic.Int64 // bytes left for remembering slices
	random  kernel.Random
	root    *slice
	// growth is the exponent by which the work below a slice follows the cost of
	// contracting it whole: near 1 where branching gains little, lower on dense graphs.
	growth float64
	cost   float64
	spent  float64
}

const (
	// mostIndices bounds the networks that are annealed and sliced, whose sets of indices
	// take room quadratic in their size. A larger one must do with its greedy tree.
	mostIndices = 4096
	// narrow is the highest degree at which such a network is contracted.
	narrow = 18
	// mostEntries bounds a slice's tables where memory is no object.
	mostEntries = 1 << 26
	mostSweeps  = 1 << 20
)

// NewPlan returns a first plan for a shape with at least one edge, or nil if the shape is
// both too large to slice and too wide to contract whole.
func NewPlan(env *kernel.Env, shape *kernel.Shape, needs kernel.Needs) *Plan {
	p := &Plan{shape: shape, implied: shape.Implications(), needs: needs, random: kernel.Random(needs.Seed)}
	p.room = min(mostEntries, float64(env.Memory/2)/entryBytes(needs))
	p.spare.Store(env.Memory / 4)
	large, highestDegree := len(shape.Weights) > mostIndices, int32(widest)
	if large {
		highestDegree = narrow
	}
	order := greedyOrder(env.Ctx, shape, highestDegree)
	if order == nil {
		return nil
	}
	n := wholeNetwork(shape)
	n = n.eliminated(n.adjacency(), order)
	if large {
		return p.whole(n)
	}
	n.measure()
	p.root = p.newSlice(n, p.random)
	p.cost = p.guess(p.root, p.likelyGrowth())
	// The first Improve follows some paths down, each about as long as the tree is wide.
	p.spent = float64(probes) * p.root.overhead() * math.Log2(1+p.root.cost/p.root.overhead()) / 2
	return p
}

// whole settles for a network without slices, if it fits. Where its numbers grow long and its tables
// are small, a balanced tree may cost less.
func (p *Plan) whole(n *network) *Plan {
	const smallTables = 64
	p.cost, p.spent = math.Inf(1), math.Inf(1)
	consider := func(n *network) (meanWork int) {
		program := compile(p.shape, n, p.needs.Trace)
		byResidues, boxed := program.exactCosts(p.needs.Bits)
		if p.needs.Arithmetic == kernel.Exact {
			boxed = min(boxed, byResidues)
		}
		if boxed < p.cost && p.fits(float64(program.size-len(program.allowed)), n) {
			p.root, p.cost = &slice{program: program}, boxed
		}
		return program.multiplyAdds / len(program.steps)
	}
	if consider(n) < smallTables && p.needs.Bits > 0 {
		consider(n.balanced())
	}
	if p.root == nil {
		return nil
	}
	return p
}

func entryBytes(needs kernel.Needs) float64 {
	bytes := 16.0
	if needs.Arithmetic == kernel.Boxed {
		bytes = boxedBytes
	}
	if needs.Trace {
		bytes *= 2
	}
	return bytes
}

// passes returns how many passes in doubles a slice with so many vertices costs as much as.
func (p *Plan) passes(vertices int) float64 {
	const scoredCost, backwardPasses, bitsOfFirstPass = 1.8, 6, 42
	passes := 1.0
	switch p.needs.Arithmetic {
	case kernel.Exact:
		bits := p.needs.Bits * float64(vertices) / float64(len(p.shape.Weights))
		passes += max(0, bits-bitsOfFirstPass) / residueBits
	case kernel.Scored:
		return scoredCost / multiplyAddCost
	case kernel.Boxed:
		return boxedCost / multiplyAddCost
	case kernel.Floating:
	}
	if p.needs.Trace {
		passes += backwardPasses
	}
	return passes
}

// Cost estimates the nanoseconds that the plan takes on one thread. It is only a rough guess
// until Improve has been called.
func (p *Plan) Cost() float64 { return p.cost }

// Spent returns the nanoseconds that Improve has taken or is bound to take, as counted from its steps.
func (p *Plan) Spent() float64 { return p.spent }

var (
	probes = int(kernel.Knob("PROBES", 4))
)

// likelyGrowth errs on the high side. It follows from how much a branch removes, and on random
// graphs of independent sets the growth measures about 3 over the degree.
func (p *Plan) likelyGrowth() float64 {
	forced := 1
	for _, literals := range p.implied {
		forced += len(literals)
	}
	return min(1, 4*float64(len(p.shape.Weights))/float64(forced))
}

// guess returns the work below a slice, supposing that it grows with the given power of the
// cost of contracting it whole.
func (p *Plan) guess(s *slice, growth float64) float64 {
	base := worthBranching * s.overhead()
	if s.cost <= base {
		return s.cost
	}
	return base * math.Pow(s.cost/base, growth)
}

// Improve looks for a better tree for about so many nanoseconds, and estimates the cost anew.
func (p *Plan) Improve(ctx context.Context, effort float64) {
	before := p.root.cost
	p.root = p.improved(ctx, p.root, effort, &p.random)
	p.spent += effort
	kernel.Debug("  improve %.1fms: raw %.2f -> %.2f", effort/1e6, math.Log2(before), math.Log2(p.root.cost))
	if p.growth == 0 {
		p.estimate(ctx)
	}
	p.cost = p.guess(p.root, p.growth)
}

// estimate follows a few random paths down the slices, and weighs what it finds on each by how
// unlikely the path was. That gives the growth, which is 0 meanwhile so that the slices on the
// way get the least effort.
func (p *Plan) estimate(ctx context.Context) {
	total := 0.0
	for range probes {
		for s, weight := p.root, 1.0; s != nil && ctx.Err() == nil; {
			sides, branch := p.decide(ctx, s, false)
			if total += weight * 2 * s.overhead(); !branch {
				total += weight * s.cost
				break
			}
			if first := p.shareOfFirst(sides); p.random.Float() < first {
				s, weight = sides[0], weight/first
			} else {
				s, weight = sides[1], weight/(1-first)
			}
		}
	}
	p.growth = 1
	if base := worthBranching * p.root.overhead(); p.root.cost > 2*base {
		p.growth = min(max(math.Log(total/float64(probes)/base)/math.Log(p.root.cost/base), 0.05), 1)
	}
	kernel.Debug("  estimate %.1fms growth %.2f spent %.1fms", total/float64(probes)/1e6, p.growth, p.spent/1e6)
}

// fits leaves out of account a few entries for each node, which no branching would save.
func (p *Plan) fits(entries float64, n *network) bool {
	const smallTable = 2
	return len(n.joins) == 0 || entries <= p.room+smallTable*float64(n.nodes())
}
