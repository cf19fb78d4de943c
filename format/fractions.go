package format

// A writer that has only decimals turns 2/3 into 0.666666666667, and three of those no longer fit
// into 2. Such a number is still read as it stands, with a warning, unless the user asks for fractions.

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/model"
)

const (
	// fractionDigits is the fewest digits of a decimal that may stand for a fraction.
	fractionDigits = 10
	// largestDenominator is that of a small fraction.
	largestDenominator = 1000
	// The denominator is so small, too, that a decimal lies as near to such a fraction by
	// chance less often than this. That leaves out sums of money.
	coincidence = 1e-4
	// One above a common denominator must be less likely still, since a file has many numbers.
	commonDenominator, rareCoincidence = 100, 1e-6
	// A decimal with so many digits may come from a float64, which is off by up to this share.
	leastFloatDigits, mostFloatDigits, floatError = 16, 17, 0x1p-51
)

// meant returns the number that a decimal on some line is read as.
func (s *source) meant(x model.Number, line int) model.Number {
	if !s.Fractions && s.toldOfFractions {
		return x
	}
	fraction, found := roundedFraction(x)
	if !found {
		return x
	}
	if s.Fractions {
		return fraction
	}
	s.warn(line, "%.40v looks like a rounded %.40v, but is taken exactly as it stands; "+
		"--fractions reads all such numbers as fractions", x, fraction)
	s.toldOfFractions = true
	return x
}

// roundedFraction returns the small fraction of which a long decimal is a rounding, if there is one.
func roundedFraction(x model.Number) (fraction model.Number, found bool) {
	size := x.Abs()
	if isShort(size) {
		return x, false
	}
	text := size.String()
	whole, places, _ := strings.Cut(text, ".")
	noise := 0.0
	if significant := len(strings.TrimLeft(whole+places, "0")); significant >= leastFloatDigits && significant <= mostFloatDigits {
		noise, _ = strconv.ParseFloat(text, 64)
		noise *= floatError
	}
	lastPlace := math.Pow10(-len(places))
	part, _ := strconv.ParseFloat("0."+places, 64)
	numerator, denominator := exact.Convergent(part, denominatorLimit(max(lastPlace, noise)))
	if denominator == 0 || math.Abs(part-numerator/denominator) > 2*max(lastPlace, noise, floatError) {
		return x, false
	}

	// Floating point has only guided. A fraction that is a decimal is not changed by rounding, but only by noise.
	fraction = size.Floor().Add(model.Num(numerator).Quo(model.Num(denominator)))
	tolerance := model.Num(noise)
	if !fraction.IsDecimal() && lastPlace > noise {
		tolerance = model.Num(lastPlace)
	}
	off := size.Sub(fraction).Abs()
	return fraction.Mul(model.Num(x.Sign())), off.Sign() > 0 && off.Cmp(tolerance) < 0
}

// isShort reports a number that is not negative, and has too few digits for a fraction, or too
// few places for any denominator. It is quick, since it sees every number of a table.
func isShort(x model.Number) bool {
	const fewestPlaces = 5
	whole, fits := x.Floor().Int64()
	if !fits {
		whole = math.MaxInt64
	}
	places := fractionDigits - 1 // the most that it may have, and be short
	for ; whole > 0 && places >= fewestPlaces; whole /= 10 {
		places--
	}
	return isWhole(x.Mul(model.Num(int64(math.Pow10(places)))))
}

func isWhole(x model.Number) bool { return x.Floor().Cmp(x) == 0 }

// denominatorLimit returns the greatest denominator of a small fraction, for a decimal that is known
// to some precision. Below a denominator of q, a unit has about q*q fractions.
func denominatorLimit(precision float64) float64 {
	common := min(math.Sqrt(coincidence/precision), commonDenominator)
	return min(max(common, math.Sqrt(rareCoincidence/precision)), largestDenominator)
}

// decimalFactor returns a whole number whose products with some numbers are decimals, or infinite.
// It is 1 if they are so already.
func decimalFactor(numbers []model.Number) model.Number {
	factor := model.Num(1)
	for _, x := range numbers {
		if multiple := x.Mul(factor); multiple.IsFinite() && !multiple.IsDecimal() {
			factor = factor.Mul(model.Fraction(new(big.Rat).SetInt(multiple.Rat().Denom())))
		}
	}
	return factor
}
