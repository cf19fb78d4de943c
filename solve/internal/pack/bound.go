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
func (t *tally) fewestBins(capacity int64) int64 {
	return max(t.byWeight(capacity), t.byCount(capacity))
}

// byWeight is the bound of Martello and Toth (1990). For each item, none down to it joins those that leave it no room.
func (t *tally) byWeight(capacity int64) int64 {
	items := t.problem.Items
	large := t.problem.FirstWithin(capacity / 2) // each before this one needs a bin of its own
	bins, alone := t.counts[large], large
	for i := large; i < len(items); i++ {
		for alone > 0 && items[alone-1].Weight <= capacity-items[i].Weight {
			alone--
		}
		bins = max(bins, t.counts[alone]+exact.CeilDiv(t.weights[i+1]-t.weights[alone], capacity))
	}
	return bins
}

// byCount goes by this: no bin holds more of the items down to some one than it does of the lightest of them.
func (t *tally) byCount(capacity int64) (bins int64) {
	items := t.problem.Items
	lightest := 0 // the first of those that fit a bin together
	for end := 1; end <= len(items); end++ {
		lightest += sort.Search(end-lightest, func(k int) bool { return t.weights[end]-t.weights[lightest+k] <= capacity })
		held := t.counts[end] - t.counts[lightest]
		if lightest > 0 {
			room := capacity - (t.weights[end] - t.weights[lightest])
			held += room / items[lightest-1].Weight
		}
		bins = max(bins, exact.CeilDiv(t.counts[end], held))
	}
	return bins
}
