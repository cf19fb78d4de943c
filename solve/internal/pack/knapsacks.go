package pack

// The most that some bins hold. One knapsack with the room of all bins gives a bound, and with many items for each bin its
// choice can mostly be split among them (Pisinger, 1999). With few, the relaxation in patterns is much the tighter.
// Where some bins are narrow and others wide, narrow.go decides the narrow ones first.

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/pack/price"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

type knapsackSearch struct {
	*solver
	total        stock.Item
	byEfficiency []int // the items

	joint      choice // of the one knapsack
	splitFails bool   // that choice is known not to fit
	tree       *price.Tree
}

// beginKnapsacks finds a packing at once.
func (s *solver) beginKnapsacks() *knapsackSearch {
	k := &knapsackSearch{solver: s, total: s.problem.Total(), joint: choice{bound: exact.Limit}}
	items := s.problem.Items
	for i := range items {
		k.byEfficiency = append(k.byEfficiency, i)
	}
	slices.SortStableFunc(k.byEfficiency, func(a, b int) int {
		return exact.Mul(items[b].Profit, items[a].Weight).Cmp(exact.Mul(items[a].Profit, items[b].Weight))
	})
	s.best = k.total.Profit
	k.finish(nil)
	return k
}

// finish fills the room that a packing leaves with the most efficient items that fit, and offers that.
func (k *knapsackSearch) finish(part stock.Packing) (allowed int64) {
	rest, loads := k.problem.After(part), everyBin(k.problem, part)
	each := make([]int64, len(loads))
	for at, load := range loads {
		each[at] = k.problem.Room(load)
	}
	left, more := newRooms(each), make([][]stock.Take, len(loads))
	for _, i := range k.byEfficiency {
		for it := rest.Items[i]; it.Count > 0 && it.Weight <= left.most(); {
			at := left.first(it.Weight)
			count := min(it.Count, left.of(at)/it.Weight)
			left.use(at, count*it.Weight)
			more[at] = append(more[at], stock.Take{Item: i, Count: count})
			it.Count -= count
		}
	}
	for at := range loads {
		if more[at] != nil {
			loads[at].Takes = stock.Tidy(append(more[at], loads[at].Takes...))
		}
	}
	const loadWork, itemWork = 150, 10
	k.meter.Add(loadWork*len(loads) + itemWork*len(rest.Items))
	loads = slices.DeleteFunc(loads, isEmpty)
	k.offer(loads, k.total.Profit-k.problem.ProfitOf(loads))
	return k.allowed()
}

// allowed returns the greatest loss of profit that is of interest.
func (k *knapsackSearch) allowed() int64 {
	if k.best == k.bound {
		return price.Done
	}
	return k.best - 1
}

func (k *knapsackSearch) round(budget int64) {
	if !k.joint.proved() {
		k.join(budget)
	}
	if !k.ended() && !k.splitFails {
		k.split(budget)
	}
	narrowWork, treeWork := k.shares(budget)
	if !k.ended() && k.fromNarrowest(k.after(narrowWork)) {
		k.prove(k.best)
	}
	if k.ended() {
		return
	}
	if k.tree == nil {
		k.tree = k.newTree(k.problem, false, k.packing, k.finish)
	}
	for _, search := range treeSearches {
		if k.tree == nil || k.ended() {
			return
		}
		if search(k.tree, k.allowed(), k.after(treeWork)) {
			k.prove(k.best)
		}
		k.prove(k.tree.Bound)
		k.cramped = k.cramped || k.tree.TooDeep
	}
}

// The search that suits the bins less gets one part in so many of a round's budget.
const lesserParts = 4

// shares returns the work of a round for the search from the narrowest bin, and for the tree. That is slow if any bin holds many items.
func (k *knapsackSearch) shares(budget int64) (narrowWork, treeWork int64) {
	meanWeight := k.total.Weight / max(k.total.Count, 1)
	if k.problem.Widest()/manyEach > meanWeight {
		return 2 * treeTimes * budget, budget / lesserParts
	}
	return budget / lesserParts, treeTimes * budget
}

// join lowers each capacity to the most that any items fill, and solves the knapsack of all that room. Every load
// still fits its bin, so the patterns of the tree stay true.
func (k *knapsackSearch) join(budget int64) {
	pool, bins := k.problem.All(), k.problem.Bins
	until := k.after(budget)
	var narrower int64 // the capacity before this one, below which it does not go, to keep the bins in order
	for at := 0; at < len(bins) && !k.meter.Past(until); at++ {
		fullest := k.knapsack(pool, bins[at].Capacity, byWeight, budget).bound
		bins[at].Capacity = min(bins[at].Capacity, max(fullest, narrower))
		narrower = bins[at].Capacity
	}
	k.joint = k.knapsack(pool, k.problem.Spare(0), byProfit, treeTimes*budget)
	k.prove(k.total.Profit - k.joint.bound)
}

// split tries to pack the choice of that knapsack.
func (k *knapsackSearch) split(budget int64) {
	chosen := k.problem.Only(k.joint.takes)
	part, fits := k.refill(chosen, k.after(budget))
	k.finish(part)
	if fits {
		return
	}
	part, v := k.byCover(chosen, k.after(budget))
	if v == fitted {
		k.finish(part)
	}
	k.splitFails = v == refuted && k.joint.proved()
}
