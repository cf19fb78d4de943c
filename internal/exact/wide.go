package exact

import (
	"cmp"
	"math"
	"math/bits"
)

// Wide is a signed 128-bit integer.
type Wide struct {
	hi int64
	lo uint64
}

// Widen returns a as a Wide.
func Widen(a int64) Wide { return Wide{a >> 63, uint64(a)} }

// Mul returns a*b.
func Mul(a, b int64) Wide {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	// Read as unsigned, a negative factor is 2^64 too great, which adds the other
	// factor to the high word.
	return Wide{int64(hi) - (a >> 63 & b) - (b >> 63 & a), lo}
}

// Add returns x+y.
func (x Wide) Add(y Wide) Wide {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	return Wide{x.hi + y.hi + int64(carry), lo}
}

// Sub returns x-y.
func (x Wide) Sub(y Wide) Wide {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	return Wide{x.hi - y.hi - int64(borrow), lo}
}

// Times returns x*k, for a k that is not negative and a product that fits.
func (x Wide) Times(k int64) Wide {
	hi, lo := bits.Mul64(x.lo, uint64(k))
	return Wide{x.hi*k + int64(hi), lo}
}

// Negative reports whether x < 0.
func (x Wide) Negative() bool { return x.hi < 0 }

// Abs returns the size of x.
func (x Wide) Abs() Wide {
	sign := x.hi >> 63
	return Wide{x.hi ^ sign, x.lo ^ uint64(sign)}.Sub(Wide{sign, uint64(sign)})
}

// Less reports whether x < y, for values whose difference fits.
func (x Wide) Less(y Wide) bool { return x.Sub(y).hi < 0 }

// Cmp returns -1, 0 or 1 as x is below, at or above y.
func (x Wide) Cmp(y Wide) int {
	if x.hi != y.hi {
		return cmp.Compare(x.hi, y.hi)
	}
	return cmp.Compare(x.lo, y.lo)
}

// Float64 returns x to within two roundings.
func (x Wide) Float64() float64 {
	if x.hi < 0 {
		return -Wide{}.Sub(x).Float64()
	}
	return float64(x.hi)*0x1p64 + float64(x.lo)
}

// Floor returns x/d rounded down, for d > 0, or the nearest int64 to that.
func (x Wide) Floor(d int64) int64 {
	sign := x.hi >> 63 // for negative x, floor(x/d) = ^(^x/d)
	hi, lo := uint64(x.hi^sign), x.lo^uint64(sign)
	if hi >= uint64(d) { // the quotient has more than 64 bits
		return math.MaxInt64 ^ sign
	}
	q, _ := bits.Div64(hi, lo, uint64(d))
	return int64(min(q, math.MaxInt64)) ^ sign
}

// Ceil returns x/d rounded up, for d > 0, or the nearest int64 to that.
func (x Wide) Ceil(d int64) int64 { return x.Add(Widen(d - 1)).Floor(d) }
