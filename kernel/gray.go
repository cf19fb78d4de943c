package kernel

import (
	"context"
	"math/bits"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

const (
	grayBlockBytes   = 16 << 10 // for all rows, to stay in the first-level cache
	grayStretchBytes = 1 << 20  // of block tested between two pauses
)

// gray runs the Gray-code delta loop in the narrowest lanes that hold the sums.
func (w *walker) gray(ctx context.Context, loops *loop.Set, c *cube, limit int64) (outcome, error) {
	if need := walkBytes(c) + max(grayBlockBytes, int64(len(c.room))*loop.Strip); need > limit {
		return outcome{}, &MemoryError{need, limit}
	}
	switch cost.LaneBits(c.Span) {
	case 16:
		return walkLanes(ctx, &loops.Gray16, &w.gray16, c)
	case 32:
		return walkLanes(ctx, &loops.Gray32, &w.gray32, c)
	}
	return walkLanes(ctx, &loops.Gray64, &w.gray64, c)
}

// walkLanes is gray for one width of lane.
func walkLanes[T loop.Lane](ctx context.Context, loops *loop.GraySet[T], g *loop.Gray[T], c *cube) (outcome, error) {
	rows := len(c.room)
	// A small cube gets a small block: Go builds it, and reads it at each hit.
	cached := bits.Len(uint(loop.Lanes[T](grayBlockBytes)/rows)) - 1 // the most variables within grayBlockBytes
	wanted := max(min(c.Variables/2-1, cached), 0)
	// The block fills at least a strip. If the cube cannot, its states repeat.
	g.States = max(1<<wanted, loop.Lanes[T](loop.Strip))
	low := min(bits.Len(uint(g.States))-1, c.Variables)
	g.Block = loop.Resize(g.Block, rows*g.States)

	route := newRoute(&g.Walk, c, low, loop.Lanes[T](grayStretchBytes)/len(g.Block))
	for r := range rows {
		g.Room[r] -= sieve.Sums(g.Block[r*g.States:][:g.States], c.row(r)[:low])
	}
	run := loops.Rows
	if rows == 2 {
		run = loops.Pair
	}
	for {
		if more, err := route.next(ctx); !more {
			return route.finish(), err
		}
		run(g)
		if g.Step < g.End { // it stopped at a step where some state fits
			route.improve(cheapest(g, 1<<low))
			g.Advance()
		}
	}
}

// cheapest returns the least cost among the block's states that fit every room.
// Two rows are tested first, and the rest only for the states that pass those.
func cheapest[T loop.Lane](g *loop.Gray[T], states int) int64 {
	rooms := g.Room[:g.Rows]
	limit := T(rooms[0])
	second, secondRoom := g.Block[:states], T(rooms[0]) // the costs again, if there is no other row
	if g.Rows > 1 {
		second, secondRoom = g.Block[g.States:][:states], T(rooms[1])
	}
	for k, cost := range g.Block[:states] {
		over := (limit - cost) | (secondRoom - second[k]) // negative if any row is over its room
		if over < 0 {
			continue
		}
		for r := 2; r < len(rooms); r++ {
			over |= T(rooms[r]) - g.Block[r*g.States+k]
		}
		if over >= 0 {
			limit = cost - 1
		}
	}
	return int64(limit) + 1
}
