package restate

import (
	"slices"

	"github.com/zeroone/zeroone/model"
)

// A problem maximizes a sum. Its first variables are the model's. A step adds others, and
// may replace a variable by a sum of others, but never removes one. So the values of a
// solution can be carried both ways: see complete and extend.
type problem struct {
	source    *model.Model
	vars      []variable
	rows      []row
	objective sum
	sets      []set
}

type variable struct {
	interval
	continuous bool
	origin     int    // the model's variable that it stands for, or noOrigin
	role       string // what it is to that variable, for its name in a file

	derive func(values []number) number // its value, from those of earlier variables; nil for the model's own
	value  *sum                         // by which it is replaced, or nil
}

// noOrigin is the origin of a variable that stands for none of the model's.
const noOrigin = -1

// A row demands that its sum lies in its interval, if its conditions are all 1.
type row struct {
	sum sum
	interval
	when   []factor
	origin int // the model's row, or model.ObjectiveRow

	aboveLow, belowHigh bool // the sum may not equal that end, until closeStrictRows

	exact bool // it is searched as it is, however large

	// face says that the row demands an earlier goal's optimum. No solution does better,
	// so with the integers fixed, the row only picks a face of the other rows' polyhedron.
	face bool
}

// isEquality reports a row that fixes its sum in every solution.
func (r *row) isEquality() bool { return r.isPoint() && r.when == nil && !r.aboveLow && !r.belowHigh }

// room returns the interval in which the row's terms and products must lie.
func (r *row) room() interval { return r.minus(only(r.sum.constant)) }

// A set is a special ordered one, of which so many neighbours may differ from 0.
type set struct {
	members    []int
	neighbours int
}

// newProblem returns a model without an objective, and with its logic as indicator rows. If
// they are to be distinct, each solution of the model is just one of the problem.
func newProblem(m *model.Model, distinct bool) *problem {
	p := &problem{source: m, vars: make([]variable, m.Len())}
	var semis []int
	for j := range p.vars {
		d := m.Variable(m.Var(j))
		p.vars[j] = variable{interval: interval{d.Min, d.Max}, continuous: d.Continuous, origin: j}
		if !d.Continuous {
			p.vars[j].interval = p.vars[j].steps(one)
		}
		if d.Semi {
			semis = append(semis, j)
		}
	}
	for _, j := range semis {
		p.switchSemi(j)
	}
	for i, r := range m.Rows() {
		if r.SOS != 0 {
			p.switchSet(r, i, distinct)
		} else {
			p.addRow(row{sum: sumOf(r.Expr), interval: interval{r.Min, r.Max}, when: factorsOf(r.When), origin: i})
		}
	}
	return p
}

func (p *problem) clone() *problem {
	q := *p
	q.vars, q.rows = slices.Clone(p.vars), slices.Clone(p.rows)
	return &q
}

// addRow adds a row, unless it has no bound.
func (p *problem) addRow(r row) {
	if r.isEmpty() {
		r.sum, r.interval = sum{}, only(one) // which spares the steps an infinity on the wrong side
	}
	if !r.holds(everything) {
		p.rows = append(p.rows, r)
	}
}

// addInteger adds a variable that stands for another, or for noOrigin, and returns it.
func (p *problem) addInteger(bounds interval, from int, role string, derive func([]number) number) int {
	v := variable{interval: bounds, origin: noOrigin, role: role, derive: derive}
	if from != noOrigin {
		v.origin = p.vars[from].origin
	}
	p.vars = append(p.vars, v)
	return len(p.vars) - 1
}

// isLive reports a variable that has not been replaced.
func (p *problem) isLive(j int) bool { return p.vars[j].value == nil }

func (p *problem) isContinuous(j int) bool { return p.isLive(j) && p.vars[j].continuous }

// isOpen reports a live variable that lacks a bound.
func (p *problem) isOpen(j int) bool { return p.isLive(j) && !p.vars[j].isFinite() }

// those returns the variables that pass a test.
func (p *problem) those(test func(variable int) bool) (all []int) {
	for j := range p.vars {
		if test(j) {
			all = append(all, j)
		}
	}
	return all
}

// replace says what a variable equals. The rows and the objective follow in substitute.
func (p *problem) replace(j int, value sum) { p.vars[j].value = &value }

// replaceFixed replaces the variables that pass a test and have just one value.
func (p *problem) replaceFixed(test func(variable int) bool) {
	for _, j := range p.those(test) {
		if p.vars[j].isPoint() {
			p.replace(j, sum{constant: p.vars[j].low})
		}
	}
	p.substitute()
}

