package learn

import (
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// resume sets up the search of a stage that was stored.
func (s *solver) resume(stored *stage.Stage) {
	st := *stored
	st.Accounts = slices.Clone(st.Accounts)
	for len(st.Accounts) < int(kinds) {
		st.Accounts = append(st.Accounts, stage.Account{Size: firstSize})
	}
	s.ground = s.newGround(st.Reduction)
	if s.ground != nil {
		s.stage = &st
	}
}

// search goes through the rounds, and reports whether it got to the end.
func (s *solver) search() bool {
	for s.stage != nil && len(s.stage.Open) > 0 && s.meter.Err() == nil {
		if s.isTimeToDivide() {
			s.divide()
			continue
		}
		s.host.reach(s.stage, s.best)
		s.prove(s.ground, s.stage.Open[0].Bound)
		s.meter.Poll()
		if s.meter.Past(s.until) {
			return false
		}
		if !s.replant() {
			s.round()
		}
	}
	return s.meter.Err() == nil
}

// replant gives up the tree for a new root if much is fixed or it is stuck, and reports whether it has.
func (s *solver) replant() bool {
	enough := s.mayReplantAt()
	if enough == 0 {
		return false
	}
	box, fixed := s.box()
	if fixed < enough && !s.isStuck(s.stage) {
		return false
	}
	s.plant(s.ground.Within(box, s.stage.Cuts...), s.stage)
	return true
}

// box returns the bounds of the stage's facts, and the number of variables that they fix.
func (s *solver) box() (_ presolve.Box, fixed int) {
	box := presolve.Whole(s.ground.Integer)
	for _, b := range s.stage.Facts {
		if j := b.Way.Var(); b.Way.Value() == 1 {
			box.Low[j] = b.Least
		} else {
			box.High[j] = -b.Least
		}
	}
	for j := range box.Low {
		if box.Fixed(j) {
			fixed++
		}
	}
	return box, fixed
}

// A tree is given up for a new root if one in so many variables is fixed: while it has taken less than so many
// times the work of its root, and after that.
const youngFixedParts, youngMultiple, oldFixedParts = 4, 10, 2

// stuckWork is the work of a tree, beyond that of its root, after which it should have lowered the bound.
var stuckWork = tuning.Knob{Name: "learn stuck work", Usual: 300_000_000, Least: 0}

// isStuck reports whether a tree has got nowhere, so that it is worth one more root with long cuts.
func (s *solver) isStuck(st *stage.Stage) bool {
	isOld := st.Accounts[treeKind].Work > st.RootWork+int64(s.meter.Tuned(&stuckWork))
	return isOld && st.Open[0].Bound == st.RootBound && !st.Thorough && !st.Packs && st.ByRelaxation > st.ByRows/usefulParts
}

// mayReplantAt is replantAt for the stage. A new tree would list solutions again, or stray into other shards.
func (s *solver) mayReplantAt() int {
	st := s.stage
	switch {
	case s.list != nil || st.Divided:
		return 0
	case st.Accounts[treeKind].Work < youngMultiple*st.RootWork:
		return s.replantAt(s.ground, st.Replants, youngFixedParts)
	}
	return s.replantAt(s.ground, st.Replants, oldFixedParts)
}

// round does some tasks, and makes the next stage of their outcomes. If the meter stops it, the stage stays.
func (s *solver) round() {
	g, old := s.ground, s.stage
	tasks := s.schedule()
	next := *old
	next.Open, next.Accounts, next.Costs = nil, slices.Clone(old.Accounts), slices.Clone(old.Costs)
	facts := newFactSheet(g)
	exhausted := false
	s.host.perform(s.meter, tasks, bytesEach*g.size+leastBytes, func(k int, o outcome) bool {
		won := s.take(o.best)
		s.host.count(o.nodes)
		settleAccount(&next.Accounts[tasks[k].kind], &o, won)
		next.Open = append(next.Open, o.open...)
		next.ByRelaxation += o.closings.byRelaxation
		next.ByRows += o.closings.byRows
		addCosts(next.Costs, old.Costs, o.costs)
		if o.memory != nil {
			next.Memory = *o.memory
		}
		exhausted = o.exhausted || !facts.add(o.facts)
		return !exhausted
	})
	if s.meter.Err() != nil {
		return
	}
	floor := g.floorOf(s.floor)
	next.Open = slices.DeleteFunc(next.Open, func(node stage.Node) bool { return exhausted || node.Bound < floor })
	slices.SortStableFunc(next.Open, betterFirst)
	next.Facts = facts.list()
	s.stage = &next
	s.meter.Add(200 * len(next.Open))
	const openParts = 2 // the open nodes may take one in so many of the memory
	if int64(boundsOf(next.Open...))*boundBytes > s.limits.AtLeastFree(s.limits.Memory/openParts) {
		s.meter.Stop(search.ErrMemory)
	}
}

// addCosts adds to some costs what a task has added to those that it started from.
func addCosts(costs, before, after []stage.Cost) {
	for way, cost := range after {
		if cost.Count < before[way].Count || costs[way].Count > mostCounted {
			costs[way] = cost
			continue
		}
		costs[way].Sum = max(costs[way].Sum+(cost.Sum-before[way].Sum), 0)
		costs[way].Count += cost.Count - before[way].Count
	}
}

// A factSheet is the tightest of some bounds.
type factSheet struct{ loosest, heights []int64 } // by way

func newFactSheet(g *ground) factSheet {
	loosest := make([]int64, 2*g.Len())
	for j, span := range g.Spans {
		loosest[propagate.Fix(j, false)] = -span
	}
	return factSheet{loosest, slices.Clone(loosest)}
}

// add reports false if the bounds then leave some variable no value.
func (f factSheet) add(bounds []propagate.Bound) bool {
	for _, b := range bounds {
		if f.heights[b.Way.Opposite()]+b.Least > 0 {
			return false
		}
		f.heights[b.Way] = max(f.heights[b.Way], b.Least)
	}
	return true
}

func (f factSheet) list() (bounds []propagate.Bound) {
	for way, least := range f.heights {
		if least > f.loosest[way] {
			bounds = append(bounds, propagate.Bound{Way: propagate.Fixing(way), Least: least})
		}
	}
	return bounds
}
