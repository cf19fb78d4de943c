package pack

// Bounds on the bins of one capacity that need no search.

import (
	"sort"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// A tally has the number and the weight of the items before each one, and last those of all.
type tally struct {
	problem         *stock.Problem
	counts, weights []int64
}

func newTally(p *stock.Problem) *tally {
	t := &tally{p, make([]int64, len(p.Items)+1), make([]int64, len(p.Items)+1)}
	for i, it := range p.Items {
		t.counts[i+1] = t.counts[i] + it.Count
		t.weights[i+1] = t.weights[i] + it.Count*it.Weight
	}
	return t
}

// fewestBins returns a bound on the bins of a capacity that every item fits.
func (t *tally) fewestBins(capacity int64) (bins int64) {
	items := t.problem.Items
	large := t.problem.FirstWithin(capacity / 2) // each before this one needs a bin of its own
	alone, lightest := large, 0
	for i, it := range items {
		// The bound of Martello and Toth (1990). No item down to this one joins those that leave it no room.
		if i >= large {
			for alone > 0 && items[alone-1].Weight <= capacity-it.Weight {
				alone--
			}
			bins = max(bins, t.counts[alone]+exact.CeilDiv(t.weights[i+1]-t.weights[alone], capacity))
		}
		// No bin holds more of the items down to this one than it does of the lightest of them.
		lightest += sort.Search(i+1-lightest, func(k int) bool { return t.weights[i+1]-t.weights[lightest+k] <= capacity })
		held := t.counts[i+1] - t.counts[lightest]
		if lightest > 0 {
			held += (capacity - t.weights[i+1] + t.weights[lightest]) / items[lightest-1].Weight
		}
		bins = max(bins, exact.CeilDiv(t.counts[i+1], held))
	}
	return max(bins, t.counts[large])
}
