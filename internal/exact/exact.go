// Package exact is integer arithmetic that cannot overflow in silence.
//
// A row is checked once, by [Range], against [Limit]; from then on its partial
// sums fit an int64 and need no check. A product of two such sums does not fit,
// and is kept as a [Wide].
//
// Several functions avoid a branch by way of x>>63, which is -1, or all ones, if
// x is negative, and else 0.
package exact

import "math/bits"

// Limit is the greatest sum of absolute values that a row may have. It leaves
// room for the sum or difference of any two of the row's partial sums.
const Limit = 1 << 62

// Abs returns the size of x, which is right for math.MinInt64 too.
func Abs(x int64) uint64 {
	sign := x >> 63
	return uint64((x ^ sign) - sign)
}

// Range returns the least and the greatest sum of a subset of coefs, and
// whether they lie within Limit of each other.
func Range(coefs []int64) (least, most int64, ok bool) {
	var span, over uint64
	for _, c := range coefs {
		size := Abs(c)
		span += size
		over |= size | span    // neither can wrap round without setting the top bit first
		least += c & (c >> 63) // min(c, 0)
	}
	return least, least + int64(span), over>>63 == 0 && span <= Limit
}

// GCD returns the greatest common divisor, with GCD(0, b) = b.
func GCD(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// FloorDiv returns a/b rounded down, for b > 0: one less than Go's quotient if
// the remainder is negative.
func FloorDiv(a, b int64) int64 { return a/b + (a%b)>>63 }

// CeilDiv returns a/b rounded up, for b > 0: one more than Go's quotient if the
// remainder is positive.
func CeilDiv(a, b int64) int64 { return a/b - (-(a % b))>>63 }

// Fits reports whether a*b, for factors that are not negative, is within Limit.
func Fits(a, b int64) bool {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return hi == 0 && lo <= Limit
}

// Dot returns the sum of the coefs whose bits are set in subset.
func Dot(coefs []int64, subset uint64) (sum int64) {
	for ; subset != 0; subset &= subset - 1 {
		sum += coefs[bits.TrailingZeros64(subset)]
	}
	return sum
}
