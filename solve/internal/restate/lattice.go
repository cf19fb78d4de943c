package restate

// The coefficients of a large sum often lie very near the multiples of one step: they are 2^64 plus
// a little, or thirds written in decimals, or a weight that ranks two aims. Rounding to a power of
// ten would leave ties beyond count. Rounding to that step leaves a remainder whose whole range is
// less than a step, so the steps decide first, and the remainder only breaks their ties.

import (
	"math"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/model"
)

// mostSteps is the most that the greatest coefficient may have.
const mostSteps = 1 << 24

// leastShrinking is how many times the remainder's range must go into the step.
var leastShrinking = model.Num(256)

// roundToLattice returns a rounding whose remainder has a range of far less than its step, if it finds one.
func (p *problem) roundToLattice(s sum) (r rounding, found bool) {
	var greatest number
	s.each(func(coef number, _ []factor) { greatest = greater(greatest, coef.Abs()) })
	steps := 1.0 // in the greatest: a common denominator of the ratios to it, as far as floating point tells
	s.each(func(coef number, _ []factor) {
		_, part := math.Modf(steps * coef.Abs().Quo(greatest).Float64())
		_, denominator := exact.Convergent(part, mostSteps/steps)
		steps *= max(denominator, 1)
	})
	grain := s.grain()
	r = roundTo(s, greater(nearest(greatest.Quo(grain.Mul(model.Num(steps)))), one).Mul(grain))
	spread := p.valuesOf(r.remainder).width().Add(grain)
	return r, less(spread.Mul(leastShrinking), r.step)
}

// shrinkLargeRows gives the large rows that have a lattice a smaller step, for as long as that
// helps. They keep their shape, and their solutions.
//
// Let the remainder range from low to high. An upper end is q steps plus e, with low <= e < low + step.
// Fewer steps always meet it, and more never do. With just q, the remainder must be at most e, so e may
// be cut to high. Any step that is above high - low then decides alike.
func (p *problem) shrinkLargeRows(z sizes) {
	for i := range p.rows {
		r := &p.rows[i]
		for p.isLarge(r.sum, z) {
			parts, found := p.roundToLattice(r.sum)
			if !found {
				break
			}
			remainder := p.valuesOf(parts.remainder)
			step := remainder.width().Add(r.sum.grain())
			r.high = shrinkUpperEnd(r.high, remainder, parts.step, step)
			r.low = shrinkUpperEnd(r.low.Neg(), remainder.scaled(one.Neg()), parts.step, step).Neg()
			r.sum = parts.remainder.plus(step, parts.steps)
		}
	}
}

func shrinkUpperEnd(end number, remainder interval, oldStep, newStep number) number {
	if !end.IsFinite() {
		return end
	}
	steps := floorQuo(end.Sub(remainder.low), oldStep)
	left := end.Sub(steps.Mul(oldStep))
	return steps.Mul(newStep).Add(lesser(left, remainder.high))
}
