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
	// The spread of a sum that is rounded has so many bits fewer again. A step is under 10 times the sum's
	// size over the rounded size, and a window's objective comes to 1.5 steps for each unit of spread. So that
	// objective is at most 15/2^8 of the sum.
	progressBits = 8
)

var largest = powerOfTwo(largestBits)

// isOutlandish reports a finite number that is beyond the largest, or nearer to 0 than its inverse.
// A chain of rows can make such numbers grow without end, so no step follows it that far.
func isOutlandish(x number) bool {
	if _, isModest := x.Int64(); isModest || !x.IsFinite() {
		return false
	}
	return less(largest, x.Abs()) || less(x.Abs().Mul(largest), one)
}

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
			span = span.Mul(v.low.Abs().Add(one).Add(v.width()))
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
	s.each(func(coef number, factors []factor) { size = size.Add(coef.Abs().Mul(p.span(factors))) })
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

const tooLarge = "is too large to solve exactly: "

// checkSizes refuses the first variable or sum that is beyond the largest.
func (p *problem) checkSizes() (err error) {
	for _, j := range p.those(p.isLive) {
		if less(largest, p.vars[j].farthest()) {
			return p.refuse(j, fmt.Sprintf("has a bound beyond 2^%d, in its own steps; give it a nearer one", largestBits))
		}
	}
	p.eachSum(func(s sum, origin int) {
		if err == nil && less(largest, p.magnitude(s)) {
			err = p.rowError(origin, tooLarge+fmt.Sprintf("scaled to whole numbers with no common factor, its absolute values, "+
				"each times the range of its variable, add up to more than 2^%d; round them to fewer digits", largestBits))
		}
	})
	return err
}

// checkSpreads refuses the first large sum that cannot be rounded, even with its variables split.
func (p *problem) checkSpreads(z sizes) (err error) {
	p.eachSum(func(s sum, origin int) {
		if err == nil && less(z.spread, p.spread(s)) && p.isLarge(s, z) {
			err = p.rowError(origin, tooLarge+"its products range too widely; narrow the bounds of their variables")
		}
	})
	return err
}
