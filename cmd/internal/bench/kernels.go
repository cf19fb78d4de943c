// Package bench measures the kernels, whole solves, and the papers' claims.
package bench

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/kernel"
)

// A Rate is the speed of one kernel on one back end.
type Rate struct {
	Kernel          string         `json:"kernel"`
	Variant         string         `json:"variant"`
	Backend         kernel.Backend `json:"backend"`
	StatesPerSecond float64        `json:"states_per_second"`

	Calls   int           `json:"-"`
	PerCall time.Duration `json:"-"`
}

// A call does some work, and returns the states that it covered.
type call func(ctx context.Context) (float64, error)

// A workload prepares a call for a back end.
type workload struct {
	kernel, variant string
	prepare         func(kernel.Backend) call
}

var workloads = []workload{
	{"gray", "int16", leaf(kernel.Gray, 31, paper(1))},
	{"gray", "int32", leaf(kernel.Gray, 30, paper(1e4))},
	{"gray", "int64", leaf(kernel.Gray, 29, paper(1e12))},
	{"gray", "int16-5-rows", leaf(kernel.Gray, 28, dense)},
	{"merge-step", "int64", mergeStep(1e12, false)},
	{"merge-step", "int32", mergeStep(2e7, true)},
	{"merge-scan", "int64", mergeScan},
	{"slice", "5-rows", leaf(kernel.Slice, 34, dense)},
	{"leaf", "20-small", leaves(paper(1))},
	{"leaf", "20-subset-sum", leaves(subsetSum)},
	{"leaf", "20-equality", leaves(equality)},
	{"block", "12-by-5", block(false)},
	{"block", "12-by-5-beaten", block(true)},
}

// Kernels measures every workload on the given back ends, for about the given
// time each. A rate is the best of three runs.
func Kernels(ctx context.Context, backends []kernel.Backend, each time.Duration, report func(Rate)) error {
	for _, w := range workloads {
		for _, b := range backends {
			rate := Rate{Kernel: w.kernel, Variant: w.variant, Backend: b}
			run := w.prepare(b)
			for range 3 {
				calls, states, elapsed, err := repeat(ctx, run, each/3)
				if err != nil {
					return fmt.Errorf("%s %s on %s: %w", w.kernel, w.variant, b, err)
				}
				if perSecond := states / elapsed.Seconds(); perSecond > rate.StatesPerSecond {
					rate.StatesPerSecond, rate.Calls, rate.PerCall = math.Round(perSecond), calls, elapsed/time.Duration(calls)
				}
			}
			report(rate)
		}
	}
	return nil
}

// repeat makes calls, in growing batches, until the time has passed.
func repeat(ctx context.Context, run call, least time.Duration) (calls int, states float64, elapsed time.Duration, err error) {
	for start := time.Now(); elapsed <= least; elapsed = time.Since(start) {
		for range calls/4 + 1 {
			n, err := run(ctx)
			if err != nil {
				return 0, 0, 0, err
			}
			calls, states = calls+1, states+n
		}
	}
	return calls, states, elapsed, ctx.Err()
}

// A family draws a problem of n variables.
type family func(src instance.Source, n int) *kernel.Problem

func problem(p instance.Linear) *kernel.Problem {
	out := &kernel.Problem{Objective: p.Profits}
	for r, row := range p.Rows {
		out.Rows = append(out.Rows, kernel.AtMost(row, p.Bounds[r]))
	}
	return out
}

// paper is the knapsack of Trofymchuk et al., scaled up to need wider lanes.
func paper(scale int64) family {
	return func(src instance.Source, n int) *kernel.Problem {
		p := src.Trofymchuk(n, 50)
		for j := range n {
			p.Rows[0][j] = p.Rows[0][j]*scale + src.Int64N(scale)
		}
		p.Bounds[0] *= scale
		return problem(p)
	}
}

func dense(src instance.Source, n int) *kernel.Problem { return problem(src.ChuBeasley(n, 5, 50)) }

