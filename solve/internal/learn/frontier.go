package learn

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/learn/stage"
)

// A frontier is some open nodes. Those of the present plunge are a stack, since the relaxation gets from one to
// the next in few pivots; the others are a heap with the best on top.
type frontier struct {
	plunge []stage.Node
	rest   []stage.Node
	bounds int // as boundsOf counts them
}

// betterFirst orders nodes by their bounds.
func betterFirst(a, b stage.Node) int {
	return cmp.Or(cmp.Compare(b.Bound, a.Bound), cmp.Compare(b.Estimate, a.Estimate))
}

// boundsOf returns what some nodes count for in memory.
func boundsOf(nodes ...stage.Node) (bounds int) {
	const nodeBounds = 3 // that the rest of a node takes as much memory as
	for _, node := range nodes {
		bounds += len(node.Decisions) + nodeBounds
	}
	return bounds
}

// newFrontier takes over some nodes.
func newFrontier(nodes []stage.Node) *frontier {
	slices.SortStableFunc(nodes, betterFirst)
	return &frontier{rest: nodes, bounds: boundsOf(nodes...)}
}

// add makes a node the next of the plunge.
func (f *frontier) add(node stage.Node) {
	f.plunge = append(f.plunge, node)
	f.bounds += boundsOf(node)
}

// endPlunge puts its nodes into the heap.
func (f *frontier) endPlunge() {
	for _, node := range f.plunge {
		k := len(f.rest)
		f.rest = append(f.rest, node)
		for ; k > 0 && betterFirst(node, f.rest[(k-1)/2]) < 0; k = (k - 1) / 2 {
			f.rest[k] = f.rest[(k-1)/2]
		}
		f.rest[k] = node
	}
	f.plunge = f.plunge[:0]
}

// next takes the next node of the plunge, or else the best.
func (f *frontier) next() (node stage.Node) {
	if last := len(f.plunge) - 1; last >= 0 {
		node, f.plunge = f.plunge[last], f.plunge[:last]
	} else {
		node = f.popBest()
	}
	f.bounds -= boundsOf(node)
	return node
}

func (f *frontier) popBest() stage.Node {
	best, last := f.rest[0], len(f.rest)-1
	sinking, k := f.rest[last], 0
	for child := 1; child < last; child = 2*k + 1 {
		if child+1 < last && betterFirst(f.rest[child+1], f.rest[child]) < 0 {
			child++
		}
		if betterFirst(f.rest[child], sinking) >= 0 {
			break
		}
		f.rest[k] = f.rest[child]
		k = child
	}
	f.rest[k] = sinking
	f.rest = f.rest[:last]
	return best
}
