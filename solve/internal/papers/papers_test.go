package papers

import (
	"context"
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

var enumerations = map[string]func(search.Run, *program.Program) error{
	"opt1": OPT1, "opt2": OPT2, "pairs": Pairs, "sorted-pairs": SortedPairs,
}

func TestEhrlichsFlips(t *testing.T) {
	if got, want := slices.Collect(flips(4)), []int{0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestGroppensExample(t *testing.T) {
	p := toy.Of(instance.Linear{Profits: []int64{7, 2, 4, 5}, Rows: [][]int64{{2, 4, 8, 3}}, Bounds: []int64{12}})
	for name, plans := range map[string]int{"opt1": 16, "opt2": 16, "pairs": 16, "sorted-pairs": 6} {
		r := searchtest.Usual(t)
		err := enumerations[name](r, p)
		got := fmt.Sprint(r.Findings.Best(), r.Progress.States(), err)
		if want := fmt.Sprint("{14 [true true false true]} ", plans, " <nil>"); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestAnEnumerationStopsAtAPause(t *testing.T) {
	p := toy.Of(instance.New(1).Trofymchuk(24, 50))
	for name, enumerate := range enumerations {
		r := searchtest.Usual(t)
		ctx, cancel := context.WithCancel(t.Context())
		r.Ctx = ctx
		*r.Progress = search.NewProgress(0, search.Place{}, 0, cancel)
		if err := enumerate(r, p); !errors.Is(err, context.Canceled) || r.Progress.States() != 1<<pauseBits.Usual {
			t.Errorf("%s: got %v, after %d plans", name, err, r.Progress.States())
		}
		cancel()
	}
}

func TestModulesKeepToTheMemory(t *testing.T) {
	if err := Pairs(searchtest.Usual(t), toy.Of(instance.New(1).Trofymchuk(maxVariables, 50))); !errors.Is(err, search.ErrMemory) {
		t.Errorf("got %v", err)
	}
}

func TestGreedyGivesHalfAndATrueBound(t *testing.T) {
	for seed := range toy.Cases(500) {
		src := instance.New(seed)
		k := src.Knapsack(instance.Classes["uncorrelated"], 1+src.IntN(8), 100, src.Between(1, 99))
		p, optimum := toy.Of(k), slices.Max(toy.Bellman(k))
		r := searchtest.Usual(t)
		err := Greedy(r, p)
		got := r.Findings.Best()
		if value, feasible := toy.Evaluate(p, got.X); err != nil || !feasible || value != got.Value {
			t.Fatalf("seed %d: got %+v, %v", seed, got, err)
		}
		if 2*got.Value < optimum || r.Findings.Bound() < optimum {
			t.Fatalf("seed %d: got %d with the bound %d; the optimum is %d", seed, got.Value, r.Findings.Bound(), optimum)
		}
	}
}
