package model

import (
	"math"
	"math/big"
	"math/bits"
	"reflect"

	"github.com/zeroone/zeroone/internal/exact"
)

// A Number is an exact decimal or fraction of any size, or an infinity, which serves
// as a bound. The zero value is 0. Compare Numbers with Cmp, not with ==.
type Number struct {
	small int64    // the digits, unless large is set; the sign of an infinity
	large *big.Rat // the digits, if they do not fit small; never changed. Its denominator has no factor 2 or 5.
	exp   int32    // the power of ten
	odd   bool     // an infinity, or not a number if small is 0
}

// Numeric is the types that a Number can be made from.
type Numeric interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~float32 | ~float64 | Number
}

// Num returns x as a Number. A float is taken at the shortest decimal that
// identifies it, so Num(0.1) is exactly one tenth. A model that holds a NaN is
// refused when it is solved.
func Num[N Numeric](x N) Number {
	// The common types need no reflection.
	switch p := any(&x).(type) {
	case *Number:
		return *p
	case *int64:
		return integer(*p)
	case *int:
		return integer(int64(*p))
	}
	switch v := reflect.ValueOf(x); {
	case v.CanInt():
		return integer(v.Int())
	case v.CanUint():
		return integer(int64(v.Uint()))
	default:
		return fromFloat(v.Float(), v.Type().Bits())
	}
}

// Inf returns positive infinity if sign >= 0, and else negative infinity.
func Inf(sign int) Number {
	direction := sign>>(bits.UintSize-1) | 1 // -1 if sign is negative, else 1
	return Number{small: int64(direction), odd: true}
}

func integer(n int64) Number { return Number{small: n} }

var notANumber = Number{odd: true}

// fromBig returns digits times a power of ten, and keeps the digits. Their denominator
// has no factor 2 or 5.
func fromBig(digits *big.Rat, exp int32) Number {
	if digits.IsInt() && digits.Num().IsInt64() {
		return Number{small: digits.Num().Int64(), exp: exp}
	}
	return Number{large: digits, exp: exp}
}

// fromFraction is fromBig for any denominator.
func fromFraction(digits *big.Rat, exp int32) Number {
	places, _ := digits.FloatPrec() // that the factors 2 and 5 of the denominator take
	digits.Mul(digits, Number{small: 1, exp: int32(places)}.bigAt(0))
	return fromBig(digits, exp-int32(places))
}

// Fraction returns x as a Number. It is the inverse of [Number.Rat].
func Fraction(x *big.Rat) Number { return fromFraction(new(big.Rat).Set(x), 0) }

// IsDecimal reports whether x can be written with a finite number of digits, as 1/3 cannot.
func (x Number) IsDecimal() bool { return !x.odd && (x.large == nil || x.large.IsInt()) }

// IsFinite reports whether x is neither an infinity nor a NaN.
func (x Number) IsFinite() bool { return !x.odd }

func (x Number) isNaN() bool { return x.odd && x.small == 0 }

// Sign returns -1, 0 or 1.
func (x Number) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	// The first part is -1 for a negative number, and the second 1 for a positive one.
	return int(x.small>>63) | int(uint64(-x.small)>>63)
}

// wordDigits is how many decimal digits always fit an int64.
const wordDigits = 18

var powersOfTen = func() (p [wordDigits + 1]int64) {
	p[0] = 1
	for k := 1; k < len(p); k++ {
		p[k] = 10 * p[k-1]
	}
	return p
}()

// multiply returns a*b, and whether it fits.
func multiply(a, b int64) (product int64, ok bool) {
	hi, lo := bits.Mul64(exact.Abs(a), exact.Abs(b))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

// smallAt returns the digits of x for a power of ten no greater than its own.
func (x Number) smallAt(exp int32) (digits int64, ok bool) {
	shift := x.exp - exp
	switch {
	case x.large != nil || x.odd:
		return 0, false
	case shift == 0 || x.small == 0:
		return x.small, true
	case int(shift) >= len(powersOfTen):
		return 0, false
	}
	return multiply(x.small, powersOfTen[shift])
}

// bigAt is smallAt for any size. The result is the caller's to change.
func (x Number) bigAt(exp int32) *big.Rat {
	digits := new(big.Rat).SetInt64(x.small)
	if x.large != nil {
		digits.Set(x.large)
	}
	if x.exp > exp {
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(x.exp-exp)), nil)
		digits.Mul(digits, new(big.Rat).SetInt(power))
	}
	return digits
}

