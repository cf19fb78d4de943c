package assignment

// An objective of profits asks for the most that the bins hold. One of costs asks for the fewest bins if each bin has a cost of its
// own, without which it holds nothing. It asks for the least load if all share the same costs, each of which buys room in every bin.
// A bin that starts with less room than another is then taken to hold one more item, its preload. The job may put
// that into any bin, and two into one, so it is only a relaxation.

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/pack"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A tariff is what the costs buy. They come in steps of one price, of which there are only so many.
type tariff struct {
	price, steps int64
	// For the least load: the weight that a step adds to each bin's room, and the room that is free.
	room, free int64
}

// findQuestion states the job, and reports whether the objective asks any of the three.
func (s *Structure) findQuestion() bool {
	if s.seeksProfit {
		s.askMostProfit()
	} else if t, isShared := s.sharedTariff(); isShared {
		s.askLeastLoad(t)
	} else if switches := s.findSwitches(); s.isPaidByBin(switches) {
		s.askFewestBins(switches)
	} else {
		return false
	}
	return s.stateItems()
}

// stateItems gives the job those items that have a weight, and reports whether it can take them.
func (s *Structure) stateItems() bool {
	var weights, profits exact.Wide
	for i := range s.items {
		it := &s.items[i]
		count := s.count(it)
		if it.weight == 0 {
			s.sureProfit += count * it.profit
			count = 0
		}
		s.job.Items = append(s.job.Items, stock.Item{Weight: it.weight, Profit: it.profit, Count: count})
		weights = weights.Add(exact.Mul(count, it.weight))
		profits = profits.Add(exact.Mul(count, it.profit))
		isOversized := s.job.Question == pack.FewestBins && it.weight > s.job.Capacities[0]
		if isOversized || max(weights.Floor(1), profits.Floor(1)) > exact.Limit {
			return false
		}
	}
	return true
}

func (s *Structure) askMostProfit() {
	s.job.Question = pack.MostProfit
	for k := range s.bins {
		b := &s.bins[k]
		b.capacity = b.holds(b.high)
		s.job.Capacities = append(s.job.Capacities, b.capacity)
	}
}

// sharedTariff reports whether all bins have the same costs, which buy the same room in each.
func (s *Structure) sharedTariff() (t tariff, isShared bool) {
	first := &s.bins[0]
	if first.costs == nil {
		return t, false
	}
	cheapest := first.costs[len(first.costs)-1]
	t = tariff{price: -s.program.Objective[cheapest], room: -first.coefOf(cheapest)}
	isOfFirst := make([]bool, len(s.vars))
	for _, j := range first.costs {
		if s.program.Objective[j]%t.price != 0 {
			return t, false
		}
		isOfFirst[j] = true
		t.steps += s.stepsOf(j, t.price)
	}
	for k := range s.bins {
		b := &s.bins[k]
		if len(b.costs) != len(first.costs) {
			return t, false
		}
		for j, a := range b.terms() {
			if !s.isCost(j) {
				continue
			}
			if !isOfFirst[j] {
				return t, false
			}
			steps := s.stepsOf(j, t.price)
			buysSameRoom := a%steps == 0 && b.scale.states(t.room, -a/steps)
			if !buysSameRoom {
				return t, false
			}
		}
	}
	return t, true
}

func (s *Structure) askLeastLoad(t tariff) {
	t.free = -exact.Limit
	for _, b := range s.bins {
		t.free = max(t.free, b.holds(b.high))
	}
	for k := range s.bins {
		b := &s.bins[k]
		b.capacity = exact.Limit
		b.preload = t.free - b.holds(b.high)
		if b.preload > 0 {
			s.items = append(s.items, item{least: 1, most: 1, weight: b.preload})
		}
	}
	s.job.Question, s.job.Parts = pack.LeastLoad, int64(len(s.bins))
	s.tariff = t
}

// stepsOf returns the cost of a variable in steps of a price.
func (s *Structure) stepsOf(j int, price int64) int64 { return -s.program.Objective[j] / price }

// isPaidByBin reports whether each bin has a switch of its own, all at one price, and no other cost.
func (s *Structure) isPaidByBin(switches []int) bool {
	taken := map[int]bool{}
	for k, own := range switches {
		if own == none || taken[own] || s.program.Objective[own] != s.program.Objective[switches[0]] {
			return false
		}
		if slices.ContainsFunc(s.bins[k].costs, func(j int) bool { return j != own }) {
			return false
		}
		taken[own] = true
	}
	return true
}

func (s *Structure) askFewestBins(switches []int) {
	var widest int64
	for k, own := range switches {
		b := &s.bins[k]
		s.vars[own].bin = k
		b.costs = []int{own}
		b.capacity = b.holds(b.high - b.coefOf(own))
		widest = max(widest, b.capacity)
	}
	s.job.Question, s.job.Capacities = pack.FewestBins, []int64{widest}
	s.tariff = tariff{price: -s.program.Objective[switches[0]], steps: int64(len(s.bins))}
}

// findSwitches returns, for each bin, the cost without which it holds nothing, or none. That may show in the bin's own row, or in others.
func (s *Structure) findSwitches() []int {
	needs := slices.Repeat([]int{none}, len(s.vars))
	for _, c := range s.candidates() {
		if c.costs != 1 {
			continue
		}
		var cost int
		for j := range c.terms() {
			if s.isCost(j) {
				cost = j
			}
		}
		for j, a := range c.terms() {
			breaksRowAlone := a > max(c.high, 0)
			if breaksRowAlone && needs[j] == none {
				needs[j] = cost
			}
		}
	}
	switches := make([]int, len(s.bins))
	for k := range s.bins {
		var all []int
		for j := range s.bins[k].terms() {
			if !s.isCost(j) {
				all = append(all, needs[j])
			}
		}
		switches[k] = none
		if slices.Min(all) == slices.Max(all) {
			switches[k] = all[0]
		}
	}
	return switches
}

// stepsFor returns how many steps a value of the job costs.
func (s *Structure) stepsFor(jobValue int64) int64 {
	if s.job.Question == pack.FewestBins {
		return jobValue
	}
	lacks := exact.Widen(jobValue).Sub(exact.Widen(s.tariff.free))
	return max(lacks.Ceil(s.tariff.room), 0)
}

// unaffordable is below any value of the program.
const unaffordable = search.NoFloor - 1

// value returns the program's best value for one of the job.
func (s *Structure) value(jobValue int64) int64 {
	if s.seeksProfit {
		return jobValue + s.sureProfit
	}
	steps := s.stepsFor(jobValue)
	if steps > s.tariff.steps {
		return unaffordable
	}
	return -steps * s.tariff.price
}
