package restate

import "github.com/zeroone/zeroone/model"

// A rounding divides a sum into a part that is small enough, and a remainder.
type rounding struct {
	step      number
	steps     sum // a sum of whole coefficients, without a constant
	remainder sum // the sum, less step times steps
}

// rounded returns the sum without its remainder.
func (r rounding) rounded() sum { return r.steps.scaled(r.step) }

var half = model.Num(0.5)

// nearest rounds a number, and its opposite to the opposite.
func nearest(x number) number { return x.Abs().Add(half).Floor().Mul(model.Num(x.Sign())) }

// round rounds a large sum. The step is its grain times a power of ten, so that short
// decimals stay exact, and multiples of one sum are rounded alike.
func (p *problem) round(s sum, z sizes) rounding {
	size, steps := p.magnitude(s), one
	for less(z.rounded.Mul(steps), size) {
		steps = steps.Mul(ten)
	}
	return roundTo(s, s.grain().Mul(steps))
}

func roundTo(s sum, step number) rounding {
	r := rounding{step: step}
	r.steps = s.mapped(func(coef number, _ []factor) number { return nearest(coef.Quo(step)) })
	r.remainder = s.plus(step.Neg(), r.steps)
	return r
}

// guide returns the objective, rounded if it is large.
func (p *problem) guide(z sizes) sum {
	if p.isLarge(p.objective, z) {
		return p.round(p.objective, z).rounded()
	}
	return p.objective
}

// fitRows makes small rows of the large ones. It returns those that it has loosened, as they were.
//
// Unless a row is to be exact, it is rounded, and widened by what its remainder can be. That
// keeps every solution, but may let in others.
func (p *problem) fitRows(z sizes) (loosened []looseRow) {
	rows := p.rows
	p.rows = nil
	for i, r := range rows {
		switch {
		case !p.isLarge(r.sum, z):
			p.addRow(r)
		case r.exact:
			p.carryRow(r, z)
		default:
			loosened = append(loosened, looseRow{r, i})
			parts := p.round(r.sum, z)
			r.sum, r.interval = parts.rounded(), r.minus(p.valuesOf(parts.remainder))
			p.addRow(r)
		}
	}
	return loosened
}

// A looseRow is a true row that a search sees only rounded.
type looseRow struct {
	row
	index int // in the problem before fitRows
}

// broken returns the indices of the rows that some values break.
func broken(rows []looseRow, values []number) (indices []int) {
	for _, r := range rows {
		if !r.holds(only(r.sum.at(values))) {
			indices = append(indices, r.index)
		}
	}
	return indices
}

func (p *problem) makeRowsExact() {
	for i := range p.rows {
		p.rows[i].exact = true
	}
}
