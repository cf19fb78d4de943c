package branch

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

func denseProgram(seed uint64, n int) *program.Program {
	src := instance.New(seed)
	return toy.Of(src.ChuBeasley(n, 2+src.IntN(4), src.Between(25, 75)))
}

func TestAListingHasEachSolutionOnce(t *testing.T) {
	for seed := range toy.Cases(300) {
		src := instance.New(seed)
		p := toy.Draw(src, 1+src.IntN(9))
		if seed%2 == 0 {
			p = denseProgram(seed, 9)
		}
		searchtest.WantListing(t, seed, p, Solve)
	}
}

// copyOf returns a place as a checkpoint would give it back.
func copyOf(t *testing.T, place search.Place) (stored search.Place) {
	text, err := json.Marshal(place)
	if err != nil || json.Unmarshal(text, &stored) != nil {
		t.Fatal(err)
	}
	return stored
}

// Each run ends at its first pause, and the next goes on from there.
func TestThePlaceAndTheIncumbentAreAllThatItNeeds(t *testing.T) {
	pauses := 0
	for seed := range toy.Cases(60) {
		p := denseProgram(seed, 14)
		unbroken := searchtest.Seeded(t, seed)
		searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, unbroken.Findings, Solve(unbroken, p), toy.Solutions(p))

		r := searchtest.Seeded(t, seed)
		for err := context.Canceled; err != nil; pauses++ {
			ctx, cancel := context.WithCancel(t.Context())
			r.Ctx = ctx
			*r.Progress = search.NewProgress(r.Progress.States(), copyOf(t, r.Progress.Place()), 0, cancel)
			err = Solve(r, p)
			cancel()
			if err != nil && !errors.Is(err, context.Canceled) {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
		if got, want := r.Findings.Best(), unbroken.Findings.Best(); !slices.Equal(got.X, want.X) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
	if uint64(pauses) <= toy.Cases(60) {
		t.Error("no search was paused")
	}
}

func TestAPlaceOfAnotherSearchIsRefused(t *testing.T) {
	const n = 12
	costs := make([]float32, 2*n)
	for what, tree := range map[string]search.Tree{
		"too few costs":           {Costs: costs[1:]},
		"rounds without gaps":     {Costs: costs, Round: 1},
		"a split out of range":    {Costs: costs, Splits: []int32{n}},
		"a fixing out of range":   {Costs: costs, Open: []search.Node{{Fixed: []propagate.Fixing{2 * n}}}},
		"a count without a plane": {Costs: costs, Open: []search.Node{{Count: 3, Bound: 1e9}}},
	} {
		r := searchtest.Usual(t)
		r.Progress.Reach(search.Place{Tree: &tree})
		if err := Solve(r, toy.Of(instance.New(1).ChuBeasley(n, 5, 50))); !errors.Is(err, search.ErrPlace) {
			t.Errorf("%s: got %v", what, err)
		}
	}
}

func TestABudgetEndsAlikeOnAnyThreads(t *testing.T) {
	p := toy.Of(instance.New(1).ChuBeasley(100, 10, 50))
	var ends []string
	for _, threads := range []int{1, 3} {
		r := searchtest.Usual(t)
		r.Limits.Threads, r.Limits.Budget = threads, 20e6
		if err := Solve(r, p); !errors.Is(err, search.ErrBudget) {
			t.Fatalf("got %v", err)
		}
		ends = append(ends, fmt.Sprint(r.Findings.Best(), r.Findings.Bound(), r.Progress.States()))
	}
	if ends[0] != ends[1] {
		t.Errorf("got %s, and %s", ends[0], ends[1])
	}
}
