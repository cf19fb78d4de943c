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
	walk    *loop.Walk // which the loop moves on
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
	w.Step = 0
	w.Rows = len(c.room)
	width := loop.RoundUp(w.Rows, loop.LineWords)
	w.Room = loop.Resize(w.Room, width)
	w.Delta = loop.Resize(w.Delta, 2*(high+1)*width) // the move past the last step is one of zeros
	clear(w.Room)
	clear(w.Delta)
	copy(w.Room, c.room)
	for r := range w.Rows {
		for j, a := range c.row(r)[low:] {
			on, off := 2*j, 2*j+1 // as loop.Move numbers them
			w.Delta[on*width+r], w.Delta[off*width+r] = a, -a
		}
	}
	return route{
		walk:     w,
		cube:     c,
		low:      low,
		steps:    1 << high,
		stretch:  int64(max(stretch, 1)),
		bestStep: -1,
		budget:   c.room[0],
	}
}

// walkBytes returns the memory of a cube and its walk.
func walkBytes(c *cube) int64 {
	const entryBytes = 3 * 8 // for a row and a variable: its coefficient, and its two moves
	return int64(len(c.room)+loop.LineWords) * entryBytes * int64(c.Variables+2)
}

// next sets the end of the next stretch, and reports whether there is one.
func (r *route) next(ctx context.Context) (bool, error) {
	if r.walk.Step == r.steps {
		return false, nil
	}
	r.walk.End = min(r.steps, r.walk.Step+r.stretch)
	err := loop.Pause(ctx)
	return err == nil, err
}

// improve records a feasible state of the current step, whose entry in the
// block's row of costs is given.
func (r *route) improve(cost int64) {
	r.budget -= r.walk.Room[0] - cost + 1
	r.walk.Room[0] = cost - 1
	r.bestStep = r.walk.Step
}

// finish finds the winning vector by going through its step again, one state at
// a time and in Gray order.
func (r *route) finish() outcome {
	out := outcome{states: uint64(r.walk.Step) << r.low}
	if out.states == 0 && r.walk.Step > 0 { // all 2^64 of them
		out.states = math.MaxUint64
	}
	if r.bestStep < 0 {
		return out
	}
	costs := r.cube.row(0)
	rank := uint64(r.bestStep) << r.low
	state := loop.Code(rank)
	cost := exact.Dot(costs, state)
	for cost != r.budget+1 || !r.cube.fits(state) {
		rank++
		j := bits.TrailingZeros64(rank)
		cost += costs[j] * flipSign(state, j)
		state ^= 1 << j
	}
	out.found, out.state = true, state
	return out
}
