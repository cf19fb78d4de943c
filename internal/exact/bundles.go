package exact

import "iter"

// Bundles yields 1, 2, 4, ... and last the rest of a count. Some of them add up to any number from 0 to that.
func Bundles(count int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		left := count
		for size := int64(1); left > 0 && yield(size); size = min(2*size, left) {
			left -= size
		}
	}
}
