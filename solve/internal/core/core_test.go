package core

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// drawKnapsack returns one of each class in turn, with few enough weights for Bellman's table.
func drawKnapsack(src instance.Source, seed uint64) instance.Linear {
	names := slices.Sorted(maps.Keys(instance.Classes))
	name := names[int(seed)%len(names)]
	class, n := instance.Classes[name], 20+src.IntN(250)
	r := []int64{30, 1000}[src.IntN(2)]
	if name == "similar-weights" {
		r = 20
	} else if seed%7 == 0 {
		class = src.Spanner(class)
	}
	k := src.Knapsack(class, n, r, src.Between(1, 99))
	if seed%5 == 0 {
		return src.Jooken(n, 2+src.IntN(8), 100_000)
	}
	return k
}

func TestAgainstBellman(t *testing.T) {
	for seed := range toy.Cases(600) {
		src := instance.New(seed)
		k := drawKnapsack(src, seed)
		table := toy.Bellman(k)
		want := []toy.Solution{{Value: slices.Max(table)}}
		switch seed % 3 {
		case 0:
			k.Equal = true
			want[0].Value = table[len(table)-1]
			if want[0].Value < 0 {
				want = nil
			}
		case 1: // the same choice, in numbers that no float64 tells apart
			const scale = 1 << 38
			for j := range k.Profits {
				k.Rows[0][j] = k.Rows[0][j]*scale + src.Between(0, 9)
			}
			k.Bounds[0] = k.Bounds[0]*scale + scale/2
		}
		p, r := toy.Of(k), searchtest.Seeded(t, seed)
		if p.Empty() {
			continue
		}
		searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, r.Findings, Solve(r, p), want)
	}
}

func TestALoneGroupOfLargeProfits(t *testing.T) {
	const n = 100
	profits := instance.New(1).Numbers(n, -2e15, -1e15)
	p := &program.Program{Objective: profits, Rows: []program.Row{program.NewRow(nil, slices.Repeat([]int64{1}, n), 1, 1)}}
	if !Takes(p) || takesRow(p) {
		t.Fatal("the group is refused, or is taken as a row")
	}
	r := searchtest.Usual(t)
	searchtest.WantOptimum(t, "core", p, r.Findings, Solve(r, p), []toy.Solution{{Value: slices.Max(profits)}})
}

func TestAWideRangeIsNotTaken(t *testing.T) {
	p := toy.Of(instance.New(1).Knapsack(instance.Classes["uncorrelated"], 30, 1e5, 50))
	for slack, want := range map[int64]bool{0: true, maxSlack: true, maxSlack + 1: false} {
		p.Rows[0].Min = p.Rows[0].Max - slack
		if Takes(p) != want {
			t.Errorf("a slack of %d: want %t", slack, want)
		}
	}
}

func TestATrialEndsWithATrueBound(t *testing.T) {
	for seed := range toy.Cases(200) {
		src := instance.New(seed)
		k := src.Knapsack(instance.Classes["almost-strongly"], 40, 1000, 50)
		p, optimum := toy.Of(k), slices.Max(toy.Bellman(k))
		r := searchtest.Seeded(t, seed)
		r.Limits.Budget = uint64(src.Between(1, 1<<src.IntN(16)))
		err := Solve(r, p)
		if !errors.Is(err, search.ErrBudget) {
			searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, r.Findings, err, []toy.Solution{{Value: optimum}})
		} else if r.Findings.Bound() < optimum {
			t.Fatalf("seed %d: the bound is %d, and the optimum %d", seed, r.Findings.Bound(), optimum)
		}
	}
}

// subset returns the weight and the profit of some items.
func subset(items []item, chosen int) (weight, profit int64) {
	for j, it := range items {
		if chosen>>j&1 == 1 {
			weight += it.Weight
			profit += it.Profit
		}
	}
	return weight, profit
}

// A choice that fits and is worth the floor must be a solution, of its profit plus the offset.
func TestRestatedChoicesAreSolutions(t *testing.T) {
	for seed := range toy.Cases(1000) {
		src := instance.New(seed)
		p := toy.Draw(src, 1+src.IntN(6))
		if len(p.Rows) > 1 {
			continue
		}
		k, ok := restate(p, nil)
		if !ok || len(k.Items) > 12 || k.Low > k.High {
			continue
		}
		for chosen := range 1 << len(k.Items) {
			weight, profit := subset(k.Items, chosen)
			if weight > k.High || profit < k.floor {
				continue
			}
			x := slices.Clone(k.Corner)
			for j, it := range k.Items {
				if chosen>>j&1 == 1 && int(it.Var) < len(x) {
					x[it.Var] = !x[it.Var]
				}
			}
			if value, feasible := toy.Evaluate(p, x); !feasible || !k.anyWill && value != profit+k.offset {
				t.Fatalf("seed %d: %v has the profit %d and the value %d", seed, x, profit, value)
			}
		}
	}
}

// bestProfit returns the optimum of a problem, or -1 if nothing fits.
func bestProfit(k problem) int64 {
	best := int64(-1)
	for chosen := range 1 << len(k.items) {
		if weight, profit := subset(k.items, chosen); weight <= k.capacity {
			best = max(best, profit)
		}
	}
	return best
}

func itemsOf(k instance.Linear) (items []item) {
	for j, weight := range k.Rows[0] {
		items = append(items, item{Profit: k.Profits[j], Weight: weight, Var: int32(j)})
	}
	return items
}

func TestReduceKeepsTheOptimum(t *testing.T) {
	classes := []string{"uncorrelated", "strongly-correlated", "inverse-strongly", "profit-ceiling"}
	for seed := range toy.Cases(1000) {
		src := instance.New(seed)
		drawn := src.Knapsack(instance.Classes[classes[seed%4]], 2+src.IntN(9), src.Between(10, 40), src.Between(20, 80))
		k := problem{items: fitting(itemsOf(drawn), drawn.Bounds[0]), capacity: drawn.Bounds[0], bound: noBound}
		optimum := bestProfit(k)
		k.floor = optimum - src.Between(0, 3)
		e := acquire(searchtest.Seeded(t, seed))
		r, err := e.reduce(k)
		if got := r.fixedProfit + bestProfit(r.problem); err != nil || r.hopeless() || got != optimum || r.fixedProfit+r.bound < optimum {
			t.Fatalf("seed %d: %+v gives %d, %v; want %d", seed, r, got, err, optimum)
		}
		e.release()
	}
}

func TestSumOfLeast(t *testing.T) {
	for seed := range toy.Cases(200) {
		src := instance.New(seed)
		k := src.Groppen(1+src.IntN(40), 50)
		n := src.IntN(len(k.Profits) + 1)
		var want int64
		for _, profit := range slices.Sorted(slices.Values(k.Profits))[:n] {
			want += profit
		}
		if got := sumOfLeast(itemsOf(k), int64(n), func(it item) int64 { return it.Profit }); got != want {
			t.Fatalf("seed %d: got %d, want %d", seed, got, want)
		}
	}
}
