package restate

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
)

// wordBits is the size of the largest sum that a plain model may have, as a power of two.
var wordBits = tuning.Knob{Name: "restate word bits", Usual: 62, Least: 26}

const (
	// largestBits is that of the largest sum that is taken at all.
	largestBits = 1024
	// A rounded sum has so many bits fewer than a word, which leaves the methods room for their cuts.
	spareBits = 8
	// Rounding takes at least so many bits from the remainder of a sum, less two for its window,
	// and under four since its step is a power of ten.
	progressBits = 8
)

var largest = powerOfTwo(largestBits)

// sizes are the limits of the steps that deal with large numbers.
type sizes struct {
	word    number // of a plain sum, in its own grains
	rounded number // of one that is rounded
	spread  number // of the sum of the spans in one that is to be rounded
	base    number // of digits: a power of ten
}

func sizesAt(t tuning.Setting) sizes {
	bits := wordBits.At(t)
	z := sizes{
		word:    powerOfTwo(bits),
		rounded: powerOfTwo(bits - spareBits),
		spread:  powerOfTwo(bits - spareBits - progressBits),
		base:    ten,
	}
	for next := ten.Mul(ten); less(next.Mul(next).Mul(ten), z.spread); next = next.Mul(ten) {
		z.base = next
	}
	return z
}

// span returns the sum of the coefficients that some factors have once they are multiplied
// out over the bits of their variables, or more.
func (p *problem) span(factors []factor) number {
	if len(factors) == 1 {
		return p.vars[factors[0].variable].width()
	}
	span := one
	for _, f := range factors {
		if v := &p.vars[f.variable]; !binary.holds(v.interval) {
			span = span.Mul(abs(v.low).Add(one).Add(v.width()))
		}
	}
	return span
}

// spread returns the sum of the spans in a sum.
func (p *problem) spread(s sum) (spread number) {
	s.each(func(_ number, factors []factor) { spread = spread.Add(p.span(factors)) })
	return spread
}

// magnitude returns the sum of the sizes of a sum's coefficients over bits, in its own grains.
func (p *problem) magnitude(s sum) (size number) {
	s.each(func(coef number, factors []factor) { size = size.Add(abs(coef).Mul(p.span(factors))) })
	if size.Sign() == 0 {
		return zero
	}
	return size.Quo(s.grain())
}

// isLarge reports a sum that a plain model cannot have.
func (p *problem) isLarge(s sum, z sizes) bool { return less(z.word, p.magnitude(s)) }

// eachSum visits the objective and the sum of each row, with its origin.
func (p *problem) eachSum(visit func(s sum, origin int)) {
	visit(p.objective, model.ObjectiveRow)
	for i := range p.rows {
		visit(p.rows[i].sum, p.rows[i].origin)
	}
}

// checkSizes refuses the first sum that is too large even to be rounded.
func (p *problem) checkSizes(z sizes) (err error) {
	const tooLarge = "is too large to solve exactly: "
	p.eachSum(func(s sum, origin int) {
		switch size := p.magnitude(s); {
		case err != nil || !less(z.word, size):
		case less(largest, size):
			err = p.rowError(origin, tooLarge+fmt.Sprintf("scaled to whole numbers with no common factor, "+
				"its absolute values add up to more than 2^%d; round them to fewer digits", largestBits))
		case less(z.spread, p.spread(s)):
			err = p.rowError(origin, tooLarge+"its products range too widely; narrow the bounds of their variables")
		}
	})
	return err
}
