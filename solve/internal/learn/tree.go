package learn

import (
	"cmp"
	"container/heap"

	"github.com/zeroone/zeroone/solve/internal/learn/stage"
)

// A frontier is some open nodes. Those of the present plunge are a stack, since the relaxation gets from one to
// the next in few pivots; the others are a heap with the best on top.
type frontier struct {
	plunge []stage.Node
	rest   nodeHeap
	bounds int // the decisions of all, with one more for each
}

type nodeHeap []stage.Node

// betterFirst orders nodes by their bounds.
func betterFirst(a, b stage.Node) int {
	return cmp.Or(cmp.Compare(b.Bound, a.Bound), cmp.Compare(b.Estimate, a.Estimate))
}

func (h nodeHeap) Len() int           { return len(h) }
func (h nodeHeap) Less(i, j int) bool { return betterFirst(h[i], h[j]) < 0 }
func (h nodeHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *nodeHeap) Push(node any)     { *h = append(*h, node.(stage.Node)) }
func (h *nodeHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// boundsOf returns what some nodes count for in memory.
func boundsOf(nodes ...stage.Node) (bounds int) {
	const nodeBounds = 3 // that the rest of a node takes as much memory as
	for _, node := range nodes {
		bounds += len(node.Decisions) + nodeBounds
	}
	return bounds
}

// A plunge ends when its next node has lost this share of the gap from the best bound to the floor.
const plungeShare = 0.8

// searchTree searches some nodes until the work passes a mark, and returns those that are then open. Once they
// have some number of bounds, it only plunges.
func (w *worker) searchTree(nodes []stage.Node, until int64, maxBounds int) []stage.Node {
	f := frontier{rest: nodes, bounds: boundsOf(nodes...)}
	heap.Init(&f.rest)
	dives := diver{began: w.meter.Work()}
	for first := true; len(f.plunge)+len(f.rest) > 0 && !w.exhausted; first = false {
		if !first && (w.meter.Past(until) || w.isWorthReplanting()) {
			return append(f.rest, f.plunge...)
		}
		isFresh := len(f.plunge) == 0
		if !isFresh && f.bounds < maxBounds && w.hasStrayed(&f) {
			f.endPlunge()
			isFresh = true
		}
		children, open := w.visit(f.next())
		if !open {
			continue
		}
		f.plunge = append(f.plunge, children[1], children[0])
		f.bounds += boundsOf(children[:]...)
		if !w.listing {
			dives.consider(w)
		}
	}
	return nil
}

// hasStrayed reports whether the next node of a plunge is much worse than the best.
func (w *worker) hasStrayed(f *frontier) bool {
	next := &f.plunge[len(f.plunge)-1]
	best := f.plunge[0].Estimate
	if len(f.rest) > 0 {
		best = max(best, f.rest[0].Estimate)
	}
	if w.listing || next.Bound < w.floor {
		return false
	}
	if w.guide == nil { // there is no gap to go by, so a plunge ends when it has to turn back
		return len(next.Decisions) < len(w.engine.Decisions) && next.Estimate < best-w.lp.Noise()
	}
	return best-next.Estimate > float64(plungeShare*(best-float64(w.floor)))+w.lp.Noise()
}

func (f *frontier) endPlunge() {
	for _, node := range f.plunge {
		heap.Push(&f.rest, node)
	}
	f.plunge = f.plunge[:0]
}

func (f *frontier) next() (node stage.Node) {
	if last := len(f.plunge) - 1; last >= 0 {
		node, f.plunge = f.plunge[last], f.plunge[:last]
	} else {
		node = heap.Pop(&f.rest).(stage.Node)
	}
	f.bounds -= boundsOf(node)
	return node
}

// isWorthReplanting reports whether so much is fixed at the root that a task should end.
func (w *worker) isWorthReplanting() bool {
	return w.replantAt > 0 && w.engine.BaseFixed() >= w.replantAt
}
