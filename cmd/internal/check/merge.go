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
	{"merge-step", 100, 8, func(src instance.Source, n int) trial { return stepTrial(src, n+1, loop.Pairs) }},
	{"merge-step-packed", 100, 8, func(src instance.Source, n int) trial { return stepTrial(src, n+1, loop.Packed) }},
	{"merge-step-sums", 100, 8, func(src instance.Source, n int) trial { return stepTrial(src, n+1, loop.Sums) }},
	{"merge-prune", 10, 20, func(src instance.Source, n int) trial { return pruneTrial(src, n*loop.LineWords, loop.Pairs) }},
	{"merge-prune-packed", 10, 20, func(src instance.Source, n int) trial { return pruneTrial(src, n*loop.LineWords, loop.Packed) }},
	{"merge-scan", 50, 20, func(src instance.Source, n int) trial { return scanTrial(src, n+1, 1+src.IntN(2*n+1)) }},
}

// A state is a weight and a profit.
type state struct{ w, p int64 }

// The most that a drawn state or item weighs or is worth. Each leaves room for the sum
// of the two, and for a sentinel beyond it.
const wideLimit, packedLimit = 1 << 61, 1 << 29

// staircase returns n states that rise in small steps, for ties, or in steps as
// large as the layout allows; and an item to match.
func staircase(src instance.Source, n int, form loop.Form) (list []state, item state) {
	limit := int64(wideLimit)
	if form == loop.Packed {
		limit = packedLimit
	}
	step := oneOf(src, 2, 9, limit/int64(n+1))
	var at state
	for range n {
		if form == loop.Sums {
			at.p = at.w
		}
		list = append(list, at)
		at = state{at.w + src.Between(1, step), at.p + src.Between(1, step)}
	}
	dw := src.Between(0, at.w)
	if form == loop.Sums {
		return list, state{dw, dw}
	}
	dp := dw + src.Between(-step, step)
	return list, state{dw, max(0, min(dp, limit))}
}

