package check

import (
	"context"
	"fmt"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/sieve"
)

var sieveSuites = []suite{
	{"slice-find", 12, 20, func(src instance.Source, size int) trial { return sieveTrial(src, size, 512, false) }},
	{"slice-walk", 14, 8, func(src instance.Source, size int) trial { return sieveTrial(src, size, 4096, true) }},
}

func sieveTrial(src instance.Source, low, unit int, walk bool) trial {
	c := newWalkCase(src, 1+src.IntN(2+low), low, []int64{100, 1 << 20, 1 << 62}[src.IntN(3)])
	var table sieve.Table
	var coefs []int64
	for _, row := range c.coefs {
		coefs = append(coefs, row...)
	}
	for k := range max(1<<low, unit) {
		if table.State = append(table.State, uint32(k)); k >= 1<<low {
			table.State[k] = sieve.Absent
		}
	}
	_ = table.Build(context.Background(), coefs, len(c.coefs), low+3, low, 2+src.IntN(16)) // fails only if cancelled
	want := make([]int, walkSteps)
	for step := range want {
		want[step] = c.first(uint64(step))
	}
	return trial{c.String, fmt.Sprint("first states ", want), func(sub subject) string {
		s, f := table.Sieve, sub.fence
		s.Walk, s.Shift, s.Chosen, s.State = c.walk(f), pen(f, s.Shift), pen(f, s.Chosen), pen(f, s.State)
		s.First, s.Bits, s.Low, s.High = pen(f, s.First), pen(f, s.Bits[:len(s.Bits)-s.Stride+s.To]), pen(f, s.Low), pen(f, s.High)
		got := []int{-1, -1, -1, -1, -1, -1, -1, -1}
		for s.Step < walkSteps {
			if s.End = walkSteps; !walk {
				sub.loops.SieveFind(&s)
			} else if sub.loops.SieveWalk(&s); s.Hit < 0 {
				continue
			}
			got[s.Step] = s.Hit
			s.Advance()
		}
		return fmt.Sprint("first states ", got)
	}}
}
