package kernel_test

import (
	"slices"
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

// The hard items lie around the middle. Those at the start are settled, and those at the end are not.
func TestAutoMergesAllItemsIfTheSettledHalvesAreTooLong(t *testing.T) {
	const idle, hard = 18, 24
	weights := instance.New(1).Numbers(hard, 1<<40, 1<<41)
	total := exact.Dot(weights, 1<<hard-1)
	heavy := slices.Repeat([]int64{total}, idle)
	row := slices.Concat(heavy, weights, heavy)
	p := &kernel.Problem{Rows: []kernel.Row{kernel.AtMost(row, total/2)}}
	for _, weight := range row {
		p.Objective = append(p.Objective, 2*weight)
	}
	copy(p.Objective, slices.Repeat([]int64{1}, idle))
	want, err := (&kernel.Solver{Method: kernel.Merge, MemoryLimit: 8 << 20}).Solve(t.Context(), p, kernel.Node{})
	if err != nil {
		t.Fatal(err)
	}
	got, err := (&kernel.Solver{MemoryLimit: 8 << 20}).Solve(t.Context(), p, kernel.Node{})
	if err != nil || got.Value != want.Value {
		t.Errorf("got %+v, %v; want %d", got, err, want.Value)
	}
}
