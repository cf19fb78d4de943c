package solve_test

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

func subsetSum(values []int64, subset int) (sum, count int64) {
	for j, v := range values {
		sum, count = sum+v*int64(subset>>j&1), count+int64(subset>>j&1)
	}
	return sum, count
}

func abs(x int64) int64 { return max(x, -x) }

func TestSubsetsAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(800) {
		src := instance.New(seed)
		r := []int64{9, 1000, 1e15}[seed%3]
		amounts := src.Numbers(src.IntN(11), -r*int64(seed%2), r)
		target, _ := subsetSum(amounts, src.Int())
		target, tolerance := target+src.Between(-2, 2), []int64{0, 2, r}[src.IntN(3)]
		total, _ := subsetSum(amounts, -1)
		var nearest []int64
		fewest, difference := int64(99), abs(total)
		for subset := range 1 << len(amounts) {
			sum, count := subsetSum(amounts, subset)
			difference = min(difference, abs(total-2*sum))
			if abs(sum-target) > tolerance {
				continue
			}
			fewest = min(fewest, count)
			if nearest == nil || cmp.Or(cmp.Compare(abs(sum-target), abs(nearest[0]-target)), cmp.Compare(sum, nearest[0])) < 0 {
				nearest = []int64{sum}
			}
		}
		o := &solve.Options{Method: []solve.Method{solve.Auto, solve.Match, solve.Core, solve.Merge}[seed%4]}
		what := fmt.Sprint("seed ", seed)
		result, err := solve.SubsetSum(eitherWay(t, seed), amounts, target, tolerance, o)
		wantOptimum(t, what+", subset sum", result, err, nearest)
		result, err = solve.FewestSubset(eitherWay(t, seed), amounts, target, tolerance, nil)
		count, _ := subsetSum(result.Values, -1)
		if err != nil || (result.Values == nil) != (nearest == nil) || nearest != nil && count != fewest {
			t.Fatalf("%s: got %+v, %v; want %d amounts", what, result, err, fewest)
		}
		for _, o := range []*solve.Options{o, {Method: solve.Graphic}} {
			result, err = solve.Partition(eitherWay(t, seed), amounts, o)
			wantOptimum(t, what+", partition", result, err, []int64{difference})
		}
	}
}

func TestSubsetSumWithManySolutions(t *testing.T) {
	for n, r := range map[int]int64{60: 1e12, 3000: 1e7} {
		amounts := instance.New(1).Numbers(n, 1, r)
		target := r*int64(n)/5 + 1
		result, err := solve.SubsetSum(t.Context(), amounts, target, 0, nil)
		wantOptimum(t, fmt.Sprint(n), result, err, []int64{target})
		if result.States > 1<<24 {
			t.Errorf("%d amounts took %d states", n, result.States)
		}
	}
}

func TestCurveAgainstBellman(t *testing.T) {
	for seed := range toy.Cases(100) {
		src := instance.New(seed)
		p := src.Knapsack(instance.Classes["uncorrelated"], 1+src.IntN(40), 50, src.Between(1, 100))
		var want []solve.Point
		top := int64(-1)
		for weight, profit := range toy.Bellman(p) {
			if profit > top {
				want, top = append(want, solve.Point{Capacity: model.Num(weight), Value: model.Num(profit)}), profit
			}
		}
		if got, err := solve.Curve(eitherWay(t, seed), linear(p), nil); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d: got %v, %v; want %v", seed, got, err, want)
		}
	}
}

