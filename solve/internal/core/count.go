package core

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// applyPrice returns copies of the items with a price taken off each profit:
// those that still gain, and the rest.
func applyPrice(items []item, price int64) (gaining, losing []item) {
	gaining = make([]item, 0, len(items))
	for _, it := range items {
		if it.Profit -= price; it.Profit > 0 {
			gaining = append(gaining, it)
		} else {
			losing = append(losing, it)
		}
	}
	return gaining, losing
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
		priced, _ := applyPrice(r.items, price)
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

// extreme returns the sum of the n least values of the items.
func (r *reduced) extreme(n int64, value func(item) int64) (sum int64) {
	values := make([]int64, len(r.items))
	for j, it := range r.items {
		values[j] = value(it)
	}
	slices.Sort(values)
	for _, v := range values[:n] {
		sum += v
	}
	return sum
}
