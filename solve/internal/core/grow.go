package core

import (
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// stepStates is what a step of either search costs, in states, beyond its states.
const stepStates = 100

// shortList is the longest list that grows whatever the memory limit.
var shortList = tuning.Knob{Name: "core short list", Usual: 1 << 12, Least: 0}

// growInner merges a flip into the inner module, given the nearest items after it
// and the weight that can still be removed.
func (e *engine) growInner(f flip, next [2]*item, removable int64) error {
	m, limit := &e.inner, e.room+removable
	if err := e.grow(m, f, limit); err != nil {
		return err
	}
	if fitting := m.list.Count(e.room); fitting > 0 {
		at := m.mark(fitting - 1)
		at.flips++ // for f, which is not recorded yet
		if at.gain >= e.leastGain {
			e.offer(incumbent{inner: at})
			m.record(f)
			return e.prune(&m.list, next)
		}
	}
	err := e.prune(&m.list, next)
	// To tell whether the flip has added a state, the list before it is cut down likewise.
	if err == nil && m.list.Len() <= m.spare.Len() && e.kind == fullSearch {
		m.spare.Keep(0, m.spare.Count(limit))
		err = e.prune(&m.spare, next)
	}
	m.recordUnlessIdle(f)
	return err
}

// growOuter is growInner for the outer module, which any item may follow.
func (e *engine) growOuter(f flip, removable int64) error {
	m := &e.outer
	split := &item{Profit: e.order.rate.Profit, Weight: e.order.rate.Weight}
	err := e.grow(m, f, e.room+removable)
	if err == nil {
		err = e.prune(&m.list, [2]*item{split, split})
	}
	m.recordUnlessIdle(f)
	return err
}

// grow merges a flip into the list, and keeps the states within a weight limit.
// The list before it stays in spare.
func (e *engine) grow(m *module, f flip, limit int64) error {
	weight, profit := f.item.Weight, f.item.Profit
	long := m.list.Len() > shortList.At(e.run.Limits.Tuning)
	if long && e.bytes()+m.list.GrowBytes(&m.spare, weight, profit) > e.run.Limits.Memory {
		return search.ErrMemory
	}
	e.work += 2 * uint64(m.list.Len())
	// Removing an item is adding it to a list that never had it.
	downWeight, downGain := min(f.weight, 0), min(f.gain, 0)
	err := e.merger.Grow(e.run.Ctx, &m.spare, &m.list, weight, profit, limit-downWeight)
	m.spare.Shift(downWeight, downGain)
	m.list, m.spare = m.spare, m.list
	return err
}

// prune drops the states that cannot gain enough, even if they could fill their room
// at the rate of the next item outside, or shed their overweight at that of the next
// one inside.
func (e *engine) prune(list *pareto.List, next [2]*item) error {
	rates := [2]pareto.Rate{outside: {Weight: 1}}
	for side, it := range next {
		if it != nil {
			rates[side] = pareto.Rate{Profit: it.Profit, Weight: it.Weight}
		}
	}
	return e.merger.Prune(e.run.Ctx, list, e.room, e.leastGain, rates)
}

// trySingle pairs a flip that the inner module lacks with its best inner state.
// Where efficiencies are alike, that finds the exact fit which meets the bound.
func (e *engine) trySingle(it *item, side int) {
	f := flipOf(it, side)
	fitting := e.inner.list.Count(e.room - f.weight)
	if fitting == 0 {
		return
	}
	if at := e.inner.mark(fitting - 1); at.gain+f.gain >= e.leastGain {
		e.offer(incumbent{inner: at, single: single{made: true, variable: it.Var, gain: f.gain}})
	}
}
