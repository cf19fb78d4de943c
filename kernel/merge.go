package kernel

import (
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/internal/tuning"
)

const (
	releaseBytes = 1 << 20 // a stage that must allocate more first drops the buffers of the later ones
	pauseStates  = 1 << 10 // a stage that grows from more states is followed by a pause
)

// A scan is faster than a step, and needs no memory. So from looseFrom items on, two stay out
// of the lists, which halves those, and there is a scan for each subset of the two.
const looseItems = 2

var looseFrom = tuning.Knob{Name: "merge loose from", Usual: 22, Least: looseItems}

// An item is a variable of the cube, complemented if need be so that its weight
// is not negative.
type item struct {
	weight, profit int64
	variable       int
}

// modules is the two-module merge scan. Each half of the items is grown into a
// sorted list, one item a stage; the stages are kept, to recover the vector. Items
// may first be settled (settle.go), and two may stay loose.
type modules struct {
	merger pareto.Merger
	band   pareto.Band
	items  []item
	stages [2][MaxVariables/2 + 1]pareto.List

	corner    uint64 // the cube's state when no item is taken
	low, high int64  // bounds on the weight of the items taken
	lift      int64  // profit for each unit of weight that the lists carry in excess
	settled   bool   // whether some items have been
	distinct  bool   // whether the lists need pareto.GrowDistinct
}

// solve runs the merge kernel, on all items or only on those that it cannot settle.
func (m *modules) solve(ctx context.Context, loops *loop.Set, c *cube, limit int64, settle bool) (out outcome, err error) {
	if c.hopeless {
		return out, nil
	}
	if !c.oneRow() {
		return out, &MethodError{Merge, "takes one row; use gray, prune or slice"}
	}
	m.merger.Loops, m.merger.Tuning = loops, tuning.Of(ctx)
	m.setItems(c)
	all := len(m.items)
	if settle && c.Tight == 0 && !m.follows(1) { // no item of a subset sum has a surplus
		out = m.settle(c)
	}
	m.settled = len(m.items) < all
	if m.high < 0 {
		return out, nil
	}
	var ends [looseItems]item
	listed, loose := m.items, []item(nil)
	if len(listed) >= looseFrom.At(m.merger.Tuning) && m.scans() {
		last := len(listed) - 1
		ends = [looseItems]item{listed[0], listed[last]} // one of each half
		listed, loose = listed[1:last], ends[:]
	}
	half := len(listed) / 2
	halves := [2][]item{listed[:half], listed[half:]}
	out.states, err = m.grow(ctx, halves, limit)
	if err != nil {
		return out, err
	}
	err = m.joinAll(ctx, c, &out, halves, loose)
	return out, err
}

// joinAll offers the best pair of the halves for each subset of the loose items.
func (m *modules) joinAll(ctx context.Context, c *cube, out *outcome, halves [2][]item, loose []item) error {
	a, b := &m.stages[0][len(halves[0])], &m.stages[1][len(halves[1])]
	out.states += uint64(len(loose) * (a.Len() + b.Len())) // as if they were merged
	for subset := range 1 << len(loose) {
		state, weight := m.corner, int64(0)
		for k, it := range loose {
			if subset>>k&1 == 1 {
				state ^= 1 << it.variable
				weight += it.weight
			}
		}
		at, found, err := m.join(ctx, a, b, m.low-weight, m.high-weight)
		if err != nil {
			return err
		}
		if !found {
			continue
		}
		for side, items := range halves {
			state ^= trace(m.stages[side][:len(items)+1], items, at[side])
		}
		c.offer(out, state)
	}
	return nil
}

// scans reports whether the vector scan, which heeds only the upper bound, can join the lists.
func (m *modules) scans() bool {
	if m.low <= 0 {
		return true
	}
	// Unless the lists are distinct, the scan's best pair is the heaviest. That is the answer,
	// if no lighter pair is within the bounds or has more true profit.
	equality, profitIsWeight := m.low == m.high, m.lift == 0
	return !m.distinct && (equality || profitIsWeight)
}

// join returns the best pair that is within some bounds: a state of a, and one of b.
func (m *modules) join(ctx context.Context, a, b *pareto.List, low, high int64) (at [2]int, found bool, err error) {
	if !m.scans() {
		at[0], at[1], found, err = m.band.Join(ctx, a, b, low, high, m.lift)
		return at, found, err
	}
	at[0], at[1], found, err = m.merger.Join(ctx, a, b, high)
	if !found {
		return at, false, err
	}
	first, _ := a.At(at[0])
	second, _ := b.At(at[1])
	return at, first+second >= low, nil
}

