package graphic

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// Groppen's numbers are so small that many items weigh the same.
func TestKnapsacksAgainstBellman(t *testing.T) {
	for seed := range toy.Cases(300) {
		src := instance.New(seed)
		k := src.Groppen(1+src.IntN(60), src.Between(1, 99))
		p, r := toy.Of(k), searchtest.Usual(t)
		searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, r.Findings, Knapsack(r, p), []toy.Solution{{Value: slices.Max(toy.Bellman(k))}})
	}
}

// Lazarev's example (4) defeats branch and bound.
func TestEqualWeightsTakeAFewPointsEach(t *testing.T) {
	const n = 20_000
	profits := instance.New(1).Numbers(n, 1, 1e6)
	p := toy.Of(instance.Linear{Profits: profits, Rows: [][]int64{slices.Repeat([]int64{2}, n)}, Bounds: []int64{n + 1}})
	var want toy.Solution
	for _, profit := range slices.Sorted(slices.Values(profits))[n/2:] {
		want.Value += profit
	}
	r := searchtest.Usual(t)
	searchtest.WantOptimum(t, "example (4)", p, r.Findings, Knapsack(r, p), []toy.Solution{want})
	if points := r.Progress.States(); points > 3*n {
		t.Errorf("it took %d points", points)
	}
}

func TestPartitionsAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(500) {
		src := instance.New(seed)
		size := int64(1) << src.IntN(50)
		numbers := src.Numbers(1+src.IntN(10), -size*int64(seed%2), size)
		var total int64
		for _, b := range numbers {
			total += b
		}
		p := &program.Program{Objective: numbers, Rows: []program.Row{{Coefs: numbers, Min: program.NoMin, Max: total >> 1}}}
		r := searchtest.Usual(t)
		searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, r.Findings, Partition(r, p), toy.Solutions(p))
	}
}

func TestTablesKeepToTheMemory(t *testing.T) {
	p := toy.Of(instance.New(1).Knapsack(instance.Classes["subset-sum"], 60, 1e15, 50))
	for _, solve := range []func(search.Run, *program.Program) error{Knapsack, Partition} {
		r := searchtest.Usual(t)
		r.Limits.Memory = 1 << 20
		if err := solve(r, p); !errors.Is(err, search.ErrMemory) {
			t.Errorf("got %v", err)
		}
	}
}
