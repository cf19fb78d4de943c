// Package enumerate runs the kernels on whole programs: the methods gray, slice
// and merge.
//
// Gray and slice visit every state. A unit of their work is a stretch of the reflected
// Gray order, which is a choice of the high variables, and is one call of the kernel.
// So they return the first optimum in that order, on any number of threads.
package enumerate

import (
	"context"
	"errors"
	"math/bits"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/solve/internal/quadratic"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Takes reports whether Gray and Slice can take a linear program.
func Takes(p *program.Program) bool { return p.Len() <= kernel.MaxVariables }

// MergeTakes reports whether Merge can take a linear program.
func MergeTakes(p *program.Program) bool { return Takes(p) && len(p.Rows) <= 1 }

// Gray is the method gray. It also solves a program that package quadratic takes.
func Gray(r search.Run, p *program.Program) error {
	if len(p.Products) > 0 {
		return quadratic.Solve(r, p)
	}
	return walk(r, p, kernel.Gray)
}

// Slice is the method slice.
func Slice(r search.Run, p *program.Program) error { return walk(r, p, kernel.Slice) }

// Merge is the method merge, which is one call of its kernel.
func Merge(r search.Run, p *program.Program) error {
	s := kernel.Solver{Method: kernel.Merge, Backend: r.Limits.Backend, MemoryLimit: r.Limits.Memory}
	out, err := leaf(r.Ctx, &s, problemOf(p), kernel.Node{Incumbent: kernel.Beat(r.Findings.Floor() - 1)})
	r.Findings.Offer(out.Best)
	r.Progress.Count(out.States)
	return err
}

// A unit lasts some milliseconds. One of gray has 2^grayUnitBits states, less what its
// rows cost, but no fewer than 2^leastUnitBits. One of slice has 2^sliceSpeedBits times more.
var (
	grayUnitBits  = tuning.Knob{Name: "gray unit bits", Usual: 30, Least: 1}
	leastUnitBits = tuning.Knob{Name: "least unit bits", Usual: 16, Least: 8}
)

const sliceSpeedBits = 3

// freeVariables returns the number of variables that are free within a unit.
func freeVariables(p *program.Program, method kernel.Method, limits search.Limits) int {
	wanted := grayUnitBits.At(limits.Tuning) - bits.Len(uint(len(p.Rows)))
	if method == kernel.Slice {
		wanted += sliceSpeedBits
	}
	return limits.UnitBits(p.Len(), max(wanted, leastUnitBits.At(limits.Tuning)))
}

func walk(r search.Run, p *program.Program, method kernel.Method) error {
	problem := problemOf(p)
	free := freeVariables(p, method, r.Limits)
	units := uint64(1) << (p.Len() - free)
	high := (units - 1) << free
	backend, memory := r.Limits.Backend, r.Limits.AtLeastFree(r.Limits.Memory)
	workerBytes := int64(SliceEstimate(p).Bytes) // the greater of the two

	return r.Units(units, workerBytes, func() search.Worker {
		s := kernel.Solver{Method: method, Backend: backend, MemoryLimit: memory}
		return func(ctx context.Context, unit uint64, floor int64) (search.Outcome, error) {
			node := kernel.Node{Fixed: high, Ones: loop.Code(unit) << free, Incumbent: kernel.Beat(floor - 1)}
			return leaf(ctx, &s, problem, node)
		}
	})
}

// problemOf returns a linear program as the kernels take it.
func problemOf(p *program.Program) *kernel.Problem {
	problem := &kernel.Problem{Objective: p.Objective, Rows: make([]kernel.Row, len(p.Rows))}
	for i, row := range p.Rows {
		problem.Rows[i] = kernel.Between(row.Dense(p.Len()), row.Min, row.Max)
	}
	return problem
}

// leaf is one call of a kernel.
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
