package restate

// A continuous variable that a row defines is replaced by its definition, or else by an
// integer that counts the steps of its grid.

import "slices"

// solveFor returns what a variable is, if a row's sum in which it has a term equals a value.
func solveFor(r *row, t term, value number) sum {
	rest := r.sum.without(func(j int) bool { return j == t.variable })
	rest.constant = rest.constant.Sub(value)
	return rest.scaled(one.Quo(t.coef).Neg())
}

// replaceTotals replaces the continuous variables that only report on others, as a total
// cost does. Such a one stands in a single equality, and the bounds of the others there
// imply its own. Whatever they are, it has just one value, which is allowed; so it and
// its row can go, and the solutions are as before.
//
// If any optimum will do, the row may be an inequality against whose bound the objective
// presses the variable: moving that there keeps a solution, and loses nothing.
func (p *problem) replaceTotals(anyOptimum bool) {
	columns, inProducts := p.columns(), p.inProducts()
	uses := make([]int, len(p.vars))      // in rows that are neither faces nor gone
	entangled := slices.Clone(inProducts) // its own cost does not say what moving it does
	for i := range p.rows {
		p.rows[i].sum.eachVariable(func(j int) {
			if p.rows[i].face {
				entangled[j] = true
			} else {
				uses[j]++
			}
		})
	}
	// tightAt returns the value that a row's sum may be given by way of a term, or an infinity.
	tightAt := func(r *row, t term) number {
		pressure := p.objective.coef(t.variable).Sign() * t.coef.Sign()
		switch {
		case r.isEquality():
			return r.low
		case !anyOptimum || entangled[t.variable] || pressure == 0:
			return infinity
		case pressure < 0:
			return r.low
		}
		return r.high
	}

	gone := make([]bool, len(p.rows))
	pending := newWorklist(len(p.rows))
	for i := range pending.drain {
		r := &p.rows[i]
		if gone[i] || r.face || r.when != nil {
			continue
		}
		whole := p.reachOf(r.sum)
		k := slices.IndexFunc(r.sum.terms, func(t term) bool {
			if !p.isContinuous(t.variable) || uses[t.variable] > 1 || inProducts[t.variable] {
				return false
			}
			value := tightAt(r, t)
			return value.IsFinite() && p.vars[t.variable].scaled(t.coef).holds(only(value).minus(p.rest(whole, t)))
		})
		if k < 0 {
			continue
		}
		t := r.sum.terms[k]
		p.replace(t.variable, solveFor(r, t, tightAt(r, t)))
		gone[i] = true
		r.sum.eachVariable(func(j int) {
			uses[j]--
			entangled[j] = true
			if uses[j] == 1 && p.isContinuous(j) {
				pending.push(columns[j]...)
			}
		})
	}
	p.substitute()
}

// define restates each continuous variable that is the only one of an equality. It is then
// a sum of integers in every solution, so none is lost.
func (p *problem) define() {
	columns, inProducts := p.columns(), p.inProducts()
	undefined := make([]int, len(p.rows)) // how many continuous variables each row has
	for _, j := range p.those(p.isContinuous) {
		for _, i := range columns[j] {
			undefined[i]++
		}
	}
	pending := newWorklist(len(p.rows))
	for i := range pending.drain {
		r := p.rows[i]
		if undefined[i] != 1 || !r.isEquality() {
			continue
		}
		terms := r.sum.linearPart(p.isContinuous).terms
		if len(terms) == 0 || hasFactor(r.sum, terms[0].variable) {
			continue
		}
		j := terms[0].variable
		value := p.expand(solveFor(&r, terms[0], r.low))
		p.defineAs(j, value, len(columns[j])-1, inProducts[j], r.origin)
		for _, other := range columns[j] {
			undefined[other]--
		}
		pending.push(columns[j]...)
	}
	p.substitute()
}

func hasFactor(s sum, variable int) (found bool) {
	sum{products: s.products}.eachVariable(func(j int) { found = found || j == variable })
	return found
}

// fineSteps is the number of steps in a coefficient from which a grid is too fine to be
// worth a variable.
var fineSteps = powerOfTwo(20)

// defineAs restates a variable that equals a sum of integers, and stands in some other rows.
// The sum takes its place, with a row for its bounds, unless the copies would swell the problem.
func (p *problem) defineAs(j int, value sum, otherRows int, inProducts bool, origin int) {
	bounds := p.vars[j].interval
	needsRow := !bounds.holds(p.valuesOf(value))
	copies := otherRows
	if needsRow {
		copies++
	}
	step := gcd(value.grain(), value.constant)
	isFine := slices.ContainsFunc(value.terms, func(t term) bool { return less(step.Mul(fineSteps), abs(t.coef)) })
	swells := inProducts || copies > 1 && !isFine
	if value.size() > 1 && swells {
		p.putOnGrid(j, step)
		return
	}
	p.replace(j, value)
	if needsRow {
		p.addRow(row{sum: value, interval: bounds, origin: origin})
	}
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
