package learn

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

var (
	// pivotPercent scales the pivots that a relaxation may take.
	pivotPercent = tuning.Knob{Name: "learn pivot percent", Usual: 100, Least: 0}
	// idleNodes is the number of nodes for which a row may stay in the relaxation without being tight.
	idleNodes = tuning.Knob{Name: "learn idle nodes", Usual: 40, Least: 0}
)

// pivots returns a limit on pivots: some, and one more for each row.
func (w *worker) pivots(some int) int {
	return int(int64(some+len(w.Rows)) * int64(w.meter.Tuned(&pivotPercent)) / 100)
}

const nodePivots = 1000

// maxPasses is the most times that a node is solved for bounds that it has drawn, since those can creep.
const maxPasses = 20

// visit searches a node. It returns what is left of it: nothing, or two children with the more promising last, or
// the node itself if the meter stops.
func (w *worker) visit(node stage.Node) []stage.Node {
	if node.Bound < w.floor || !w.enter(node.Decisions) {
		return nil
	}
	w.nodes++
	w.lp.Age(w.meter.Tuned(&idleNodes))
	for pass := 1; ; pass++ {
		v := w.settle(&node)
		if v == closed {
			return nil
		}
		c := w.choose(v, pass >= maxPasses)
		if w.engine.Level > 0 {
			node.Decisions = append(slices.Clip(node.Decisions), c.implied...)
		} else if !w.implyAll(c.implied) {
			return nil
		}
		if c.splits {
			return []stage.Node{w.child(node, c.first.Not(), v), w.child(node, c.first, v)}
		}
		if w.meter.Stopped() {
			return []stage.Node{node}
		}
		if !w.enter(node.Decisions) {
			return nil
		}
	}
}

// implyAll makes some bounds hold at the root, and reports whether a solution may be left.
func (w *worker) implyAll(bounds []propagate.Bound) bool {
	for _, b := range bounds {
		w.exhausted = w.exhausted || !w.engine.Raise(b, propagate.Assumed)
	}
	return w.propagate()
}

// settle solves the relaxation of a propagated node, and propagates what that fixes, until the point stays. It
// lowers the node's bound, and lists the fractions.
func (w *worker) settle(node *stage.Node) verdict {
	e := w.engine
	exactly := false
	for pass := 1; ; pass++ {
		if e.Complete() {
			w.offer(e.Lowest())
			return closed
		}
		mark, fixedBefore := len(e.Trail), e.Fixed()
		solve := w.bound
		if exactly {
			solve = w.boundExactly
		}
		v := solve(w.pivots(nodePivots))
		estimate := w.lp.Estimate()
		w.learnCost(node, v)
		if v == closed || !w.propagate() {
			return closed
		}
		node.Bound = min(node.Bound, w.proof.Bound(), e.Ceiling())
		moved := e.Level == 0 && e.Fixed() > fixedBefore || !w.keepsPoint(mark)
		if e.Complete() || v == solved && moved && pass < maxPasses && !w.meter.Stopped() {
			continue
		}
		if v == unsolved {
			return v
		}
		w.listFractions()
		if len(w.fractions) == 0 && !w.listing && w.offer(w.rounded()) {
			if node.Bound < w.floor || !w.propagate() {
				return closed
			}
			if e.Complete() {
				continue
			}
		}
		if isNear := estimate < float64(w.floor)+w.lp.Noise(); exactly || !isNear || len(w.fractions) > 0 || w.listing {
			return v
		}
		exactly = true
	}
}

// child returns the part of the present node that meets one more decision.
func (w *worker) child(node stage.Node, b propagate.Bound, v verdict) stage.Node {
	child := stage.Node{Decisions: append(slices.Clip(node.Decisions), b), Bound: node.Bound, Estimate: node.Estimate}
	if v == solved {
		child.Estimate = w.lp.Estimate()
		child.Moved = float32(w.distance(b))
	}
	w.meter.Add(100 + 2*len(node.Decisions))
	return child
}

// distance returns how far a bound moves the point, or 0.
func (w *worker) distance(b propagate.Bound) float64 {
	height := w.lp.Point[b.Way.Var()]
	if b.Way.Value() == 0 {
		height = -height
	}
	if distance := float64(b.Least) - height; distance > nearWhole && distance <= exact.Limit {
		return distance
	}
	return 0
}

// learnCost notes what a node's last decision has cost, the first time that its relaxation is solved.
func (w *worker) learnCost(node *stage.Node, v verdict) {
	if node.Moved > 0 && v != unsolved {
		way := node.Decisions[len(node.Decisions)-1].Way
		w.costs.note(way, w.loss(node.Estimate, v == closed)/float64(node.Moved))
	}
	node.Moved = 0
}

// loss returns how far the relaxation has fallen from an estimate. One that is closed has fallen to the floor.
func (w *worker) loss(estimate float64, isClosed bool) float64 {
	now := w.lp.Estimate()
	if isClosed && w.hasFloor() {
		now = min(now, float64(w.floor))
	}
	if loss := estimate - now; loss > w.lp.Noise()/2 {
		return min(loss, float64(w.most-w.least))
	}
	return 0
}
