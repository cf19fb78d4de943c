package kernel_test

// The comparison with brute force, on every back end, is in cmd/internal/check.

import (
	"context"
	"errors"
	"math"
	"runtime"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/kernel"
)

var methods = []kernel.Method{kernel.Auto, kernel.Gray, kernel.Slice, kernel.Merge, kernel.Prune}

func subsetSum(n int) *kernel.Problem {
	p := instance.New(1).Knapsack(instance.Classes["subset-sum"], n, 1e15, 50)
	return &kernel.Problem{Objective: p.Profits, Rows: []kernel.Row{kernel.AtMost(p.Rows[0], p.Bounds[0])}}
}

func errorOf(t *testing.T, s kernel.Solver, p *kernel.Problem, node kernel.Node) error {
	_, err := s.Solve(t.Context(), p, node)
	return err
}

func wantError[E error](t *testing.T, err error) {
	t.Helper()
	if _, ok := errors.AsType[E](err); !ok || err.Error() == "" {
		t.Errorf("got %v, want a %T", err, *new(E))
	}
}

func TestErrors(t *testing.T) {
	var s kernel.Solver
	var all kernel.Node
	one := []int64{1, 1}
	wantError[*kernel.OverflowError](t, errorOf(t, s, &kernel.Problem{Objective: []int64{1 << 62, -1}}, all))
	for _, coefs := range [][]int64{{math.MinInt64, math.MinInt64}, {math.MaxInt64, 2}, {1 << 62, 1}} {
		p := &kernel.Problem{Objective: one, Rows: []kernel.Row{kernel.AtMost(coefs, 1)}}
		wantError[*kernel.OverflowError](t, errorOf(t, s, p, all))
	}
	wantError[*kernel.LengthError](t, errorOf(t, s, &kernel.Problem{Objective: make([]int64, kernel.MaxVariables+1)}, all))
	shortRow := &kernel.Problem{Objective: one, Rows: []kernel.Row{{Coefs: one[:1]}}}
	wantError[*kernel.LengthError](t, errorOf(t, s, shortRow, all))
	wantError[*kernel.LengthError](t, errorOf(t, s, &kernel.Problem{Objective: one}, kernel.Node{Fixed: 4}))
	wantError[*kernel.BackendError](t, errorOf(t, kernel.Solver{Backend: "sse"}, subsetSum(4), all))
	wantError[*kernel.MethodError](t, errorOf(t, kernel.Solver{Method: "grey"}, subsetSum(4), all))
	twoRows := &kernel.Problem{Objective: one, Rows: []kernel.Row{kernel.AtMost(one, 1), kernel.AtLeast(one, 1)}}
	wantError[*kernel.MethodError](t, errorOf(t, kernel.Solver{Method: kernel.Merge}, twoRows, all))
	for _, m := range methods {
		wantError[*kernel.MemoryError](t, errorOf(t, kernel.Solver{Method: m, MemoryLimit: 1 << 10}, subsetSum(60), all))
	}

	var b kernel.Block
	wantError[*kernel.LengthError](t, b.Prepare(t.Context(), subsetSum(kernel.MaxBlockVariables+1)))
	_, err := b.Query(one, kernel.Incumbent{})
	wantError[*kernel.LengthError](t, err)
	b.MemoryLimit = 1 << 10
	wantError[*kernel.MemoryError](t, b.Prepare(t.Context(), subsetSum(12)))
}

// One Solver and one Block serve every case, so stale buffers would show.
func TestMethodsAgreeOnExtremeBounds(t *testing.T) {
	var s kernel.Solver
	var b kernel.Block
	extreme := rapid.SampledFrom([]int64{math.MinInt64, math.MaxInt64, 1 << 62, -1 << 62})
	bound := rapid.OneOf(rapid.Int64(), rapid.Int64Range(-20, 20), extreme)
	rapid.Check(t, func(r *rapid.T) {
		n := rapid.IntRange(1, 14).Draw(r, "n")
		coefs := rapid.SliceOfN(rapid.Int64Range(-1<<62/int64(n), 1<<62/int64(n)), n, n)
		row := kernel.Between(coefs.Draw(r, "row"), bound.Draw(r, "min"), bound.Draw(r, "max"))
		p := &kernel.Problem{
			Objective: coefs.Draw(r, "objective"),
			Minimize:  rapid.Bool().Draw(r, "minimize"),
			Rows:      []kernel.Row{row},
		}
		node := kernel.Node{Incumbent: kernel.Beat(bound.Draw(r, "incumbent"))}
		room := row.Max
		if room == math.MaxInt64 && row.Min != math.MinInt64 {
			room = row.Min
		}
		if err := b.Prepare(t.Context(), p); err != nil {
			r.Fatal(err)
		}
		want, _ := b.Query([]int64{room}, node.Incumbent)
		for _, s.Method = range methods {
			got, err := s.Solve(t.Context(), p, node)
			if err != nil || got.Found != want.Found || got.Value != want.Value {
				r.Fatalf("%q: got %+v, %v; the block has %+v", s.Method, got, err, want)
			}
		}
	})
}

