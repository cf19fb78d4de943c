package restate

import "github.com/zeroone/zeroone/model"

// replaceFixed replaces the variables that have one value, whose coefficients then count
// towards the size of no sum.
func (p *problem) replaceFixed() {
	for _, j := range p.those(p.isLive) {
		if p.vars[j].isPoint() {
			p.replace(j, sum{constant: p.vars[j].low})
		}
	}
	p.substitute()
}

// splitWide replaces by digits the variables that do not fit a word, and those whose spans
// would leave a large sum no room for its coefficients.
func (p *problem) splitWide(z sizes) {
	for _, j := range p.those(p.isLive) {
		if v := &p.vars[j]; less(z.word, v.farthest()) || less(z.word, v.width()) {
			p.split(j, z.base)
		}
	}
	for done := 0; done < len(p.vars); { // splitting a variable may make its other sums large
		done = len(p.vars)
		p.substitute()
		var wide []int
		p.eachSum(func(s sum, _ int) {
			if !less(z.spread, p.spread(s)) || !p.isLarge(s, z) {
				return
			}
			for _, t := range s.terms {
				wide = append(wide, t.variable)
			}
		})
		for _, j := range wide {
			if p.isLive(j) && !less(p.vars[j].width(), z.base) {
				p.split(j, z.base)
			}
		}
	}
}

// split replaces a variable by its lower bound plus a number in digits, which a row keeps
// within the variable's span. Each of its values is written in just one way.
func (p *problem) split(j int, base number) {
	low, span := p.vars[j].low, p.vars[j].width()
	var digits sum
	for worth := one; !less(span, worth); worth = worth.Mul(base) {
		derive := func(values []number) number {
			shifted := floorQuo(values[j].Sub(low), worth)
			return shifted.Sub(floorQuo(shifted, base).Mul(base))
		}
		most := lesser(base.Sub(one), floorQuo(span, worth))
		digits.addTerm(worth, p.addInteger(interval{zero, most}, j, "digit", derive))
	}
	if less(span, p.valuesOf(digits).high) {
		p.addRow(row{sum: digits, interval: atMost(span), origin: model.ObjectiveRow})
	}
	digits.constant = low
	p.replace(j, digits)
}
