package core

import (
	"cmp"
	"errors"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// An engine is the buffers of a search. Its states are changes to the greedy
// solution. The inner module takes the flips nearest to the split, and is pruned
// by the efficiency of the next ones; the outer module takes the farthest, and is
// pruned by reduced cost. The merge scan joins them: now and then for a good
// incumbent, and for the optimum when no flip is left between them.
type engine struct {
	search.Run
	excess          int64 // of a value here over the program's
	buffer, scratch []item
	kept            int64 // bytes, from earlier solves

	merger       pareto.Merger
	order        order
	inner, outer module
	work         uint64 // states merged, and not yet counted in the run

	room, floor, bound int64 // like the states, relative to the greedy solution
	gap                exact.Wide
	best               incumbent
	satisfied          bool // the incumbent meets the target
	goal
}

// A goal says how a search fits into the solve.
type goal struct {
	enough target
	tape   int64 // the bytes that a module may spend on copies of its list
	quick  bool  // return search.ErrBudget if the work grows
	report bool  // bounds and incumbents to the run
	offset int64 // the profit of items that are fixed, which a target and a report include
}

type incumbent struct {
	found        bool
	inner, outer mark
	single       flip // if its item is set
}

// An answer is the result of a search, whole or not.
type answer struct {
	found        bool
	value, bound int64
	taken        []int32 // the Var of each item
}

func (e *engine) bytes() int64 {
	return e.inner.bytes() + e.outer.bytes() + e.merger.Bytes() + itemBytes*int64(len(e.buffer))
}

const (
	itemBytes = 24
	// maxKeptBytes is the most that an engine takes with it into the pool.
	maxKeptBytes = 256 << 20
)

// release returns the engine to the pool, unless it holds much memory.
func (e *engine) release() {
	e.Run = search.Run{}
	e.kept = e.inner.recycle() + e.outer.recycle() + e.merger.Recycle() + itemBytes*int64(cap(e.buffer))
	if e.kept < maxKeptBytes {
		engines.Put(e)
	}
}

func (e *engine) search(k problem, bound int64, g goal) (answer, error) {
	o := &e.order
	o.arrange(k.items, k.capacity)
	bound = min(bound, o.bound(k.capacity))
	if g.report {
		e.Findings.Prove(max(bound+g.offset, k.floor+g.offset-1) - e.excess)
	}
	e.goal = g
	e.best, e.satisfied = incumbent{}, false
	e.room, e.bound = k.capacity-o.weight, bound-o.profit
	e.raise(k.floor - o.profit)
	e.inner.reset(e.Limits.Tuning)
	e.outer.reset(e.Limits.Tuning)
	e.offer(incumbent{})

	var err error
	if g.quick {
		err = e.expand()
	} else {
		err = e.meet()
	}
	e.Progress.Count(e.work)
	if e.work = 0; !e.best.found {
		return answer{bound: bound}, err
	}
	a, failed := e.recover()
	a.bound = bound
	if err == nil || errors.Is(failed, search.ErrInternal) {
		err = failed
	}
	return a, err
}

func (e *engine) raise(floor int64) {
	e.floor, e.gap = floor, e.order.gap(e.room+e.order.weight, floor+e.order.profit)
}

func (e *engine) offer(in incumbent) {
	if profit := in.inner.profit + in.outer.profit + in.single.profit; profit >= e.floor {
		e.best, e.best.found = in, true
		e.satisfied = e.enough.metBy(profit + e.order.profit + e.offset)
		e.raise(profit + 1)
	}
}

func (e *engine) closed() bool { return e.satisfied || e.floor > e.bound || e.inner.list.Len() == 0 }

// expand is the quick search: the inner module alone, on items sorted on demand.
func (e *engine) expand() error {
	o := &e.order
	budget := uint64(quickStates.At(e.Limits.Tuning) + quickStatesPerItem.At(e.Limits.Tuning)*len(o.items))
	for turn := outside; !e.closed(); turn ^= 1 {
		if o.peek(turn, e.gap) == nil {
			turn ^= 1
		}
		it := o.peek(turn, e.gap)
		if it == nil {
			break
		}
		f := flipOf(it, turn)
		if o.drop(turn); e.inner.useless(f) {
			continue
		}
		next := [2]*item{o.peek(inside, e.gap), o.peek(outside, e.gap)}
		if !e.inner.seed.grown {
			e.growSeed(f, next)
			continue
		}
		if e.work += stepStates; e.work > budget {
			return e.giveUp()
		}
		if err := e.growInner(f, next, o.sides[inside].weight); err != nil {
			return err
		}
	}
	return nil
}

// giveUp ends the quick search, after a look at each item that is still to come.
func (e *engine) giveUp() error {
	for side, s := range e.order.sides {
		for _, run := range append(s.pending, s.ready) {
			for j := 0; j < len(run) && !e.closed(); j++ {
				e.trySingle(&run[j], side)
			}
		}
	}
	if e.closed() {
		return nil
	}
	return search.ErrBudget
}

// The quick search gives up after this many states, and this many more for each item.
var (
	quickStates        = tuning.Knob{Name: "core quick states", Usual: 20_000, Least: 0}
	quickStatesPerItem = tuning.Knob{Name: "core quick states per item", Usual: 2, Least: 0}
)

// stepStates is what a step costs, in states, beyond its states.
const stepStates = 100

// growInner merges a flip into the inner module, given the nearest items after it
// and the weight that can still be removed.
func (e *engine) growInner(f flip, next [2]*item, removable int64) error {
	m := &e.inner
	if err := e.grow(m, f, e.room+removable); err != nil {
		return err
	}
	if n := m.list.Count(e.room); n > 0 {
		at := m.mark(n - 1)
		at.flips++
		before := e.floor
		if e.offer(incumbent{inner: at}); e.floor > before {
			e.record(m, f, false)
			return e.prune(&m.list, next)
		}
	}
	err := e.prune(&m.list, next)
	if err == nil && m.list.Len() <= m.spare.Len() && !e.quick {
		m.spare.Keep(0, m.spare.Count(e.room+removable))
		err = e.prune(&m.spare, next)
	}
	e.record(m, f, m.list.Equal(&m.spare))
	return err
}

// prune drops the states that cannot reach the floor, even if they could fill
// their room at the rate of the next item outside, or shed their excess at that
// of the next one inside.
func (e *engine) prune(list *pareto.List, next [2]*item) error {
	rates := [2]pareto.Rate{outside: {Weight: 1}}
	for side, it := range next {
		if it != nil {
			rates[side] = pareto.Rate{Profit: it.Profit, Weight: it.Weight}
		}
	}
	return e.merger.Prune(e.Ctx, list, e.room, e.floor, rates)
}

// A queue is the flips of one side that no module has yet.
type queue struct {
	items     []*item // the nearest to the split first
	near, far int     // the inner module takes from near, and the outer from far
}

// meet is the full search, with both modules.
func (e *engine) meet() error {
	var queues [2]queue
	var removable [2]int64 // by flips that the inner and the outer module lack
	sides := e.order.sortAll(e.gap)
	for side, items := range sides {
		queues[side] = queue{items: items, far: len(items)}
	}
	for _, it := range sides[inside] {
		removable[0], removable[1] = removable[0]+it.Weight, removable[1]+it.Weight
	}
	// The modules alternate between the sides, to keep their states near the room.
	turns, done, nextJoin := [2]int{outside, inside}, uint64(0), uint64(0)
	for !e.closed() {
		left := [2]int{queues[inside].far - queues[inside].near, queues[outside].far - queues[outside].near}
		if left[inside]+left[outside] == 0 {
			break
		}
		which, m := 0, &e.inner
		if e.outer.list.Len() < e.inner.list.Len() {
			which, m = 1, &e.outer
		}
		side := turns[which]
		if left[side] == 0 {
			side ^= 1
		}
		turns[which] = side ^ 1
		q := &queues[side]
		it := q.items[q.near+which*(left[side]-1)]
		q.near, q.far = q.near+1-which, q.far-which
		f := flipOf(it, side)
		skip := e.order.tooDear(it, side, e.gap) || e.inner.useless(f) || m.useless(f)
		if removable[which] += min(f.weight, 0); skip {
			removable[1-which] += min(f.weight, 0)
			continue
		}

		var err error
		if which == 0 {
			err = e.growInner(f, nearest(queues), removable[0])
		} else {
			err = e.growOuter(f, removable[1])
		}
		if done += e.work + stepStates; err == nil && done >= nextJoin {
			err = e.join()
			for side, q := range queues {
				for _, it := range q.items[q.near:] {
					e.trySingle(it, side)
				}
			}
			nextJoin = done + done/2 + 16*uint64(e.inner.list.Len()+e.outer.list.Len()+left[inside]+left[outside])
		}
		if err = cmp.Or(err, e.pause()); err != nil {
			return err
		}
	}
	return e.join()
}

func nearest(queues [2]queue) (next [2]*item) {
	for side, q := range queues {
		if q.near < len(q.items) {
			next[side] = q.items[q.near]
		}
	}
	return next
}

func (e *engine) growOuter(f flip, removable int64) error {
	m, split := &e.outer, &item{Profit: e.order.rate.Profit, Weight: e.order.rate.Weight}
	err := e.grow(m, f, e.room+removable)
	if err == nil {
		err = e.prune(&m.list, [2]*item{split, split})
	}
	e.record(m, f, m.list.Equal(&m.spare))
	return err
}

func (e *engine) pause() error {
	e.Progress.Count(e.work)
	e.work = 0
	if e.report && e.best.found {
		e.Findings.Glimpse(e.floor - 1 + e.order.profit + e.offset - e.excess)
	}
	return e.Pause()
}

func (e *engine) join() error {
	need := 20 * int64(e.inner.list.Len()+e.outer.list.Len())
	if need > e.Limits.AtLeastFree(e.Limits.Memory-e.bytes()+e.merger.Bytes()) {
		return search.ErrMemory
	}
	i, j, found, err := e.merger.Join(e.Ctx, &e.inner.list, &e.outer.list, e.room)
	if found {
		e.offer(incumbent{inner: e.inner.mark(i), outer: e.outer.mark(j)})
	}
	return err
}

// trySingle pairs a flip that the inner module lacks with its best inner state.
// Where efficiencies are alike, that finds the exact fit which meets the bound.
func (e *engine) trySingle(it *item, side int) {
	f := flipOf(it, side)
	if n := e.inner.list.Count(e.room - f.weight); n > 0 {
		if at := e.inner.mark(n - 1); at.profit+f.profit >= e.floor {
			e.offer(incumbent{inner: at, single: f})
		}
	}
}
