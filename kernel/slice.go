package kernel

import (
	"context"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

// sliceStretch is the number of bitmaps read between two pauses.
const sliceStretch = 1 << 14

// slice runs the bit-sliced test.
func (w *walker) slice(ctx context.Context, loops *loop.Set, c *cube, limit int64) (outcome, error) {
	rows := len(c.room)
	low := min(c.Variables, sieve.SquareVariables) // one pass of loop.WalkWords
	if need := walkBytes(c) + sieve.Bytes(rows, low, sieve.SquareStates, sieve.SquareLevels); need > limit {
		return outcome{}, &MemoryError{need, limit}
	}
	t := &w.table
	if err := t.BuildSquare(ctx, c.coefs, rows, c.Variables, low); err != nil {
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
