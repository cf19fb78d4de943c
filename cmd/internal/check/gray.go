package check

import (
	"fmt"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
)

// graySuites returns the suites of the loops that set picks, which have one lane width.
func graySuites[T loop.Lane](set func(*loop.Set) *loop.GraySet[T]) []suite {
	width := 64 / loop.Lanes[T](8) // in bits
	largest := int64(math.MaxInt64) >> (64 - width)
	span := min(largest-1, 1<<62) // the most that the lanes take
	name := fmt.Sprint("gray-int", width)
	return []suite{
		{name + "-rows", 11, 24, func(src instance.Source, size int) trial {
			rows, low := 1+size, 8
			c := newWalkCase(src, rows, low, span)
			return grayTrial(c, func(s *loop.Set) func(*loop.Gray[T]) { return set(s).Rows })
		}},
		{name + "-pair", 6, 40, func(src instance.Source, size int) trial {
			rows, low := 2, 6+size/2*2
			c := newWalkCase(src, rows, low, span)
			return grayTrial(c, func(s *loop.Set) func(*loop.Gray[T]) { return set(s).Pair })
		}},
		{name + "-quadratic", 20, 6, func(src instance.Source, size int) trial {
			return quadraticTrial(src, 1+size, span, set)
		}},
	}
}

// A walkCase is a block of low variables, and three more to walk.
type walkCase struct {
	low   int
	coefs [][]int64
	rooms []int64
}

const (
	walkVariables = 3
	walkSteps     = 1 << walkVariables
)

// newWalkCase gives the rooms of one state exactly, or one less in some row.
func newWalkCase(src instance.Source, rows, low int, span int64) walkCase {
	c := walkCase{low: low}
	state := src.Uint64()
	for range rows {
		row := spread(src, low+walkVariables, span)
		c.coefs = append(c.coefs, row)
		c.rooms = append(c.rooms, sum(row, state))
	}
	c.rooms[src.IntN(rows)] -= src.Int64N(2)
	return c
}

func (c walkCase) String() string {
	return fmt.Sprintf("rows %v <= %v, with %d variables in the block", c.coefs, c.rooms, c.low)
}

// least returns the least sum of a row over the block.
func (c walkCase) least(row int) (total int64) {
	for _, a := range c.coefs[row][:c.low] {
		total += min(a, 0)
	}
	return total
}

// first returns the first state of the block that fits at a step, or -1.
func (c walkCase) first(step uint64) int {
	walked := step ^ step>>1 // the Gray code
	for state := range 1 << c.low {
		if c.fits(walked<<c.low | uint64(state)) {
			return state
		}
	}
	return -1
}

// fits reports whether a subset of all the variables fits every row.
func (c walkCase) fits(subset uint64) bool {
	for r, row := range c.coefs {
		if sum(row, subset) > c.rooms[r] {
			return false
		}
	}
	return true
}

// walk lays the rooms and the walked variables out as the loops take them.
func (c walkCase) walk(f *fence) loop.Walk {
	width := loop.RoundUp(len(c.rooms), loop.LineWords)
	room := make([]int64, width)
	delta := make([]int64, (loop.Move(walkSteps)+1)*width)
	for r, row := range c.coefs {
		room[r] = c.rooms[r] - c.least(r)
		for j, a := range row[c.low:] {
			on, off := 2*j, 2*j+1 // the variable's moves
			delta[on*width+r] = a
			delta[off*width+r] = -a
		}
	}
	return loop.Walk{End: walkSteps, Rows: len(c.rooms), Room: pen(f, room), Delta: pen(f, delta)}
}

// grayTrial demands that a loop stops at just the steps at which some state fits.
func grayTrial[T loop.Lane](c walkCase, pick func(*loop.Set) func(*loop.Gray[T])) trial {
	var want []int64
	for step := range uint64(walkSteps) {
		if c.first(step) >= 0 {
			want = append(want, int64(step))
		}
	}
	states := max(1<<c.low, loop.Lanes[T](loop.Strip))
	var block []T
	for r, row := range c.coefs {
		for state := range states {
			block = append(block, T(sum(row[:c.low], uint64(state))-c.least(r)))
		}
	}
	return trial{c.String, fmt.Sprint("hits at steps ", want), func(s subject) string {
		g := loop.Gray[T]{Walk: c.walk(s.fence), States: states, Block: pen(s.fence, block)}
		var got []int64
		walkToHit := pick(s.loops)
		walkToHit(&g)
		for g.Step < g.End {
			got = append(got, g.Step)
			g.Advance()
			walkToHit(&g)
		}
		return fmt.Sprint("hits at steps ", got)
	}}
}

// quadraticTrial demands the least cost of any state at any step. There are fewer
// than 32 steps.
func quadraticTrial[T loop.Lane](src instance.Source, steps int, span int64, set func(*loop.Set) *loop.GraySet[T]) trial {
	const moves = 2 * 5 // on and off, for the five variables that so many steps can flip
	states := loop.Lanes[T](loop.QuadraticBytes)
	size := span / int64(2*steps+2) // so that no cost, a sum of that many terms at most, passes the span
	lanes := func(n int) (out []T) {
		for _, v := range src.Numbers(n, -size, size) {
			out = append(out, T(v))
		}
		return out
	}
	value := lanes(states)
	delta := lanes(moves * states)
	slope := src.Numbers(moves, -size, size)
	own := src.Numbers(steps, -size, size)
	want := span
	for k := range states {
		cost := int64(value[k])
		for step := range steps {
			want = min(want, cost+own[step])
			move := loop.Move(int64(step + 1))
			cost += int64(delta[move*states+k]) + slope[move]
		}
	}
	input := func() string { return fmt.Sprint("value ", value, " delta ", delta, " slope ", slope, " own ", own) }
	return trial{input, fmt.Sprint(want), func(s subject) string {
		q := loop.Quadratic[T]{
			Value: pen(s.fence, value),
			Delta: pen(s.fence, delta),
			Slope: pen(s.fence, slope),
			Own:   pen(s.fence, own),
			Least: pen(s.fence, slices.Repeat([]T{T(span)}, loop.Lanes[T](loop.Line))),
		}
		set(s.loops).Quadratic(&q)
		return fmt.Sprint(slices.Min(q.Least))
	}}
}
