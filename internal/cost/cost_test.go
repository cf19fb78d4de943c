package cost

import (
	"math"
	"testing"
)

func TestALaneHoldsItsSpanAndOneMore(t *testing.T) {
	for span, want := range map[int64]int{0: 16, 1<<15 - 2: 16, 1<<15 - 1: 32, 1<<31 - 2: 32, 1<<31 - 1: 64, 1 << 62: 64} {
		if got := LaneBits(span); got != want {
			t.Errorf("a span of %d: got %d bits", span, got)
		}
	}
}

func TestPowersOfTwo(t *testing.T) {
	for n := range 1100 {
		if got := pow2(n); got != math.Ldexp(1, n) {
			t.Fatalf("2^%d: got %v", n, got)
		}
	}
}

func TestAHarderShapeNeverCostsLess(t *testing.T) {
	easy := Shape{Variables: 30, Rows: 2, Span: 1000, Weights: 500, Profits: 300}
	for what, harden := range map[string]func(*Shape){
		"more variables": func(s *Shape) { s.Variables++ },
		"more rows":      func(s *Shape) { s.Rows++ },
		"a tight row":    func(s *Shape) { s.Tight++ },
		"larger numbers": func(s *Shape) { s.Span, s.Weights = 1e12, 1e12 },
	} {
		hard := easy
		harden(&hard)
		for _, estimate := range []func(Shape) Estimate{Gray, Slice, Merge} {
			before, after := estimate(easy), estimate(hard)
			if before.Seconds <= 0 || after.Seconds < before.Seconds || after.Bytes < before.Bytes || after.States < before.States {
				t.Errorf("%s: from %+v to %+v", what, before, after)
			}
		}
	}
}

// Each of the two modules doubles its list three times, unless the sums run out first.
func TestMergeListsAreNoLongerThanTheirSums(t *testing.T) {
	for shape, want := range map[Shape]float64{
		{Variables: 6, Weights: 99, Profits: 99}:          2 * (2 + 4 + 8),
		{Variables: 6, Weights: 1, Profits: 99}:           2 * (2 + 4 + 4),
		{Variables: 6, Weights: 99, Profits: 0}:           2 * (2 + 2 + 2),
		{Variables: 6, Weights: 99, Profits: 0, Tight: 1}: 2 * (2 + 4 + 8),
	} {
		if got := Merge(shape).States; got != want {
			t.Errorf("%+v: got %v, want %v", shape, got, want)
		}
	}
}
