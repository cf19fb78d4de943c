package kernel

import (
	"context"
	"errors"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/loop"
)

// auto searches the cube by the fastest kernel, which it returns.
func (s *Solver) auto(ctx context.Context, loops *loop.Set, limit int64) (Method, outcome, error) {
	c := &s.cube
	if c.hopeless {
		return Auto, outcome{}, nil
	}
	method, seconds := choose(c, limit)
	var first outcome // of an attempt that does not end the search
	switch {
	case method == Merge:
		out, err := s.modules.solve(ctx, loops, c, limit, true)
		// Settling moves the cut between the halves, which can make one of them too long.
		if _, full := errors.AsType[*MemoryError](err); !full || !s.modules.settled {
			return Merge, out, err
		}
		first = out
	case worthATrial(c, limit, seconds):
		out, done, err := s.pruner.solve(ctx, loops, c, limit, seconds)
		if done || err != nil {
			return Prune, out, err
		}
		first = out
	}
	if first.found {
		c.beat(first.state)
	}
	out, err := s.run(ctx, loops, method, limit)
	if !out.found {
		out.found, out.state = first.found, first.state
	}
	out.states += first.states
	return method, out, err
}

// Prune gets a share of its rival's time, and firstSeconds more, to get as far as a first solution.
// If the trial fails, it has cost at most mostShare.
const trialShare, firstSeconds, mostShare = 0.04, 7e-6, 0.15

// trialSeconds returns the time that Prune may take to show that it will beat a rival.
func trialSeconds(rival float64) float64 {
	return min(mostShare*rival, firstSeconds+float64(trialShare*rival))
}

// worthATrial reports whether Prune can get as far as a first block.
func worthATrial(c *cube, limit int64, rival float64) bool {
	start := cost.Relax(c.Shape) + cost.Block(c.Shape, firstStates.Usual)
	return start <= trialSeconds(rival) && pruneBytes(c) <= limit
}

// choose returns the kernel of least estimated time, of those that do not prune, and that
// time. It takes Merge even if its lists might pass the limit, where the others would need
// hours: real lists are mostly far shorter than their bound, and a MemoryError beats a hang.
func choose(c *cube, limit int64) (_ Method, seconds float64) {
	const hour = 3600 // seconds
	method, best := Gray, cost.Gray(c.Shape)
	if e := cost.Slice(c.Shape); e.Seconds < best.Seconds && e.Bytes <= float64(limit) {
		method, best = Slice, e
	}
	if !c.oneRow() {
		return method, best.Seconds
	}
	merge := cost.Merge(c.Shape)
	worthTheRisk := merge.Bytes <= float64(limit) || best.Seconds > hour
	if merge.Seconds < best.Seconds && worthTheRisk {
		return Merge, merge.Seconds
	}
	return method, best.Seconds
}