func subsetSum(src instance.Source, n int) *kernel.Problem {
	return problem(src.Knapsack(instance.Classes["subset-sum"], n, 2e12, 50))
}

func equality(src instance.Source, n int) *kernel.Problem {
	p := subsetSum(src, n)
	p.Rows[0].Min = p.Rows[0].Max
	return p
}

// solver cycles through problems, so that no branch predictor learns one.
func solver(s *kernel.Solver, problems []*kernel.Problem) call {
	next := 0
	return func(ctx context.Context) (float64, error) {
		p := problems[next%len(problems)]
		next++
		_, err := s.Solve(ctx, p, kernel.Node{})
		return math.Ldexp(1, len(p.Objective)), err
	}
}

func leaf(method kernel.Method, n int, draw family) func(kernel.Backend) call {
	return func(b kernel.Backend) call {
		n := n
		if b == kernel.Go {
			n -= 4
		}
		return solver(&kernel.Solver{Method: method, Backend: b}, []*kernel.Problem{draw(instance.New(1), n)})
	}
}

func leaves(draw family) func(kernel.Backend) call {
	return func(b kernel.Backend) call {
		src, problems := instance.New(1), make([]*kernel.Problem, 256)
		for k := range problems {
			problems[k] = draw(src, 20)
		}
		return solver(&kernel.Solver{Backend: b}, problems)
	}
}

// block queries 12 variables at random rooms, for the optimum; or, as a search
// mostly does, with an incumbent that nothing beats.
func block(beaten bool) func(kernel.Backend) call {
	return func(backend kernel.Backend) call {
		src := instance.New(1)
		b, p := &kernel.Block{Backend: backend}, dense(src, 12)
		rooms, incumbents := make([][]int64, 1<<12), make([]kernel.Incumbent, 1<<12)
		err, next := b.Prepare(context.Background(), p), 0
		for k := range rooms {
			for _, row := range p.Rows {
				rooms[k] = append(rooms[k], row.Max+src.Between(-1500, 1500))
			}
			if best, _ := b.Query(rooms[k], kernel.Incumbent{}); beaten {
				incumbents[k] = kernel.Beat(best.Value + src.Between(0, 1500))
			}
		}
		return func(context.Context) (float64, error) {
			if next = (next + 1) % len(rooms); err == nil {
				_, err = b.Query(rooms[next], incumbents[next])
			}
			return 1 << 12, err
		}
	}
}

// grow returns a list of about 50,000 states, from items whose profit is just
// above their weight.
func grow(src instance.Source, m *pareto.Merger, r int64, pack bool) *pareto.List {
	list, spare := new(pareto.List), new(pareto.List)
	for list.Reset(0, 0, pack); list.Len() <= 30000; list, spare = spare, list {
		w := src.Between(1, r)
		_ = m.Grow(context.Background(), spare, list, w, w+src.Between(1, r/60000), math.MaxInt64) // never cancelled
	}
	return list
}

func mergeStep(r int64, pack bool) func(kernel.Backend) call {
	return func(b kernel.Backend) call {
		src, m, out := instance.New(1), &pareto.Merger{Loops: asm.Loops(string(b))}, new(pareto.List)
		list := grow(src, m, r, pack)
		return func(ctx context.Context) (float64, error) {
			w := src.Between(r/3, 2*r/3)
			return float64(2 * list.Len()), m.Grow(ctx, out, list, w, w+r/120000, math.MaxInt64)
		}
	}
}

func mergeScan(backend kernel.Backend) call {
	src, m := instance.New(1), &pareto.Merger{Loops: asm.Loops(string(backend))}
	a, b := grow(src, m, 1e12, false), grow(src, m, 1e12, false)
	lastA, _ := a.At(a.Len() - 1)
	lastB, _ := b.At(b.Len() - 1)
	return func(ctx context.Context) (float64, error) {
		_, _, _, err := m.Join(ctx, a, b, (lastA+lastB)/2+src.Int64N(4e10))
		return float64(a.Len() + b.Len()), err
	}
}
