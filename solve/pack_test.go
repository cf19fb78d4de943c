package solve_test

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// hundredths returns some numbers as cents.
func hundredths(values ...int64) (cents []model.Number) {
	for _, v := range values {
		cents = append(cents, model.Num(v).Mul(model.Num(0.01)))
	}
	return cents
}

// wantPacking demands an optimum, with bins that add up to its Values.
func wantPacking(t *testing.T, seed uint64, s solve.Stock[model.Number], r solve.PackResult, err error, want model.Number) {
	t.Helper()
	packed := make([]int64, len(s.Weights))
	for _, bin := range r.Bins {
		var load model.Number
		for k, item := range bin.Items {
			packed[item] += bin.Times * bin.Counts[k]
			load = load.Add(s.Weights[item].Mul(model.Num(bin.Counts[k])))
		}
		if load.Cmp(bin.Load) != 0 {
			t.Fatalf("seed %d: %+v weighs %v", seed, bin, load)
		}
	}
	if err != nil || r.Status != solve.Optimal || r.Objective.Cmp(want) != 0 || r.Bound.Cmp(want) != 0 || !slices.Equal(packed, r.Values) {
		t.Fatalf("seed %d: got %+v, %v; want %v for %v", seed, r, err, want, s)
	}
}

func TestPackingsOfDecimalsAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(600) {
		ctx, g := eitherWay(t, seed), toy.DrawGoods(instance.New(seed), 8, 0)
		s := solve.Stock[model.Number]{Weights: hundredths(g.Weights...), Quantities: g.Counts}
		capacities := hundredths(g.Capacities...)

		r, err := s.BinPacking(ctx, capacities[0].Add(model.Num(0.009)), nil)
		wantPacking(t, seed, s, r, err, model.Num(max(g.FewestBins(), 1)))

		parts := 1 + int(seed%5)
		r, err = s.MultiwayPartition(ctx, parts, nil)
		wantPacking(t, seed, s, r, err, hundredths(g.LeastLoad(parts))[0])

		most, _ := g.MostProfit()
		r, err = s.MultipleKnapsack(ctx, hundredths(g.Profits...), capacities, nil)
		wantPacking(t, seed, s, r, err, hundredths(most)[0])
		for k, capacity := range capacities {
			if r.Bins[k].Times != 1 || r.Bins[k].Load.Cmp(capacity) > 0 {
				t.Fatalf("seed %d: a bin of %v has %+v", seed, capacity, r.Bins[k])
			}
		}
	}
}

func TestAPackingIsTheSameOnEveryBackend(t *testing.T) {
	weights := instance.New(1).Numbers(90, 250, 500)
	var first []solve.Bin
	for k, backend := range kernel.Backends() {
		r, err := solve.BinPacking(t.Context(), weights, 1000, &solve.Options{Backend: backend, Threads: k + 1})
		if first == nil {
			first = r.Bins
		}
		if err != nil || !slices.EqualFunc(r.Bins, first, func(a, b solve.Bin) bool { return slices.Equal(a.Items, b.Items) }) {
			t.Errorf("%s: got %v, %v; want %v", backend, r.Bins, err, first)
		}
	}
}

