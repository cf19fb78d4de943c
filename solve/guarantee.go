package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/zeroone/zeroone/model"
)

// A CutItem is an item whose weight may be cut by up to MaxCut.
type CutItem struct {
	Profit, Weight, MaxCut model.Number
}

// A Goal is the profit to reach. Make one with Reach or Gain.
type Goal struct {
	value    model.Number
	relative bool
}

// Reach is the goal of a given profit.
func Reach(profit model.Number) Goal { return Goal{value: profit} }

// Gain is the goal of a percentage more than the knapsack gives without cuts. If
// the profits are whole numbers, the gain is rounded down to one.
func Gain(percent model.Number) Goal { return Goal{percent, true} }

// A GuaranteeResult has the total cut as its Objective, and 1 in Values for each
// item taken.
type GuaranteeResult struct {
	Result
	Cuts   []model.Number // for each item
	Target model.Number   // the profit that the goal came to
	Profit model.Number   // of the items taken; if Infeasible, the most that any cuts give
}

// Guarantee returns the least total cut in the items' weights that lets a knapsack
// reach a goal. It cuts only items that it takes. Methods Bisection and
// GreedyBisection are the procedure of Mammadov and Mammadov instead, which cuts
// every item in proportion, and gives a result that is only Feasible.
func Guarantee(ctx context.Context, items []CutItem, capacity model.Number, goal Goal, o *Options) (GuaranteeResult, error) {
	began := time.Now()
	g := guarantee{ctx: ctx, options: options(o), capacity: capacity}
	for j, it := range items {
		tooDeep := it.MaxCut.Sign() > 0 && it.MaxCut.Cmp(it.Weight) > 0
		if !it.MaxCut.IsFinite() || it.MaxCut.Sign() < 0 || tooDeep {
			return GuaranteeResult{}, fmt.Errorf("the greatest cut of item %d must be from 0 to its weight", j+1)
		}
		g.profits = append(g.profits, it.Profit)
		g.weights = append(g.weights, it.Weight)
		g.maxCuts = append(g.maxCuts, it.MaxCut)
	}
	if !goal.value.IsFinite() || !capacity.IsFinite() || capacity.Sign() < 0 {
		return GuaranteeResult{}, errors.New("the goal and the capacity must be finite, and the capacity not negative")
	}
	if err := g.options.whole("a guarantee"); err != nil {
		return GuaranteeResult{}, err
	}
	g.options.Start = nil
	named := g.options.Method
	switch named {
	case Bisection:
		g.exact, g.inner = Auto, Auto
	case GreedyBisection:
		g.exact, g.inner = Auto, Greedy
	default:
		g.exact, g.inner = named, named
	}

	out, err := g.reach(goal)
	switch {
	case err != nil || out.Status != Feasible:
	case named == Bisection || named == GreedyBisection:
		err = g.bisect(&out)
		out.Method = named
	default:
		err = g.minimize(&out)
	}
	out.States, out.Elapsed = g.states, time.Since(began)
	return out, err
}

// A guarantee is one call of Guarantee, which solves several knapsacks.
type guarantee struct {
	ctx                       context.Context
	options                   Options
	exact                     Method // for the knapsacks that settle whether the goal is in reach, and at what least cut
	inner                     Method // for those of a bisection, and for that without cuts
	profits, weights, maxCuts []model.Number
	capacity                  model.Number
	states                    uint64
}

func (g *guarantee) solve(m *model.Model, method Method) (Result, error) {
	o := g.options
	o.Method = method
	r, err := Model(g.ctx, m, &o)
	g.states += r.States
	return r, err
}

// cutWeights returns the weights after some cuts, or none.
func (g *guarantee) cutWeights(cuts []model.Number) []model.Number {
	weights := slices.Clone(g.weights)
	for j, cut := range cuts {
		weights[j] = weights[j].Sub(cut)
	}
	return weights
}

func (g *guarantee) knapsack(cuts []model.Number, method Method) (Result, error) {
	m, items, profit := subsets(g.profits)
	m.Maximize(profit)
	m.AtMost("capacity", model.Dot(g.cutWeights(cuts), items), g.capacity)
	return g.solve(&m, method)
}

// total returns the sum of the values that are taken, or of all if taken is nil.
func total(values []model.Number, taken []int64) (sum model.Number) {
	for j, v := range values {
		if taken == nil || taken[j] == 1 {
			sum = sum.Add(v)
		}
	}
	return sum
}

