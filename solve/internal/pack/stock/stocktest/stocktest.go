// Package stocktest states toy goods as problems, and checks packings, for the tests of the parts of the method pack.
package stocktest

import (
	"cmp"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// Items returns those of some goods, in their order.
func Items(g toy.Goods) (items []stock.Item) {
	for i, weight := range g.Weights {
		items = append(items, stock.Item{Weight: weight, Profit: g.Profits[i], Count: g.Counts[i]})
	}
	return items
}

// Problem returns that of some goods, whose weights are positive.
func Problem(g toy.Goods) *stock.Problem {
	p := &stock.Problem{Items: Items(g)}
	slices.SortStableFunc(p.Items, func(a, b stock.Item) int { return cmp.Compare(b.Weight, a.Weight) })
	for _, capacity := range slices.Sorted(slices.Values(g.Capacities)) {
		if last := len(p.Bins) - 1; last >= 0 && p.Bins[last].Capacity == capacity {
			p.Bins[last].Count++
		} else {
			p.Bins = append(p.Bins, stock.Bin{Capacity: capacity, Count: 1})
		}
	}
	return p
}

// Check demands that a packing keeps to a problem's items and bins. It reports whether it holds every item.
func Check(t testing.TB, seed uint64, p *stock.Problem, k stock.Packing) (holdsAll bool) {
	t.Helper()
	packed, used := make([]int64, len(p.Items)), make([]int64, len(p.Bins))
	for _, load := range k {
		room := p.Bins[load.Bin].Capacity
		used[load.Bin] += load.Times
		for _, take := range load.Takes {
			room -= take.Count * p.Items[take.Item].Weight
			packed[take.Item] += load.Times * take.Count
			if take.Count < 1 || packed[take.Item] > p.Items[take.Item].Count {
				t.Fatalf("seed %d: %v has %d of item %d of %v", seed, k, packed[take.Item], take.Item, p)
			}
		}
		if room < 0 || load.Times < 1 || len(load.Takes) == 0 || used[load.Bin] > p.Bins[load.Bin].Count {
			t.Fatalf("seed %d: %v does not fit %v", seed, k, p)
		}
	}
	return slices.EqualFunc(packed, p.Items, func(count int64, it stock.Item) bool { return count == it.Count })
}
