package contract

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"sync"

	"github.com/sharp2sat/sharp2sat/internal/kernel"
)

// slice is a network with the decision whether to contract it or to branch. The
// decision follows from the network and the seed, so it can be made again at any time.
type slice struct {
	net  *network
	seed kernel.Random
	cost float64 // of contracting it whole, in nanoseconds
	fits bool

	// What was decided, where that is remembered.
	mutex   sync.Mutex
	decided bool
	sides   [2]*slice // nil for a side with no assignment
	branch  bool
	program *program
}

var (
	// sliceCostPerNode is the nanoseconds that making and compiling a slice take for each
	// node of its tree, annealing aside.
	sliceCostPerNode = kernel.Knob("PERNODE", 150)
	// worthBranching is the least cost, in slices' overheads, at which a branch is tried.
	worthBranching      = kernel.Knob("WORTH", 6)
	sideEffort          = kernel.Knob("SIDE", 0.1)
	freshShare          = kernel.Knob("FRESHSHARE", 0.6)
	sweepsPerDissection = kernel.Knob("DISSECT", 80)
	polishSweeps        = int(kernel.Knob("POLISH", 25))
	sidePower           = kernel.Knob("SIDEPOWER", 0.7)
	edgeBonus           = kernel.Knob("EDGEBONUS", 0.05)
	accept              = kernel.Knob("ACCEPT", 1)
)

func (p *Plan) newSlice(n *network, seed kernel.Random) *slice {
	time, entries := n.cost()
	return &slice{net: n, seed: seed, cost: time * p.passes(len(n.vertices)), fits: p.fits(entries, n)}
}

func (s *slice) overhead() float64 { return sliceCostPerNode * float64(s.net.nodes()) }

// open returns a slice's program, or else its two sides.
func (p *Plan) open(ctx context.Context, s *slice) (*program, [2]*slice) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.program != nil {
		return s.program, s.sides
	}
	remember := p.needs.Repeat && p.spare.Add(-bytesPerNode*int64(s.net.nodes())) > 0
	sides, branch := p.decide(ctx, s, remember)
	if branch {
		return nil, sides
	}
	program := compile(p.shape, s.net, p.needs.Trace)
	if remember && ctx.Err() == nil {
		s.program = program
	}
	return program, sides
}

// bytesPerNode is what remembering a slice takes, for each node of its tree.
const bytesPerNode = 120

// decide branches where the tables do not fit, or where the sides cost less together.
func (p *Plan) decide(ctx context.Context, s *slice, remember bool) (sides [2]*slice, branch bool) {
	if s.decided {
		return s.sides, s.branch
	}
	if s.net.sets != nil && (!s.fits || s.cost > worthBranching*s.overhead()) {
		_, sides = p.branch(ctx, s)
		together := 0.0
		for _, side := range sides {
			if side != nil {
				together += side.cost + side.overhead()
			}
		}
		if branch = !s.fits || together < accept*s.cost; !branch {
			sides = [2]*slice{}
		}
	}
	if remember && ctx.Err() == nil {
		s.decided, s.sides, s.branch = true, sides, branch
	}
	return sides, branch
}

func (p *Plan) branch(ctx context.Context, s *slice) (vertex int32, sides [2]*slice) {
	vertex, random := s.net.branchingVertex(p.implied), s.seed
	for value := range sides {
		if rest := s.net.assign(p.implied, 2*vertex+int32(value)); rest != nil {
			sides[value] = p.refine(ctx, rest, kernel.Random(random.Next()))
		}
	}
	return vertex, sides
}

// refine improves an inherited tree, the longer the more work lies below it.
func (p *Plan) refine(ctx context.Context, n *network, random kernel.Random) *slice {
	s := p.newSlice(n, kernel.Random(random.Next()))
	if s.cost < s.overhead() {
		return s
	}
	return p.improved(ctx, s, sideEffort*s.overhead()*math.Pow(p.guess(s, p.growth)/s.overhead(), sidePower), &random)
}