// take puts a choice of items, and their cuts, in the result.
func (g *guarantee) take(out *GuaranteeResult, taken []int64, cuts []model.Number) {
	out.Values, out.Profit = taken, total(g.profits, taken)
	out.Cuts, out.Objective = cuts, total(cuts, nil)
}

// leastCuts returns cuts that just make the items fit, as far as they can.
func (g *guarantee) leastCuts(taken []int64) []model.Number {
	cuts, excess := make([]model.Number, len(taken)), total(g.weights, taken).Sub(g.capacity)
	for j, most := range g.maxCuts {
		if taken[j] == 1 && excess.Sign() > 0 {
			cuts[j] = slices.MinFunc([]model.Number{most, excess}, model.Number.Cmp)
			excess = excess.Sub(cuts[j])
		}
	}
	return cuts
}

// reach settles the target, and whether the greatest cuts reach it. If they do, the
// result is Feasible.
func (g *guarantee) reach(goal Goal) (out GuaranteeResult, err error) {
	out.Status, out.Target = Unknown, goal.value
	if goal.relative {
		plain, err := g.knapsack(nil, g.inner)
		if err != nil {
			return out, err
		}
		const percent = 0.01
		gain := plain.Objective.Mul(goal.value).Mul(model.Num(percent))
		if finest(g.profits).Cmp(model.Num(1)) == 0 {
			gain = gain.Floor()
		}
		out.Target = plain.Objective.Add(gain)
	}
	most, err := g.knapsack(g.maxCuts, g.exact)
	out.Method, out.Backend = most.Method, most.Backend
	out.Profit = most.Objective
	switch {
	case most.Values != nil && most.Objective.Cmp(out.Target) >= 0:
		out.Status = Feasible
		g.take(&out, most.Values, g.leastCuts(most.Values))
	case most.Status == Optimal:
		out.Status, out.Bound = Infeasible, model.Inf(1)
	}
	return out, err
}

// minimize finds the lightest items that reach the target and can be cut to fit.
// It tries without the second condition first, which leaves a plain knapsack.
func (g *guarantee) minimize(out *GuaranteeResult) error {
	m, items, profit := subsets(g.profits)
	excess := model.Dot(g.weights, items)
	excess.Add(g.capacity.Neg())
	m.Minimize(excess)
	m.AtLeast("target", profit, out.Target)
	afterCuts := g.cutWeights(g.maxCuts)
	fits := func(r Result) bool { return r.Values != nil && total(afterCuts, r.Values).Cmp(g.capacity) <= 0 }
	r, err := g.solve(&m, g.exact)
	if err == nil && !fits(r) {
		m.AtMost("capacity", model.Dot(afterCuts, items), g.capacity)
		r, err = g.solve(&m, g.exact)
	}
	if fits(r) && r.Objective.Cmp(out.Objective) <= 0 {
		g.take(out, r.Values, g.leastCuts(r.Values))
	}
	out.Method = r.Method
	if r.Bound.Sign() > 0 {
		out.Bound = r.Bound
	}
	if r.Status == Optimal || out.Objective.Sign() == 0 {
		out.Status, out.Bound = Optimal, out.Objective
	}
	return err
}

// finest returns the greatest power of ten, at most 1, that goes into all values.
func finest(values []model.Number) model.Number {
	unit, inverse := model.Num(1), model.Num(1)
	for _, v := range values {
		for v.Mul(inverse).Floor().Cmp(v.Mul(inverse)) != 0 {
			unit = unit.Mul(model.Num(0.1))
			inverse = inverse.Mul(model.Num(10))
		}
	}
	return unit
}

// bisect halves the range of every cut at once, from none to the greatest, until no
// range is wider than the last digit of the data.
func (g *guarantee) bisect(out *GuaranteeResult) error {
	unit := finest(slices.Concat(g.weights, g.maxCuts))
	inverse, _ := model.ParseNumber(new(big.Rat).Inv(unit.Rat()).RatString())
	low, high := make([]model.Number, len(g.maxCuts)), g.maxCuts
	g.take(out, out.Values, high)
	for {
		middle, wide := make([]model.Number, len(low)), false
		for j := range middle {
			mean := low[j].Add(high[j]).Mul(model.Num(0.5))
			middle[j] = mean.Mul(inverse).Floor().Mul(unit)
			wide = wide || high[j].Sub(low[j]).Cmp(unit) > 0
		}
		if !wide {
			return nil
		}
		r, err := g.knapsack(middle, g.inner)
		if err != nil {
			return err
		}
		if r.Objective.Cmp(out.Target) >= 0 {
			high = middle
			g.take(out, r.Values, middle)
		} else {
			low = middle
		}
	}
}
