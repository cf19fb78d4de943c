package pareto_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
)

// trials is the number of cases that a test draws, for each merger if it has one.
const trials = 200

// A state is an entry of a list, or an item.
type state struct{ w, p int64 }

func (s state) plus(item state) state { return state{s.w + item.w, s.p + item.p} }

// overMergers runs trials on every back end, both with the usual stretch and with
// one so short that the loops stop and go on in mid-list.
func overMergers(t *testing.T, trial func(t *testing.T, src instance.Source, m *pareto.Merger)) {
	for _, backend := range kernel.Backends() {
		for name, setting := range map[string]tuning.Setting{"usual": tuning.Usual, "short": tuning.Least} {
			t.Run(string(backend)+"/"+name, func(t *testing.T) {
				src := instance.New(uint64(setting))
				m := pareto.Merger{Loops: watched(t, *asm.Loops(string(backend))), Tuning: setting, Ahead: int64(setting) << 12}
				for range trials {
					trial(t, src, &m)
				}
			})
		}
	}
}

// watched returns loops whose merge steps first check that they take every word.
func watched(t *testing.T, loops loop.Set) *loop.Set {
	check := func(words []int64, shift int64) {
		for _, word := range words {
			if word+shift < loop.LeastWord || word+shift >= loop.EndWord {
				t.Fatalf("the step got the word %#x", word+shift)
			}
		}
	}
	for _, step := range []*func(*loop.Merge){&loops.MergeStep, &loops.MergeStepPacked, &loops.MergeStepSums} {
		run := *step
		*step = func(s *loop.Merge) {
			check(s.W, 0)
			check(s.P, 0)
			check(s.W2, s.DW)
			check(s.P2, s.DP)
			run(s)
		}
	}
	return &loops
}

// drawSpan returns a span for weights or profits: so small that ties are common,
// near the end of the packed form, or the widest.
func drawSpan(src instance.Source, widest int64) int64 {
	spans := []int64{200, 1 << 20, 1 << 31, 1 << 33, widest}
	return spans[src.IntN(len(spans))]
}

// drawStaircase returns states that rise from near 0, by at most widest in all.
// There may be less than a line of them, or several rounds of the merge step.
func drawStaircase(src instance.Source, widest int64) []state {
	const most, near = 100, 50
	n := 1 + src.IntN(most)
	stepW, stepP := drawSpan(src, widest)/int64(n), drawSpan(src, widest)/int64(n)
	states := []state{{src.Between(-near, near), src.Between(-near, near)}}
	for k := range n - 1 {
		states = append(states, states[k].plus(state{src.Between(1, stepW), src.Between(1, stepP)}))
	}
	return states
}

// drawItems returns a few items, whose weights total at most widest, as do their
// profits. Those of a subset sum leave no state dominated, and so make long lists.
func drawItems(src instance.Source, widest int64) []state {
	const most = 8
	items := make([]state, 1+src.IntN(most))
	spanW, spanP := drawSpan(src, widest), drawSpan(src, widest)
	subsetSum := src.IntN(2) == 0
	for k := range items {
		// Some items are 0, and some take their whole share.
		part := func(span int64) int64 {
			share := span / int64(len(items))
			return min(max(src.Between(-share/8, share+share/8), 0), share)
		}
		items[k] = state{part(spanW), part(spanP)}
		if subsetSum {
			items[k].p = items[k].w
		}
	}
	return items
}

// drawLimit returns the weight of one of the states, or one beside it.
func drawLimit(src instance.Source, states []state) int64 {
	return states[src.IntN(len(states))].w + src.Between(-1, 1)
}

// shifted returns the states with an item added to each.
func shifted(states []state, item state) (moved []state) {
	for _, s := range states {
		moved = append(moved, s.plus(item))
	}
	return moved
}

// subsets returns start plus each subset of the items.
func subsets(start state, items []state) []state {
	all := []state{start}
	for _, item := range items {
		all = append(all, shifted(all, item)...)
	}
	return all
}

// distinct returns the best state of each weight up to limit, lightest first.
func distinct(states []state, limit int64) []state {
	states = slices.DeleteFunc(slices.Clone(states), func(s state) bool { return s.w > limit })
	slices.SortFunc(states, func(a, b state) int { return cmp.Or(cmp.Compare(a.w, b.w), cmp.Compare(b.p, a.p)) })
	return slices.CompactFunc(states, func(a, b state) bool { return a.w == b.w })
}

// undominated returns the states up to limit that beat every lighter one.
func undominated(states []state, limit int64) (kept []state) {
	for _, s := range distinct(states, limit) {
		if len(kept) == 0 || s.p > kept[len(kept)-1].p {
			kept = append(kept, s)
		}
	}
	return kept
}

// listOf returns a list of the states, which is packed if they allow it.
func listOf(states []state) *pareto.List {
	l := new(pareto.List)
	l.Assign(len(states), func(k int) (w, p int64) { return states[k].w, states[k].p })
	return l
}

// unpackedListOf adds a state too far off to be packed, and drops it again.
func unpackedListOf(states []state) *pareto.List {
	far := states[len(states)-1].plus(state{1 << 31, 1})
	l := listOf(append(slices.Clone(states), far))
	l.Keep(0, len(states))
	return l
}

func statesOf(l *pareto.List) []state {
	states := make([]state, l.Len())
	for k := range states {
		states[k].w, states[k].p = l.At(k)
	}
	return states
}
