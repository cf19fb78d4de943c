package toy

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
)

// Goods are a few items, and some bins for them.
type Goods struct {
	Weights, Profits, Counts []int64
	Capacities               []int64 // the first holds any one item
}

// DrawGoods returns up to some number of items, of which a bin mostly holds two to four. No weight is below some least one.
func DrawGoods(src instance.Source, most int, least int64) Goods {
	sizes := []int64{6, 20, 100, 10_000, 1 << 40, 1 << 57}
	capacity := sizes[src.IntN(len(sizes))]
	lightest := max(capacity/src.Between(3, 12)*src.Between(0, 1), least)
	heaviest := max(capacity/src.Between(1, 3), lightest)
	g := Goods{Capacities: []int64{capacity}}
	for range src.IntN(4) {
		g.Capacities = append(g.Capacities, capacity-capacity/4*src.Between(0, 2)-src.Between(0, 2))
	}
	repeats, spread := src.Between(1, 3), capacity>>src.IntN(6)
	for left := src.Between(1, int64(most)); left > 0; {
		weight, count := src.Between(lightest, heaviest), min(src.Between(1, repeats), left)
		g.Weights, g.Counts = append(g.Weights, weight), append(g.Counts, count)
		g.Profits = append(g.Profits, max(weight+src.Between(-spread, spread), least))
		left -= count
	}
	return g
}

// sums returns the sum of some number of each item, for every subset of the items one by one.
func (g Goods) sums(each []int64) []int64 {
	sums := []int64{0}
	for i, count := range g.Counts {
		for range count {
			for _, sum := range sums {
				sums = append(sums, sum+each[i])
			}
		}
	}
	return sums
}

// extend returns, for every subset, the least that some function gives for a part of it in one more bin and a value for the rest.
func extend(values []int64, join func(part int, rest int64) int64) []int64 {
	next := slices.Clone(values)
	for set := range values {
		for part := set; part > 0; part = (part - 1) & set {
			next[set] = min(next[set], join(part, values[set^part]))
		}
	}
	return next
}

// noBins returns the values for no bins: 0 for the empty subset, and the greatest for all others.
func noBins(subsets int) []int64 {
	values := slices.Repeat([]int64{math.MaxInt64}, subsets)
	values[0] = 0
	return values
}

// LeastLoad returns that of the heaviest of some parts.
func (g Goods) LeastLoad(parts int) int64 {
	weights := g.sums(g.Weights)
	loads := noBins(len(weights))
	for range parts {
		loads = extend(loads, func(part int, rest int64) int64 { return max(weights[part], rest) })
	}
	return loads[len(loads)-1]
}

// FewestBins returns those of the first capacity that hold every item.
func (g Goods) FewestBins() (bins int64) {
	weights := g.sums(g.Weights)
	for loads := noBins(len(weights)); loads[len(loads)-1] > g.Capacities[0]; bins++ {
		loads = extend(loads, func(part int, rest int64) int64 { return max(weights[part], rest) })
	}
	return bins
}

// MostProfit returns the most that the bins hold, and whether they can hold every item.
func (g Goods) MostProfit() (most int64, holdAll bool) {
	weights, profits := g.sums(g.Weights), g.sums(g.Profits)
	excess := noBins(len(weights))
	for _, capacity := range g.Capacities {
		excess = extend(excess, func(part int, rest int64) int64 { return max(weights[part]-capacity, rest) })
	}
	for set, profit := range profits {
		if excess[set] == 0 {
			most = max(most, profit)
		}
	}
	return most, excess[len(excess)-1] == 0
}
