package restate

import "github.com/zeroone/zeroone/model"

// splitWide takes digits off the variables that do not fit a word, and off those whose spans
// would leave a large sum no room for its coefficients.
func (p *problem) splitWide(z sizes) {
	for done := -1; done < len(p.vars); { // what is left of a variable may be wide still, or make a sum large
		done = len(p.vars)
		wide := p.those(func(j int) bool { return less(z.word, p.vars[j].farthest()) || less(z.word, p.vars[j].width()) })
		p.eachSum(func(s sum, _ int) {
			if less(z.spread, p.spread(s)) && p.isLarge(s, z) {
				wide = append(wide, p.widest(s, z)...)
			}
		})
		for _, j := range wide {
			if p.isLive(j) {
				p.split(j, z.base)
			}
		}
		p.substitute()
	}
}

// mostSplitFactors is the length of the longest product that is worth multiplying out over digits.
const mostSplitFactors = 3

// widest returns the variables of more than one digit that take more than their share of a sum's spread.
func (p *problem) widest(s sum, z sizes) (wide []int) {
	share := floorQuo(z.spread, model.Num(s.size()))
	s.each(func(_ number, factors []factor) {
		if len(factors) > mostSplitFactors || !less(share, p.span(factors)) {
			return
		}
		for _, f := range factors {
			if !less(p.vars[f.variable].farthest(), z.base) {
				wide = append(wide, f.variable)
			}
		}
	})
	return wide
}

// split replaces a variable by its lower bound, plus a last digit, plus the base times the rest.
// A row keeps those within the variable's span, so each of its values is written in just one way.
func (p *problem) split(j int, base number) {
	low, span := p.vars[j].low, p.vars[j].width()
	restOf := func(values []number) number { return floorQuo(values[j].Sub(low), base) }
	digitOf := func(values []number) number { return values[j].Sub(low).Sub(restOf(values).Mul(base)) }
	digits := single(p.addInteger(interval{zero, lesser(span, base.Sub(one))}, j, "digit", digitOf))
	if !less(span, base) {
		digits.addTerm(base, p.addInteger(interval{zero, floorQuo(span, base)}, j, "rest", restOf))
		p.addRow(row{sum: digits, interval: atMost(span), origin: model.ObjectiveRow})
	}
	digits.constant = low
	p.replace(j, digits)
}
