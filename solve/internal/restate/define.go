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
		d := definition{variable: j, value: p.expand(solveFor(&r, terms[0], r.low)), row: r}
		if d.isOutlandish() {
			continue // and grid.go refuses it
		}
		p.apply(d, len(columns[j])-1, inProducts[j])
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

// A definition gives a variable as a sum of integers, by some row.
type definition struct {
	variable int
	value    sum
	row      row
}

// step returns that of the variable's grid.
func (d *definition) step() number { return gcd(d.value.grain(), d.value.constant) }

func (d *definition) isOutlandish() bool {
	return isOutlandish(d.step()) || slices.ContainsFunc(d.value.terms, func(t term) bool { return isOutlandish(t.coef) })
}

// fineSteps is the number of steps in a coefficient from which a grid is too fine to be
// worth a variable.
var fineSteps = powerOfTwo(20)

// apply restates a defined variable that stands in some other rows. Its value takes its place,
// with a row for its bounds, unless that would swell the problem.
func (p *problem) apply(d definition, otherRows int, inProducts bool) {
	bounds, step := p.vars[d.variable].interval, d.step()
	needsRow := !bounds.holds(p.valuesOf(d.value))
	copies := otherRows
	if needsRow {
		copies++
	}
	growsAlongChain := otherRows > 0 && d.value.size() > d.row.sum.size()
	isFine := slices.ContainsFunc(d.value.terms, func(t term) bool { return less(step.Mul(fineSteps), t.coef.Abs()) })
	swells := inProducts || (copies > 1 || growsAlongChain) && !isFine
	if d.value.size() > 1 && swells {
		p.putOnGrid(d.variable, step)
		return
	}
	p.replace(d.variable, d.value)
	if needsRow {
		p.addRow(row{sum: d.value, interval: bounds, origin: d.row.origin})
	}
}
