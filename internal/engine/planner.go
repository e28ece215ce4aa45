package engine

import (
	"math"

	"github.com/sharp2sat/sharp2sat/internal/contract"
	"github.com/sharp2sat/sharp2sat/internal/kernel"
	"github.com/sharp2sat/sharp2sat/internal/sweep"
)

// Planning is counted in steps, converted to nanoseconds, and never read off a clock, so that
// runs repeat.
var (
	// planningShare is the part of the best estimate that may go on improving it.
	planningShare = kernel.Knob("SHARE", 0.3)
	// contender is how many times the best estimate another may be and still be worked on.
	contender = kernel.Knob("CONTENDER", 3)
	// trivialCost is an estimate that no second kernel is worth planning against.
	trivialCost = 2e5
	// overrun is how many times the contraction's estimate a sweep may take before it gives up.
	overrun = 2.0
)

const (
	anyCost = math.MaxFloat64
	// mostPlanning keeps hopeless estimates from taking as hopelessly long.
	mostPlanning = 2e10
)

// newPlan chooses a kernel for a shape. It returns nil if none is estimated to cost less than
// the limit.
func newPlan(env *kernel.Env, method Method, shape *kernel.Shape, needs kernel.Needs, limit float64) *Plan {
	p := improvedPlan(env, method, shape, needs, limit)
	switch {
	case p.Cost() >= limit:
		return nil
	case p.sweepCost() >= p.contractCost():
		p.sweep = nil
	default:
		p.sweep.Budget = overrun * p.contractCost()
	}
	return p
}

// improvedPlan improves the kernels' plans in rounds of doubling effort, until planning has taken
// its share of the best estimate, or of the limit.
func improvedPlan(env *kernel.Env, method Method, shape *kernel.Shape, needs kernel.Needs, limit float64) *Plan {
	p := &Plan{shape: shape, needs: needs}
	if method&Contract != 0 {
		p.contract = contract.NewPlan(env, shape, needs)
	}
	if method&Sweep != 0 && p.contractCost() > trivialCost {
		p.sweep = sweep.NewPlan(env.Ctx, shape, needs)
	}
	kernel.Debug("plan n=%d m=%d bits %.0f: contract %.3gms sweep %.3gms", len(shape.Weights), len(shape.Edges), needs.Bits, p.contractCost()/1e6, p.sweepCost()/1e6)
	effort := 1000 * float64(len(shape.Edges))
	for round := 0; p.Cost() < anyCost && !env.Stopped(); round, effort = round+1, 2*effort {
		// Early estimates are far too high, and fall at different rates.
		margin := contender * math.Pow(kernel.Knob("EARLY", 100), 1/float64(round+1))
		budget, worked := min(planningShare*min(p.Cost(), limit), mostPlanning), false
		if p.contract != nil && p.contract.Spent()+effort/2 < budget && (round == 0 || p.contractCost() < margin*p.Cost()) {
			p.contract.Improve(env.Ctx, effort)
			worked = true
		}
		if p.sweep != nil && p.sweep.Spent()+effort/2 < budget && p.sweepCost() < margin*p.Cost() {
			p.sweep.Improve(env.Ctx, effort)
			worked = true
		}
		if !worked {
			break
		}
	}
	return p
}

// Cost estimates the nanoseconds that one run of the plan takes on one thread.
func (p *Plan) Cost() float64 { return min(p.contractCost(), p.sweepCost()) }

func (p *Plan) contractCost() float64 {
	if p.contract == nil {
		return anyCost
	}
	return min(p.contract.Cost(), anyCost/2)
}

func (p *Plan) sweepCost() float64 {
	if p.sweep == nil {
		return anyCost
	}
	return min(p.sweep.Cost(), anyCost/2)
}