// The limit is the delay of some choice exactly, or 1e-30 less.
func TestCapacityAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(400) {
		src := instance.New(seed)
		options := 2 + int(seed%2)
		drawn := src.Network(1+src.IntN(6), options)
		if seed%3 == 0 {
			drawn = append(drawn, drawn[0])
		}
		delay := func(choice int) (*big.Rat, int64) {
			sum, cost := new(big.Rat), int64(0)
			for _, arc := range drawn {
				k := choice % options
				sum.Add(sum, big.NewRat(arc.Flow, arc.Capacities[k]-arc.Flow))
				cost += arc.Costs[k]
				choice /= options
			}
			return sum, cost
		}
		choices, network := 1, make([]solve.Arc, len(drawn))
		for a, arc := range drawn {
			unusable := solve.ArcOption{Capacity: model.Num(arc.Flow)}
			network[a] = solve.Arc{Flow: model.Num(arc.Flow), Options: []solve.ArcOption{unusable}}
			choices *= options
			for k, c := range arc.Capacities {
				network[a].Options = append(network[a].Options, solve.ArcOption{Capacity: model.Num(c), Cost: model.Num(arc.Costs[k])})
			}
		}
		exact, _ := delay(src.IntN(choices))
		limit, _ := model.ParseNumber(exact.FloatString(30))
		limit = limit.Add(model.Num(float64(src.Between(-1, 1)) * 1e-30))
		if seed%5 == 0 {
			limit, _ = model.ParseNumber(exact.FloatString(2))
		}
		var want []int64
		for choice := range choices {
			if d, cost := delay(choice); d.Cmp(limit.Rat()) <= 0 {
				want = append(want, cost)
			}
		}
		slices.Sort(want)
		for _, method := range []solve.Method{solve.Auto, solve.Gray}[:4-options] {
			r, err := solve.Capacity(eitherWay(t, seed), network, model.Num(1), limit, &solve.Options{Method: method})
			wantOptimum(t, fmt.Sprint("seed ", seed, " ", method), r.Result, err, want)
			if least, _ := delay(choices - 1); want == nil && r.Delay.Cmp(least) != 0 {
				t.Fatalf("seed %d: the least delay is %v, not %v", seed, least, r.Delay)
			}
		}
	}
}

func cutItems(profits, weights, cuts []int64) (items []solve.CutItem) {
	for j := range profits {
		items = append(items, solve.CutItem{Profit: model.Num(profits[j]), Weight: model.Num(weights[j]), MaxCut: model.Num(cuts[j])})
	}
	return items
}

func TestGuaranteeAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(400) {
		src := instance.New(seed)
		p := src.Knapsack(instance.Classes["uncorrelated"], 1+src.IntN(9), 30, 40)
		cuts := make([]int64, len(p.Profits))
		for j, w := range p.Rows[0] {
			cuts[j] = src.Between(0, w/2)
		}
		target, _ := subsetSum(p.Profits, src.Int())
		var want []int64
		var most int64
		for subset := range 1 << len(cuts) {
			profit, _ := subsetSum(p.Profits, subset)
			weight, _ := subsetSum(p.Rows[0], subset)
			if cut, _ := subsetSum(cuts, subset); weight-cut <= p.Bounds[0] {
				most = max(most, profit)
				if profit >= target {
					want = append(want, max(weight-p.Bounds[0], 0))
				}
			}
		}
		slices.Sort(want)
		items := cutItems(p.Profits, p.Rows[0], cuts)
		r, err := solve.Guarantee(eitherWay(t, seed), items, model.Num(p.Bounds[0]), solve.Reach(model.Num(target)), nil)
		wantOptimum(t, fmt.Sprint("seed ", seed), r.Result, err, want)
		if want == nil && r.Profit.Cmp(model.Num(most)) != 0 {
			t.Fatalf("seed %d: the most that can be reached is %d, not %v", seed, most, r.Profit)
		}
		for j, cut := range r.Cuts {
			if cut.Cmp(model.Num(cuts[j]*r.Values[j])) > 0 {
				t.Fatalf("seed %d: item %d is cut by %v", seed, j, cut)
			}
		}
	}
}

func TestPlanCountsStates(t *testing.T) {
	plan, err := solve.Plan(t.Context(), linear(instance.New(1).Trofymchuk(20, 50)), nil)
	if err != nil || !slices.ContainsFunc(plan, func(e solve.Estimate) bool { return e.Chosen }) {
		t.Fatalf("got %v, %v", plan, err)
	}
	for _, e := range plan {
		r, _ := solve.Model(t.Context(), linear(instance.New(1).Trofymchuk(20, 50)), &solve.Options{Method: e.Method})
		states := float64(r.States)
		wrong := e.Certainty == solve.Expected && states != e.States || e.Certainty == solve.UpperLimit && states > e.States
		if wrong || e.Chosen != (e.Method == solve.Core) {
			t.Errorf("%+v, but it took %d states", e, r.States)
		}
	}
}
