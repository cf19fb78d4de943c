package core

import (
	"context"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A countPrice is a Lagrangian relaxation of the number of items. Each item pays the
// price, and a solution gets it back for count items. If no solution of interest has
// more items than that, any price above 0 gives a true bound; if none has fewer, any
// below 0 does. The zero value changes nothing.
type countPrice struct{ price, count int64 }

func (c countPrice) refund() int64 { return c.price * c.count }

// apply copies the items into a buffer, with the price taken off each profit.
// Those that still gain come first.
func (c countPrice) apply(buffer, items []item) (priced []item, gaining int) {
	priced = buffer[:len(items)]
	for j, it := range items {
		it.Profit -= c.price
		if it.Profit > 0 {
			priced[gaining] = it
			gaining++
		} else {
			priced[len(items)-1-(j-gaining)] = it
		}
	}
	return priced, gaining
}

// A tangent touches the bound, as a function of the price.
type tangent struct{ price, bound, slope float64 }

// crossing returns the whole price nearest to where two tangents cross.
func crossing(low, high tangent) float64 {
	rise := high.bound - low.bound + float64(low.slope*low.price) - float64(high.slope*high.price)
	return math.Round(rise / (low.slope - high.slope))
}

// maxTangents is the most prices that are tried between the two ends.
const maxTangents = 12

// tightenByCount lowers the bound by the best price on the number of items (Martello and Toth,
// 1997), and returns that price, or none. The bound is convex in the price, so a few tangents
// find it.
func (r *reduced) tightenByCount(ctx context.Context, o *order) countPrice {
	o.arrange(r.items, r.capacity)
	farthest, helps := r.farthestPrice(o)
	if !helps {
		return countPrice{}
	}
	var best countPrice
	try := func(price int64) tangent {
		c := countPrice{price, farthest.count}
		t, bound := r.tangentAt(o, c)
		if bound < r.bound {
			best, r.bound = c, bound
		}
		return t
	}
	low := r.tangentOf(o, countPrice{0, farthest.count})
	high := try(farthest.price)
	if farthest.price < 0 {
		low, high = high, low
	}
	for range maxTangents {
		if low.slope >= 0 || high.slope <= 0 || r.hopeless() || ctx.Err() != nil {
			break
		}
		price := crossing(low, high)
		if !(price > low.price && price < high.price) {
			break
		}
		if t := try(int64(price)); t.slope < 0 {
			low = t
		} else {
			high = t
		}
	}
	return best
}

// priceRoom is how many times the greatest number, for each item, must fit in a sum. A
// price is at most twice that number, and a bound has both priced profits and the refund.
const priceRoom = 8

// farthestPrice returns the count to relax, and the end of the prices worth trying, which
// start at 0. The linear solution takes a fraction more than some number of items. A
// count helps if no more than that number fit, or if the floor needs more. The items are arranged.
func (r *reduced) farthestPrice(o *order) (_ countPrice, helps bool) {
	n, whole := int64(len(r.items)), int64(o.split)
	var dearest, heaviest int64
	for _, it := range r.items {
		dearest, heaviest = max(dearest, it.Profit), max(heaviest, it.Weight)
	}
	greatest := max(dearest, heaviest)
	if whole == n || !exact.Fits(greatest, priceRoom*n) {
		return countPrice{}, false
	}
	leastWeight := sumOfLeast(r.items, whole+1, func(it item) int64 { return it.Weight })
	if leastWeight > r.capacity {
		return countPrice{price: dearest, count: whole}, true
	}
	mostProfit := -sumOfLeast(r.items, whole, func(it item) int64 { return -it.Profit })
	return countPrice{price: -2 * greatest, count: whole + 1}, mostProfit < r.floor
}

// tangentAt returns the tangent at a price, and the bound there in integers.
func (r *reduced) tangentAt(o *order, c countPrice) (tangent, int64) {
	priced, gaining := c.apply(r.scratch, r.items)
	o.arrange(priced[:gaining], r.capacity)
	return r.tangentOf(o, c), o.bound(r.capacity) + c.refund()
}

// tangentOf returns the tangent at a price, at which the items are arranged.
func (r *reduced) tangentOf(o *order, c countPrice) tangent {
	part := 0.0 // of the split item
	if o.split < len(o.items) {
		part = float64(r.capacity-o.weight) / float64(o.rate.Weight)
	}
	return tangent{
		price: float64(c.price),
		bound: float64(o.profit+c.refund()) + float64(part*float64(o.rate.Profit)),
		slope: float64(c.count-int64(o.split)) - part,
	}
}

// Pivots come from Knuth's linear congruential generator, whose high bits are the good ones.
const pivotFactor, pivotShift = 6364136223846793005, 33

// sumOfLeast returns the sum of the n least keys of the items, by selection.
func sumOfLeast(items []item, n int64, key func(item) int64) (sum int64) {
	keys := make([]int64, len(items))
	for j, it := range items {
		keys[j] = key(it)
	}
	for random := uint64(len(keys)); n > 0; random = random*pivotFactor + 1 {
		pivot := keys[random>>pivotShift%uint64(len(keys))]
		// The keys below the pivot move to the front, without a branch.
		var below, equal, sumBelow int64
		for k, v := range keys {
			isBelow := int64(uint64(v-pivot) >> 63)
			keys[k], keys[below] = keys[below], v
			below += isBelow
			equal += program.Bit(v == pivot)
			sumBelow += v * isBelow
		}
		if below >= n {
			keys = keys[:below]
			continue
		}
		equal = min(equal, n-below)
		sum += sumBelow + equal*pivot
		n -= below + equal
		keys = slices.DeleteFunc(keys[below:], func(v int64) bool { return v == pivot })
	}
	return sum
}
