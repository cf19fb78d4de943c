// Package kernel solves small 0-1 linear programs exactly, at the speed of the
// processor's vector unit. It is the leaf of a branch and bound: a search hands
// it the last 20 to 64 variables, and gets their optimum back in microseconds.
//
// A [Solver] takes a [Problem] of up to 64 variables, and a [Node] that fixes
// some of them and names an incumbent to beat:
//
//	var s kernel.Solver
//	p := kernel.Problem{Objective: profits, Rows: []kernel.Row{kernel.AtMost(weights, 50)}}
//	r, err := s.Solve(ctx, &p, kernel.Node{Incumbent: kernel.Beat(best)})
//
// Where the same few variables end every path of a search, a [Block] tabulates
// them once and answers each node in tens of nanoseconds.
//
// Both reuse their buffers, allocate nothing once warm, and start no goroutine.
// They return to Go about every 100 µs, to heed the context and to let the
// garbage collector run. Neither is safe for concurrent use: keep one for each
// goroutine.
//
// Every back end gives the same result. The Gray kernel builds on the use of Gray
// codes for 0-1 problems by Trofymchuk et al., and the Merge kernel on Groppen's
// modular enumeration (2021).
package kernel

import (
	"context"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
)

// A Method is one of the kernels.
type Method string

// Gray and Slice test every one of the 2^n states, so their time depends on n
// and the rows alone. Both return the first optimum in reflected Gray order.
const (
	// Auto takes the kernel of least estimated time. The time of Prune cannot be told
	// beforehand, so Auto tries it, and soon leaves it if it does not prune enough.
	Auto Method = ""
	// Gray gives each state a lane. It is best for few variables and rows.
	Gray Method = "gray"
	// Slice gives each state a bit. It is best from about 19 variables.
	Slice Method = "slice"
	// Merge joins two sorted lists of at most 2^(n/2) states. It takes one row.
	Merge Method = "merge"
	// Prune tests only the states that the linear relaxation leaves possible. It is best
	// for several rows that are not equalities.
	Prune Method = "prune"
)

// DefaultMemoryLimit is the memory limit where none is set: 1 GiB.
const DefaultMemoryLimit = 1 << 30

// A Solver searches nodes of problems. The zero value is ready to use.
type Solver struct {
	Method      Method
	Backend     Backend
	MemoryLimit int64 // in bytes; 0 means DefaultMemoryLimit

	cube    cube
	walker  walker
	modules modules
	pruner  pruner
}

// An outcome is a kernel's result on a cube.
type outcome struct {
	found  bool
	state  uint64 // the best vector of the cube
	states uint64 // how many were examined
}

// Solve returns the best solution in the node that beats its incumbent.
//
// If the context ends first, it returns the context's error, along with the
// best solution seen so far, if any. Its other errors are of this package's types.
func (s *Solver) Solve(ctx context.Context, p *Problem, node Node) (Result, error) {
	loops, err := s.Backend.loops()
	if err != nil {
		return Result{}, err
	}
	method := s.Method
	limit := memoryLimit(s.MemoryLimit)
	if !slices.Contains([]Method{Auto, Gray, Slice, Merge, Prune}, method) {
		return Result{}, &MethodError{method, "is unknown; use gray, merge, prune or slice"}
	}
	c := &s.cube
	eager := method != Gray && method != Slice
	if err := c.set(p, node, eager); err != nil {
		return Result{}, err
	}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	var out outcome
	if method == Auto {
		method, out, err = s.auto(ctx, loops, limit)
	} else {
		out, err = s.run(ctx, loops, method, limit)
	}
	result := Result{Found: out.found, Method: method, States: out.states}
	if out.found {
		result.X = c.lift(out.state)
		result.Value = exact.Dot(p.Objective, result.X)
	}
	return result, err
}

// run searches the cube by one kernel.
func (s *Solver) run(ctx context.Context, loops *loop.Set, method Method, limit int64) (out outcome, err error) {
	c := &s.cube
	switch method {
	case Merge:
		out, err = s.modules.solve(ctx, loops, c, limit, false)
	case Gray:
		out, err = s.walker.gray(ctx, loops, c, limit)
	case Slice:
		out, err = s.walker.slice(ctx, loops, c, limit)
	case Prune:
		out, _, err = s.pruner.solve(ctx, loops, c, limit, math.Inf(1))
	}
	return out, err
}

func memoryLimit(setting int64) int64 {
	if setting == 0 {
		return DefaultMemoryLimit
	}
	return setting
}
