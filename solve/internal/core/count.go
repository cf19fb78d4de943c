package core

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// applyPrice copies the items into a buffer, with a price taken off each profit.
// Those that still gain come first.
func applyPrice(buffer, items []item, price int64) (priced []item, gaining int) {
	priced = buffer[:len(items)]
	for j, it := range items {
		if it.Profit -= price; it.Profit > 0 {
			priced[gaining] = it
			gaining++
		} else {
			priced[len(items)-1-(j-gaining)] = it
		}
	}
	return priced, gaining
}

// boundCount tightens the bound by the number of items. The linear solution takes
// a fraction more than some number. If no more than that number fit, or if the
// floor needs more, a price on each item makes that a Lagrangian constraint
// (Martello and Toth, 1997). Any price of the right sign gives a true bound; the
// bound is convex in it, so a few tangents find the best.
func (e *engine) boundCount(r *reduced) error {
	o := &e.order
	o.arrange(r.items, r.capacity)
	n, count := int64(len(r.items)), int64(o.split)
	var dearest, heaviest int64
	for _, it := range r.items {
		dearest, heaviest = max(dearest, it.Profit), max(heaviest, it.Weight)
	}
	if count == n || !exact.Fits(max(dearest, heaviest), 8*n) {
		return nil
	}
	far := dearest
	if r.extreme(count+1, func(it item) int64 { return it.Weight }) <= r.capacity {
		if -r.extreme(count, func(it item) int64 { return -it.Profit }) >= r.floor {
			return nil
		}
		count, far = count+1, -2*max(dearest, heaviest)
	}

	type tangent struct{ price, value, slope float64 }
	best, bestPrice := r.bound-r.profit, int64(0)
	at := func(price int64) tangent {
		priced, gaining := applyPrice(r.scratch, r.items, price)
		priced = priced[:gaining]
		o.arrange(priced, r.capacity)
		if bound := o.bound(r.capacity) + price*count; bound < best {
			best, bestPrice = bound, price
		}
		part := 0.0
		if o.split < len(priced) {
			part = float64(r.capacity-o.weight) / float64(o.rate.Weight)
		}
		value := float64(o.profit+price*count) + float64(part*float64(o.rate.Profit))
		return tangent{float64(price), value, float64(count-int64(o.split)) - part}
	}
	low, high := at(min(far, 0)), at(max(far, 0))
	for range 12 {
		if low.slope >= 0 || high.slope <= 0 || best < r.floor || e.Ctx.Err() != nil {
			break
		}
		meet := (high.value - low.value + float64(low.slope*low.price) - float64(high.slope*high.price)) / (low.slope - high.slope)
		if meet = math.Round(meet); !(meet > low.price && meet < high.price) {
			break
		}
		if t := at(int64(meet)); t.slope < 0 {
			low = t
		} else {
			high = t
		}
	}
	if bestPrice != 0 {
		r.fix(o, bestPrice, count)
	}
	return e.Ctx.Err()
}

// extreme returns the sum of the n least values of the items, by selection.
func (r *reduced) extreme(n int64, value func(item) int64) (sum int64) {
	values := make([]int64, len(r.items))
	for j, it := range r.items {
		values[j] = value(it)
	}
	for random := uint64(len(values)); n > 0; random = random*6364136223846793005 + 1 {
		pivot, below, equal, lighter := values[random>>33%uint64(len(values))], int64(0), int64(0), int64(0)
		for k, v := range values {
			is := int64(uint64(v-pivot) >> 63)
			values[k], values[below] = values[below], v
			below, equal, lighter = below+is, equal+program.Bit(v == pivot), lighter+v*is
		}
		if below >= n {
			values = values[:below]
			continue
		}
		equal = min(equal, n-below)
		sum, n, values = sum+lighter+equal*pivot, n-below-equal, slices.DeleteFunc(values[below:], func(v int64) bool { return v == pivot })
	}
	return sum
}