// Add returns x+y.
func (x Number) Add(y Number) Number {
	exp := min(x.exp, y.exp)
	a, okA := x.smallAt(exp)
	b, okB := y.smallAt(exp)
	switch sum := a + b; {
	case okA && okB && (sum^a)&(sum^b) >= 0: // a sum overflows if its sign differs from both terms'
		return Number{small: sum, exp: exp}
	case x.odd && y.odd && x.small != y.small:
		return notANumber
	case x.odd:
		return x
	case y.odd:
		return y
	}
	sum := x.bigAt(exp)
	return fromBig(sum.Add(sum, y.bigAt(exp)), exp)
}

// Sub returns x-y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Neg returns -x.
func (x Number) Neg() Number { return x.Mul(integer(-1)) }

// Abs returns the size of x.
func (x Number) Abs() Number {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Mul returns x*y.
func (x Number) Mul(y Number) Number {
	if x.odd || y.odd {
		return Number{small: int64(x.Sign() * y.Sign()), odd: true}
	}
	if product, ok := multiply(x.small, y.small); ok && x.large == nil && y.large == nil {
		return Number{small: product, exp: x.exp + y.exp}
	}
	product := x.bigAt(x.exp)
	return fromBig(product.Mul(product, y.bigAt(y.exp)), x.exp+y.exp)
}

// Quo returns x/y, exactly. It is NaN if y is 0, or if both are infinite.
func (x Number) Quo(y Number) Number {
	switch {
	case y.Sign() == 0 || x.isNaN() || x.odd && y.odd:
		return notANumber
	case x.odd:
		return x.Mul(y)
	case y.odd:
		return Number{}
	case x.large == nil && y.large == nil && x.small != math.MinInt64 && x.small%y.small == 0:
		return Number{small: x.small / y.small, exp: x.exp - y.exp}
	}
	quotient := x.bigAt(x.exp)
	return fromFraction(quotient.Quo(quotient, y.bigAt(y.exp)), x.exp-y.exp)
}

// Cmp returns -1, 0 or 1 as x is below, at or above y.
func (x Number) Cmp(y Number) int { return x.Sub(y).Sign() }

// Floor returns the greatest integer that is at most x.
func (x Number) Floor() Number {
	switch {
	case x.odd || x.exp >= 0 && x.IsDecimal():
		return x
	case x.large == nil && x.exp >= -wordDigits:
		return integer(exact.FloorDiv(x.small, powersOfTen[-x.exp]))
	}
	return fromBig(new(big.Rat).SetInt(floor(x.Rat())), 0)
}

func floor(x *big.Rat) *big.Int { return new(big.Int).Div(x.Num(), x.Denom()) }

// Ceil returns the least integer that is at least x.
func (x Number) Ceil() Number { return x.Neg().Floor().Neg() }

// Int64 returns x, and whether it is an integer that fits.
func (x Number) Int64() (n int64, ok bool) {
	if x.exp >= 0 && x.IsDecimal() {
		return x.smallAt(0)
	}
	if whole := x.Floor(); whole.Cmp(x) == 0 {
		return whole.smallAt(0)
	}
	return 0, false
}

// Float64 returns the float nearest to x.
func (x Number) Float64() float64 {
	if x.odd {
		return float64(x.small) * math.Inf(1)
	}
	f, _ := x.Rat().Float64()
	return f
}

// Rat returns x as a fraction, or nil if it is not finite.
func (x Number) Rat() *big.Rat {
	if x.odd {
		return nil
	}
	exp := min(x.exp, 0)
	digits := x.bigAt(exp)
	return digits.Quo(digits, integer(1).bigAt(exp))
}

// units returns how many times a positive unit goes into x, rounded down and
// brought within ±math.MaxInt64.
func (x Number) units(unit Number) int64 {
	if x.odd {
		return x.small * math.MaxInt64
	}
	exp := min(x.exp, unit.exp)
	a, okA := x.smallAt(exp)
	b, okB := unit.smallAt(exp)
	if okA && okB {
		return max(exact.FloorDiv(a, b), -math.MaxInt64)
	}
	digits := x.bigAt(exp)
	quotient := floor(digits.Quo(digits, unit.bigAt(exp)))
	if quotient.BitLen() > 63 {
		return int64(quotient.Sign()) * math.MaxInt64
	}
	return quotient.Int64()
}

// gcd returns the greatest number that goes a whole number of times into both.
func gcd(x, y Number) Number {
	exp := min(x.exp, y.exp)
	a, okA := x.smallAt(exp)
	b, okB := y.smallAt(exp)
	if g := exact.GCD(exact.Abs(a), exact.Abs(b)); okA && okB && g <= math.MaxInt64 {
		return Number{small: int64(g), exp: exp}
	}
	return fromBig(exact.CommonMeasure(x.bigAt(exp), y.bigAt(exp)), exp)
}
