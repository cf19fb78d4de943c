package restate

import (
	"math/big"

	"github.com/zeroone/zeroone/model"
)

// Bounds that are finite already are tightened for so many passes over the rows, and so many
// terms more. Beyond that they are likely to creep by one at a time.
const tighteningPasses, tighteningTerms = 10, 1000

// tighten gives the integers the bounds that single rows imply: a term lies within its row's
// bounds, less what the other terms can be. No solution is lost.
func (p *problem) tighten() {
	p.refuteIfEmpty()
	budget := tighteningTerms + tighteningPasses*p.terms()
	columns := p.columns()
	pending := newWorklist(len(p.rows))
	for i := range pending.drain {
		r := &p.rows[i]
		if r.when != nil {
			continue
		}
		budget -= r.sum.size()
		total := p.reachOf(r.sum)
		if values := total.interval(); less(r.high, values.low) || less(values.high, r.low) {
			p.refute()
			return
		}
		for _, b := range p.impliedBounds(r, total) {
			v := &p.vars[b.variable]
			closed, moved := v.narrow(b.withoutOutlandishEnds())
			if v.isEmpty() {
				p.refute()
				return
			}
			if closed || moved && budget > 0 {
				pending.push(columns[b.variable]...)
			}
		}
	}
}

// A bounded variable lies within an interval of whole numbers.
type bounded struct {
	variable int
	interval
}

// withoutOutlandishEnds keeps a chain of rows from squaring a bound again and again.
func (b bounded) withoutOutlandishEnds() interval {
	if isOutlandish(b.low) {
		b.low = everything.low
	}
	if isOutlandish(b.high) {
		b.high = everything.high
	}
	return b.interval
}

// impliedBounds returns those that a row gives its variables, given the reach of its sum.
func (p *problem) impliedBounds(r *row, total reach) (all []bounded) {
	for _, t := range r.sum.terms {
		if room := r.minus(p.rest(total, t)); !room.holds(p.vars[t.variable].scaled(t.coef)) {
			all = append(all, bounded{t.variable, room.steps(t.coef)})
		}
	}
	for _, q := range r.sum.products {
		rest := total
		rest.count(p.rangeOf(q.coef, q.factors), -1)
		all = append(all, p.boundsOfFactors(q.factors, r.minus(rest.interval()).steps(q.coef))...)
	}
	return all
}

// boundsOfFactors returns bounds for the open variables of a product of two that lies in an interval.
// One is no farther from 0 than the root of its square, or than its product with a number from 1 on.
func (p *problem) boundsOfFactors(factors []factor, product interval) (all []bounded) {
	for k, f := range factors {
		switch {
		case len(factors) > 2 || f.negated || !p.isOpen(f.variable):
		case isSquare(factors) && product.high.IsFinite():
			square := greater(product.high, zero).Rat().Num()
			root := model.Fraction(new(big.Rat).SetInt(square.Sqrt(square)))
			all = append(all, bounded{f.variable, interval{root.Neg(), root}})
		case p.boundsOf(factors[1-k]).low.Sign() > 0:
			all = append(all, bounded{f.variable, interval{lesser(product.low, zero), greater(product.high, zero)}})
		}
	}
	return all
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
