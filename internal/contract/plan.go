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
	p := &Plan{shape: shape, implied: shape.Implications(), needs: needs, random: kernel.Random(needs.Seed), growth: 0.5}
	p.room = min(mostEntries, float64(env.Memory/2)/entryBytes(needs))
	p.spare.Store(env.Memory / 4)
	if len(shape.Weights) > mostIndices {
		return p.planLarge(env)
	}
	n := greedyTree(env.Ctx, shape, widest)
	if n == nil {
		return nil
	}
	n.measure()
	p.root = p.newSlice(n, p.random)
	p.cost = p.root.cost
	return p
}

func (p *Plan) planLarge(env *kernel.Env) *Plan {
	n := greedyTree(env.Ctx, p.shape, narrow)
	if n == nil {
		return nil
	}
	program := compile(p.shape, n, p.needs.Trace)
	if !p.fits(float64(program.size), n) {
		return nil
	}
	p.root = &slice{program: program}
	p.cost = float64(program.multiplyAdds) * boxedCost
	p.spent = math.Inf(1)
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

// Cost estimates the nanoseconds that the plan takes on one thread. It may be far too
// high until Improve has been called.
func (p *Plan) Cost() float64 { return p.cost }

// Spent returns the nanoseconds that Improve has taken, as counted from its steps.
func (p *Plan) Spent() float64 { return p.spent }

var (
	rootLevel = int(kernel.Knob("ROOTLEVEL", 0))
	probes    = int(kernel.Knob("PROBES", 4))
)

// Improve anneals for about so many nanoseconds, and estimates the cost anew.
func (p *Plan) Improve(ctx context.Context, effort float64) {
	n := p.root.net.clone()
	n.anneal(ctx, &p.random, int(min(effort/n.sweepCost()+1, mostSweeps)), rootLevel)
	p.spent += effort
	s := p.newSlice(n, kernel.Random(p.random.Next()))
	kernel.Debug("  anneal %.1fms: raw %.2f -> %.2f", effort/1e6, math.Log2(p.root.cost), math.Log2(s.cost))
	if s.cost < p.root.cost || !p.root.decided {
		if s.cost < p.root.cost {
			p.root = s
		}
		p.estimate(ctx)
	}
}

// estimate follows a few random paths down the slices, and weighs what it finds on each
// by how unlikely the path was. The slices on the way are remembered.
func (p *Plan) estimate(ctx context.Context) {
	total := 0.0
	for range probes {
		for s, weight := p.root, 1.0; s != nil && ctx.Err() == nil; {
			sides, branch := p.decide(ctx, s, true)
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
	p.cost = total / float64(probes)
	if base := worthBranching * p.root.overhead(); p.root.cost > 4*base {
		p.growth = min(max(math.Log(p.cost/base)/math.Log(p.root.cost/base), 0.2), 1)
	}
	kernel.Debug("  estimate %.1fms growth %.2f", p.cost/1e6, p.growth)
}

// fits leaves out of account a few entries for each node, which no branching would save.
func (p *Plan) fits(entries float64, n *network) bool {
	const smallTable = 8
	return len(n.joins) == 0 || entries <= p.room+smallTable*float64(n.nodes())
}
