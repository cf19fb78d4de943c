package restate

// A large row is added up as on paper, a digit at a time. In whole numbers, and for a base B, write
// the row as B*high + low <= B*h + l. The carry c is (low - l)/B rounded up, which a small row
// says: -B < low - l - B*c <= 0. Since high and h are whole, the row then holds just if
// high + c <= h, whose numbers are B times smaller. For an equality, low - l is a whole multiple
// of B. The variables decide the carry, so each solution stays one solution.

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
	upper := func(x number) number { return floorQuo(abs(x), base).Mul(model.Num(x.Sign())) }
	lower := func(x number) number { return x.Sub(upper(x).Mul(base)) }
	s.constant = bound.Neg()
	for p.isLarge(s, z) {
		low := s.mapped(func(coef number, _ []factor) number { return lower(coef) })
		low.constant = lower(s.constant)
		high := s.mapped(func(coef number, _ []factor) number { return upper(coef) })
		high.constant = upper(s.constant)

		// The variable holds the carry less its least value, which may be far from 0.
		values := p.valuesOf(low)
		least, most := ceilQuo(values.low, base), ceilQuo(values.high, base)
		carry := single(p.addInteger(interval{zero, most.Sub(least)}, noOrigin, "carry", func(values []number) number {
			return ceilQuo(low.at(values), base).Sub(least)
		}))
		carry.constant = least
		p.addRow(row{sum: low.plus(base.Neg(), carry), interval: leeway, origin: origin})
		s = high.plus(one, carry)
	}
	p.addRow(row{sum: s, interval: last, origin: origin})
}

// baseFor returns the usual base, or a smaller power of ten if the rows of a sum's digits need that.
func (p *problem) baseFor(s sum, z sizes) number {
	const carries = 4 // the spread of a digit's row, with its two carries, is at most so many times the sum's
	base, spread := z.base, p.spread(s).Mul(model.Num(carries))
	for less(z.word, base.Mul(spread)) {
		base = base.Quo(ten)
	}
	return base
}
