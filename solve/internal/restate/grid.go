package restate

// Fix the integers. What is left is a linear program in the continuous variables, in which an
// indicator row is either present or absent. Scale its rows and columns so that each coefficient
// is ±1, and let the unit be a number that goes into every right-hand side and bound, whatever
// the integers are. If unimodular.go knows the matrix, each face of the program's polyhedron has
// a point in whole units, or in halves. So the grid of those units has a solution if there is
// any, an optimum if there is one, and otherwise solutions that grow without end.
//
// A row that demands an earlier goal's optimum only picks a face, so it is left out of the matrix.
// A strict row could miss the grid, but only a listing has such, and that is refused.

import (
	"github.com/zeroone/zeroone/model"
)

const wayOutOfContinuous = "declare it as an integer, in a unit that is fine enough, or use a MIP solver"

// putAllOnGrids makes integers of the continuous variables that no equality has defined. That
// keeps some optimum, but not every solution. It refuses a variable for which it has no proof.
func (p *problem) putAllOnGrids(anyOptimum bool) error {
	inProducts := p.inProducts()
	for _, j := range p.those(p.isContinuous) {
		if inProducts[j] {
			return p.refuse(j, "is continuous, and stands in a product; "+wayOutOfContinuous)
		}
	}
	blocks := p.blocks(p.isContinuous, func(r *row) bool { return r.face })
	for _, b := range blocks {
		if p.isDivisibleItems(b) {
			return p.refuse(b.vars[0], "is continuous, and may be any part of an item that has a weight; "+
				"declare it as binary or as an integer, or use a MIP solver")
		}
		if err := p.putBlockOnGrid(b); err != nil {
			return err
		}
	}
	if len(blocks) > 0 && !anyOptimum {
		return p.refuse(blocks[0].vars[0], "is continuous, and no equality defines it, so the solutions "+
			"cannot be listed or counted; ask for one optimum, or declare it as an integer")
	}
	p.substitute()
	return nil
}

func (p *problem) putBlockOnGrid(b block) error {
	scale := map[int]number{b.vars[0]: one} // of each column, by which its variable is multiplied
	var unit number
	var lines [][]entry
	for _, i := range b.rows {
		r := &p.rows[i]
		part := r.sum.linearPart(p.isContinuous)
		rowScale, misfit := scaleRow(part, scale)
		if misfit >= 0 {
			return p.refuseOffGrid(misfit)
		}
		unit = gcd(unit, p.unitOf(r).Mul(rowScale))
		if isOutlandish(unit) || isOutlandish(rowScale) {
			return p.refuse(part.terms[0].variable, "is continuous, and its grid is too fine to be searched; "+wayOutOfContinuous)
		}
		lines = append(lines, signsOf(part))
	}
	parts := denominator(lines)
	if parts == 0 {
		return p.refuseOffGrid(b.vars[0])
	}
	for _, j := range b.vars {
		unit = gcd(unit, gcd(p.vars[j].low, p.vars[j].high).Mul(scale[j]))
	}
	if unit.Sign() == 0 {
		unit = one // every right-hand side is 0, so any unit will do
	}
	for _, j := range b.vars {
		p.putOnGrid(j, unit.Quo(scale[j].Mul(model.Num(parts))))
	}
	return nil
}

// scaleRow returns the multiple of a row whose coefficients are ± the scales of their columns,
// and sets those that have none yet. One has. If there is no such multiple, it returns a
// variable that does not fit, and otherwise -1.
func scaleRow(part sum, scale map[int]number) (multiple number, misfit int) {
	for _, t := range part.terms {
		if known, has := scale[t.variable]; has {
			multiple = known.Quo(t.coef.Abs())
			break
		}
	}
	for _, t := range part.terms {
		want := t.coef.Abs().Mul(multiple)
		if known, has := scale[t.variable]; has && known.Cmp(want) != 0 {
			return multiple, t.variable
		}
		scale[t.variable] = want
	}
	return multiple, -1
}

// unitOf returns a number that goes into whatever room a row leaves its continuous variables.
func (p *problem) unitOf(r *row) number {
	room := r.room()
	return gcd(r.sum.without(p.isContinuous).grain(), gcd(room.low, room.high))
}

func (p *problem) refuseOffGrid(j int) error {
	return p.refuse(j, "is continuous, and the rows that it shares with other continuous variables "+
		"do not prove it to lie on a grid; "+wayOutOfContinuous)
}

// putOnGrid replaces a continuous variable by a step times an integer. A step of 0 means
// that any will do.
func (p *problem) putOnGrid(j int, step number) {
	v := &p.vars[j]
	if step.Sign() == 0 || step.Cmp(one) == 0 {
		v.continuous, v.interval = false, v.steps(one)
		return
	}
	steps := p.addInteger(v.steps(step), j, "steps", func(values []number) number { return values[j].Quo(step) })
	p.replace(j, single(steps).scaled(step))
}
