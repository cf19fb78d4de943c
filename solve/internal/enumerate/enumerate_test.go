package enumerate

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// firstOptimum returns the one that the reflected Gray order meets first.
func firstOptimum(p *program.Program) (best search.Solution) {
	for rank := range uint64(1) << p.Len() {
		x := search.Bits(rank^rank>>1, p.Len())
		if value, feasible := toy.Evaluate(p, x); feasible && (!best.Found() || value > best.Value) {
			best = search.Solution{Value: value, X: x}
		}
	}
	return best
}

func TestWalksReturnTheFirstOptimumInGrayOrder(t *testing.T) {
	for seed := range toy.Cases(200) {
		src := instance.New(seed)
		p := toy.Draw(src, 1+src.IntN(13))
		p.Objective = src.Numbers(p.Len(), 0, 1) // so that there are ties
		want := firstOptimum(p)
		for _, walk := range []func(search.Run, *program.Program) error{Gray, Slice} {
			r := searchtest.Seeded(t, seed)
			r.Limits.Threads = 1 + src.IntN(3)
			err := walk(r, p)
			if got := r.Findings.Best(); err != nil || !slices.Equal(got.X, want.X) || r.Progress.States() != 1<<p.Len() {
				t.Fatalf("seed %d: got %v, %v, after %d states; want %v", seed, got, err, r.Progress.States(), want)
			}
		}
	}
}

func TestMergeKeepsToTheMemory(t *testing.T) {
	r := searchtest.Usual(t)
	r.Limits.Memory = 1 << 20
	if err := Merge(r, toy.Of(instance.New(1).Knapsack(instance.Classes["subset-sum"], 50, 1e15, 50))); !errors.Is(err, search.ErrMemory) {
		t.Errorf("got %v", err)
	}
}

func TestShape(t *testing.T) {
	p := &program.Program{Objective: []int64{3, -4, 5}, Rows: []program.Row{
		program.NewRow(nil, []int64{10, 20, -30}, -5, 5),
		program.NewRow(nil, []int64{1, 2, 4}, 2, 99),
	}}
	if got, want := Shape(p), (cost.Shape{Variables: 3, Rows: 3, Tight: 1, Span: 60, Weights: 5, Profits: 12}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestNoKernelIsOfferedThatMightRunOutOfMemory(t *testing.T) {
	p := toy.Of(instance.New(1).ChuBeasley(30, 100, 50))
	limits := searchtest.Limits(tuning.Usual)
	ample := SliceSeconds(p, limits)
	limits.Memory = 1
	if short := SliceSeconds(p, limits); math.IsInf(ample, 0) || !math.IsInf(short, 1) {
		t.Errorf("got %v s with ample memory, and %v s without", ample, short)
	}
}
