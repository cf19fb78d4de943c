package kernel

import (
	"context"
	"math"
	"math/bits"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

// A walker holds the buffers of the two kernels that tabulate the cube's low
// variables as a block, and walk the others in Gray order.
type walker struct {
	gray16 loop.Gray[int16]
	gray32 loop.Gray[int32]
	gray64 loop.Gray[int64]
	table  sieve.Table
}

// A route is the progress of one walk.
type route struct {
	*loop.Walk
	cube    *cube
	low     int   // variables in the block
	steps   int64 // in all
	stretch int64 // steps between two pauses

	bestStep int64 // at which the cost last fell, or -1
	budget   int64 // the greatest cost that would be better still
}

// newRoute starts a walk. The caller takes the block's least sums off the rooms.
func newRoute(w *loop.Walk, c *cube, low, stretch int) route {
	high := c.Variables - low
	w.Step, w.Rows = 0, len(c.room)
	width := loop.RoundUp(w.Rows, loop.LineWords)
	w.Room, w.Delta = loop.Resize(w.Room, width), loop.Resize(w.Delta, 2*(high+1)*width)
	clear(w.Room)
	clear(w.Delta)
	copy(w.Room, c.room)
	for r := range w.Rows {
		for j, a := range c.row(r)[low:] {
			w.Delta[2*j*width+r], w.Delta[(2*j+1)*width+r] = a, -a
		}
	}
	return route{Walk: w, cube: c, low: low, steps: 1 << high, stretch: int64(max(stretch, 1)), bestStep: -1, budget: c.room[0]}
}

// walkBytes returns the memory of a cube and its walk.
func walkBytes(c *cube) int64 { return int64(len(c.room)+loop.LineWords) * 24 * int64(c.Variables+2) }

// next sets the end of the next stretch, and reports whether there is one.
func (r *route) next(ctx context.Context) (bool, error) {
	if r.Step == r.steps {
		return false, nil
	}
	r.End = min(r.steps, r.Step+r.stretch)
	err := loop.Pause(ctx)
	return err == nil, err
}

// improve records a feasible state of the current step, whose entry in the
// block's row of costs is given.
func (r *route) improve(cost int64) {
	r.budget -= r.Room[0] - cost + 1
	r.Room[0], r.bestStep = cost-1, r.Step
}

// finish finds the winning vector by going through its step again, one state at
// a time and in Gray order.
func (r *route) finish() outcome {
	out := outcome{states: uint64(r.Step) << r.low}
	if out.states == 0 && r.Step > 0 {
		out.states = math.MaxUint64
	}
	if r.bestStep < 0 {
		return out
	}
	costs, rank := r.cube.row(0), uint64(r.bestStep)<<r.low
	state := loop.Code(rank)
	for cost := exact.Dot(costs, state); cost != r.budget+1 || !r.cube.fits(state); {
		rank++
		j := bits.TrailingZeros64(rank)
		cost += costs[j] * (1 - 2*int64(state>>j&1))
		state ^= 1 << j
	}
	out.found, out.state = true, state
	return out
}
