package list

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// newJob returns the job of a knapsack whose weight must lie in a range.
func newJob(t *testing.T, profits, weights []int64, low, high int64, limits search.Limits) *run.Job {
	t.Helper()
	m := new(model.Model)
	x := m.Binaries(len(profits))
	m.Maximize(model.Dot(profits, x))
	m.Between("", model.Dot(weights, x), model.Num(low), model.Num(high))
	j, err := run.New(t.Context(), m, limits, run.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return j
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(300) {
		src := instance.New(seed)
		n, low := 1+src.IntN(9), src.Between(-5, 15)
		j := newJob(t, src.Numbers(n, -2, 3), src.Numbers(n, -3, 6), low, low+src.Between(0, 9), searchtest.Limits(toy.Setting(seed)))
		all := toy.Solutions(j.Model.Program)
		if len(all) == 0 {
			continue
		}
		var values []int64
		for _, s := range all {
			values = append(values, s.Value)
		}
		optima := len(slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return v < values[0] }))
		l := New(j, method.Named([]string{"auto", "branch", "plb"}[seed%3]), values[0])

		// check lists solutions in some way, and demands distinct ones of the given values.
		check := func(want []int64, way func(func(search.Solution) bool) error) {
			var got []int64
			seen := map[string]bool{}
			err := way(func(s search.Solution) bool {
				if value, feasible := toy.Evaluate(j.Model.Program, s.X); feasible {
					got = append(got, value)
				}
				seen[fmt.Sprint(s.X)] = true
				return true
			})
			if err != nil || !slices.Equal(got, want) || len(seen) != len(want) {
				t.Fatalf("seed %d: got %v, %v, of which %d differ; want %v", seed, got, err, len(seen), want)
			}
		}
		k := 1 + src.IntN(30)
		check(values[:optima], l.All)
		check(values[:min(k, len(values))], func(yield func(search.Solution) bool) error { return l.Best(k, yield) })
		if count, err := l.Count(); err != nil || count.Int64() != int64(optima) {
			t.Fatalf("seed %d: counted %v, %v; want %d", seed, count, err, optima)
		}
	}
}

// halves returns the lister of all ways to take half of 200 items.
func halves(t *testing.T, memory int64) *Lister {
	const n = 200
	limits := searchtest.Limits(tuning.Usual)
	limits.Memory = memory
	return New(newJob(t, make([]int64, n), slices.Repeat([]int64{3}, n), 300, 300, limits), nil, 0)
}

func TestCountBeyondListing(t *testing.T) {
	if count, err := halves(t, 1<<30).Count(); err != nil || count.Cmp(new(big.Int).Binomial(200, 100)) != 0 {
		t.Errorf("got %v, %v", count, err)
	}
}

func TestAListingEndsWhenItsReaderDoes(t *testing.T) {
	seen := 0
	err := halves(t, 1<<30).All(func(search.Solution) bool {
		seen++
		return seen < 3
	})
	if err != nil || seen != 3 {
		t.Errorf("got %d solutions, %v", seen, err)
	}
}

func TestABandKeepsToTheMemory(t *testing.T) {
	err := halves(t, 1<<16).Best(1<<30, func(search.Solution) bool { return true })
	if !errors.Is(err, search.ErrMemory) {
		t.Errorf("got %v", err)
	}
}
