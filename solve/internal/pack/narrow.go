package pack

// The bound of one knapsack fails where some bins are so narrow that few items fit them, and the tree of patterns is slow
// where others are wide. So this search decides the narrow bins, item by item, and leaves the rest to the one knapsack.
// It is the bound and bound of Martello and Toth (1981), in the form of Pisinger (1999).

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// deepest keeps the stack small.
const deepest = 10_000

// A narrowSearch has filled the bins before some one, and part of that.
type narrowSearch struct {
	*knapsackSearch
	loads stock.Packing  // of every bin, from the narrowest
	rest  *stock.Problem // the items that are in none
	until int64
}

// fromNarrowest reports whether the search has come to its end before the meter is past a mark.
func (k *knapsackSearch) fromNarrowest(until int64) (settled bool) {
	n := narrowSearch{knapsackSearch: k, loads: everyBin(k.problem, nil), rest: k.problem.After(nil), until: until}
	return n.explore(0, nil, 0)
}

func (n *narrowSearch) budget() int64 { return max(n.until-n.meter.Work(), 1) }

// explore goes on with a bin, which gets no more of some items.
func (n *narrowSearch) explore(bin int, barred []int, depth int) (settled bool) {
	if n.meter.Past(n.until) || depth > deepest {
		return false
	}
	room := n.problem.Room(n.loads[bin])
	allowed := slices.DeleteFunc(n.rest.All(), func(t stock.Take) bool {
		return n.rest.Items[t.Item].Weight > room || slices.Contains(barred, t.Item)
	})
	if len(allowed) == 0 && bin+1 < len(n.loads) {
		return n.explore(bin+1, nil, depth+1)
	}
	joint := n.knapsack(n.rest.All(), n.usableRoom(bin, allowed), byProfit, n.budget())
	leastLoss := n.rest.Total().Profit - joint.bound
	if leastLoss > n.allowed() {
		return true
	}
	fill := n.spread(bin, allowed, joint.takes)
	if leastLoss > n.allowed() || len(allowed) == 0 {
		return true
	}
	item := allowed[0].Item
	if len(fill) > 0 {
		item = fill[0].Item
	}
	before := n.loads[bin].Takes
	n.loads[bin].Takes = stock.Tidy(append(slices.Clone(before), stock.Take{Item: item, Count: 1}))
	n.rest.Items[item].Count--
	settled = n.explore(bin, barred, depth+1)
	n.rest.Items[item].Count++
	n.loads[bin].Takes = before
	return settled && n.explore(bin, append(barred, item), depth+1)
}

// usableRoom returns at least the weight that a bin and the later ones can still take. That bin takes only from some items.
func (n *narrowSearch) usableRoom(bin int, allowed []stock.Take) (room int64) {
	pool, all := allowed, n.rest.All()
	for _, load := range n.loads[bin:] {
		usable := n.problem.Room(load)
		if !n.meter.Past(n.until) {
			usable = n.knapsack(pool, usable, byWeight, n.budget()).bound
		}
		room += min(usable, exact.Limit-room)
		pool = all
	}
	return room
}

// spread fills a bin and the later ones from some chosen items, and offers that packing. It returns what it has added to the first.
func (n *narrowSearch) spread(bin int, allowed, chosen []stock.Take) (first []stock.Take) {
	loads := slices.Clone(n.loads)
	for at := bin; at < len(loads) && !n.meter.Past(n.until); at++ {
		pool := chosen
		if at == bin {
			forbidden := without(n.rest.All(), allowed)
			pool = without(chosen, forbidden)
		}
		fill := n.subsetSum(pool, n.problem.Room(loads[at]), 0, n.budget())
		if at == bin {
			first = fill
		}
		chosen = without(chosen, fill)
		loads[at].Takes = stock.Tidy(slices.Concat(loads[at].Takes, fill))
	}
	n.finish(slices.DeleteFunc(loads, isEmpty))
	return first
}
