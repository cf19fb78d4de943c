package exact

import (
	"math"
	"testing"
)

func TestBundlesLeaveNoGap(t *testing.T) {
	for _, count := range []int64{0, 1, 2, 3, 4, 7, 8, 1000, Limit, math.MaxInt64} {
		var sum int64
		for size := range Bundles(count) {
			if size < 1 || size-1 > sum {
				t.Fatalf("%d: a bundle of %d follows %d", count, size, sum)
			}
			sum += size
		}
		if sum != count {
			t.Errorf("the bundles of %d add up to %d", count, sum)
		}
	}
}
