package restate

import (
	"math/big"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/model"
)

// A number is exact, or infinite.
type number = model.Number

var (
	zero     number
	one      = model.Num(1)
	two      = model.Num(2)
	ten      = model.Num(10)
	infinity = model.Inf(1)
)

func less(a, b number) bool { return a.Cmp(b) < 0 }

func lesser(a, b number) number {
	if less(b, a) {
		return b
	}
	return a
}

func greater(a, b number) number {
	if less(a, b) {
		return b
	}
	return a
}

func abs(x number) number {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

func ceiling(x number) number { return x.Neg().Floor().Neg() }

func isWhole(x number) bool { return x.Floor().Cmp(x) == 0 }

// times is Mul for the ends of ranges, where 0 times an infinity is 0.
func times(a, b number) number {
	if a.Sign() == 0 || b.Sign() == 0 {
		return zero
	}
	return a.Mul(b)
}

// floorQuo returns a/b rounded down, for a finite b above 0.
func floorQuo(a, b number) number {
	dividend, dividendFits := a.Int64()
	divisor, divisorFits := b.Int64()
	if dividendFits && divisorFits {
		return model.Num(exact.FloorDiv(dividend, divisor))
	}
	return a.Quo(b).Floor()
}

// ceilQuo returns a/b rounded up, for a finite b above 0.
func ceilQuo(a, b number) number { return floorQuo(a.Neg(), b).Neg() }

// gcd returns the greatest number that goes a whole number of times into both. It
// ignores one that is 0 or infinite, and is 0 if both are.
func gcd(a, b number) number {
	if !a.IsFinite() {
		a = zero
	}
	if !b.IsFinite() {
		b = zero
	}
	a, b = abs(a), abs(b)
	x, xFits := a.Int64()
	y, yFits := b.Int64()
	switch {
	case xFits && yFits:
		return model.Num(int64(exact.GCD(uint64(x), uint64(y))))
	case a.Sign() == 0 || b.Sign() == 0:
		return a.Add(b)
	case isWhole(b.Quo(a)):
		return a
	}
	common := exact.CommonMeasure(a.Rat(), b.Rat())
	return whole(common.Num()).Quo(whole(common.Denom()))
}

// whole returns an integer that is not negative as a number.
func whole(n *big.Int) number {
	if n.IsInt64() {
		return model.Num(n.Int64())
	}
	const digitBits = 32
	high, low := new(big.Int).DivMod(n, big.NewInt(1<<digitBits), new(big.Int))
	return whole(high).Mul(powerOfTwo(digitBits)).Add(whole(low))
}

func powerOfTwo(exponent int) number {
	const wordBits = 62
	if exponent > wordBits {
		return powerOfTwo(wordBits).Mul(powerOfTwo(exponent - wordBits))
	}
	return model.Num(int64(1) << exponent)
}

// An interval is the numbers from low to high. Either end may be infinite.
type interval struct{ low, high number }

var everything = interval{infinity.Neg(), infinity}

func only(x number) interval { return interval{x, x} }

func atLeast(x number) interval { return interval{x, infinity} }

func atMost(x number) interval { return interval{infinity.Neg(), x} }

func (a interval) plus(b interval) interval { return interval{a.low.Add(b.low), a.high.Add(b.high)} }

// minus returns the differences of a number of a and one of b.
func (a interval) minus(b interval) interval { return interval{a.low.Sub(b.high), a.high.Sub(b.low)} }

func (a interval) scaled(by number) interval {
	if by.Sign() < 0 {
		return interval{times(a.high, by), times(a.low, by)}
	}
	return interval{times(a.low, by), times(a.high, by)}
}

func (a interval) times(b interval) interval {
	first, second := a.scaled(b.low), a.scaled(b.high)
	return interval{lesser(first.low, second.low), greater(first.high, second.high)}
}

// steps returns the whole numbers whose products with a step, which is not 0, lie in the interval.
func (a interval) steps(step number) interval {
	if step.Sign() < 0 {
		return interval{a.high.Neg(), a.low.Neg()}.steps(step.Neg())
	}
	return interval{ceilQuo(a.low, step), floorQuo(a.high, step)}
}

func (a interval) width() number { return a.high.Sub(a.low) }

func (a interval) isFinite() bool { return a.low.IsFinite() && a.high.IsFinite() }

func (a interval) isPoint() bool { return a.isFinite() && a.low.Cmp(a.high) == 0 }

func (a interval) isEmpty() bool {
	return less(a.high, a.low) || !less(a.low, infinity) || !less(everything.low, a.high)
}

func (a interval) holds(b interval) bool { return !less(b.low, a.low) && !less(a.high, b.high) }

// farthest returns the greatest size of a finite end, or 0.
func (a interval) farthest() (size number) {
	for _, end := range []number{a.low, a.high} {
		if end.IsFinite() {
			size = greater(size, abs(end))
		}
	}
	return size
}

// recession returns the changes, up to a size, that something within an interval could repeat for ever.
func recession(bounds interval, size number) (changes interval) {
	if !bounds.low.IsFinite() {
		changes.low = size.Neg()
	}
	if !bounds.high.IsFinite() {
		changes.high = size
	}
	return changes
}
