package core

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A reduced problem is what is left of a knapsack once items are fixed, and
// equal ones bundled. Its items' Var index bundles.
type reduced struct {
	problem
	fixed       []int32 // the Var of the items that are fixed in
	fixedProfit int64
	members     []item
	starts      []int32 // of each bundle among the members, and the end
	scratch     []item
}

// expand returns the whole knapsack's answer for one of the reduced problem.
func (r *reduced) expand(a answer) answer {
	toggled := r.fixed
	for _, bundle := range a.toggled {
		for _, it := range r.members[r.starts[bundle]:r.starts[bundle+1]] {
			toggled = append(toggled, it.Var)
		}
	}
	return answer{found: true, profit: r.fixedProfit + a.profit, toggled: toggled}
}

// reduce makes a knapsack smaller, and its bound tighter, without losing every
// best solution that is worth the floor.
func (e *engine) reduce(k problem) (*reduced, error) {
	ctx := e.run.Ctx
	e.scratch = slices.Grow(e.scratch[:0], len(k.items))
	r := &reduced{problem: k, scratch: e.scratch}
	r.fix(&e.order, countPrice{})
	if err := ctx.Err(); err != nil || r.capacity < 0 {
		return r, err
	}
	r.divide()
	if c := r.tightenByCount(ctx, &e.order); c.price != 0 && !r.hopeless() {
		r.fix(&e.order, c)
	}
	if err := ctx.Err(); err != nil || r.hopeless() {
		return r, err
	}
	e.ranks = r.dropDominated(e.ranks)
	r.bundle()
	r.divide()
	return r, ctx.Err()
}

// fix settles the items whose reduced cost rules out a flip, in the relaxation that
// puts a price on their count.
func (r *reduced) fix(o *order, c countPrice) {
	priced, gaining := c.apply(r.scratch, r.items)
	o.arrange(priced[:gaining], r.capacity)
	gap := o.gap(r.capacity, r.floor-c.refund())
	r.bound = min(r.bound, o.bound(r.capacity)+c.refund())
	r.items = r.items[:0]
	for j := range priced {
		it, side := &priced[j], inside
		if j >= o.split {
			side = outside
		}
		settled := o.tooDear(it, side, gap)
		it.Profit += c.price
		if !settled {
			r.items = append(r.items, *it)
		} else if side == inside {
			r.take(it)
		}
	}
	r.floor = max(r.floor, 0)
	r.items = fitting(r.items, r.capacity)
}

// take fixes an item in.
func (r *reduced) take(it *item) {
	r.fixed = append(r.fixed, it.Var)
	r.fixedProfit += it.Profit
	r.capacity -= it.Weight
	r.floor -= it.Profit
	r.bound -= it.Profit
}

// divide lowers the capacity to a multiple of the weights' common divisor, and
// the bound to one of the profits'.
func (r *reduced) divide() {
	var weights, profits uint64
	for _, it := range r.items {
		weights = exact.GCD(uint64(it.Weight), weights)
		profits = exact.GCD(uint64(it.Profit), profits)
		if weights == 1 && profits == 1 {
			return
		}
	}
	if len(r.items) > 0 && r.bound >= 0 {
		r.capacity -= r.capacity % int64(weights)
		r.bound -= r.bound % int64(profits)
	}
}

// dropDominated sorts the items by weight, and drops each one that does not fit
// together with all the lighter and more profitable ones. Some optimum takes an
// item only with all of those. It reuses a buffer, which it returns.
func (r *reduced) dropDominated(buffer []int32) []int32 {
	ranks, last := r.rankByProfit(buffer)
	tree := make([]int64, last+1) // Fenwick's, of weights by rank
	r.items = slices.DeleteFunc(program.ByWeight(r.items, r.scratch), func(it item) bool {
		rank, total := int(ranks[it.Var]), it.Weight
		for k := rank; k > 0; k &= k - 1 {
			total += tree[k]
		}
		for k := rank; k < len(tree); k += k & -k {
			tree[k] += it.Weight
		}
		return total > r.capacity
	})
	return ranks
}

// rankByProfit sorts the items by falling profit. It returns the rank of each Var among
// the distinct profits, from 1, and the last rank.
func (r *reduced) rankByProfit(buffer []int32) (ranks []int32, last int32) {
	slices.Reverse(program.RadixSort(r.items, r.scratch, func(it *item) int64 { return it.Profit }))
	vars := 0
	for j := range r.items {
		vars = max(vars, int(r.items[j].Var)+1)
	}
	ranks = slices.Grow(buffer[:0], vars)[:vars]
	for j := range r.items {
		if j == 0 || r.items[j].Profit != r.items[j-1].Profit {
			last++
		}
		ranks[r.items[j].Var] = last
	}
	return ranks, last
}

// usualBundles is enough for most problems, however many items they have.
const usualBundles = 1 << 10

// bundle replaces each run of equal items by bundles of 1, 2, 4, ... and the
// rest, which can make up any number of them.
func (r *reduced) bundle() {
	equal := func(a, b item) bool { return a.Weight == b.Weight && a.Profit == b.Profit }
	r.members, r.starts = r.items, []int32{0}
	r.items = make([]item, 0, min(len(r.members), usualBundles))
	for rest, size := r.members, 1; len(rest) > 0; {
		it, n := rest[0], 1
		for n < min(size, len(rest)) && equal(rest[n], it) {
			n++
		}
		rest = rest[n:]
		r.items = append(r.items, item{Profit: int64(n) * it.Profit, Weight: int64(n) * it.Weight, Var: int32(len(r.items))})
		r.starts = append(r.starts, int32(len(r.members)-len(rest)))
		size *= 2
		if len(rest) > 0 && !equal(rest[0], it) {
			size = 1
		}
	}
}
