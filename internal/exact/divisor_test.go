package exact_test

import (
	"math/rand/v2"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
)

// The common factor drops at a few places, each after a run in which it seems settled.
func TestDivisorAndQuotientsAgreeWithDivision(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		factors := []int64{1 + random.Int64N(1<<20), 1 << random.IntN(10), 1 + random.Int64N(9)}
		var values []int64
		var want uint64
		for range 1 + random.IntN(40) {
			v := random.Int64N(1<<29) - 1<<28
			for _, factor := range factors {
				if random.IntN(40) > 0 {
					v *= factor
				}
			}
			values = append(values, v)
			want = exact.GCD(exact.Abs(v), want)
		}
		if got := exact.Divisor(values); got != int64(want) {
			t.Fatalf("%d: got %d, want %d", values, got, want)
		}
		for k, got := range exact.Quotients(values, int64(want)) {
			if got != values[k]/int64(want) {
				t.Fatalf("%d by %d: got %d", values[k], want, got)
			}
		}
	}
}
