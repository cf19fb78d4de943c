package curve

import (
	"cmp"
	"errors"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

type point struct{ weight, profit int64 }

// breakPoints returns the solutions that beat all which are no heavier.
func breakPoints(p *program.Program) (points []point) {
	var all []point
	for _, s := range toy.Solutions(p) {
		all = append(all, point{p.Rows[0].Sum(s.X), s.Value})
	}
	slices.SortStableFunc(all, func(a, b point) int { return cmp.Compare(a.weight, b.weight) })
	for _, next := range all {
		if len(points) == 0 || next.profit > points[len(points)-1].profit {
			points = append(points, next)
		}
	}
	return points
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(300) {
		src := instance.New(seed)
		n := src.IntN(11)
		row := program.Row{Coefs: src.Numbers(n, -9, 30), Min: program.NoMin, Max: src.Between(0, 100)}
		p := &program.Program{Objective: src.Numbers(n, -9, 30), Rows: []program.Row{row}}
		states, err := Of(searchtest.Seeded(t, seed), p)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		got := make([]point, states.Len())
		for i := range got {
			got[i].weight, got[i].profit = states.At(i)
		}
		if want := breakPoints(p); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestACurveKeepsToTheMemory(t *testing.T) {
	r := searchtest.Usual(t)
	r.Limits.Memory = 1 << 20
	if _, err := Of(r, toy.Of(instance.New(1).Knapsack(instance.Classes["subset-sum"], 60, 1e15, 50))); !errors.Is(err, search.ErrMemory) {
		t.Errorf("got %v", err)
	}
}
