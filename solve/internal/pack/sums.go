package pack

// A bin is to be filled, and not proved full. With weights of many digits, package match does that soonest, and with just
// enough of the lightest items: the others are put in greedily.

import (
	"math/bits"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/core"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/search"
)

var (
	// Core fills a bin of up to this capacity, or from up to so many bundles.
	smallCapacity = tuning.Knob{Name: "pack small capacity", Usual: 1 << 14, Least: 0}
	fewBundles    = tuning.Knob{Name: "pack few bundles", Usual: 16, Least: 1}
)

// matchWork is that of setting up a search by match, and stateWork that of each subset of a half.
const matchWork, stateWork = 20_000, 4

// The subsets of a half get about one part in so many of a budget.
const matchParts = 4

// subsetSum returns a load from a pool, with about some work. It looks among enough subsets that 2^spare of them
// should fill a capacity exactly.
func (s *solver) subsetSum(pool []stock.Take, capacity int64, spare float64, budget int64) []stock.Take {
	k := s.newSack(pool, capacity, byWeight)
	few := s.meter.Tuned(&fewBundles)
	if capacity <= int64(s.meter.Tuned(&smallCapacity)) || k.Len() <= few || k.Rows[0].AlwaysHolds() {
		return s.choose(k, core.Solve, budget).takes
	}
	sum := k.SubsetSum()
	sum.Items = program.ByWeight(sum.Items, nil)
	bitsOfHalf := bits.Len64(uint64(budget / stateWork / matchParts))
	affordable := min(max(2*bitsOfHalf, few), len(sum.Items))
	free, weight := program.Lightest(sum.Items[:affordable], few, spare)

	var load, light []stock.Take
	for _, it := range sum.Heavy(free, weight) {
		load = append(load, k.bundles[it.Var])
	}
	for _, it := range sum.Items[:free] {
		light = append(light, k.bundles[it.Var])
	}
	rest := s.newSack(stock.Tidy(light), capacity-s.problem.WeightOf(load), byWeight)
	if !match.Takes(rest.Program) {
		return s.choose(k, core.Solve, budget).takes
	}
	return stock.Tidy(append(load, s.choose(rest, matchAlone, 0).takes...))
}

// matchAlone is match on one thread, on which its work can be counted.
func matchAlone(r search.Run, p *program.Program) error {
	r.Limits.Threads = 1
	err := match.Solve(r, p)
	r.Progress.Spend(matchWork + stateWork*r.Progress.States())
	return err
}
