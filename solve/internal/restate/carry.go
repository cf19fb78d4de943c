package restate

// A large row is added up as on paper, a digit at a time. In whole numbers, and for a base B, write it
// as B*leading + digits <= 0. The carry c is digits/B rounded up, which a small row says:
// -B < digits - B*c <= 0. Since leading is whole, the row then holds just if leading + c <= 0, whose
// numbers are B times smaller. For an equality, digits is a whole multiple of B. The variables decide
// the carry, so each solution stays one solution.

import "github.com/zeroone/zeroone/model"

// carryRow adds small rows that say just what a large one does.
func (p *problem) carryRow(r row, z sizes) {
	grain := r.sum.grain()
	terms := r.sum.mapped(func(coef number, _ []factor) number { return coef.Quo(grain) })
	room, values := r.room().steps(grain), p.valuesOf(terms)
	if room.isPoint() {
		p.carry(terms, room.high, true, r.origin, z)
		return
	}
	if less(room.high, values.high) {
		p.carry(terms, room.high, false, r.origin, z)
	}
	if less(values.low, room.low) {
		p.carry(terms.scaled(one.Neg()), room.low.Neg(), false, r.origin, z)
	}
}

// carry adds rows which say that a sum of whole coefficients is at most a bound, or equal to it.
func (p *problem) carry(s sum, bound number, equal bool, origin int, z sizes) {
	base := p.baseFor(s, z)
	leeway, last := interval{one.Sub(base), zero}, atMost(zero)
	if equal {
		leeway, last = only(zero), only(zero)
	}
	leadingOf := func(x number) number { return floorQuo(x.Abs(), base).Mul(model.Num(x.Sign())) }
	lastOf := func(x number) number { return x.Sub(leadingOf(x).Mul(base)) }
	s.constant = bound.Neg()
	for p.isLarge(s, z) {
		digits := s.mapped(func(coef number, _ []factor) number { return lastOf(coef) })
		digits.constant = lastOf(s.constant)
		leading := s.mapped(func(coef number, _ []factor) number { return leadingOf(coef) })
		leading.constant = leadingOf(s.constant)

		// The variable holds the carry less its least value, which may be far from 0.
		values := p.valuesOf(digits)
		least, most := ceilQuo(values.low, base), ceilQuo(values.high, base)
		derive := func(values []number) number { return ceilQuo(digits.at(values), base).Sub(least) }
		carry := single(p.addInteger(interval{zero, most.Sub(least)}, noOrigin, "carry", derive))
		carry.constant = least
		p.addRow(row{sum: digits.plus(base.Neg(), carry), interval: leeway, origin: origin})
		s = leading.plus(one, carry)
	}
	p.addRow(row{sum: s, interval: last, origin: origin})
}

// baseFor returns the usual base, or a smaller power of ten if the rows of a sum's digits need that.
// The spread that checkSpreads allows leaves it at 10 or more.
func (p *problem) baseFor(s sum, z sizes) number {
	const carries = 4 // the spread of a digit's row, with its two carries, is at most so many times the sum's
	base, spread := z.base, p.spread(s).Mul(model.Num(carries))
	for less(z.word, base.Mul(spread)) {
		base = base.Quo(ten)
	}
	return base
}
