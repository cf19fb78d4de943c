package kernel_test

import (
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
)

func chuBeasley(src instance.Source, n, rows int) *kernel.Problem {
	drawn := src.ChuBeasley(n, rows, 50)
	p := &kernel.Problem{Objective: drawn.Profits}
	for r, row := range drawn.Rows {
		p.Rows = append(p.Rows, kernel.AtMost(row, drawn.Bounds[r]))
	}
	return p
}

// severalRows draws a problem that the relaxation bounds well, or badly.
func severalRows(src instance.Source, n int) *kernel.Problem {
	p := chuBeasley(src, n, 2+src.IntN(5))
	planted := src.Uint64() >> (64 - n)
	for r := range src.IntN(3) {
		coefs := src.Numbers(n, -50*src.Int64N(2), 50)
		sum := exact.Dot(coefs, planted)
		p.Rows[r] = kernel.Between(coefs, sum, sum+src.Int64N(2)*src.Int64N(40))
	}
	return p
}

func meetsRows(p *kernel.Problem, x uint64) bool {
	for _, row := range p.Rows {
		if sum := exact.Dot(row.Coefs, x); sum < row.Min || sum > row.Max {
			return false
		}
	}
	return true
}

// These sizes are beyond brute force, and are where Auto tries Prune and may leave it.
func TestPruningAgreesWithTestingEveryState(t *testing.T) {
	var s kernel.Solver
	chosen := map[kernel.Method]int{}
	for seed := range toy.Cases(400) {
		src := instance.New(seed)
		p := severalRows(src, 19+src.IntN(6))
		ctx := tuning.With(t.Context(), toy.Setting(seed))
		s.Method = kernel.Slice
		want, _ := s.Solve(ctx, p, kernel.Node{})
		var node kernel.Node
		if shortfall := src.Int64N(4); want.Found && shortfall < 3 {
			node.Incumbent = kernel.Beat(want.Value - shortfall)
			want.Found = shortfall > 0
		}
		for _, s.Method = range []kernel.Method{kernel.Prune, kernel.Auto} {
			got, err := s.Solve(ctx, p, node)
			right := got.Value == want.Value && meetsRows(p, got.X)
			if err != nil || got.Found != want.Found || got.Found && !right {
				t.Fatalf("seed %d, %q: got %+v, %v; want %+v", seed, s.Method, got, err, want)
			}
			if s.Method == kernel.Auto {
				chosen[got.Method]++
			}
		}
	}
	if chosen[kernel.Prune] == 0 || chosen[kernel.Slice] == 0 {
		t.Errorf("Auto took %v", chosen)
	}
}

func TestAutoProvesSixtyFourVariablesInFewStates(t *testing.T) {
	var s kernel.Solver
	p := chuBeasley(instance.New(1), 64, 5)
	best, err := s.Solve(t.Context(), p, kernel.Node{})
	if err != nil || !best.Found || !meetsRows(p, best.X) || best.States > 1<<32 {
		t.Fatalf("got %+v, %v", best, err)
	}
	beaten, err := s.Solve(t.Context(), p, kernel.Node{Incumbent: kernel.Beat(best.Value)})
	if err != nil || beaten.Found {
		t.Errorf("against the optimum: got %+v, %v", beaten, err)
	}
	// No vector near it is better.
	for shift := range 48 {
		s.Method = kernel.Slice
		near, _ := s.Solve(t.Context(), p, kernel.Node{Fixed: ^uint64(0xffff << shift), Ones: best.X})
		if near.Value != best.Value {
			t.Fatalf("got %d, but %b is worth %d", best.Value, near.X, near.Value)
		}
	}
}

func TestWarmPruningDoesNotAllocate(t *testing.T) {
	ctx := t.Context()
	src := instance.New(1)
	problems := []*kernel.Problem{chuBeasley(src, 48, 5), chuBeasley(src, 20, 9)}
	for range 8 {
		problems = append(problems, severalRows(src, 22))
	}
	var s kernel.Solver
	n := testing.AllocsPerRun(2, func() {
		for _, p := range problems {
			_, _ = s.Solve(ctx, p, kernel.Node{})
		}
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// A pauseCounter measures a solve's work by how often that pauses.
type pauseCounter struct {
	context.Context
	pauses int
}

func (c *pauseCounter) Err() error {
	c.pauses++
	return nil
}

// Each solution that Prune meets here beats the last by one.
func TestAutoLeavesPruneWhenSolutionsHaveNoEnd(t *testing.T) {
	const n = 32
	powers := make([]int64, n)
	for j := range powers {
		powers[j] = 1 << j
	}
	const least int64 = 1 << n * 4 / 5
	rows := []kernel.Row{kernel.AtLeast(powers, least), kernel.AtMost(slices.Repeat([]int64{1}, n), n-1)}
	ctx := &pauseCounter{Context: t.Context()}
	got, err := new(kernel.Solver).Solve(ctx, &kernel.Problem{Objective: powers, Minimize: true, Rows: rows}, kernel.Node{})
	if err != nil || got.Value != least || ctx.pauses > 1000 {
		t.Errorf("got %+v, %v, after %d pauses", got, err, ctx.pauses)
	}
}

func TestPruningStaysWithinTheMemoryLimit(t *testing.T) {
	const limit = 1 << 20
	for seed := range toy.Cases(20) {
		p := chuBeasley(instance.New(seed), 30, 30)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := (&kernel.Solver{MemoryLimit: limit}).Solve(t.Context(), p, kernel.Node{})
		runtime.ReadMemStats(&after)
		// Each of the two kernels has the limit, and leaves some garbage as it grows.
		if took := after.TotalAlloc - before.TotalAlloc; err != nil || took > 3*limit {
			t.Fatalf("seed %d: took %d bytes, %v", seed, took, err)
		}
	}
}
