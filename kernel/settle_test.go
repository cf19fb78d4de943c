package kernel_test

import (
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/kernel"
)

// oneRow draws numbers that tie often, or that only differ past the 53rd bit, or neither.
func oneRow(src instance.Source, n int) *kernel.Problem {
	draw := func() []int64 {
		most := []int64{3, 20, 1000, exact.Limit / int64(n)}[src.IntN(4)]
		least := []int64{-most, 0, most - 3}[src.IntN(3)]
		return src.Numbers(n, least, most)
	}
	row := draw()
	bound := exact.Dot(row, src.Uint64()>>(64-n)) - src.Int64N(2)
	rows := []kernel.Row{kernel.AtMost(row, bound), kernel.AtLeast(row, bound)}
	return &kernel.Problem{Objective: draw(), Minimize: src.IntN(2) == 0, Rows: rows[src.IntN(2):][:1]}
}

func TestSettlingItemsKeepsTheOptimum(t *testing.T) {
	auto, whole := kernel.Solver{}, kernel.Solver{Method: kernel.Merge}
	var settledStates, wholeStates uint64
	for seed := range toy.Cases(5000) {
		src := instance.New(seed)
		p := oneRow(src, 20+src.IntN(8))
		best, _ := whole.Solve(t.Context(), p, kernel.Node{})
		var node kernel.Node
		if src.IntN(2) == 0 {
			node.Incumbent = kernel.Beat(best.Value + src.Between(-2, 2))
		}
		want, _ := whole.Solve(t.Context(), p, node)
		got, err := auto.Solve(t.Context(), p, node)
		if err != nil || got.Found != want.Found || got.Value != want.Value || got.Found && !meetsRows(p, got.X) {
			t.Fatalf("seed %d: got %+v, %v; want %+v", seed, got, err, want)
		}
		settledStates += got.States
		wholeStates += want.States
	}
	if settledStates >= wholeStates {
		t.Errorf("Auto merged %d states, and Merge %d", settledStates, wholeStates)
	}
}
