package primal

import "math/rand/v2"

// Bisect splits the vertices into halves whose sizes differ by at most one, with few
// edges between them. It returns each vertex's side, 0 or 1, and the number of those
// edges. The best of several searches is kept; the same seed gives the same result.
func (t *Topology) Bisect(seed uint64, searches int) (side []uint8, width int) {
	random := rand.New(rand.NewPCG(seed, uint64(t.Len())))
	for range max(searches, 1) {
		b := growBisection(t, random)
		for failures := 0; failures < bisectionPatience; {
			if !b.improve(random) {
				failures++
			}
		}
		if side == nil || b.width < width {
			side, width = b.side, b.width
		}
	}
	return side, width
}

// bisectionPatience is how many passes may fail before a search ends. Passes break
// ties at random, so one that follows a failure can still succeed.
const bisectionPatience = 3

type bisection struct {
	*Topology
	side  []uint8
	gain  []int // by how much the width falls if the vertex changes sides
	size  [2]int
	width int
}

// growBisection starts with one half grown breadth first from a random vertex.
func growBisection(t *Topology, random *rand.Rand) *bisection {
	n := t.Len()
	b := &bisection{Topology: t, side: make([]uint8, n), gain: make([]int, n), size: [2]int{n, 0}}
	for v := range b.gain {
		b.gain[v] = -len(t.Neighbours(int32(v)))
	}
	var queue []int32
	for b.size[1] < n/2 {
		if len(queue) == 0 {
			queue = append(queue, random.Int32N(int32(n)))
		}
		v := queue[0]
		if queue = queue[1:]; b.side[v] == 0 {
			b.move(v)
			queue = append(queue, t.Neighbours(v)...)
		}
	}
	return b
}

func (b *bisection) move(v int32) {
	b.width -= b.gain[v]
	b.gain[v] = -b.gain[v]
	b.size[b.side[v]]--
	b.side[v] ^= 1
	b.size[b.side[v]]++
	for _, u := range b.Neighbours(v) {
		if b.side[u] == b.side[v] {
			b.gain[u] -= 2
		} else {
			b.gain[u] += 2
		}
	}
}

// improve is a pass in the manner of Fiduccia and Mattheyses. Every vertex moves once,
// best gain first, and the pass goes back to its narrowest balanced moment. The halves
// may differ by a few vertices on the way, so that a set which helps only as a whole
// can cross before another restores the balance, as in Monien and Preis's method.
func (b *bisection) improve(random *rand.Rand) bool {
	slack := 2 + random.IntN(2+b.Len()/8)
	waiting := random.Perm(b.Len())
	var moved []int32
	before, best, keep := b.width, b.width, 0
	for {
		pick := -1
		for i, v := range waiting {
			from := b.side[v]
			if b.size[from^1]-b.size[from] < slack && (pick < 0 || b.gain[v] > b.gain[waiting[pick]]) {
				pick = i
			}
		}
		if pick < 0 {
			break
		}
		v := int32(waiting[pick])
		waiting[pick] = waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		b.move(v)
		moved = append(moved, v)
		if b.width <= best && max(b.size[0], b.size[1]) == (b.Len()+1)/2 {
			best, keep = b.width, len(moved)
		}
	}
	for _, v := range moved[keep:] {
		b.move(v)
	}
	return best < before
}
