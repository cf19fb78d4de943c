package assignment

// An objective of profits asks for the most that the bins hold. One of costs asks for the fewest bins if each bin has a cost of its
// own, without which it holds nothing. It asks for the least load if all share the same costs, each of which buys room in every bin.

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
	room         int64 // for the least load: what a step adds to the first bin's row
}

// findQuestion states the job, and reports whether the objective asks any of the three.
func (s *Structure) findQuestion() bool {
	var weights, profits exact.Wide
	for i := range s.items {
		it := &s.items[i]
		count := s.count(it)
		s.job.Items = append(s.job.Items, stock.Item{Weight: it.weight, Profit: it.profit, Count: count})
		weights = weights.Add(exact.Mul(count, it.weight))
		profits = profits.Add(exact.Mul(count, it.profit).Abs())
		if max(weights.Floor(1), profits.Floor(1)) > exact.Limit {
			return false
		}
	}
	if s.seeksProfit {
		return s.asksMostProfit()
	}
	return s.asksLeastLoad() || s.asksFewestBins()
}

func (s *Structure) asksMostProfit() bool {
	s.job.Question = pack.MostProfit
	for k := range s.bins {
		b := &s.bins[k]
		b.capacity = b.holds(b.high)
		s.job.Capacities = append(s.job.Capacities, b.capacity)
	}
	return true
}

func (s *Structure) asksLeastLoad() bool {
	first := &s.bins[0]
	if first.costs == nil {
		return false
	}
	cheapest := first.costs[len(first.costs)-1]
	t := tariff{price: -s.program.Objective[cheapest], room: -first.coefOf(cheapest)}
	for _, j := range first.costs {
		if s.program.Objective[j]%t.price != 0 {
			return false
		}
		t.steps += s.stepsOf(j, t.price)
	}
	for k := range s.bins {
		b := &s.bins[k]
		isLikeFirst := func(own, firsts int64) bool { return exact.Mul(own, b.weight) == exact.Mul(firsts, b.coef) }
		if len(b.costs) != len(first.costs) || !isLikeFirst(b.high, first.high) {
			return false
		}
		for j, a := range b.terms() {
			if !s.isCost(j) {
				continue
			}
			steps := s.stepsOf(j, t.price)
			if !slices.Contains(first.costs, j) || a%steps != 0 || !isLikeFirst(-a/steps, t.room) {
				return false
			}
		}
		b.capacity = exact.Limit
	}
	s.job.Question, s.job.Parts, s.tariff = pack.LeastLoad, int64(len(s.bins)), t
	return true
}

// stepsOf returns the cost of a variable in steps of a price.
func (s *Structure) stepsOf(j int, price int64) int64 { return -s.program.Objective[j] / price }

func (s *Structure) asksFewestBins() bool {
	switches := s.findSwitches()
	taken := map[int]bool{}
	var widest int64
	for k := range s.bins {
		b, own := &s.bins[k], switches[k]
		if own == none || taken[own] || len(b.costs) > 1 || len(b.costs) == 1 && b.costs[0] != own {
			return false
		}
		if s.program.Objective[own] != s.program.Objective[switches[0]] {
			return false
		}
		taken[own] = true
		b.costs = []int{own}
		b.capacity = b.holds(b.high - b.coefOf(own))
		widest = max(widest, b.capacity)
	}
	s.job.Question, s.job.Capacities = pack.FewestBins, []int64{widest}
	s.tariff = tariff{price: -s.program.Objective[switches[0]], steps: int64(len(s.bins))}
	return !slices.ContainsFunc(s.items, func(it item) bool { return it.weight > widest })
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
			if a > max(c.high, 0) && needs[j] == none {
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

// steps returns how many a value of the job costs.
func (s *Structure) steps(value int64) int64 {
	if s.job.Question == pack.FewestBins {
		return value
	}
	lacks := exact.Mul(1, value).Sub(exact.Mul(1, s.bins[0].high))
	return max(-exact.Wide{}.Sub(lacks).Floor(s.tariff.room), 0)
}

// value returns the program's best value for one of the job. It is below any floor if the costs cannot buy that.
func (s *Structure) value(jobs int64) int64 {
	if s.seeksProfit {
		return jobs
	}
	if steps := s.steps(jobs); steps <= s.tariff.steps {
		return -steps * s.tariff.price
	}
	return search.NoFloor - 1
}
