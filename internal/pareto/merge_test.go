package pareto_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
)

func TestGrowLeavesTheUndominatedSubsets(t *testing.T) {
	list, spare := new(pareto.List), new(pareto.List) // shared, so that stale buffers would show
	overMergers(t, func(t *testing.T, src instance.Source, m *pareto.Merger) {
		start := state{src.Between(-50, 0), src.Between(-50, 0)}
		items := drawItems(src, exact.Limit)
		limit := []int64{exact.Limit, drawLimit(src, subsets(start, items))}[src.IntN(2)]
		form := []loop.Form{loop.Pairs, loop.Packed, loop.Sums}[src.IntN(3)]
		if form == loop.Sums {
			for k := range items {
				items[k].p = items[k].w
			}
		}
		list.Reset(start.w, start.p, form)
		for k, item := range items {
			if err := m.Grow(t.Context(), spare, list, item.w, item.p, limit); err != nil {
				t.Fatal(err)
			}
			list, spare = spare, list
			want := undominated(subsets(start, items[:k+1]), limit)
			if got := statesOf(list); !slices.Equal(got, want) {
				t.Fatalf("%v from %v up to %d: got %v, want %v", items[:k+1], start, limit, got, want)
			}
		}
	})
}

func TestGrowByAnItemOfNearlyAllTheWeight(t *testing.T) {
	const rest = 1 << 40
	overMergers(t, func(t *testing.T, src instance.Source, m *pareto.Merger) {
		states := drawStaircase(src, rest)
		item := state{exact.Limit - rest - src.Int64N(rest), src.Int64N(exact.Limit - rest)}
		var grown pareto.List
		if err := m.Grow(t.Context(), &grown, listOf(states), item.w, item.p, math.MaxInt64/2); err != nil {
			t.Fatal(err)
		}
		want := undominated(slices.Concat(states, shifted(states, item)), math.MaxInt64/2)
		if got := statesOf(&grown); !slices.Equal(got, want) {
			t.Fatalf("%v and %v: got %v, want %v", states, item, got, want)
		}
	})
}

// A list that has lost its lightest states no longer counts from its first one.
func TestGrowAfterKeep(t *testing.T) {
	overMergers(t, func(t *testing.T, src instance.Source, m *pareto.Merger) {
		states := drawStaircase(src, exact.Limit/2)
		list := listOf(states)
		from := src.IntN(len(states))
		list.Keep(from, len(states))
		states = states[from:]
		item := drawItems(src, exact.Limit/2)[0]
		all := slices.Concat(states, shifted(states, item))
		limit := drawLimit(src, all)
		var grown pareto.List
		if err := m.Grow(t.Context(), &grown, list, item.w, item.p, limit); err != nil {
			t.Fatal(err)
		}
		if got, want := statesOf(&grown), undominated(all, limit); !slices.Equal(got, want) {
			t.Fatalf("%v and %v up to %d: got %v, want %v", states, item, limit, got, want)
		}
		if got := statesOf(list); !slices.Equal(got, states) {
			t.Fatalf("the source %v became %v", states, got)
		}
	})
}

func TestGrowBytesBoundsWhatGrowTakes(t *testing.T) {
	src := instance.New(1)
	for range trials {
		list := listOf(drawStaircase(src, exact.Limit/2))
		item := drawItems(src, exact.Limit/2)[0]
		m := pareto.Merger{Loops: asm.Loops("go")}
		var grown pareto.List
		bound := list.GrowBytes(&grown, item.w, item.p)
		if err := m.Grow(t.Context(), &grown, list, item.w, item.p, exact.Limit); err != nil {
			t.Fatal(err)
		}
		if took := grown.Bytes() + m.Bytes(); took > bound || took < bound/2 {
			t.Fatalf("%d states took %d bytes, against a bound of %d", list.Len(), took, bound)
		}
	}
}

func TestUnionLeavesTheUndominatedOfBoth(t *testing.T) {
	const widest = 1 << 59 // of a list, and of the item
	var union pareto.List
	overMergers(t, func(t *testing.T, src instance.Source, m *pareto.Merger) {
		a, b := drawStaircase(src, widest), drawStaircase(src, widest)
		// An item of either sign, which brings a state of b next to one of a.
		x, y := a[src.IntN(len(a))], b[src.IntN(len(b))]
		item := state{x.w - y.w + src.Between(-1, 1), x.p - y.p + src.Between(-1, 1)}
		all := slices.Concat(a, shifted(b, item))
		limit := []int64{exact.Limit, drawLimit(src, all)}[src.IntN(2)]
		if err := m.Union(t.Context(), &union, unpackedListOf(a), unpackedListOf(b), item.w, item.p, limit); err != nil {
			t.Fatal(err)
		}
		if got, want := statesOf(&union), undominated(all, limit); !slices.Equal(got, want) {
			t.Fatalf("%v, and %v plus %v, up to %d: got %v, want %v", a, b, item, limit, got, want)
		}
	})
}

func TestLongListsHeedTheContext(t *testing.T) {
	const n = 1 << 15 // more than a stretch
	var long, out pareto.List
	long.Assign(n, func(k int) (w, p int64) { return int64(k) << 32, int64(k) })
	middle, _ := long.At(n - 1) // of the weights of two states
	m := pareto.Merger{Loops: asm.Loops("go")}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	errs := map[string]error{}
	errs["Grow"] = m.Grow(ctx, &out, &long, 1, 1, math.MaxInt64)
	errs["Union"] = m.Union(ctx, &out, &long, &long, 1, 1, math.MaxInt64)
	errs["GrowDistinct"] = pareto.GrowDistinct(ctx, &out, &long, 1, 1, math.MaxInt64)
	_, _, _, errs["Join"] = m.Join(ctx, &long, &long, middle)
	_, _, _, errs["Band.Join"] = new(pareto.Band).Join(ctx, &long, &long, middle, middle, 0)
	errs["Prune"] = m.Prune(ctx, &long, middle, 0, [2]pareto.Rate{})
	for name, err := range errs {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
