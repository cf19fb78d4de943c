package core

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/internal/tuning"
)

// An order holds items by falling efficiency, but sorts them only as far as the
// search reaches. The items before split fit together, and the one at it does not.
type order struct {
	items          []item
	split          int
	profit, weight int64 // of the items before split
	rate           pareto.Rate
	sides          [2]side
	places         []int32 // scratch
	smallRun       int
}

// The sides of the split: flipping an item removes it, or adds it.
const (
	inside = iota
	outside
)

// A side is the items on one side of the split that are still to come.
type side struct {
	ready   []item   // sorted; inside, the next is the last, and outside the first
	pending [][]item // unsorted runs, the nearest last
	weight  int64    // inside only: of all that is still to come
}

// setKeys rounds each efficiency to a key, and returns the total weight. Rounding
// is monotone, so unequal keys give the exact order; equal ones say nothing.
func setKeys(items []item) (total int64) {
	var sizes int64
	for j := range items {
		it := &items[j]
		it.Efficiency, sizes, total = float32(float64(it.Profit)/float64(it.Weight)), sizes|it.Profit|it.Weight, total+it.Weight
	}
	if sizes >= 1<<53 { // the conversions have rounded too
		for j := range items {
			items[j].Efficiency = 0
		}
	}
	return total
}

// byEfficiency puts the more efficient item first. It is for those of equal keys.
func byEfficiency(a, b item) int {
	return exact.Mul(b.Profit, a.Weight).Cmp(exact.Mul(a.Profit, b.Weight))
}

// moveAbove moves the items whose key is above a limit to the front, and returns
// their number and weight. It finds the misplaced ones without branches: keys are
// not negative, so they compare as integers.
func (o *order) moveAbove(items []item, limit float32) (n int, weight int64) {
	threshold := int32(math.Float32bits(limit))
	if limit < 0 {
		threshold = -1
	}
	above := func(it *item) int { return int(uint32(threshold-int32(math.Float32bits(it.Efficiency))) >> 31) }
	if cap(o.places) <= len(items) {
		o.places = make([]int32, len(items)+1)
	}
	places := o.places[:len(items)+1]
	for j := range items {
		is := above(&items[j])
		places[n] = int32(j)
		n, weight = n+is, weight+items[j].Weight&-int64(is)
	}
	if n == len(items) {
		return n, weight
	}
	for k, j := range places[:n] {
		items[k], items[j] = items[j], items[k]
	}
	return n, weight
}

// smallRun is the longest run that is sorted rather than divided.
var smallRun = tuning.Knob{Name: "core small run", Usual: 8, Least: 1}

// divide splits a run into a more and a less efficient part, aiming to put the
// given share of it in the first, and returns that part's length and weight. If
// it sorts the run instead, it returns 0.
func (o *order) divide(run []item, share float32) (n int, weight int64) {
	if len(run) > o.smallRun {
		var keys [31]float32
		sample := keys[:min(len(keys), len(run)/64|3)]
		for k := range sample {
			sample[k] = run[(2*k+1)*len(run)/(2*len(sample))].Efficiency
		}
		slices.Sort(sample)
		pivot := sample[min(int((1-share)*float32(len(sample))), len(sample)-1)]
		if n, weight = o.moveAbove(run, pivot); n > 0 {
			return n, weight
		}
		if n, weight = o.moveAbove(run, math.Nextafter32(pivot, -1)); n < len(run) {
			return n, weight
		}
		if !alike(run) {
			slices.SortFunc(run, byEfficiency)
		}
		return 0, 0
	}
	for j := 1; j < len(run); j++ {
		it, k := run[j], j
		for ; k > 0 && (it.Efficiency > run[k-1].Efficiency || it.Efficiency == run[k-1].Efficiency && byEfficiency(it, run[k-1]) < 0); k-- {
			run[k] = run[k-1]
		}
		run[k] = it
	}
	return 0, 0
}

// alike reports whether all items are equally efficient.
func alike(items []item) bool {
	for j := range items {
		if exact.Mul(items[j].Profit, items[0].Weight) != exact.Mul(items[0].Profit, items[j].Weight) {
			return false
		}
	}
	return true
}

// arrange finds the split in linear time. If everything fits, it is at the end.
func (o *order) arrange(items []item, capacity int64) {
	total := setKeys(items)
	in, out := &o.sides[inside], &o.sides[outside]
	o.items, o.split, o.profit, o.weight, o.rate = items, 0, 0, 0, pareto.Rate{Weight: 1}
	in.pending, out.pending = in.pending[:0], out.pending[:0]
	run := items
	for {
		// Aiming a little past the split leaves it near an end of a short run.
		share := float32(capacity-o.weight) / float32(max(total, 1))
		n, weight := o.divide(run, 0.15+0.7*min(share, 1))
		if n == 0 {
			break
		}
		if o.weight+weight > capacity {
			out.pending, run, total = append(out.pending, run[n:]), run[:n], weight
		} else {
			in.pending, run, total = append(in.pending, run[:n]), run[n:], total-weight
			o.split, o.weight = o.split+n, o.weight+weight
		}
	}
	n := 0
	for ; n < len(run) && o.weight+run[n].Weight <= capacity; n++ {
		o.weight += run[n].Weight
	}
	in.ready, out.ready, in.weight, o.split = run[:n], run[n:], o.weight, o.split+n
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
			it := &s.ready[(len(s.ready)-1)*(1-which)]
			if !o.tooDear(it, which, gap) {
				return it
			}
			o.drop(which)
		}
		if len(s.pending) == 0 {
			return nil
		}
		run := o.sift(s.pending[len(s.pending)-1], which, gap)
		s.pending = s.pending[:len(s.pending)-1]
		for {
			n, _ := o.divide(run, 0.7-0.4*float32(which))
			if n == 0 {
				break
			} else if which == inside {
				s.pending, run = append(s.pending, run[:n]), run[n:]
			} else {
				s.pending, run = append(s.pending, run[n:]), run[:n]
			}
		}
		s.ready = run
	}
}

// sift drops items of a run that are plainly outside the gap, and returns the rest.
// Floating point serves, with a margin, since peek tests those that stay exactly.
func (o *order) sift(run []item, which int, gap exact.Wide) []item {
	const margin = 0x1p-40
	sign, rate := float64(1-2*which), float64(o.rate.Profit)/float64(o.rate.Weight)
	perProfit, perWeight, limit := sign-margin, rate*(sign+margin), gap.Float64()/float64(o.rate.Weight)*(1+margin)
	n, kept, all := 0, int64(0), int64(0)
	for j := range run {
		it := &run[j]
		if all += it.Weight; float64(float64(it.Profit)*perProfit)-float64(float64(it.Weight)*perWeight) <= limit {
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
	if last := len(s.ready) - 1; which == inside {
		s.ready, s.weight = s.ready[:last], s.weight-s.ready[last].Weight
	} else {
		s.ready = s.ready[1:]
	}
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
