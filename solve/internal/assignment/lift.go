package assignment

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/pack"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// lift returns the solution that a packing is, if it is one. The packing uses no more bins than there are.
//
// The heaviest load goes first. Some models order their bins by letting the k-th item into only the first k of them. For those,
// the load goes first that has the item with the fewest bins.
func (s *Structure) lift(standing *pack.Standing) search.Solution {
	var loads [][]stock.Take
	for _, load := range standing.Packing() {
		loads = append(loads, slices.Repeat([][]stock.Take{load.Takes}, int(load.Times))...)
	}
	weigher := stock.Problem{Items: s.job.Items}
	lightness := func(load []stock.Take) int64 { return -weigher.WeightOf(load) }
	for _, rank := range []func([]stock.Take) int64{lightness, s.fewestVariables} {
		slices.SortStableFunc(loads, func(a, b []stock.Take) int { return cmp.Compare(rank(a), rank(b)) })
		if x := s.vector(loads, standing.Value); s.program.Feasible(x) {
			return search.Solution{Value: s.program.Value(x), X: x}
		}
	}
	return search.Solution{}
}

func (s *Structure) fewestVariables(load []stock.Take) int64 {
	fewest := len(s.vars)
	for _, t := range load {
		fewest = min(fewest, len(s.items[t.Item].vars))
	}
	return int64(fewest)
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
			spell(t.Count, b.cells[t.Item], func(j int) int64 { return s.vars[j].worth })
		}
		if s.job.Question == pack.FewestBins {
			x[b.costs[0]] = true
		}
	}
	if s.job.Question == pack.LeastLoad {
		spell(s.steps(value), s.bins[0].costs, func(j int) int64 { return s.stepsOf(j, s.tariff.price) })
	}
	return x
}
