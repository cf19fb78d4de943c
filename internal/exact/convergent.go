package exact

import "math"

// Convergent returns the last fraction, of the continued one of a number from 0 to 1, whose
// denominator is within a limit. That denominator is 0 if there is none. It works in floating
// point, so its answer is a guess, to be checked exactly.
func Convergent(x, limit float64) (numerator, denominator float64) {
	numerator, earlierNumerator := 1.0, 0.0
	denominator, earlierDenominator := 0.0, 1.0
	for {
		term := math.Floor(x)
		next := float64(term*denominator) + earlierDenominator
		if !(next <= limit) { // which an infinity is not, nor a NaN
			return numerator, denominator
		}
		numerator, earlierNumerator = float64(term*numerator)+earlierNumerator, numerator
		denominator, earlierDenominator = next, denominator
		x = 1 / (x - term)
	}
}
