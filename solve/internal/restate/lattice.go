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

// roundToLattice returns a rounding whose remainder has a range of far less than its step, if it finds one.
func (p *problem) roundToLattice(s sum) (r rounding, found bool) {
	var greatest number
	s.each(func(coef number, _ []factor) { greatest = greater(greatest, abs(coef)) })
	steps := 1.0 // in the greatest: a common denominator of the ratios to it, as far as floating point tells
	s.each(func(coef number, _ []factor) {
		_, part := math.Modf(steps * abs(coef).Quo(greatest).Float64())
		_, denominator := exact.Convergent(part, mostSteps/steps)
		steps *= max(denominator, 1)
	})
	grain := s.grain()
	r = roundTo(s, greater(nearest(greatest.Quo(grain.Mul(model.Num(steps)))), one).Mul(grain))
	spread := p.valuesOf(r.remainder).width().Add(grain)
	return r, less(spread.Mul(powerOfTwo(progressBits)), r.step)
}

// shrinkLargeRows gives the large rows that have a lattice a smaller step, for as long as that
// helps. They keep their shape, and their solutions.
//
// Each end of a row is so many steps plus a rest, which can be chosen within a step of the
// remainder's range. With fewer steps or more, the remainder cannot change which side of that end the
// sum is on; with just so many, the rest decides. That stays so with any step that is above the range.
func (p *problem) shrinkLargeRows(z sizes) {
	for i := range p.rows {
		r := &p.rows[i]
		for p.isLarge(r.sum, z) {
			parts, found := p.roundToLattice(r.sum)
			if !found {
				break
			}
			rest := p.valuesOf(parts.remainder)
			step := rest.width().Add(r.sum.grain())
			shrunk := func(end number, rest interval) number { // an upper end
				if !end.IsFinite() {
					return end
				}
				steps := floorQuo(end.Sub(rest.low), parts.step)
				return steps.Mul(step).Add(lesser(end.Sub(steps.Mul(parts.step)), rest.high))
			}
			r.interval = interval{shrunk(r.low.Neg(), rest.scaled(one.Neg())).Neg(), shrunk(r.high, rest)}
			r.sum = parts.remainder.plus(step, parts.steps)
		}
	}
}
