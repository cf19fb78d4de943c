package restate

// Fix the integers. What is left is a linear program in the continuous variables, in which an
// indicator row is either present or absent. Scale its rows and columns so that each coefficient
// is ±1, and let the unit be a number that goes into every right-hand side and bound, whatever
// the integers are. If unimodular.go knows the matrix, each face of the program's polyhedron has
// a point in whole units, or in halves. So the grid of those units has a solution if there is
// any, an optimum if there is one, and otherwise solutions that grow without end.

import (
	"slices"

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
	if p.isDivisibleItems(b) {
		return p.refuse(b.vars[0], "is continuous, and may be any part of an item that has a weight; "+
			"declare it as binary or as an integer, or use a MIP solver")
	}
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
			multiple = known.Quo(abs(t.coef))
			break
		}
	}
	for _, t := range part.terms {
		want := abs(t.coef).Mul(multiple)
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

// isDivisibleItems reports a block of weighted items of which any part may be taken: those of a
// knapsack's only row, or those that no integer has a say in. They are no helpers of whole
// decisions, but most likely whole decisions whose declaration is missing. An answer in
// fractions would hide that, so they are refused even where they lie on a grid.
func (p *problem) isDivisibleItems(b block) bool {
	// An item has a profit, or a cost and a limited supply. Overtime that costs what it takes is a slack.
	isNoItem := func(j int) bool {
		v, value := &p.vars[j], p.objective.coef(j).Sign()
		return !v.low.IsFinite() || value == 0 || value < 0 && !v.high.IsFinite()
	}
	weighted, hasIntegers := false, false
	for _, i := range b.rows {
		r := &p.rows[i]
		part := r.sum.linearPart(p.isContinuous)
		weight := abs(part.terms[0].coef)
		unequal := slices.ContainsFunc(part.terms, func(t term) bool { return abs(t.coef).Cmp(weight) != 0 })
		divides := weight.Cmp(one) == 0 || isWhole(p.unitOf(r).Quo(weight))
		weighted = weighted || r.when == nil && (unequal || !divides)
		hasIntegers = hasIntegers || r.when != nil || part.size() < r.sum.size()
	}
	areItems := !slices.ContainsFunc(b.vars, isNoItem)
	return weighted && areItems && (len(b.rows) == 1 || !hasIntegers)
}

func (p *problem) refuseOffGrid(j int) error {
	return p.refuse(j, "is continuous, and the rows that it shares with other continuous variables "+
		"do not prove it to lie on a grid; "+wayOutOfContinuous)
}