// improved returns the slice with the best tree that so many nanoseconds find. Half of them go on
// fresh trees, if they are enough for one, and the rest on annealing the best.
func (p *Plan) improved(ctx context.Context, s *slice, effort float64, random *kernel.Random) *slice {
	if len(s.net.joins) < 2 {
		return s
	}
	consider := func(n *network) {
		if other := p.newSlice(n, s.seed); other.cost < s.cost {
			s = other
		}
	}
	sweeps := min(effort/s.net.sweepCost(), mostSweeps)
	if fresh := sweeps * freshShare / sweepsPerDissection; fresh >= 1 {
		tries, neighbours := math.Floor(math.Sqrt(fresh)), s.net.adjacency()
		for range int(tries) {
			n := s.net.dissected(ctx, neighbours, random, fresh/tries)
			n.anneal(ctx, random, polishSweeps)
			consider(n)
		}
		sweeps *= 1 - freshShare
	}
	n := s.net.clone()
	n.anneal(ctx, random, int(sweeps)+1)
	consider(n)
	return s
}

// shareOfFirst guesses how much of a branch's work lies on its first side.
func (p *Plan) shareOfFirst(sides [2]*slice) float64 {
	if sides[0] == nil {
		return 0
	}
	if sides[1] == nil {
		return 1
	}
	return 1 / (1 + math.Pow((sides[1].cost+joinCost)/(sides[0].cost+joinCost), cmp.Or(p.growth, 0.5)))
}

// branchingVertex returns the vertex whose two values, with what they force, take the most
// out of the costly products.
func (n *network) branchingVertex(implied [][]kernel.Literal) int32 {
	products, costs, rest := n.costlyProducts()
	index, degree := make([]int32, len(n.value)), make([]int, len(n.vertices))
	for i, v := range n.vertices {
		index[v] = int32(i)
	}
	for _, l := range n.leaves {
		degree[l.u]++
		degree[l.v]++
	}
	candidates, forced := make([]uint64, n.words), make([]uint64, n.words)
	for i, word := range products {
		candidates[i%n.words] |= word
	}
	var stack []kernel.Literal
	costAfter := func(l kernel.Literal) float64 {
		clear(forced)
		edges := 0
		for stack = append(stack, l); len(stack) > 0; {
			l, stack = stack[len(stack)-1], stack[:len(stack)-1]
			if i := index[l/2]; n.value[l/2] == open && forced[i/64]>>(i%64)&1 == 0 {
				forced[i/64] |= 1 << (i % 64)
				edges += degree[i]
				stack = append(stack, implied[l]...)
			}
		}
		after := rest
		for k, cost := range costs {
			lost := 0
			for w, word := range forced {
				lost += bits.OnesCount64(word & products[k*n.words+w])
			}
			after += cost * productCost[0] / productCost[min(lost, widest)]
		}
		return after * math.Exp2(-edgeBonus*float64(edges))
	}
	best, lowest := n.vertices[0], math.Inf(1)
	for i, v := range n.vertices {
		if candidates[i/64]>>(i%64)&1 == 1 {
			if cost := costAfter(2*v) + costAfter(2*v+1); cost < lowest {
				best, lowest = v, cost
			}
		}
	}
	return best
}

// costlyProducts returns the indices and the costs of the products that make up most of
// the cost, and the cost of all others.
func (n *network) costlyProducts() (products []uint64, costs []float64, rest float64) {
	const negligible = 1.0 / 32
	highest := 0.0
	for _, e := range n.sizes[len(n.leaves):] {
		highest = max(highest, e.cost())
	}
	for j, children := range n.joins {
		cost := n.sizes[len(n.leaves)+j].cost()
		if cost < negligible*highest {
			rest += cost
			continue
		}
		costs = append(costs, cost)
		for w, word := range n.set(children[0]) {
			products = append(products, word|n.set(children[1])[w])
		}
	}
	return products, costs, rest
}