func TestItemsThatFitNoBinAreNamed(t *testing.T) {
	weights := []float64{3, 10.5, 10, 1e300}
	r, err := solve.BinPacking(t.Context(), weights, 10, nil)
	if err != nil || r.Status != solve.Infeasible || !slices.Equal(r.Oversized, []int{1, 3}) {
		t.Errorf("got %+v, %v", r, err)
	}
	r, err = solve.MultipleKnapsack(t.Context(), []float64{-1, 9, 2, 9}, weights, []float64{4, 10}, nil)
	if err != nil || !slices.Equal(r.Values, []int64{0, 0, 1, 0}) || !slices.Equal(r.Oversized, []int{1, 3}) {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestNoItemsNeedNoBins(t *testing.T) {
	var none solve.Stock[model.Number]
	r, err := none.BinPacking(t.Context(), model.Num(0), nil)
	wantPacking(t, 0, none, r, err, model.Num(0))
	r, err = none.MultipleKnapsack(t.Context(), nil, nil, nil)
	wantPacking(t, 0, none, r, err, model.Num(0))
	r, err = none.MultiwayPartition(t.Context(), math.MaxInt, nil)
	wantPacking(t, 0, none, r, err, model.Num(0))
}

func TestFaultyPackingsAreRefused(t *testing.T) {
	ctx, one := t.Context(), []float64{1}
	errorOf := func(_ solve.PackResult, err error) error { return err }
	for want, err := range map[string]error{
		"weight at index 1 is -2":    errorOf(solve.BinPacking(ctx, []int{1, -2}, 5, nil)),
		"a capacity is -5":           errorOf(solve.BinPacking(ctx, one, -5, nil)),
		"weight at index 0":          errorOf(solve.MultiwayPartition(ctx, []float64{math.NaN()}, 2, nil)),
		"at least one part":          errorOf(solve.MultiwayPartition(ctx, one, 0, nil)),
		"2 profits for 1 weights":    errorOf(solve.MultipleKnapsack(ctx, []float64{1, 2}, one, one, nil)),
		"profit at index 0":          errorOf(solve.MultipleKnapsack(ctx, []float64{math.Inf(1)}, one, one, nil)),
		"2 quantities for 1 weights": errorOf(solve.Stock[float64]{Weights: one, Quantities: []int64{1, 1}}.BinPacking(ctx, 1, nil)),
		"quantity at index 0":        errorOf(solve.Stock[float64]{Weights: one, Quantities: []int64{-1}}.BinPacking(ctx, 1, nil)),
		"round them to fewer digits": errorOf(solve.MultiwayPartition(ctx, []float64{1e30, 1}, 2, nil)),
		"or pack fewer at a time":    errorOf(solve.Stock[int]{Weights: []int{2, 3}, Quantities: []int64{1 << 61, 1}}.BinPacking(ctx, 9, nil)),
		"quantities add up to more":  errorOf(solve.Stock[int]{Weights: []int{1, 1}, Quantities: []int64{1 << 62, 1}}.BinPacking(ctx, 9, nil)),
		"use auto or pack":           errorOf(solve.BinPacking(ctx, one, 1, &solve.Options{Method: solve.Core})),
		"cannot be cut into shards":  errorOf(solve.BinPacking(ctx, one, 1, &solve.Options{Shard: 1, Shards: 2})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAStoppedPackingHasReportedATrueBound(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	var seen solve.Progress
	o := &solve.Options{Progress: func(p solve.Progress) {
		seen = p
		stop()
	}}
	r, err := solve.MultiwayPartition(ctx, hundredths(instance.New(1).Numbers(90, 1, 1<<50)...), 9, o)
	isBracketed := seen.Bound.Cmp(r.Bound) <= 0 && r.Bound.Cmp(r.Objective) < 0 && r.Objective.Cmp(seen.Objective) <= 0
	if !errors.Is(err, solve.ErrStopped) || r.Status != solve.Feasible || !seen.Found || seen.Bound.Sign() <= 0 || !isBracketed {
		t.Errorf("got %+v, %v after %+v", r.Result, err, seen)
	}
}

// An assignment is a model in which cells[k][i] is how many of item i are in bin k.
type assignment struct {
	model.Model
	cells [][]model.Var
	loads []model.Expr
}

// assign states the items. Each is to be packed whole, or at most so.
func assign(s solve.Stock[int64], bins int, whole bool) *assignment {
	a := &assignment{cells: make([][]model.Var, bins)}
	for _, quantity := range s.Quantities {
		var sum model.Expr
		for k := range bins {
			v := a.Integer("", 0, quantity)
			a.cells[k] = append(a.cells[k], v)
			sum.Add(model.Num(1), v)
		}
		if whole {
			a.Between("", sum, model.Num(quantity), model.Num(quantity))
		} else {
			a.AtMost("", sum, model.Num(quantity))
		}
	}
	for _, cells := range a.cells {
		a.loads = append(a.loads, model.Dot(s.Weights, cells))
	}
	return a
}

func fewestBins(s solve.Stock[int64], bins int, capacity int64) *assignment {
	a := assign(s, bins, true)
	used := a.Binaries(bins)
	for k, load := range a.loads {
		load.Add(model.Num(-capacity), used[k])
		a.AtMost("", load, model.Num(0))
		if k > 0 {
			a.AtMost("", model.Dot([]int{1, -1}, []model.Var{used[k], used[k-1]}), model.Num(0))
		}
	}
	a.Minimize(model.Dot(slices.Repeat([]int{1}, bins), used))
	return a
}

func leastLoad(s solve.Stock[int64], parts int) *assignment {
	a := assign(s, parts, true)
	span := a.Declare(model.Variable{Name: "span", Max: model.Inf(1), Continuous: true})
	for _, load := range a.loads {
		load.Add(model.Num(-1), span)
		a.AtMost("", load, model.Num(0))
	}
	a.Minimize(model.Sum(model.Times(1, span)))
	return a
}

func mostProfit(s solve.Stock[int64], profits, capacities []int64) *assignment {
	a := assign(s, len(capacities), false)
	for k, load := range a.loads {
		a.AtMost("", load, model.Num(capacities[k]))
	}
	a.Maximize(model.Dot(slices.Repeat(profits, len(capacities)), slices.Concat(a.cells...)))
	return a
}

func drawStock(src instance.Source, n int, most int64) solve.Stock[int64] {
	return solve.Stock[int64]{Weights: src.Numbers(n, 20, 70), Quantities: src.Numbers(n, 1, most)}
}

func TestAutoGivesAssignmentsToPack(t *testing.T) {
	for seed := range toy.Cases(20) {
		src, ctx := instance.New(seed), t.Context()
		s := drawStock(src, 14, 1+int64(seed%2)*4)
		if seed%3 == 0 {
			s.Weights[5] = 0
		}
		profits, capacities := src.Numbers(14, 1, 100), src.Numbers(4, 40, 120)
		bins, _ := s.BinPacking(ctx, 100, nil)
		parts, _ := s.MultiwayPartition(ctx, 4, nil)
		sacks, _ := s.MultipleKnapsack(ctx, profits, capacities, nil)
		for a, want := range map[*assignment]model.Number{
			fewestBins(s, 60, 100): bins.Objective, leastLoad(s, 4): parts.Objective, mostProfit(s, profits, capacities): sacks.Objective,
		} {
			r, err := solve.Model(ctx, &a.Model, nil)
			if err != nil || r.Method != solve.Pack || r.Objective.Cmp(want) != 0 {
				t.Errorf("seed %d: got %v by %s, %v; want %v", seed, r.Objective, r.Method, err, want)
			}
		}
	}
}

// No three of these items fit a bin, so they need 20. Their weight would fit 15.
func pairsWithConflicts() *assignment {
	s := solve.Stock[int64]{Weights: instance.New(1).Numbers(40, 340, 400), Quantities: slices.Repeat([]int64{1}, 40)}
	a := fewestBins(s, 24, 1000)
	for i := range s.Weights {
		for other := range i {
			if max(s.Weights[i]-s.Weights[other], s.Weights[other]-s.Weights[i]) > 5 {
				continue
			}
			for _, cells := range a.cells {
				a.AtMostOneOf("", cells[i], cells[other])
			}
		}
	}
	return a
}

func TestLearnEndsAtTheBoundOfThePacking(t *testing.T) {
	a := pairsWithConflicts()
	r, err := solve.Model(t.Context(), &a.Model, nil)
	if err != nil || r.Method != solve.Learn || r.Objective.Cmp(model.Num(20)) != 0 {
		t.Errorf("got %v by %s, %v", r.Objective, r.Method, err)
	}
	if _, err := solve.Model(t.Context(), &a.Model, &solve.Options{Method: solve.Pack}); !refused(err) {
		t.Errorf("got %v", err)
	}
}

func TestACheckpointOfBranchKeepsAPacking(t *testing.T) {
	a := fewestBins(drawStock(instance.New(1), 6, 1), 5, 100)
	ended, end := context.WithCancel(t.Context())
	end()
	o := solve.Options{Method: solve.Branch, Checkpoint: filepath.Join(t.TempDir(), "c")}
	if _, err := solve.Model(ended, &a.Model, &o); !errors.Is(err, solve.ErrStopped) {
		t.Fatal(err)
	}
	o.Method = solve.Auto
	if r, err := solve.Model(t.Context(), &a.Model, &o); err != nil || r.Method != solve.Branch {
		t.Errorf("got %+v, %v", r, err)
	}
}

// Each of these rows loses no optimum, and the best packing meets it in some order of its loads.
func TestRowsThatOrderTheBinsNeedNoOtherMethod(t *testing.T) {
	ones := func(vars ...model.Var) model.Expr { return model.Dot(slices.Repeat([]int{1}, len(vars)), vars) }
	for name, order := range map[string]func(a *assignment){
		"the first item in the first bin": func(a *assignment) { a.AtLeast("", ones(a.cells[0][0]), model.Num(1)) },
		"each item in no later bin than its own": func(a *assignment) {
			for k, cells := range a.cells {
				for _, cell := range cells[:k] {
					a.AtMost("", ones(cell), model.Num(0))
				}
			}
		},
		"by the number of items": func(a *assignment) {
			for k, cells := range a.cells[1:] {
				excess := ones(cells...)
				for _, cell := range a.cells[k] {
					excess.Add(model.Num(-1), cell)
				}
				a.AtMost("", excess, model.Num(0))
			}
		},
	} {
		s := drawStock(instance.New(2), 20, 1)
		bins, _ := s.BinPacking(t.Context(), 100, nil)
		parts, _ := s.MultiwayPartition(t.Context(), 6, nil)
		for a, want := range map[*assignment]model.Number{fewestBins(s, 14, 100): bins.Objective, leastLoad(s, 6): parts.Objective} {
			order(a)
			r, err := solve.Model(t.Context(), &a.Model, nil)
			if err != nil || r.Method != solve.Pack || r.Objective.Cmp(want) != 0 {
				t.Errorf("%s: got %v by %s, %v; want %v", name, r.Objective, r.Method, err, want)
			}
		}
	}
}

// Pack takes very long to refute the last unit of these profits.
func TestLearnHasATrialOnLargeQuantities(t *testing.T) {
	s := solve.Stock[int64]{Weights: []int64{27, 27, 28}, Quantities: []int64{97890, 30120, 36360}}
	a := mostProfit(s, []int64{1, 3, 1}, []int64{857670, 1286160, 800460})
	want := model.Num(857670/27 + 1286160/27 + 800460/27 + 2*30120)
	if r, err := solve.Model(t.Context(), &a.Model, nil); err != nil || r.Method != solve.Learn || r.Objective.Cmp(want) != 0 {
		t.Errorf("got %v by %s, %v; want %v", r.Objective, r.Method, err, want)
	}
}
