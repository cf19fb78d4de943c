package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// A divider divides the multiples of one number without a division, which takes several times
// as long as a product (Granlund and Montgomery, 1994).
type divider struct {
	shift   int    // the number's trailing zeros
	inverse uint64 // of its odd part, modulo 2^64
	most    uint64 // the greatest quotient
}

func newDivider(d uint64) divider {
	shift := bits.TrailingZeros64(d)
	odd := d >> shift
	// By Newton's method. An odd number is its own inverse in the low 3 bits, and each step
	// doubles that.
	const steps = 5
	inverse := odd
	for range steps {
		inverse *= 2 - odd*inverse
	}
	return divider{shift, inverse, math.MaxUint64 / d}
}

// divides relies on the product and the rotation being one to one. They take the multiples to
// their quotients, and so all other numbers beyond those.
func (d divider) divides(x uint64) bool { return bits.RotateLeft64(x*d.inverse, -d.shift) <= d.most }

// Divisor returns the greatest common divisor of values, or 0 if all are 0.
func Divisor(values []int64) int64 {
	var g uint64
	k := 0
	for k < len(values) && g != 1 {
		before := g
		g = GCD(Abs(values[k]), g)
		k++
		if g == before && g > 1 { // it seems to have settled
			d := newDivider(g)
			for k < len(values) && d.divides(Abs(values[k])) {
				k++
			}
		}
	}
	return int64(g)
}

// Quotients returns the values divided by a positive number that divides them all.
func Quotients(values []int64, divisor int64) []int64 {
	d := newDivider(uint64(divisor))
	quotients := make([]int64, len(values))
	for k, v := range values {
		quotients[k] = (v >> (d.shift & 63)) * int64(d.inverse) // the mask only spares a test
	}
	return quotients
}

// CommonMeasure returns the greatest fraction that goes a whole number of times into
// both a and b, or 0 if both are 0.
func CommonMeasure(a, b *big.Rat) *big.Rat {
	first := new(big.Int).Mul(a.Num(), b.Denom())
	second := new(big.Int).Mul(b.Num(), a.Denom())
	denominator := new(big.Int).Mul(a.Denom(), b.Denom())
	return new(big.Rat).SetFrac(first.GCD(nil, nil, first, second), denominator)
}