// setItems restates the cube as a knapsack.
func (m *modules) setItems(c *cube) {
	m.items = m.items[:0]
	m.corner = 0
	m.low, m.high = 0, 0
	m.lift = 0
	m.distinct = false
	var least, total int64 // the weight of the corner, and that of all items
	for j, cost := range c.row(0) {
		it := item{profit: -cost, variable: j}
		if c.Rows > 0 {
			it.weight = c.row(1)[j]
		}
		makesRoom := it.weight < 0
		gainsForNothing := it.weight == 0 && it.profit > 0
		if makesRoom || gainsForNothing { // the corner takes it
			least += it.weight
			m.corner |= 1 << j
			it.weight, it.profit = -it.weight, -it.profit
		}
		total += it.weight
		// An item without profit can only serve to reach a lower bound.
		if it.weight > 0 && (it.profit > 0 || c.Tight > 0) {
			m.items = append(m.items, it)
		}
	}
	if c.Rows > 0 {
		m.high = c.room[1] - least
	}
	if c.Tight > 0 {
		m.low = -c.room[2] - least
		m.liftProfits(c.Profits, total)
	}
}

// liftProfits lets the vector merge serve a row with a lower bound. With enough
// profit added for each unit of weight, a heavier state is always the more
// profitable, so only states of equal weight dominate each other.
func (m *modules) liftProfits(profits, weights int64) {
	switch {
	case m.follows(1): // the heavier is the more profitable as it is
	case m.follows(-1): // a lift of 2 makes that so
		m.lift = 2
	case exact.Fits(profits+2, weights+1):
		m.lift = profits + 1
	default: // the lifted profits would be too great
		m.distinct = true
	}
	for k := range m.items {
		m.items[k].profit += m.lift * m.items[k].weight
	}
}

// follows reports whether each item's profit is the same multiple of its weight.
func (m *modules) follows(ratio int64) bool {
	return !slices.ContainsFunc(m.items, func(it item) bool { return it.profit != ratio*it.weight })
}

// grow builds every stage, and returns the number of states merged.
func (m *modules) grow(ctx context.Context, halves [2][]item, limit int64) (states uint64, err error) {
	form := loop.Pairs
	if m.follows(1) {
		form = loop.Sums
	}
	var used int64
	for side, items := range halves {
		stages := &m.stages[side]
		stages[0].Reset(0, 0, form)
		for k, it := range items {
			src, dst := &stages[k], &stages[k+1]
			states += 2 * uint64(src.Len())
			// Counted as if dst were new, so that the limit does not depend on earlier solves.
			used += src.GrowBytes(&pareto.List{}, it.weight, it.profit)
			if used > limit {
				return states, &MemoryError{used, limit}
			}
			if src.GrowBytes(dst, it.weight, it.profit) > releaseBytes {
				m.release(side, k+1)
			}
			if m.distinct {
				err = pareto.GrowDistinct(ctx, dst, src, it.weight, it.profit, m.high)
			} else {
				err = m.merger.Grow(ctx, dst, src, it.weight, it.profit, m.high)
			}
			if err == nil && src.Len() > pauseStates {
				err = loop.Pause(ctx)
			}
			if err != nil {
				return states, err
			}
		}
	}
	return states, nil
}

// release drops the buffers that an earlier problem left in the stages from
// this one on, so that they do not add to the memory that is counted.
func (m *modules) release(side, stage int) {
	clear(m.stages[side][stage:])
	if side == 0 {
		clear(m.stages[1][:])
	}
}

// trace returns the items behind a state of the last stage. A state that the
// stage before already had does not need that stage's item.
func trace(stages []pareto.List, items []item, at int) (taken uint64) {
	w, p := stages[len(items)].At(at)
	for k := len(items) - 1; k >= 0; k-- {
		if n := stages[k].Count(w); n > 0 {
			if oldW, oldP := stages[k].At(n - 1); oldW == w && oldP == p {
				continue
			}
		}
		w -= items[k].weight
		p -= items[k].profit
		taken |= 1 << items[k].variable
	}
	return taken
}
