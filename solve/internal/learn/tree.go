package learn

import (
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
)

// A plunge ends when its next node has lost this share of the gap from the best bound to the floor.
const plungeShare = 0.8

// searchTree searches some nodes until the work passes a mark, and returns those that are then open. Once they
// have some number of bounds, it only plunges.
func (w *worker) searchTree(nodes []stage.Node, until int64, maxBounds int) []stage.Node {
	f := newFrontier(nodes)
	dives := diver{began: w.meter.Work()}
	for first := true; len(f.plunge)+len(f.rest) > 0 && !w.exhausted; first = false {
		if !first && (w.meter.Past(until) || w.isWorthReplanting()) {
			return append(f.rest, f.plunge...)
		}
		if len(f.plunge) > 0 && f.bounds < maxBounds && w.hasStrayed(f) {
			f.endPlunge()
		}
		left := w.visit(f.next())
		for _, node := range left {
			f.add(node)
		}
		if len(left) > 0 && !w.listing {
			dives.consider(w, until)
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
	if !w.hasFloor() { // there is no gap to go by, so a plunge ends when it has to turn back
		return len(next.Decisions) < len(w.engine.Decisions) && next.Estimate < best-w.lp.Noise()
	}
	return best-next.Estimate > float64(plungeShare*(best-float64(w.floor)))+w.lp.Noise()
}

// isWorthReplanting reports whether so much is fixed at the root that a task should end.
func (w *worker) isWorthReplanting() bool {
	return w.replantAt > 0 && w.engine.BaseFixed() >= w.replantAt
}