func TestSixtyFourVariables(t *testing.T) {
	p := instance.New(2).Trofymchuk(64, 50)
	problem := &kernel.Problem{Objective: p.Profits, Rows: []kernel.Row{kernel.AtMost(p.Rows[0], p.Bounds[0])}}
	best := make([]int64, p.Bounds[0]+1) // Bellman's table
	for j, w := range p.Rows[0] {
		for c := p.Bounds[0]; c >= w; c-- {
			best[c] = max(best[c], best[c-w]+p.Profits[j])
		}
	}
	var s kernel.Solver
	whole, err := s.Solve(t.Context(), problem, kernel.Node{})
	if err != nil || whole.Value != best[p.Bounds[0]] {
		t.Fatalf("got %+v, %v; want %d", whole, err, best[p.Bounds[0]])
	}
	for _, s.Method = range methods {
		got, err := s.Solve(t.Context(), problem, kernel.Node{Fixed: 0x7777_7777_7777_7777, Ones: whole.X})
		if err != nil || got.Value != whole.Value {
			t.Errorf("%q: got %+v, %v; want %d", s.Method, got, err, whole.Value)
		}
	}
}

func TestWarmCallsDoNotAllocate(t *testing.T) {
	ctx := t.Context()
	p := subsetSum(16)
	for _, m := range methods {
		s := kernel.Solver{Method: m}
		if n := testing.AllocsPerRun(5, func() { _, _ = s.Solve(ctx, p, kernel.Node{}) }); n != 0 {
			t.Errorf("%q: %v allocations", m, n)
		}
	}
	var b kernel.Block
	room := []int64{p.Rows[0].Max}
	n := testing.AllocsPerRun(2, func() {
		_ = b.Prepare(ctx, p)
		_, _ = b.Query(room, kernel.Incumbent{})
	})
	if n != 0 {
		t.Errorf("block: %v allocations", n)
	}
}

// Each of these solves would take hours, and so would a collection that had to
// wait for it.
func TestCancelsAndYieldsToTheCollector(t *testing.T) {
	for _, m := range []kernel.Method{kernel.Gray, kernel.Slice, kernel.Prune} {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(5*time.Millisecond, func() {
			runtime.GC()
			cancel()
		})
		s := kernel.Solver{Method: m}
		if _, err := s.Solve(ctx, subsetSum(64), kernel.Node{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%q: got %v", m, err)
		}
	}
}

// BenchmarkLatency reports the longest wait for a collection, and for a
// cancellation, while a solver runs.
func BenchmarkLatency(b *testing.B) {
	for _, m := range methods[1:] {
		b.Run(string(m), func(b *testing.B) {
			var collect, stop time.Duration
			s := kernel.Solver{Method: m}
			p := subsetSum(44)
			for b.Loop() {
				ctx, cancel := context.WithCancel(b.Context())
				cancelled := make(chan time.Time, 1)
				time.AfterFunc(5*time.Millisecond, func() {
					start := time.Now()
					runtime.ReadMemStats(new(runtime.MemStats)) // stops the world
					collect = max(collect, time.Since(start))
					cancelled <- time.Now()
					cancel()
				})
				_, _ = s.Solve(ctx, p, kernel.Node{})
				stop = max(stop, time.Since(<-cancelled))
			}
			b.ReportMetric(collect.Seconds()*1e3, "ms-to-stop-the-world")
			b.ReportMetric(stop.Seconds()*1e3, "ms-to-cancel")
		})
	}
}
