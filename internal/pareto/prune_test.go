package pareto_test

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/pareto"
)

// drawRate returns an infinite rate, a rate of 0, or most often the slope between
// two of the states, so that the line through one of them also meets the other.
func drawRate(src instance.Source, states []state, through state) pareto.Rate {
	if src.IntN(8) == 0 {
		return pareto.Rate{Profit: 0, Weight: src.Int64N(2)}
	}
	other := states[src.IntN(len(states))]
	return pareto.Rate{Profit: int64(exact.Abs(other.p - through.p)), Weight: int64(exact.Abs(other.w - through.w))}
}

// surplus returns by how much a state's bound exceeds the target, at a finite
// rate. The result is rounded, but its sign is exact.
func surplus(s state, capacity, target int64, rate pareto.Rate) float64 {
	scaled := exact.Mul(s.p-target, rate.Weight).Add(exact.Mul(capacity-s.w, rate.Profit))
	return scaled.Float64() / float64(rate.Weight)
}

func TestPruneDropsOnlyWhatCannotReachTheTarget(t *testing.T) {
	// A state may stay if it misses by less than this part of the list's spans.
	const leeway = 0x1p-44
	overMergers(t, func(t *testing.T, src instance.Source, m *pareto.Merger) {
		states := drawStaircase(src, exact.Limit/2)
		first, last := states[0], states[len(states)-1]
		through := states[src.IntN(len(states))]
		capacity, target := through.w, through.p+src.Int64N(2)
		rates := [2]pareto.Rate{drawRate(src, states, through), drawRate(src, states, through)}
		list := listOf(states)
		if err := m.Prune(t.Context(), list, capacity, target, rates); err != nil {
			t.Fatal(err)
		}
		kept := statesOf(list)
		for _, s := range states {
			stays := len(kept) > 0 && kept[0] == s
			if stays {
				kept = kept[1:]
			}
			mustStay, mayStay := true, true
			for _, rate := range rates {
				if rate.Weight == 0 {
					continue
				}
				slope := float64(rate.Profit) / float64(rate.Weight)
				spans := float64(last.p-first.p) + float64(last.w-first.w)*slope
				excess := surplus(s, capacity, target, rate)
				mustStay = mustStay && excess >= 0
				mayStay = mayStay && excess >= -leeway*spans
			}
			if (mustStay && !stays) || (stays && !mayStay) {
				t.Fatalf("%v, target %d at %d, rates %v: %v stays: %t", states, target, capacity, rates, s, stays)
			}
		}
		if len(kept) > 0 {
			t.Fatalf("%v became %v", states, statesOf(list))
		}
	})
}

// A list that has lost its lightest states no longer counts from its first one.
func TestPruneAfterKeep(t *testing.T) {
	overMergers(t, func(t *testing.T, src instance.Source, m *pareto.Merger) {
		states := drawStaircase(src, math.MaxInt32)
		from := src.IntN(len(states))
		cut, fresh := listOf(states), listOf(states[from:])
		cut.Keep(from, len(states))
		through := states[src.IntN(len(states))]
		rates := [2]pareto.Rate{drawRate(src, states, through), drawRate(src, states, through)}
		for _, list := range []*pareto.List{cut, fresh} {
			if err := m.Prune(t.Context(), list, through.w, through.p, rates); err != nil {
				t.Fatal(err)
			}
		}
		if got, want := statesOf(cut), statesOf(fresh); !slices.Equal(got, want) {
			t.Fatalf("%v through %v, rates %v: got %v, want %v", states[from:], through, rates, got, want)
		}
	})
}