// substitute takes the variables that have been replaced out of the rows and the objective.
func (p *problem) substitute() {
	p.objective = p.expand(p.objective)
	for i := range p.rows {
		p.rows[i].sum = p.expand(p.rows[i].sum)
	}
}

// expand returns a sum in live variables alone.
func (p *problem) expand(s sum) sum {
	allLive := true
	s.eachVariable(func(j int) { allLive = allLive && p.isLive(j) })
	if allLive {
		return s
	}
	out := sum{constant: s.constant}
	s.each(func(coef number, factors []factor) {
		var kept []factor
		multiplier := sum{constant: one} // the product of the factors that are replaced
		for _, f := range factors {
			if p.isLive(f.variable) {
				kept = append(kept, f)
			} else {
				multiplier = multiply(multiplier, p.valueOf(f))
			}
		}
		out.addProduct(coef, kept, multiplier)
	})
	return out.tidy()
}

// valueOf returns a factor whose variable is replaced, in live variables.
func (p *problem) valueOf(f factor) sum {
	value := p.expand(*p.vars[f.variable].value)
	p.replace(f.variable, value) // so that a chain of replacements is followed once
	if f.negated {
		return sum{constant: one}.plus(one.Neg(), value)
	}
	return value
}

func multiply(a, b sum) (out sum) {
	a.each(func(coef number, factors []factor) { out.addProduct(coef, slices.Clone(factors), b) })
	out.addProduct(a.constant, nil, b)
	return out.tidy()
}

// complete returns a value for every variable, given those of the live ones in order.
func (p *problem) complete(live []int64) []number {
	values := make([]number, len(p.vars))
	for k, j := range p.those(p.isLive) {
		values[j] = model.Num(live[k])
	}
	for j := range values {
		if !p.isLive(j) {
			values[j] = p.valueOf(factor{variable: j}).at(values)
		}
	}
	return values
}

// extend returns a value for every variable, given those of the model's.
func (p *problem) extend(own []number) []number {
	values := slices.Clone(own)
	for _, v := range p.vars[len(own):] {
		values = append(values, v.derive(values))
	}
	return values
}

// encode returns the values of the live variables for those of the model's, or nil if
// one is no int64. They need not be within the bounds that the steps have set.
func (p *problem) encode(own []number) []int64 {
	values := p.extend(own)
	live := []int64{}
	for _, j := range p.those(p.isLive) {
		n, fits := values[j].Int64()
		if !fits {
			return nil
		}
		live = append(live, n)
	}
	return live
}

// refute leaves a problem that is known to have no solution with nothing but a row that says so.
func (p *problem) refute() {
	for j := range p.vars {
		p.replace(j, sum{})
	}
	p.objective, p.sets = sum{}, nil
	p.rows = []row{{interval: only(one), origin: model.ObjectiveRow}}
}

// refuteIfEmpty refutes a problem in which some variable has no value.
func (p *problem) refuteIfEmpty() {
	if slices.ContainsFunc(p.those(p.isLive), func(j int) bool { return p.vars[j].isEmpty() }) {
		p.refute()
	}
}

// closeStrictRows moves the ends that a sum may not equal to the next value that it can
// have. All variables are integers by now.
func (p *problem) closeStrictRows() {
	for i := range p.rows {
		r := &p.rows[i]
		if !r.aboveLow && !r.belowHigh {
			continue
		}
		grain, room := r.sum.grain(), r.room()
		if grain.Sign() == 0 {
			grain = one // the terms come to 0, which lies on any grid
		}
		if r.aboveLow {
			r.low = floorQuo(room.low, grain).Add(one).Mul(grain).Add(r.sum.constant)
		}
		if r.belowHigh {
			r.high = ceilQuo(room.high, grain).Sub(one).Mul(grain).Add(r.sum.constant)
		}
		r.aboveLow, r.belowHigh = false, false
	}
}

// refuse returns an error about the model's variable for which one of the problem's stands.
func (p *problem) refuse(j int, reason string) error {
	v := p.source.Var(p.vars[j].origin)
	return &model.VarError{Var: v, Name: p.source.Name(v), Reason: reason}
}

// rowError returns an error about a row of the model, or about its objective.
func (p *problem) rowError(origin int, reason string) *model.RowError {
	e := &model.RowError{Row: origin, Reason: reason}
	if origin != model.ObjectiveRow {
		e.Name = p.source.Rows()[origin].Name
	}
	return e
}
