package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
)

var mergeSuites = []suite{
	{"merge-step", 100, 8, func(src instance.Source, n int) trial { return stepTrial(src, n+1, false) }},
	{"merge-step-packed", 100, 8, func(src instance.Source, n int) trial { return stepTrial(src, n+1, true) }},
	{"merge-prune", 10, 20, func(src instance.Source, n int) trial { return pruneTrial(src, n*loop.LineWords, false) }},
	{"merge-prune-packed", 10, 20, func(src instance.Source, n int) trial { return pruneTrial(src, n*loop.LineWords, true) }},
	{"merge-scan", 50, 20, func(src instance.Source, n int) trial { return scanTrial(src, n+1, 1+src.IntN(2*n+1)) }},
}

type state struct{ w, p int64 }

// staircase returns n states that rise in small steps, for ties, or in steps as
// large as the layout allows; and an item to match.
func staircase(src instance.Source, n int, packed bool) (list []state, item state) {
	limit := int64(1) << 61
	if packed {
		limit = 1 << 29
	}
	step := []int64{2, 9, limit / int64(n+1)}[src.IntN(3)]
	var at state
	for range n {
		list = append(list, at)
		at = state{at.w + src.Between(1, step), at.p + src.Between(1, step)}
	}
	dw := src.Between(0, at.w)
	return list, state{dw, max(0, min(dw+src.Between(-step, step), limit))}
}

// columns lays states out as the loops take them.
func columns(f *fence, list []state, packed bool) (w, p []int64) {
	for _, s := range list {
		if w, p = append(w, s.w), append(p, s.p); packed {
			w[len(w)-1] = loop.Pack(s.w, s.p)
		}
	}
	if packed {
		return pen(f, w), nil
	}
	return pen(f, w), pen(f, p)
}

// states is the inverse of columns.
func states(w, p []int64) (list []state) {
	for k, word := range w {
		if p != nil {
			list = append(list, state{word, p[k]})
		} else {
			weight, profit := loop.Unpack(word)
			list = append(list, state{weight, profit})
		}
	}
	return list
}

func stepTrial(src instance.Source, n int, packed bool) trial {
	list, item := staircase(src, n, packed)
	all, second := slices.Clone(list), list
	if src.IntN(2) == 0 {
		second, _ = staircase(src, 1+src.IntN(n), packed)
	}
	for _, s := range second {
		all = append(all, state{s.w + item.w, s.p + item.p})
	}
	slices.SortFunc(all, func(a, b state) int { return cmp.Or(cmp.Compare(a.w, b.w), cmp.Compare(b.p, a.p)) })
	want := []state{all[0]}
	for _, s := range all {
		if s.p > want[len(want)-1].p {
			want = append(want, s)
		}
	}
	heavy, total := all[len(all)-1].w+1, len(all)
	sentinels := func(list []state, shift int64) []state {
		return slices.Repeat([]state{{max(heavy-shift, list[len(list)-1].w+1), list[len(list)-1].p}}, loop.Pad)
	}
	pause := src.IntN(total)
	input := func() string { return fmt.Sprint("lists ", list, second, " item ", item) }
	return trial{input, fmt.Sprint(want), func(s subject) string {
		m, run := loop.Merge{DW: item.w, DP: item.p, Top: -1}, s.loops.MergeStep
		if packed {
			m.DW, run = loop.Pack(item.w, item.p)-loop.Pack(0, 0), s.loops.MergeStepPacked
		}
		m.W, m.P = columns(s.fence, slices.Concat(list, sentinels(list, 0)), packed)
		m.W2, m.P2 = columns(s.fence, slices.Concat(second, sentinels(second, item.w)), packed)
		m.OutW, m.OutP = columns(s.fence, make([]state, total+2*loop.Pad), packed)
		for _, m.Until = range []int{pause, total} {
			run(&m)
		}
		return fmt.Sprint(states(m.OutW[:m.K], m.OutP))
	}}
}

// pruneTrial uses lines of slope 1/2 and 2 through listed states, for which
// floating point is exact.
func pruneTrial(src instance.Source, n int, packed bool) trial {
	list, _ := staircase(src, n+1, packed)
	shift := int64(11)
	if list[n].w < 1<<40 {
		shift = 0
	}
	lines := [2]func(s state) int64{
		func(s state) int64 { return 2*(s.p>>shift) - s.w>>shift },
		func(s state) int64 { return s.p>>shift - 2*(s.w>>shift) },
	}
	levels := [2]int64{lines[0](list[src.IntN(n/2+1)]), lines[1](list[n-src.IntN(n/2+1)])}
	list = list[:n]
	want := slices.DeleteFunc(slices.Clone(list), func(s state) bool { return lines[0](s) < levels[0] || lines[1](s) < levels[1] })
	input := func() string { return fmt.Sprint("list ", list, " levels ", levels, " shift ", shift) }
	return trial{input, fmt.Sprint(want), func(s subject) string {
		a, run := loop.Prune{End: n, ShiftW: shift, ShiftP: shift, Slope: [2]float64{0.5, 2}}, s.loops.Prune
		a.Level = [2]float64{float64(levels[0]) / 2, float64(levels[1])}
		if packed {
			a.ShiftW, run = loop.PackedBits, s.loops.PrunePacked
		}
		a.W, a.P = columns(s.fence, list, packed)
		run(&a)
		return fmt.Sprint(states(a.W[:a.K], a.P))
	}}
}

func scanTrial(src instance.Source, na, nb int) trial {
	a, _ := staircase(src, na, false)
	b, _ := staircase(src, nb, false)
	capacity := a[src.IntN(na)].w + b[src.IntN(nb)].w - src.Int64N(2)
	best, at := int64(-1), int64(0)
	for _, x := range a {
		for _, y := range b {
			if x.w+y.w <= capacity && x.p+y.p > best {
				best, at = x.p+y.p, x.w
			}
		}
	}
	fill := func(list []state, heavy int64) []state {
		return slices.Concat(list, slices.Repeat([]state{{heavy, 0}}, -len(list)&(loop.LineWords-1)))
	}
	input := func() string { return fmt.Sprint("lists ", a, b, " capacity ", capacity) }
	return trial{input, fmt.Sprint(best, at), func(sub subject) string {
		s := loop.Scan{Capacity: capacity}
		s.AW, s.AP = columns(sub.fence, fill(a, capacity+1), false)
		s.BW, s.BP = columns(sub.fence, fill(b, math.MaxInt64), false)
		s.J = len(s.BW)
		s.Reset()
		for _, s.EndI = range []int{loop.LineWords, len(s.AW)} {
			sub.loops.MergeScan(&s)
		}
		return fmt.Sprint(s.Result())
	}}
}
