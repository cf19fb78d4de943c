package restate

// Bounds that are finite already are tightened for so many passes over the rows, and so many
// terms more. Beyond that they are likely to creep by one at a time.
const tighteningPasses, tighteningTerms = 10, 1000

// tighten gives the integers the bounds that single rows imply: a term lies within its row's
// bounds, less what the other terms can be. No solution is lost.
func (p *problem) tighten() {
	p.refuteIfEmpty()
	budget := tighteningTerms
	for i := range p.rows {
		budget += tighteningPasses * p.rows[i].sum.size()
	}
	columns := p.columns()
	pending := newWorklist(len(p.rows))
	for i := range pending.drain {
		r := &p.rows[i]
		if r.when != nil {
			continue
		}
		budget -= r.sum.size()
		whole := p.reachOf(r.sum)
		if values := whole.interval(); less(r.high, values.low) || less(values.high, r.low) {
			p.refute()
			return
		}
		for _, t := range r.sum.terms {
			v := &p.vars[t.variable]
			room := r.minus(p.rest(whole, t))
			if room.holds(v.scaled(t.coef)) {
				continue
			}
			closed, moved := v.narrow(room.steps(t.coef))
			if v.isEmpty() {
				p.refute()
				return
			}
			if closed || moved && budget > 0 {
				pending.push(columns[t.variable]...)
			}
		}
	}
}

// narrow brings a variable within an interval. It reports whether a bound has become finite,
// and whether one has moved. It leaves a bound alone that could follow an infinite one for ever.
func (v *variable) narrow(to interval) (closed, moved bool) {
	next := interval{greater(v.low, to.low), lesser(v.high, to.high)}
	closed = next.low.IsFinite() != v.low.IsFinite() || next.high.IsFinite() != v.high.IsFinite()
	moved = (closed || next.isFinite()) && !next.holds(v.interval)
	if moved {
		v.interval = next
	}
	return closed, moved
}
