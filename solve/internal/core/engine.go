package core

import (
	"sync"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// An engine is the buffers of a search. Its states are changes to the greedy
// solution. The inner module takes the flips nearest to the split, and is pruned
// by the efficiency of the next ones; the outer module takes the farthest, and is
// pruned by reduced cost. The merge scan joins them: now and then for a good
// incumbent, and for the optimum when no flip is left between them.
type engine struct {
	run search.Run

	buffer, scratch []item
	ranks           []int32 // for dropDominated, by Var
	toggled         []int32 // of the last answer
	kept            int64   // bytes, from earlier solves

	merger       pareto.Merger
	order        order
	inner, outer module
	work         uint64 // states merged, and not yet counted in the run

	// The search that is under way.
	kind                kind
	goal                goal
	room                int64 // that the greedy solution leaves
	leastGain, mostGain int64 // of the solutions of interest
	gap                 exact.Wide
	best                incumbent
	satisfied           bool // the incumbent meets the target
}

// A kind is one of the two searches.
type kind int

const (
	quickSearch kind = iota // returns errGrown if the work grows
	fullSearch
)

// An incumbent is a state of each module, and perhaps one more flip.
type incumbent struct {
	found        bool
	inner, outer mark
	single       single
}

// A single is a flip that neither module has. It does not point to its item, which the order
// may yet move.
type single struct {
	made     bool
	variable int32
	gain     int64
}

const (
	itemBytes, varBytes = 24, 4
	// maxKeptBytes is the most that an engine takes with it into the pool.
	maxKeptBytes = 256 << 20
	// What an earlier solve left is not counted, so it may be only one part in
	// keptShare of the limit.
	keptShare = 8
	// Nor is the room that each of the four lists takes ahead of its need.
	aheadShare = 32
)

var engines = sync.Pool{New: func() any { return new(engine) }}

// acquire returns an engine for a run.
func acquire(r search.Run) *engine {
	e := engines.Get().(*engine)
	if e.kept > r.Limits.Memory/keptShare {
		e = new(engine)
	}
	e.run = r
	e.merger.Loops, e.merger.Tuning = r.Limits.Loops, r.Limits.Tuning
	e.merger.Ahead = r.Limits.Memory / aheadShare
	e.order.smallRun = smallRun.At(r.Limits.Tuning)
	return e
}

// release returns the engine to the pool, unless it holds much memory.
func (e *engine) release() {
	e.run = search.Run{}
	lists := e.inner.recycle() + e.outer.recycle() + e.merger.Recycle()
	e.kept = lists + itemBytes*int64(cap(e.buffer)) + varBytes*int64(cap(e.ranks)+cap(e.toggled))
	if e.kept < maxKeptBytes {
		engines.Put(e)
	}
}

func (e *engine) bytes() int64 {
	return e.inner.bytes() + e.outer.bytes() + e.merger.Bytes() + itemBytes*int64(len(e.buffer))
}

// prove tells the run of a bound on the profits from a floor up, if the goal is public.
func (e *engine) prove(g goal, floor, bound int64) {
	if g.public {
		e.run.Findings.Prove(max(bound, floor-1) + g.offset)
	}
}

// demand sets the least gain that is of interest.
func (e *engine) demand(gain int64) {
	e.leastGain = gain
	e.gap = e.order.gap(e.room+e.order.weight, gain+e.order.profit)
}

// offer takes a solution that fits, if it gains enough.
func (e *engine) offer(in incumbent) {
	gain := in.inner.gain + in.outer.gain + in.single.gain
	if gain < e.leastGain {
		return
	}
	e.best = in
	e.best.found = true
	e.satisfied = e.goal.enough.metBy(e.order.profit + gain)
	e.demand(gain + 1)
}

func (e *engine) closed() bool {
	return e.satisfied || e.leastGain > e.mostGain || e.inner.list.Len() == 0
}

// stateWork is the cost of a state to a trial's budget, with its share of pruning and joining.
const stateWork = 4

func (e *engine) countWork() {
	e.run.Progress.Count(e.work)
	e.run.Progress.Spend(stateWork * e.work)
	e.work = 0
}
