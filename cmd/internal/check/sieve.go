package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

var sieveSuites = []suite{
	{"slice-find", 12, 20, func(src instance.Source, size int) trial { return sieveTrial(src, size, 512, false) }},
	{"slice-walk", 14, 8, func(src instance.Source, size int) trial { return sieveTrial(src, size, 4096, true) }},
}

// sieveTrial demands the first state that fits at each step, from SieveWalk or else
// from SieveFind. The loop takes a multiple of unit states.
func sieveTrial(src instance.Source, low, unit int, walk bool) trial {
	rows := 1 + src.IntN(2+low)
	span := oneOf[int64](src, 100, 1<<20, 1<<62)
	c := newWalkCase(src, rows, low, span)
	levels := 2 + src.IntN(16)
	table := c.table(unit, levels)
	want := make([]int, walkSteps)
	for step := range want {
		want[step] = c.first(uint64(step))
	}
	return trial{c.String, fmt.Sprint("first states ", want), func(sub subject) string {
		s := c.sieve(table, sub.fence)
		got := slices.Repeat([]int{-1}, walkSteps)
		for s.Step < walkSteps {
			s.End = walkSteps
			if walk {
				sub.loops.SieveWalk(&s)
				if s.Hit < 0 {
					continue
				}
			} else {
				sub.loops.SieveFind(&s)
			}
			got[s.Step] = s.Hit
			s.Advance()
		}
		return fmt.Sprint("first states ", got)
	}}
}

// table tabulates the states of the block in order, filled up to unit with absent ones.
func (c walkCase) table(unit, levels int) *sieve.Table {
	table := new(sieve.Table)
	for state := range uint32(1) << c.low {
		table.State = append(table.State, state)
	}
	for len(table.State) < unit {
		table.State = append(table.State, sieve.Absent)
	}
	coefs := slices.Concat(c.coefs...)
	stride := c.low + walkVariables
	_ = table.Build(context.Background(), coefs, len(c.coefs), stride, c.low, levels) // fails only if cancelled
	return table
}

// sieve returns the loops' argument, with every buffer inside a fence.
func (c walkCase) sieve(table *sieve.Table, f *fence) loop.Sieve {
	s := table.Sieve
	s.Walk = c.walk(f)
	s.Shift = pen(f, s.Shift)
	s.Chosen = pen(f, s.Chosen)
	s.State = pen(f, s.State)
	s.First = pen(f, s.First)
	padding := s.Stride - s.To // after the last bitmap, which no loop may touch
	s.Bits = pen(f, s.Bits[:len(s.Bits)-padding])
	s.Low = pen(f, s.Low)
	s.High = pen(f, s.High)
	return s
}
