// Package enumerate runs the kernels on whole programs: the methods gray, slice
// and merge.
package enumerate

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/solve/internal/quadratic"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Shape describes a linear program for the cost estimates.
func Shape(p *program.Program) cost.Shape {
	least, most, _ := exact.Range(p.Objective)
	s := cost.Shape{Variables: p.Len(), Span: most - least, Profits: most - least}
	for _, row := range p.Rows {
		least, most, _ := exact.Range(row.Coefs)
		s.Rows, s.Span, s.Weights = s.Rows+1, max(s.Span, most-least), min(row.Max, most)-least
		if row.Max == program.NoMax {
			s.Weights = most - max(row.Min, least)
		}
		if row.Tight() {
			s.Rows, s.Tight = s.Rows+1, s.Tight+1
		}
	}
	return s
}

// Problem returns a linear program of at most 64 variables as the kernels take it.
func Problem(p *program.Program) *kernel.Problem {
	problem := &kernel.Problem{Objective: p.Objective, Rows: make([]kernel.Row, len(p.Rows))}
	for i, row := range p.Rows {
		problem.Rows[i] = kernel.Between(row.Dense(p.Len()), row.Min, row.Max)
	}
	return problem
}

// A unit of gray has 2^grayUnitBits states, less what its rows cost, but no fewer
// than 2^leastUnitBits. One of slice has 2^sliceSpeedBits times more.
var (
	grayUnitBits  = tuning.Knob{Name: "gray unit bits", Usual: 30, Least: 1}
	leastUnitBits = tuning.Knob{Name: "least unit bits", Usual: 16, Least: 8}
)

const sliceSpeedBits = 3

// unitBits returns the number of variables that are free within a unit. It makes
// a unit last some milliseconds, and leaves enough units for every shard.
func unitBits(variables, rows int, method kernel.Method, s *search.Limits) int {
	size := grayUnitBits.At(s.Tuning) - bits.Len(uint(rows))
	if method == kernel.Slice {
		size += sliceSpeedBits
	}
	return s.UnitBits(variables, max(size, leastUnitBits.At(s.Tuning)))
}

// Takes reports whether a linear program is short enough for the kernels.
func Takes(p *program.Program) bool { return p.Len() <= kernel.MaxVariables }

// MergeTakes reports whether Merge can take a linear program.
func MergeTakes(p *program.Program) bool { return Takes(p) && len(p.Rows) <= 1 }

// GraySeconds returns the time of a whole solve by Gray.
func GraySeconds(p *program.Program, l search.Limits) float64 { return wholeSolve(GrayEstimate(p), l) }

// SliceSeconds returns the time of a whole solve by Slice.
func SliceSeconds(p *program.Program, l search.Limits) float64 {
	return wholeSolve(SliceEstimate(p), l)
}

const (
	// A whole solve, unlike a leaf, has no warm buffers.
	freshByteSeconds = 2e-9
	// A walk needs this many times the memory of its estimate, which is rough.
	headroom = 2
)

// wholeSolve returns the time of a walk, or infinity if it might run out of memory: no
// other method could then take over its shards.
func wholeSolve(e cost.Estimate, l search.Limits) float64 {
	if headroom*e.Bytes > float64(l.AtLeastFree(l.Memory)) {
		return math.Inf(1)
	}
	return e.Seconds + float64(freshByteSeconds*e.Bytes)
}

// Gray is the method gray.
func Gray(r search.Run, p *program.Program) error {
	if len(p.Products) > 0 {
		return quadratic.Of(p).Solve(r, p)
	}
	return walk(r, p, kernel.Gray)
}

// Slice is the method slice.
func Slice(r search.Run, p *program.Program) error { return walk(r, p, kernel.Slice) }

// GrayEstimate predicts the work of Gray.
func GrayEstimate(p *program.Program) cost.Estimate {
	if len(p.Products) > 0 {
		return quadratic.Of(p).Estimate()
	}
	return cost.Gray(Shape(p))
}

// SliceEstimate predicts the work of Slice.
func SliceEstimate(p *program.Program) cost.Estimate { return cost.Slice(Shape(p)) }

// MergeEstimate bounds the work of Merge from above.
func MergeEstimate(p *program.Program) cost.Estimate { return cost.Merge(Shape(p)) }

// walk runs gray or slice. A unit is a stretch of the reflected Gray order, which
// is a choice of the high variables.
func walk(r search.Run, p *program.Program, method kernel.Method) error {
	problem, n := Problem(p), p.Len()
	free := unitBits(n, len(p.Rows), method, &r.Limits)
	bytes := int64(cost.Slice(Shape(p)).Bytes)
	return r.Units(1<<(n-free), bytes, func() search.Worker {
		s := kernel.Solver{Method: method, Backend: r.Limits.Backend, MemoryLimit: r.Limits.AtLeastFree(r.Limits.Memory)}
		return func(ctx context.Context, unit uint64, floor int64) (search.Outcome, error) {
			high := (uint64(1)<<(n-free) - 1) << free
			return leaf(ctx, &s, problem, kernel.Node{Fixed: high, Ones: loop.Code(unit) << free, Incumbent: kernel.Beat(floor - 1)})
		}
	})
}

// Merge is the method merge, which is one call of its kernel.
func Merge(r search.Run, p *program.Program) error {
	s := kernel.Solver{Method: kernel.Merge, Backend: r.Limits.Backend, MemoryLimit: r.Limits.Memory}
	out, err := leaf(r.Ctx, &s, Problem(p), kernel.Node{Incumbent: kernel.Beat(r.Findings.Floor() - 1)})
	r.Findings.Offer(out.Best)
	r.Progress.Count(out.States)
	return err
}

func leaf(ctx context.Context, s *kernel.Solver, p *kernel.Problem, node kernel.Node) (search.Outcome, error) {
	result, err := s.Solve(ctx, p, node)
	out := search.Outcome{States: result.States}
	if result.Found {
		out.Best = search.Solution{Value: result.Value, X: search.Bits(result.X, len(p.Objective))}
	}
	if _, full := errors.AsType[*kernel.MemoryError](err); full {
		err = search.ErrMemory
	}
	return out, err
}
