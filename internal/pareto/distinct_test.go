package pareto_test

import (
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
)

// drawSignedItems is drawItems with profits of both signs.
func drawSignedItems(src instance.Source, widest int64) []state {
	items := drawItems(src, widest)
	for k := range items {
		if src.IntN(2) == 0 {
			items[k].p = -items[k].p
		}
	}
	return items
}

// growDistinct returns the list of the items, with their profits lifted.
func growDistinct(t *testing.T, items []state, limit, lift int64) *pareto.List {
	list, spare := new(pareto.List), new(pareto.List)
	list.Reset(0, 0, loop.Pairs)
	for _, item := range items {
		if err := pareto.GrowDistinct(t.Context(), spare, list, item.w, item.p+lift*item.w, limit); err != nil {
			t.Fatal(err)
		}
		list, spare = spare, list
	}
	return list
}

func TestGrowDistinctKeepsTheBestOfEachWeight(t *testing.T) {
	src := instance.New(1)
	for range trials {
		items := drawSignedItems(src, exact.Limit)
		all := subsets(state{}, items)
		limit := []int64{exact.Limit, max(drawLimit(src, all), 0)}[src.IntN(2)]
		got := statesOf(growDistinct(t, items, limit, 0))
		if want := distinct(all, limit); !slices.Equal(got, want) {
			t.Fatalf("%v up to %d: got %v, want %v", items, limit, got, want)
		}
	}
}
