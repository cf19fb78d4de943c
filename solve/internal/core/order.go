package core

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/pareto"
)

// An order holds items by falling efficiency, but sorts them only as far as the
// search reaches. The items before split fit together, and the one at it does not.
type order struct {
	items          []item
	split          int
	profit, weight int64       // of the items before split
	rate           pareto.Rate // of the item at it
	sides          [2]side
	marks          []uint64 // scratch
	smallRun       int
}

// The sides of the split: flipping an item removes it, or adds it.
const (
	inside = iota
	outside
)

func opposite(side int) int { return side ^ 1 }

// A side is the items on one side of the split that are still to come.
type side struct {
	ready   []item   // sorted; inside, the next is the last, and outside the first
	pending [][]item // unsorted runs, the nearest last
	weight  int64    // inside only: of all that is still to come
}

const (
	// While it looks for the split, a division aims at the share that would fit, drawn
	// toward the middle. That leaves the split near an end of a short run.
	leastShare, shareRange = 0.15, 0.7
	// Later it aims to leave nearShare of a run on the side of the split.
	nearShare = 0.3
)

// arrange finds the split in linear time. If everything fits, it is at the end.
func (o *order) arrange(items []item, capacity int64) {
	in, out := &o.sides[inside], &o.sides[outside]
	in.pending, out.pending = in.pending[:0], out.pending[:0]
	o.items, o.split = items, 0
	o.profit, o.weight = 0, 0
	o.rate = pareto.Rate{Weight: 1}

	run, runWeight := items, setEfficiencies(items)
	for {
		share := float32(capacity-o.weight) / float32(max(runWeight, 1))
		n, weight := o.divide(run, leastShare+float32(shareRange*min(share, 1)))
		if n == 0 {
			break
		}
		if o.weight+weight > capacity {
			out.pending = append(out.pending, run[n:])
			run, runWeight = run[:n], weight
		} else {
			in.pending = append(in.pending, run[:n])
			run, runWeight = run[n:], runWeight-weight
			o.split += n
			o.weight += weight
		}
	}
	n := 0
	for ; n < len(run) && o.weight+run[n].Weight <= capacity; n++ {
		o.weight += run[n].Weight
	}
	o.split += n
	in.ready, out.ready = run[:n], run[n:]
	in.weight = o.weight
	for j := range items[:o.split] {
		o.profit += items[j].Profit
	}
	if n < len(run) {
		o.rate = pareto.Rate{Profit: run[n].Profit, Weight: run[n].Weight}
	}
}

// bound returns Dantzig's bound.
func (o *order) bound(capacity int64) int64 {
	return o.profit + exact.Mul(capacity-o.weight, o.rate.Profit).Floor(o.rate.Weight)
}

// gap returns how far the linear bound lies above the floor, times the weight of
// the split item. A flip that loses more than that is in no solution of interest.
func (o *order) gap(capacity, floor int64) exact.Wide {
	return exact.Mul(o.profit-floor, o.rate.Weight).Add(exact.Mul(capacity-o.weight, o.rate.Profit))
}

// tooDear reports whether flipping an item of a side loses more than the gap.
func (o *order) tooDear(it *item, side int, gap exact.Wide) bool {
	a, b := exact.Mul(it.Profit, o.rate.Weight), exact.Mul(it.Weight, o.rate.Profit)
	if side == outside {
		a, b = b, a
	}
	return gap.Less(a.Sub(b))
}

// peek returns the next item of a side that is within the gap, or nil.
func (o *order) peek(which int, gap exact.Wide) *item {
	s := &o.sides[which]
	for {
		for len(s.ready) > 0 {
			next := 0
			if which == inside {
				next = len(s.ready) - 1
			}
			if it := &s.ready[next]; !o.tooDear(it, which, gap) {
				return it
			}
			o.drop(which)
		}
		if len(s.pending) == 0 {
			return nil
		}
		o.sortNearest(which, gap)
	}
}

// sortNearest makes the nearest part of a side's nearest pending run ready.
func (o *order) sortNearest(which int, gap exact.Wide) {
	s := &o.sides[which]
	run := o.sift(s.pending[len(s.pending)-1], which, gap)
	s.pending = s.pending[:len(s.pending)-1]
	share := float32(nearShare)
	if which == inside {
		share = 1 - nearShare
	}
	for {
		n, _ := o.divide(run, share)
		if n == 0 {
			break
		}
		near, far := run[:n], run[n:]
		if which == inside {
			near, far = far, near
		}
		s.pending = append(s.pending, far)
		run = near
	}
	s.ready = run
}

// siftMargin lets sift test in floating point, and yet drop only what tooDear would.
//
// Let r be the rate, g the gap over the rate's weight, and s = P + W·r for an item of
// profit P and weight W. Its flip loses L = ±(P − W·r), which is not negative, and it
// must stay if L ≤ g. Sift tests L − m·s ≤ g·(1 + m), for the margin m. On the left, a
// term passes through at most 7 roundings of 2^-53 each, so the sum errs by less than
// 2^-50·s, which is below m·s. So the left comes out at most L. If L ≤ g, then g is not
// negative, and the factor 1 + m outweighs the 6 roundings on the right, which so comes
// out at least g. No number is near the limits of a float64.
const siftMargin = 0x1p-40

// sift drops items of a run that are plainly outside the gap, and returns the rest.
func (o *order) sift(run []item, which int, gap exact.Wide) []item {
	sign := float64(1 - 2*which)
	rate := float64(o.rate.Profit) / float64(o.rate.Weight)
	perProfit := sign - siftMargin
	perWeight := rate * (sign + siftMargin)
	limit := gap.Float64() / float64(o.rate.Weight) * (1 + siftMargin)
	var n int
	var kept, all int64
	for j := range run {
		it := &run[j]
		all += it.Weight
		loss := float64(float64(it.Profit)*perProfit) - float64(float64(it.Weight)*perWeight)
		if loss <= limit {
			kept += it.Weight
			run[n], *it = *it, run[n]
			n++
		}
	}
	o.sides[which].weight -= all - kept
	return run[:n]
}

// drop passes over the next item of a side.
func (o *order) drop(which int) {
	s := &o.sides[which]
	if which == outside {
		s.ready = s.ready[1:]
		return
	}
	last := len(s.ready) - 1
	s.weight -= s.ready[last].Weight
	s.ready = s.ready[:last]
}

// sortAll sorts everything that is still to come, and returns it by side, the
// nearest to the split first.
func (o *order) sortAll(gap exact.Wide) (sides [2][]*item) {
	for which := range sides {
		for it := o.peek(which, gap); it != nil; it = o.peek(which, gap) {
			sides[which] = append(sides[which], it)
			o.drop(which)
		}
	}
	return sides
}
