package restate

// What the bounds of the variables say of a sum.

// rangeOf returns the values that a coefficient times some factors can have, or more.
func (p *problem) rangeOf(coef number, factors []factor) interval {
	values := p.boundsOf(factors[0])
	for _, f := range factors[1:] {
		values = values.times(p.boundsOf(f))
	}
	if isSquare(factors) {
		values.low = greater(values.low, zero)
	}
	return values.scaled(coef)
}

func isSquare(factors []factor) bool { return len(factors) == 2 && factors[0] == factors[1] }

func (p *problem) boundsOf(f factor) interval {
	if f.negated {
		return only(one).minus(p.vars[f.variable].interval)
	}
	return p.vars[f.variable].interval
}

// A reach is the range of a sum, in a form from which one term can be taken out again.
type reach struct {
	finite            interval // the sums of the ends that are finite
	openLow, openHigh int      // how many are not
}

func (p *problem) reachOf(s sum) reach {
	r := reach{finite: only(s.constant)}
	s.each(func(coef number, factors []factor) { r.count(p.rangeOf(coef, factors), 1) })
	return r
}

// count adds the ends of a term's range, or with a sign of -1 takes them out.
func (r *reach) count(part interval, sign int) {
	add := number.Add
	if sign < 0 {
		add = number.Sub
	}
	if part.low.IsFinite() {
		r.finite.low = add(r.finite.low, part.low)
	} else {
		r.openLow += sign
	}
	if part.high.IsFinite() {
		r.finite.high = add(r.finite.high, part.high)
	} else {
		r.openHigh += sign
	}
}

func (r reach) interval() interval {
	values := r.finite
	if r.openLow > 0 {
		values.low = everything.low
	}
	if r.openHigh > 0 {
		values.high = everything.high
	}
	return values
}

// valuesOf returns the values that a sum can have, or more.
func (p *problem) valuesOf(s sum) interval { return p.reachOf(s).interval() }

// rest returns the range of a sum without one of its terms, given the reach of the whole.
func (p *problem) rest(all reach, t term) interval {
	all.count(p.vars[t.variable].scaled(t.coef), -1)
	return all.interval()
}
