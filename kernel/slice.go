package kernel

import (
	"context"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

const (
	sliceVariables = 12      // in the block: one pass of loop.WalkWords
	sliceLevels    = 33      // bitmaps for each row, the empty one included
	sliceStretch   = 1 << 14 // bitmaps read between two pauses
)

// slice runs the bit-sliced test.
func (w *walker) slice(ctx context.Context, loops *loop.Set, c *cube, limit int64) (outcome, error) {
	rows := len(c.room)
	low := min(c.Variables, sliceVariables)
	if need := walkBytes(c) + sieve.Bytes(rows, low, 1<<sliceVariables, sliceLevels); need > limit {
		return outcome{}, &MemoryError{need, limit}
	}
	t := &w.table
	t.State = loop.Resize(t.State, 1<<sliceVariables)
	for k := range t.State {
		t.State[k] = uint32(k)
	}
	for k := 1 << low; k < len(t.State); k++ {
		t.State[k] = sieve.Absent
	}
	if err := t.Build(ctx, c.coefs, rows, c.Variables, low, sliceLevels); err != nil {
		return outcome{}, err
	}
	route := newRoute(&t.Walk, c, low, sliceStretch/rows)
	for r, least := range t.Least {
		t.Room[r] -= least
	}
	for {
		if more, err := route.next(ctx); !more {
			return route.finish(), err
		}
		loops.SieveWalk(&t.Sieve)
		if t.Hit < 0 {
			continue
		}
		// No state before a hit fits, nor will it once the budget is tighter.
		for t.Hit >= 0 {
			route.improve(t.Sum(0, t.State[t.Hit]))
			t.From = t.Hit / sieve.LineBits * loop.LineWords // the start of the hit's line
			loops.SieveFind(&t.Sieve)
		}
		t.From = 0
		t.Advance()
	}
}
