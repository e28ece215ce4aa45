package graphfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sharp2sat/sharp2sat/internal/text"
)

// orderByNumber sorts the vertices if all their names are integers, so that a file that
// calls them 1 to N keeps those numbers as its variables.
func (e *edgeList) orderByNumber() {
	type numbered struct {
		value  int64
		vertex int32
	}
	order := make([]numbered, len(e.Names))
	for i, name := range e.Names {
		value, ok := text.ParseInt([]byte(strings.TrimSuffix(name, ".0")))
		if !ok {
			return
		}
		order[i] = numbered{value, int32(i)}
	}
	byValue := func(a, b numbered) int { return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.vertex, b.vertex)) }
	if !sortUnlessStopped(e.s, order, byValue) {
		return
	}
	names, place := make([]string, len(order)), make([]int32, len(order))
	plain, warned := true, false
	for i, v := range order {
		names[i], place[v.vertex] = e.Names[v.vertex], int32(i+1)
		plain = plain && names[i] == strconv.Itoa(i+1)
		if i > 0 && v.value == order[i-1].value && !warned {
			warned = true
			e.s.Warnf(0, "%s and %s are read as different vertices; spell them alike if they are one", text.Quote(names[i-1]), text.Quote(names[i]))
		}
	}
	for i, edge := range e.Edges {
		e.Edges[i].U, e.Edges[i].V = place[edge.U-1], place[edge.V-1]
	}
	if e.Names = names; plain {
		e.Names = nil
	}
}

// sortUnlessStopped sorts, but lets a sort of millions end at once when the reading is stopped.
func sortUnlessStopped[T any](s *text.Scanner, items []T, compare func(a, b T) int) bool {
	const checkEvery = 1 << 16
	calls, stopped := 0, false
	slices.SortFunc(items, func(a, b T) int {
		if calls++; calls%checkEvery == 0 {
			stopped = s.Stopped()
		}
		if stopped {
			return 0 // equal items are sorted in linear time
		}
		return compare(a, b)
	})
	return !stopped
}