// columns lays states out as the loops take them.
func columns(f *fence, list []state, form loop.Form) (w, p []int64) {
	for _, s := range list {
		if form == loop.Packed {
			w = append(w, loop.Pack(s.w, s.p))
		} else {
			w = append(w, s.w)
			p = append(p, s.p)
		}
	}
	if form != loop.Pairs {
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

// undominated returns the states of a sorted list that beat the profit of all before.
func undominated(sorted []state) []state {
	kept := []state{sorted[0]}
	for _, s := range sorted {
		if s.p > kept[len(kept)-1].p {
			kept = append(kept, s)
		}
	}
	return kept
}

// withSentinels ends a list as the merge step needs it, in states of at least a given
// weight.
func withSentinels(list []state, heavy int64) []state {
	last := list[len(list)-1]
	sentinel := state{max(heavy, last.w+1), last.p}
	return slices.Concat(list, slices.Repeat([]state{sentinel}, loop.Pad))
}

// raised returns a list with a number added to every weight and profit.
func raised(list []state, by int64) (out []state) {
	for _, s := range list {
		out = append(out, state{s.w + by, s.p + by})
	}
	return out
}

// stepTrial merges a list with itself or another, shifted by an item. The loop is
// paused once on the way.
func stepTrial(src instance.Source, n int, form loop.Form) trial {
	list, item := staircase(src, n, form)
	second := list
	if src.IntN(2) == 0 {
		second, _ = staircase(src, 1+src.IntN(n), form)
	}
	if form != loop.Packed { // to either end of the words that the step takes
		by := oneOf[int64](src, loop.LeastWord, loop.EndWord-2*wideLimit-2)
		list, second = raised(list, by), raised(second, by)
	}
	all := slices.Clone(list)
	for _, s := range second {
		all = append(all, state{s.w + item.w, s.p + item.p})
	}
	slices.SortFunc(all, func(a, b state) int { return cmp.Or(cmp.Compare(a.w, b.w), cmp.Compare(b.p, a.p)) })
	total := len(all)
	heavy := all[total-1].w + 1
	pause := src.IntN(total)
	input := func() string { return fmt.Sprint("lists ", list, second, " item ", item) }
	return trial{input, fmt.Sprint(undominated(all)), func(s subject) string {
		m := loop.Merge{DW: item.w, DP: item.p, Top: -1}
		if form == loop.Packed {
			m.DW = loop.Pack(item.w, item.p) - loop.Pack(0, 0)
		}
		m.W, m.P = columns(s.fence, withSentinels(list, heavy), form)
		m.W2, m.P2 = columns(s.fence, withSentinels(second, heavy-item.w), form)
		m.OutW, m.OutP = columns(s.fence, make([]state, total+2*loop.Pad), form)
		for _, until := range []int{pause, total} {
			m.Until = until
			s.loops.Step(form)(&m)
		}
		if form == loop.Sums { // after which sentinels may follow
			sums := slices.DeleteFunc(m.OutW[:m.K], func(sum int64) bool { return sum >= heavy })
			return fmt.Sprint(states(sums, sums))
		}
		return fmt.Sprint(states(m.OutW[:m.K], m.OutP))
	}}
}

// States from this weight on are shifted, into the 52 bits that the prune loop takes.
const shiftedWeight, pruneShift = 1 << 40, 11

// pruneTrial uses lines of slope 1/2 and 2 through listed states, for which
// floating point is exact.
func pruneTrial(src instance.Source, n int, form loop.Form) trial {
	list, _ := staircase(src, n+1, form)
	var shift int64
	if list[n].w >= shiftedWeight {
		shift = pruneShift
	}
	// The level of the line of each slope through a state; twice that for the gentle one.
	gentle := func(s state) int64 { return 2*(s.p>>shift) - s.w>>shift }
	steep := func(s state) int64 { return s.p>>shift - 2*(s.w>>shift) }
	early := list[src.IntN(n/2+1)]
	late := list[n-src.IntN(n/2+1)]
	levels := [2]int64{gentle(early), steep(late)}
	list = list[:n]
	below := func(s state) bool { return gentle(s) < levels[0] || steep(s) < levels[1] }
	want := slices.DeleteFunc(slices.Clone(list), below)
	input := func() string { return fmt.Sprint("list ", list, " levels ", levels, " shift ", shift) }
	return trial{input, fmt.Sprint(want), func(s subject) string {
		a := loop.Prune{End: n, ShiftW: shift, ShiftP: shift, Slope: [2]float64{0.5, 2}}
		a.Level = [2]float64{float64(levels[0]) / 2, float64(levels[1])}
		run := s.loops.Prune
		if form == loop.Packed {
			a.BaseW, a.ShiftW = loop.LeastWord, loop.PackedBits
			run = s.loops.PrunePacked
		}
		a.W, a.P = columns(s.fence, list, form)
		run(&a)
		return fmt.Sprint(states(a.W[:a.K], a.P))
	}}
}

// scanTrial demands the best pair from two lists, at a capacity that some pair meets
// exactly or misses by one. The loop is paused after its first line.
func scanTrial(src instance.Source, na, nb int) trial {
	a, _ := staircase(src, na, loop.Pairs)
	b, _ := staircase(src, nb, loop.Pairs)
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
		missing := loop.RoundUp(len(list), loop.LineWords) - len(list)
		profit := heavy * int64(na%2) // as in a list of sums, or none
		return slices.Concat(list, slices.Repeat([]state{{heavy, profit}}, missing))
	}
	input := func() string { return fmt.Sprint("lists ", a, b, " capacity ", capacity) }
	return trial{input, fmt.Sprint(best, at), func(sub subject) string {
		s := loop.Scan{Capacity: capacity}
		s.AW, s.AP = columns(sub.fence, fill(a, capacity+1), loop.Pairs)
		s.BW, s.BP = columns(sub.fence, fill(b, math.MaxInt64), loop.Pairs)
		s.J = len(s.BW)
		s.Reset()
		for _, end := range []int{loop.LineWords, len(s.AW)} {
			s.EndI = end
			sub.loops.MergeScan(&s)
		}
		return fmt.Sprint(s.Result())
	}}
}
