package assignment

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/pack"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

var (
	programs = flag.Int("programs", 8000, "the number of random programs")
	first    = flag.Uint64("first", 0, "the seed of the first")
)

// A kind is what a program has been taken for.
type kind struct {
	question pack.Question
	exact    bool
}

// Half of the programs only nearly are packings.
func TestNoProgramIsMistaken(t *testing.T) {
	found := map[kind]int{}
	for k := range toy.Cases(*programs) {
		seed := *first + k
		src := instance.New(seed)
		p := toy.DrawBins(src, 6+src.IntN(8))
		s := Find(p)
		if s == nil {
			continue
		}
		found[kind{s.job.Question, s.Exact}]++
		what, solutions, r := fmt.Sprint("seed ", seed), toy.Solutions(p), searchtest.Seeded(t, seed)
		if s.Exact {
			searchtest.WantOptimum(t, what, p, r.Findings, Solve(r, p), solutions)
			continue
		}
		err := s.Relax(r)
		if r.Findings.Closed() {
			searchtest.WantOptimum(t, what, p, r.Findings, err, solutions)
		}
		optimum := int64(search.NoFloor - 1)
		if len(solutions) > 0 {
			optimum = solutions[0].Value
		}
		best := r.Findings.Best()
		if err != nil || r.Findings.Bound() < optimum || best.Found() && !p.Feasible(best.X) {
			t.Fatalf("%s: got %+v with the bound %d, and %v; want %d", what, best, r.Findings.Bound(), err, optimum)
		}
	}
	t.Log(found)
	if len(found) < 6 {
		t.Errorf("not every question was found, with further rows and without: %v", found)
	}
}

// Each program has the cells of two items in the first bin, then those in the second, and then any costs.
func TestRareNearMissesAreNotMistaken(t *testing.T) {
	atMost := func(most int64, coefs ...int64) program.Row { return program.NewRow(nil, coefs, program.NoMin, most) }
	once := []program.Row{atMost(-1, -1, 0, -1, 0, 0, 0), atMost(-1, 0, -1, 0, -1, 0, 0)}
	for what, p := range map[string]*program.Program{
		"an item that fits no bin": {
			Objective: []int64{0, 0, 0, 0, -1, -1},
			Rows:      slices.Concat(once, []program.Row{atMost(0, 2, 7, 0, 0, -5, 0), atMost(0, 0, 0, 2, 7, 0, -5)}),
		},
		"costs that are no multiples of the least": {
			Objective: []int64{0, 0, 0, 0, -2, -3},
			Rows:      slices.Concat(once, []program.Row{atMost(0, 2, 3, 0, 0, -3, -3), atMost(0, 0, 0, 2, 3, -3, -3)}),
		},
		"an item that loses profit": {
			Objective: []int64{5, -2, 5, -2, 0, 0},
			Rows: []program.Row{
				atMost(1, 1, 0, 1, 0, 0, 0), atMost(1, 0, 1, 0, 1, 0, 0), atMost(4, 2, 3, 0, 0, 0, 0), atMost(4, 0, 0, 2, 3, 0, 0),
			},
		},
	} {
		r, s := searchtest.Usual(t), Find(p)
		if isPacking := what == "an item that loses profit"; (s != nil) != isPacking {
			t.Errorf("%s: got %+v", what, s)
		} else if isPacking {
			searchtest.WantOptimum(t, what, p, r.Findings, Solve(r, p), toy.Solutions(p))
		}
	}
}
