package pack

// One bin at a time is a knapsack, which the method core solves.

import (
	"errors"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/core"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A gain says what an item is worth to a knapsack.
type gain func(stock.Item) int64

func byWeight(it stock.Item) int64 { return it.Weight }
func byProfit(it stock.Item) int64 { return it.Profit }

// A choice is the best that a knapsack's search has found.
type choice struct {
	takes        []stock.Take
	value, bound int64
}

func (c *choice) proved() bool { return c.value >= c.bound }

// A sack is a knapsack as a program, whose variables are bundles of 1, 2, 4, ... and the rest of each item.
type sack struct {
	*program.Program
	bundles []stock.Take
	total   int64 // of their worth
}

func (s *solver) newSack(pool []stock.Take, capacity int64, worth gain) sack {
	k := sack{Program: new(program.Program)}
	var weights []int64
	for _, t := range pool {
		it := s.problem.Items[t.Item]
		count := t.Count
		if count*it.Weight > capacity {
			count = capacity / it.Weight
		}
		for size := range exact.Bundles(count) {
			k.bundles = append(k.bundles, stock.Take{Item: t.Item, Count: size})
			k.Objective = append(k.Objective, size*worth(it))
			weights = append(weights, size*it.Weight)
			k.total += size * worth(it)
		}
	}
	k.Rows = []program.Row{program.NewRow(nil, weights, program.NoMin, capacity)}
	const sackWork, bundleWork = 2000, 100
	s.meter.Add(sackWork + bundleWork*len(weights))
	return k
}

// knapsack chooses among a pool of items, with about some work.
func (s *solver) knapsack(pool []stock.Take, capacity int64, worth gain, budget int64) choice {
	return s.choose(s.newSack(pool, capacity, worth), core.Solve, budget)
}

// choose solves a sack by some method. A budget of 0 is no limit.
func (s *solver) choose(k sack, method func(search.Run, *program.Program) error, budget int64) choice {
	if k.Rows[0].AlwaysHolds() {
		return choice{stock.Tidy(k.bundles), k.total, k.total}
	}
	r := s.run.Sub()
	r.Limits.Budget = uint64(budget)
	*r.Progress = search.NewProgress(0, search.Place{}, 0, s.meter.Poll)
	err := method(r, k.Program)
	s.meter.Add(int(r.Progress.Spent()))
	s.run.Progress.Count(1)
	if errors.Is(err, search.ErrInternal) {
		s.meter.Stop(err)
	}
	best := r.Findings.Known()
	c := choice{value: best.Value, bound: min(k.total, max(r.Findings.Bound(), best.Value))}
	if err == nil {
		c.bound = c.value
	}
	for j, taken := range best.X {
		if taken {
			c.takes = append(c.takes, k.bundles[j])
		}
	}
	c.takes = stock.Tidy(c.takes)
	return c
}

// without returns what some takes leave of a pool. Both are by rising item.
func without(pool, takes []stock.Take) (rest []stock.Take) {
	for _, t := range pool {
		for len(takes) > 0 && takes[0].Item < t.Item {
			takes = takes[1:]
		}
		if len(takes) > 0 && takes[0].Item == t.Item {
			t.Count -= takes[0].Count
		}
		if t.Count > 0 {
			rest = append(rest, t)
		}
	}
	return rest
}
