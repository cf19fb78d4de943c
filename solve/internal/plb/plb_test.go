package plb

import (
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

func TestAListingHasEachSolutionOnce(t *testing.T) {
	for seed := range toy.Cases(500) {
		src := instance.New(seed)
		searchtest.WantListing(t, seed, toy.Draw(src, src.IntN(10)), Solve)
	}
}

// The first variable is forced, and it forces the second. That leaves no row to heed.
func TestWhatRowsForceNeedsNoBranching(t *testing.T) {
	p := &program.Program{Objective: []int64{-1, 5, 2, -3}, Rows: []program.Row{
		toy.Fix(0, true),
		program.NewRow([]int32{0, 1}, []int64{1, 1}, 0, 1),
	}}
	r := searchtest.Usual(t)
	searchtest.WantOptimum(t, "plb", p, r.Findings, Solve(r, p), toy.Solutions(p))
	if iterations := r.Progress.States(); iterations != 1 {
		t.Errorf("it took %d iterations", iterations)
	}
}
