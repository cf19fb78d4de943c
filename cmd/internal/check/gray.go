package check

import (
	"fmt"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
)

func graySuites[T loop.Lane](set func(*loop.Set) *loop.GraySet[T]) []suite {
	width := 64 / loop.Lanes[T](8)
	span := min(int64(^uint64(0)>>(65-width))-1, 1<<62) // the most that the lanes take
	name := fmt.Sprint("gray-int", width)
	return []suite{
		{name + "-rows", 11, 24, func(src instance.Source, size int) trial {
			return grayTrial(newWalkCase(src, 1+size, 8, span), func(s *loop.Set) func(*loop.Gray[T]) { return set(s).Rows })
		}},
		{name + "-pair", 6, 40, func(src instance.Source, size int) trial {
			return grayTrial(newWalkCase(src, 2, 6+size/2*2, span), func(s *loop.Set) func(*loop.Gray[T]) { return set(s).Pair })
		}},
		{name + "-quadratic", 20, 6, func(src instance.Source, size int) trial { return quadraticTrial(src, 1+size, span, set) }},
	}
}

// A walkCase is a block of low variables, and three more to walk.
type walkCase struct {
	low   int
	coefs [][]int64
	rooms []int64
}

const walkSteps = 8

// newWalkCase gives the rooms of one state exactly, or one less in some row.
func newWalkCase(src instance.Source, rows, low int, span int64) walkCase {
	c, state := walkCase{low: low}, src.Uint64()
	for range rows {
		row := spread(src, low+3, span)
		c.coefs, c.rooms = append(c.coefs, row), append(c.rooms, sum(row, state))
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
	for state := range 1 << c.low {
		x, r := (step^step>>1)<<c.low|uint64(state), 0
		for r < len(c.rooms) && sum(c.coefs[r], x) <= c.rooms[r] {
			r++
		}
		if r == len(c.rooms) {
			return state
		}
	}
	return -1
}

func (c walkCase) walk(f *fence) loop.Walk {
	width := loop.RoundUp(len(c.rooms), loop.LineWords)
	room, delta := make([]int64, width), make([]int64, (loop.Move(walkSteps)+1)*width)
	for r, row := range c.coefs {
		room[r] = c.rooms[r] - c.least(r)
		for j, a := range row[c.low:] {
			delta[2*j*width+r], delta[(2*j+1)*width+r] = a, -a
		}
	}
	return loop.Walk{End: walkSteps, Rows: len(c.rooms), Room: pen(f, room), Delta: pen(f, delta)}
}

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
		for pick(s.loops)(&g); g.Step < g.End; pick(s.loops)(&g) {
			got = append(got, g.Step)
			g.Advance()
		}
		return fmt.Sprint("hits at steps ", got)
	}}
}

func quadraticTrial[T loop.Lane](src instance.Source, steps int, span int64, set func(*loop.Set) *loop.GraySet[T]) trial {
	states, moves, size := loop.Lanes[T](loop.QuadraticBytes), 2*5, span/int64(2*steps+2)
	lanes := func(n int) (out []T) {
		for _, v := range src.Numbers(n, -size, size) {
			out = append(out, T(v))
		}
		return out
	}
	value, delta := lanes(states), lanes(moves*states)
	slope, own := src.Numbers(moves, -size, size), src.Numbers(steps, -size, size)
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
		f := s.fence
		q := loop.Quadratic[T]{Value: pen(f, value), Delta: pen(f, delta), Slope: pen(f, slope), Own: pen(f, own),
			Least: pen(f, slices.Repeat([]T{T(span)}, loop.Lanes[T](loop.Line)))}
		set(s.loops).Quadratic(&q)
		return fmt.Sprint(slices.Min(q.Least))
	}}
}
