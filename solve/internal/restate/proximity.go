package restate

// An integer program that has an optimum has one of moderate size. Fix the bounded variables,
// and let Ax <= b be the rows and bounds of the n others, in whole numbers. If D is the greatest
// size of a subdeterminant of [A b], each solution is a mean of solutions within (n+1)D of 0,
// plus whole directions with entries of at most the like number for A alone (Schrijver, Theory
// of Linear and Integer Programming, chapter 17). Indicator rows that are absent only make the
// determinants fewer.

import (
	"slices"

	"github.com/zeroone/zeroone/model"
)

// farthestBound is the greatest that is worth a search.
var farthestBound = powerOfTwo(48)

// A proximity says how far from 0 the open variables need be sought.
type proximity struct {
	solution  number // some optimum is this near, if there is one; and some solution, if there is any
	direction number // so is a direction in which the objective grows for ever, if there is any
}

// proximity returns the distances, and whether they are known and worth a search.
func (p *problem) proximity() (near proximity, known bool) {
	inProducts := p.inProducts()
	if slices.ContainsFunc(p.those(p.isOpen), func(j int) bool { return inProducts[j] }) {
		return near, false
	}
	for _, b := range p.blocks(p.isOpen, func(*row) bool { return false }) {
		rows, sides := p.wholeRows(b)
		n := len(b.vars)
		determinant := greatestDeterminant(rows, n)
		// A determinant with the column b is a sum of at most n+1 of its entries, each times one of A's.
		withSides := one
		for _, size := range greatest(sides, n+1) {
			withSides = withSides.Add(size)
		}
		near.solution = greater(near.solution, determinant.Mul(withSides).Mul(model.Num(n+1)))
		near.direction = greater(near.direction, determinant)
	}
	return near, less(near.solution, farthestBound)
}

// wholeRows returns the open parts of a block's rows in whole numbers, and a limit on the
// size of each right-hand side and bound.
func (p *problem) wholeRows(b block) (rows []sum, sides []number) {
	for _, i := range b.rows {
		r := &p.rows[i]
		part, rest := r.sum.linearPart(p.isOpen), p.valuesOf(r.sum.without(p.isOpen))
		grain := part.grain()
		rows = append(rows, part.scaled(one.Quo(grain)))
		for _, bound := range []number{r.low, r.high} {
			if bound.IsFinite() {
				sides = append(sides, ceilQuo(only(bound).minus(rest).farthest(), grain))
			}
		}
	}
	for _, j := range b.vars {
		sides = append(sides, p.vars[j].farthest())
	}
	return rows, sides
}

// greatestDeterminant returns a limit on the subdeterminants of rows of whole numbers in n
// variables: 1 if they are unimodular, and else Hadamard's product of their lengths, for which
// the sums of sizes stand in. A product that is of no use may come out as infinite.
func greatestDeterminant(rows []sum, n int) number {
	var lengths []number
	var lines [][]entry
	onlyUnits := true
	for _, r := range rows {
		var length number
		for _, t := range r.terms {
			length = length.Add(t.coef.Abs())
			onlyUnits = onlyUnits && t.coef.Abs().Cmp(one) == 0
		}
		lengths, lines = append(lengths, length), append(lines, signsOf(r))
	}
	if onlyUnits && denominator(lines) == 1 {
		return one
	}
	product := one
	for _, length := range greatest(lengths, n) {
		product = product.Mul(length)
		if less(farthestBound, product) {
			return infinity
		}
	}
	return product
}

// greatest returns the n greatest numbers of a list, which it reorders.
func greatest(list []number, n int) []number {
	slices.SortFunc(list, func(a, b number) int { return b.Cmp(a) })
	return list[:min(len(list), n)]
}

// confine keeps the open variables within a distance of 0, or of the bound that they have if
// that lies on the same side.
func (p *problem) confine(distance number) {
	for _, j := range p.those(p.isOpen) {
		v := &p.vars[j]
		v.narrow(interval{lesser(v.high, zero).Sub(distance), greater(v.low, zero).Add(distance)})
	}
}
