package pareto_test

import (
	"math"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/pareto"
)

// A pair is the result of a join.
type pair struct {
	i, j  int
	found bool
}

// bestPair tries all pairs, and returns the first of the best that weigh from low
// to high.
func bestPair(a, b []state, low, high int64) (best pair) {
	var profit int64
	for i, x := range a {
		for j, y := range b {
			sum := x.plus(y)
			fits := low <= sum.w && sum.w <= high
			if fits && (!best.found || sum.p > profit) {
				best, profit = pair{i, j, true}, sum.p
			}
		}
	}
	return best
}

func TestJoinFindsTheFirstBestPair(t *testing.T) {
	overMergers(t, func(t *testing.T, src instance.Source, m *pareto.Merger) {
		a, b := drawStaircase(src, exact.Limit/2), drawStaircase(src, exact.Limit/2)
		if src.IntN(4) == 0 {
			b = a // every pair ties with its mirror image
		}
		lightest := a[0].w + b[0].w
		some := drawLimit(src, shifted(a, b[src.IntN(len(b))]))
		for _, capacity := range []int64{some, lightest, lightest - 1, math.MinInt64, math.MaxInt64} {
			i, j, found, err := m.Join(t.Context(), listOf(a), listOf(b), capacity)
			if want := bestPair(a, b, math.MinInt64, capacity); err != nil || (pair{i, j, found}) != want {
				t.Fatalf("%v and %v up to %d: got %v, %v; want %v", a, b, capacity, pair{i, j, found}, err, want)
			}
		}
	})
}

func TestJoinFindsNothingInAnEmptyList(t *testing.T) {
	var m pareto.Merger
	empty, one := listOf(nil), listOf([]state{{0, 0}})
	for _, lists := range [][2]*pareto.List{{empty, one}, {one, empty}} {
		if _, _, found, err := m.Join(t.Context(), lists[0], lists[1], math.MaxInt64); found || err != nil {
			t.Errorf("got %t, %v", found, err)
		}
	}
}
