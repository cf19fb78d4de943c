package pareto_test

import (
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/pareto"
)

func TestBandFindsABestPairBetweenItsBounds(t *testing.T) {
	src := instance.New(1)
	var band pareto.Band // shared, so that a stale queue would show
	for range trials {
		lift := src.Int64N(3)
		widest := exact.Limit / 2 / (1 + lift)
		itemsA, itemsB := drawSignedItems(src, widest), drawSignedItems(src, widest)
		listA, listB := growDistinct(t, itemsA, exact.Limit, lift), growDistinct(t, itemsB, exact.Limit, lift)
		a := distinct(subsets(state{}, itemsA), exact.Limit)
		b := distinct(subsets(state{}, itemsB), exact.Limit)
		drawBound := func() int64 { return min(max(drawLimit(src, shifted(a, b[src.IntN(len(b))])), 0), exact.Limit) }
		one, other := drawBound(), drawBound()
		high := max(one, other)
		for _, low := range []int64{0, min(one, other), high} {
			i, j, found, err := band.Join(t.Context(), listA, listB, low, high, lift)
			want := bestPair(a, b, low, high)
			if err != nil || found != want.found {
				t.Fatalf("%v and %v from %d to %d: got %t, %v", itemsA, itemsB, low, high, found, err)
			}
			got, best := a[i].plus(b[j]), a[want.i].plus(b[want.j])
			if found && (got.w < low || got.w > high || got.p != best.p) {
				t.Fatalf("%v and %v from %d to %d: got %v, want %v", itemsA, itemsB, low, high, got, best)
			}
		}
	}
}
