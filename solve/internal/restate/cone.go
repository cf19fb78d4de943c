package restate

// Several rows together may bound a variable that none does alone. They do so if no direction in
// which a solution of the relaxation could go on for ever moves that variable. The simplex method
// looks for such a direction in a box. If it finds none, its multipliers add the rows up to one
// that bounds the variable. They are inexact, but the sum is made exactly, and so is a true row.
//
// The other open variables may then not quite cancel: they leak. Take the variables each of whose sides
// has a bound, or a proof that leaks only into them, and let M be the greatest size of one of them in some
// solution. A proof says that its side is at most a base plus M times a leak of 1/2 at most. So M is at
// most M/2 plus the greatest of those bases and bounds, which is to say twice that.

import (
	"maps"
	"math"
	"slices"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

const (
	// A value of the simplex method counts as 0 below this.
	negligible = 1e-9
	// A solve may take so many pivots for each row and column.
	pivotsPerLine = 20
	// factorEntries limits the memory of the simplex method.
	factorEntries = 1 << 24
	// coneWork limits all its solves, in rough nanoseconds. Each exact term counts so much.
	coneWork, termWork = 1e9, 1000
)

// greatestLeak is the 1/2 of the argument above.
var greatestLeak = model.Num(0.5)

// A cone is the directions of the open variables that the rows allow.
type cone struct {
	p      *problem
	lp     *dual.LP
	meter  *effort.Meter
	open   []int
	rows   []int     // of the problem, for each row of the linear program
	scales []float64 // by which they are divided there
}

// A side is a variable, or with a sign of -1 its opposite, as something to be bounded from above.
type side struct{ variable, sign int }

// A proof says that a side is at most base + leak*M, where M is the greatest size among some variables.
type proof struct {
	base, leak number
	leaksInto  []int
}

// boundByCone gives bounds to the integers that the relaxation bounds. No solution is lost.
func (p *problem) boundByCone(meter *effort.Meter) {
	c := p.newCone(meter)
	proofs := map[side]proof{}
	var oneSided []side
	for _, j := range c.open {
		if sides := p.openSides(j); len(sides) == 1 {
			oneSided = append(oneSided, sides[0])
		}
	}
	// Those cannot make up for each other, so they can be tried together.
	for len(oneSided) > 0 {
		oneSided = c.prove(oneSided, proofs)
	}
	for _, j := range c.open {
		if sides := p.openSides(j); len(sides) == 2 {
			c.prove(sides[:1], proofs)
			c.prove(sides[1:], proofs)
		}
	}
	p.applyProofs(proofs)
}

func (p *problem) openSides(j int) (sides []side) {
	if !p.vars[j].low.IsFinite() {
		sides = append(sides, side{j, -1})
	}
	if !p.vars[j].high.IsFinite() {
		sides = append(sides, side{j, 1})
	}
	return sides
}

func (p *problem) newCone(meter *effort.Meter) *cone {
	c := &cone{p: p, meter: meter, open: p.those(p.isOpen)}
	n := len(c.open)
	c.lp = dual.New(make([]float64, n), make([]float64, n), factorEntries, meter)
	for k, j := range c.open {
		low, high := directions(p.vars[j].interval, 1)
		c.lp.SetBounds(k, low, high)
	}
	for i := range p.rows {
		r := &p.rows[i]
		part := r.sum.linearPart(p.isOpen)
		if r.when == nil && part.size() > 0 && p.valuesOf(r.sum.without(p.isOpen)).isFinite() {
			c.addRow(i, part)
		}
	}
	return c
}

// directions is recession in floating point.
func directions(bounds interval, size int) (low, high float64) {
	changes := recession(bounds, model.Num(size))
	return changes.low.Float64(), changes.high.Float64()
}

func (c *cone) column(variable int) int {
	k, _ := slices.BinarySearch(c.open, variable)
	return k
}

// addRow adds the open part of a row, unless its numbers are beyond floating point.
func (c *cone) addRow(i int, part sum) {
	var row dual.Row
	var scale float64
	for _, t := range part.terms {
		coef := t.coef.Float64()
		row.Vars, row.Coefs = append(row.Vars, int32(c.column(t.variable))), append(row.Coefs, coef)
		scale = max(scale, math.Abs(coef))
	}
	if math.IsInf(scale, 0) || math.IsInf(1/scale, 0) {
		return
	}
	for k := range row.Coefs {
		row.Coefs[k] /= scale
	}
	row.Min, row.Max = directions(c.p.rows[i].interval, part.size()+1) // more than the sum can be
	c.lp.AddRow(row)
	c.rows, c.scales = append(c.rows, i), append(c.scales, scale)
}

// prove looks for a direction that raises some sides. If there is none it adds their proofs.
// Otherwise it returns those that the direction leaves alone, which are worth another try.
func (c *cone) prove(sides []side, proofs map[side]proof) (again []side) {
	if c.meter.Past(coneWork) {
		return nil
	}
	c.meter.Add(len(c.open) + len(c.rows))
	costs := make([]float64, len(c.open))
	for _, s := range sides {
		costs[c.column(s.variable)] = float64(-s.sign)
	}
	c.lp.SetCosts(costs)
	if c.lp.Solve(math.Inf(1), pivotsPerLine*(len(c.open)+len(c.rows))) != dual.Optimal {
		return nil
	}
	direction := c.lp.Values()
	rises := func(s side) bool { return math.Abs(direction[c.column(s.variable)]) > negligible }
	if slices.ContainsFunc(sides, rises) {
		return slices.DeleteFunc(sides, rises)
	}
	c.p.addProofs(c.combination(), sides, proofs)
	return nil
}

// combination returns a sum of multiples of the rows that is at most 0 in every solution.
func (c *cone) combination() (total sum) {
	for k, multiplier := range c.lp.Reduced()[len(c.open):] {
		r := &c.p.rows[c.rows[k]]
		bound := r.high
		if multiplier < 0 {
			bound = r.low
		}
		multiple := model.Num(multiplier / c.scales[k])
		if math.Abs(multiplier) > negligible && bound.IsFinite() && multiple.IsFinite() {
			c.meter.Add(termWork * r.sum.size())
			total.addProduct(multiple, nil, r.sum)
			total.add(multiple.Mul(bound).Neg())
		}
	}
	return total.tidy()
}

// addProofs adds what a sum that is at most 0 proves of some sides.
func (p *problem) addProofs(total sum, sides []side, proofs map[side]proof) {
	isWanted := map[side]bool{}
	for _, s := range sides {
		isWanted[s] = true
	}
	sideOf := func(t term) side { return side{t.variable, t.coef.Sign()} }
	leastOf := func(t term) number { return p.vars[t.variable].scaled(t.coef).low }
	var shared proof
	for _, t := range total.terms {
		if !leastOf(t).IsFinite() && !isWanted[sideOf(t)] { // a wanted one is alone, or has a least value
			shared.leak = shared.leak.Add(t.coef.Abs())
			shared.leaksInto = append(shared.leaksInto, t.variable)
		}
	}
	room := p.reachOf(total).finite.low.Neg() // that the terms without a least value leave
	for _, t := range total.terms {
		if !isWanted[sideOf(t)] {
			continue
		}
		own := room
		if leastOf(t).IsFinite() {
			own = room.Add(leastOf(t))
		}
		proofs[sideOf(t)] = proof{own.Quo(t.coef.Abs()), shared.leak.Quo(t.coef.Abs()), shared.leaksInto}
	}
}

// applyProofs sets the bounds of the greatest group whose proofs leak only into each other.
func (p *problem) applyProofs(proofs map[side]proof) {
	isUnproved := func(j int) bool {
		return slices.ContainsFunc(p.openSides(j), func(s side) bool {
			_, proved := proofs[s]
			return !proved
		})
	}
	for before := -1; len(proofs) != before; {
		before = len(proofs)
		maps.DeleteFunc(proofs, func(_ side, pr proof) bool {
			return less(greatestLeak, pr.leak) || slices.ContainsFunc(pr.leaksInto, isUnproved)
		})
	}
	var base number
	for s, pr := range proofs {
		base = greater(base, greater(pr.base, p.vars[s.variable].farthest()))
	}
	for s, pr := range proofs {
		most := pr.base.Add(pr.leak.Mul(base).Mul(two))
		p.vars[s.variable].narrow(atMost(most).steps(model.Num(s.sign)))
	}
}
