package assignment

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/pack"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// lift returns the solution that a packing is, or none if no order of its loads meets the rows. The packing uses no more
// bins than there are.
//
// The heaviest load goes first. Some models order their bins by letting the k-th item into only the first k of them, or by
// putting one item into the first. For those, the load goes first that has the item with the fewest choices.
// Others order them by their numbers of items. Each of these orders breaks its ties by the one before.
func (s *Structure) lift(standing *pack.Standing) search.Solution {
	var loads [][]stock.Take
	for _, load := range standing.Packing() {
		loads = append(loads, slices.Repeat([][]stock.Take{load.Takes}, int(load.Times))...)
	}
	weigher := stock.Problem{Items: s.job.Items}
	lightness := func(load []stock.Take) int64 { return -weigher.WeightOf(load) }
	for _, rank := range []func([]stock.Take) int64{lightness, s.fewestChoices, fewness} {
		slices.SortStableFunc(loads, func(a, b []stock.Take) int { return cmp.Compare(rank(a), rank(b)) })
		if x := s.vector(loads, standing.Value); s.program.Feasible(x) {
			return search.Solution{Value: s.program.Value(x), X: x}
		}
	}
	return search.Solution{}
}

func fewness(load []stock.Take) (rank int64) {
	for _, t := range load {
		rank -= t.Count
	}
	return rank
}

// countChoices leaves out the variables that a row of their own sets to 0. An item of which one is set to 1 has one choice.
func (s *Structure) countChoices() {
	for i := range s.items {
		s.items[i].choices = int64(len(s.items[i].vars))
	}
	for _, c := range s.candidates() {
		if c.length+c.costs > 1 {
			continue
		}
		for j := range c.terms() {
			switch item := s.vars[j].item; {
			case item == none:
			case c.isFloored():
				s.items[item].choices = 1
			case c.isCapped():
				s.items[item].choices = max(s.items[item].choices-1, 1)
			}
		}
	}
}

// fewestChoices ranks a load with a preload before all others, and the heaviest first, as their bins are.
func (s *Structure) fewestChoices(load []stock.Take) int64 {
	fewest := int64(len(s.vars))
	for _, t := range load {
		if it := &s.items[t.Item]; it.isPreload() {
			fewest = min(fewest, -it.weight)
		} else {
			fewest = min(fewest, it.choices)
		}
	}
	return fewest
}

// vector states some loads of the bins in their order, and pays for a value of the job.
func (s *Structure) vector(loads [][]stock.Take, value int64) []bool {
	x := make([]bool, len(s.vars))
	spell := func(number int64, vars []int, worth func(int) int64) {
		for _, j := range vars {
			if worth(j) <= number {
				x[j] = true
				number -= worth(j)
			}
		}
	}
	for k, load := range loads {
		b := &s.bins[s.order[k]]
		for _, t := range load {
			spell(t.Count, b.cells[t.Item], s.worthOf)
		}
		if s.job.Question == pack.FewestBins {
			x[b.costs[0]] = true
		}
	}
	for i := range s.items {
		if it := &s.items[i]; it.weight == 0 {
			spell(s.count(it), it.vars, s.worthOf)
		}
	}
	if s.job.Question == pack.LeastLoad {
		spell(s.stepsFor(value), s.bins[0].costs, func(j int) int64 { return s.stepsOf(j, s.tariff.price) })
	}
	return x
}
