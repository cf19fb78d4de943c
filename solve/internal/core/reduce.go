package core

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A reduced problem is what is left of a knapsack once items are fixed, and
// equal ones bundled. Its items' Var index bundles.
type reduced struct {
	problem
	profit  int64   // of the items fixed in
	fixed   []int32 // their Var
	members []item
	starts  []int32 // of each bundle among the members, and the end
	scratch []item
	bound   int64 // of the whole knapsack, on solutions that are worth the floor
}

// expand returns the whole knapsack's items for a solution of the reduced one.
func (r *reduced) expand(taken []int32) []int32 {
	all := r.fixed
	for _, k := range taken {
		for _, it := range r.members[r.starts[k]:r.starts[k+1]] {
			all = append(all, it.Var)
		}
	}
	return all
}

// reduce makes a knapsack smaller, and its bound tighter, without losing every
// best solution that is worth the floor.
func (e *engine) reduce(k problem, bound int64) (*reduced, error) {
	e.scratch = slices.Grow(e.scratch[:0], len(k.items))
	r := &reduced{problem: k, bound: bound, scratch: e.scratch}
	r.fix(&e.order, 0, 0)
	if err := e.Ctx.Err(); err != nil || r.capacity < 0 {
		return r, err
	}
	r.divide()
	if err := e.boundCount(r); err != nil || r.bound-r.profit < r.floor || r.capacity < 0 {
		return r, err
	}
	r.dropDominated()
	r.bundle()
	r.divide()
	return r, e.Ctx.Err()
}

// fix settles the items whose reduced cost rules out a flip. With a price on
// each item, and the count that earns it back, it uses that relaxation.
func (r *reduced) fix(o *order, price, count int64) {
	priced, gaining := applyPrice(r.scratch, r.items, price)
	o.arrange(priced[:gaining], r.capacity)
	gap := o.gap(r.capacity, r.floor-price*count)
	r.bound, r.items = min(r.bound, r.profit+o.bound(r.capacity)+price*count), r.items[:0]
	for j := range priced {
		it, side := &priced[j], inside
		if j >= o.split {
			side = outside
		}
		dear := o.tooDear(it, side, gap)
		if it.Profit += price; !dear {
			r.items = append(r.items, *it)
		} else if side == inside {
			r.fixed, r.profit = append(r.fixed, it.Var), r.profit+it.Profit
			r.capacity, r.floor = r.capacity-it.Weight, r.floor-it.Profit
		}
	}
	r.floor, r.items = max(r.floor, 0), fitting(r.items, r.capacity)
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

// dropDominated sorts the items by weight, and drops each one that does not fit
// together with all the lighter and more profitable ones. Some optimum takes an
// item only with all of those.
func (r *reduced) dropDominated() {
	slices.Reverse(program.RadixSort(r.items, r.scratch, func(it *item) int64 { return it.Profit }))
	ranks := uint32(0)
	for j := range r.items {
		if j == 0 || r.items[j].Profit != r.items[j-1].Profit {
			ranks++
		}
		r.items[j].Efficiency = math.Float32frombits(ranks) // its rank by falling profit
	}
	tree := make([]int64, ranks+1) // Fenwick's, of weights by rank
	r.items = slices.DeleteFunc(program.ByWeight(r.items, r.scratch), func(it item) bool {
		rank, total := int(math.Float32bits(it.Efficiency)), it.Weight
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
	bundled := make([]item, 0, min(len(r.items), 1<<10))
	r.members, r.starts = r.items, []int32{0}
	for rest, size := r.items, 1; len(rest) > 0; {
		it, n := rest[0], 1
		for n < min(size, len(rest)) && rest[n].Weight == it.Weight && rest[n].Profit == it.Profit {
			n++
		}
		bundled = append(bundled, item{Profit: int64(n) * it.Profit, Weight: int64(n) * it.Weight, Var: int32(len(bundled))})
		r.starts, rest = append(r.starts, int32(len(r.members)-len(rest)+n)), rest[n:]
		if size *= 2; len(rest) > 0 && (rest[0].Weight != it.Weight || rest[0].Profit != it.Profit) {
			size = 1
		}
	}
	r.items = bundled
}
