package core

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// A reduced problem is what is left of a knapsack once items are fixed, and
// equal ones bundled. Its items' Var index bundles.
type reduced struct {
	problem
	profit  int64   // of the items fixed in
	fixed   []int32 // their Var
	bundles [][]item
	bound   int64 // of the whole knapsack, on solutions that are worth the floor
}

// expand returns the whole knapsack's items for a solution of the reduced one.
func (r *reduced) expand(taken []int32) []int32 {
	all := r.fixed
	for _, k := range taken {
		for _, it := range r.bundles[k] {
			all = append(all, it.Var)
		}
	}
	return all
}

// reduce makes a knapsack smaller, and its bound tighter, without losing every
// best solution that is worth the floor.
func (e *engine) reduce(k problem, bound int64) (*reduced, error) {
	r := &reduced{problem: k, bound: bound}
	r.fix(&e.order, 0, 0)
	if err := e.Ctx.Err(); err != nil || r.capacity < 0 {
		return r, err
	}
	r.divide()
	if err := e.boundCount(r); err != nil || r.bound-r.profit < r.floor || r.capacity < 0 {
		return r, err
	}
	sortByWeight(r.items)
	r.dropDominated()
	r.bundle()
	r.divide()
	return r, e.Ctx.Err()
}

// fix settles the items whose reduced cost rules out a flip. With a price on
// each item, and the count that earns it back, it uses that relaxation.
func (r *reduced) fix(o *order, price, count int64) {
	priced, losing := r.items, []item(nil)
	if price != 0 {
		priced, losing = applyPrice(r.items, price)
	}
	o.arrange(priced, r.capacity)
	gap := o.gap(r.capacity, r.floor-price*count)
	r.bound = min(r.bound, r.profit+o.bound(r.capacity)+price*count)
	var free []item
	for j, it := range slices.Concat(priced, losing) {
		side := inside
		if j >= o.split {
			side = outside
		}
		dear := o.tooDear(&it, side, gap)
		if it.Profit += price; !dear {
			free = append(free, it)
		} else if side == inside {
			r.fixed, r.profit = append(r.fixed, it.Var), r.profit+it.Profit
			r.capacity, r.floor = r.capacity-it.Weight, r.floor-it.Profit
		}
	}
	r.floor = max(r.floor, 0)
	r.items = slices.DeleteFunc(free, func(it item) bool { return it.Weight > r.capacity })
}

// divide lowers the capacity to a multiple of the weights' common divisor, and
// the bound to one of the profits'.
func (r *reduced) divide() {
	var weights, profits uint64
	for _, it := range r.items {
		if weights, profits = exact.GCD(uint64(it.Weight), weights), exact.GCD(uint64(it.Profit), profits); weights|profits == 1 {
			return
		}
	}
	if len(r.items) > 0 && r.bound >= r.profit {
		r.capacity -= r.capacity % int64(weights)
		r.bound -= (r.bound - r.profit) % int64(profits)
	}
}

// sortByWeight puts every item after all that dominate it.
func sortByWeight(items []item) {
	slices.SortFunc(items, func(a, b item) int {
		if a.Weight != b.Weight {
			return cmp.Compare(a.Weight, b.Weight)
		}
		return cmp.Compare(b.Profit, a.Profit)
	})
}

// dropDominated drops each item that does not fit together with all the lighter
// and more profitable ones. Some optimum takes an item only with all of those.
func (r *reduced) dropDominated() {
	profits := make([]int64, len(r.items))
	for j, it := range r.items {
		profits[j] = it.Profit
	}
	slices.Sort(profits)
	profits = slices.Compact(profits)
	tree := make([]int64, len(profits)+1) // Fenwick's, of weights by falling profit
	r.items = slices.DeleteFunc(r.items, func(it item) bool {
		at, _ := slices.BinarySearch(profits, it.Profit)
		rank, total := len(profits)-at, it.Weight
		for k := rank; k > 0; k &= k - 1 {
			total += tree[k]
		}
		for k := rank; k < len(tree); k += k & -k {
			tree[k] += it.Weight
		}
		return total > r.capacity
	})
}

// bundle replaces each run of equal items by bundles of 1, 2, 4, ... and the
// rest, which can make up any number of them.
func (r *reduced) bundle() {
	var bundled []item
	for rest, size := r.items, 1; len(rest) > 0; {
		it, n := rest[0], 1
		for n < min(size, len(rest)) && rest[n].Weight == it.Weight && rest[n].Profit == it.Profit {
			n++
		}
		bundled = append(bundled, item{Profit: int64(n) * it.Profit, Weight: int64(n) * it.Weight, Var: int32(len(r.bundles))})
		r.bundles, rest = append(r.bundles, rest[:n]), rest[n:]
		if size *= 2; len(rest) > 0 && (rest[0].Weight != it.Weight || rest[0].Profit != it.Profit) {
			size = 1
		}
	}
	r.items = bundled
}
