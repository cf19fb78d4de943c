package restate

// A total only reports on other variables, as a total cost does. It is continuous, it stands in a
// single equality, and the bounds of the others there imply its own. Whatever they are, it then has
// just one value, which is allowed; so it and its row can go, and the solutions are as before. It may
// stand in faces too, where that value takes its place.
//
// If any optimum will do, the row may be an inequality against whose bound the objective presses the
// total: moving it there keeps a solution, and loses nothing. The pressure is read from its own cost,
// which says too little once it stands in a face, or in the value of another total.

// mostDepth limits a chain of totals of totals, whose values would each repeat the next one's.
const mostDepth = 16

// totals is the state of the search for them.
type totals struct {
	*problem
	anyOptimum bool
	inProducts []bool
	uses       []int // of each variable, in rows that are neither faces nor gone
	inFace     []bool
	depth      []int // how many totals are built on each variable
}

// replaceTotals replaces the totals by their values.
func (p *problem) replaceTotals(anyOptimum bool) {
	n, columns := len(p.vars), p.columns()
	ts := totals{p, anyOptimum, p.inProducts(), make([]int, n), make([]bool, n), make([]int, n)}
	for j, rows := range columns {
		for _, i := range rows {
			if p.rows[i].face {
				ts.inFace[j] = true
			} else {
				ts.uses[j]++
			}
		}
	}
	gone := make([]bool, len(p.rows))
	pending := newWorklist(len(p.rows))
	for i := range pending.drain {
		r := &p.rows[i]
		if gone[i] || r.face || r.when != nil {
			continue
		}
		total, found := ts.totalOf(r)
		if !found {
			continue
		}
		p.replace(total.variable, solveFor(r, total, ts.tightAt(r, total)))
		gone[i] = true
		depth := ts.depth[total.variable] + 1
		for _, t := range r.sum.linearPart(p.isContinuous).terms {
			j := t.variable
			ts.uses[j]--
			ts.depth[j] = max(ts.depth[j], depth)
			if ts.uses[j] == 1 {
				pending.push(columns[j]...)
			}
		}
	}
	p.substitute()
}

// totalOf returns the term of a row whose variable is a total, if there is one.
func (ts *totals) totalOf(r *row) (total term, found bool) {
	all := ts.reachOf(r.sum)
	for _, t := range r.sum.linearPart(ts.isContinuous).terms {
		j := t.variable
		if ts.uses[j] > 1 || ts.inProducts[j] || ts.depth[j] == mostDepth {
			continue
		}
		value := ts.tightAt(r, t)
		if value.IsFinite() && ts.vars[j].scaled(t.coef).holds(only(value).minus(ts.rest(all, t))) {
			return t, true
		}
	}
	return term{}, false
}

// tightAt returns the value that a row's sum may be given by way of a term, or an infinity.
func (ts *totals) tightAt(r *row, t term) number {
	j := t.variable
	pressure := ts.objective.coef(j).Sign() * t.coef.Sign()
	switch {
	case r.isEquality():
		return r.low
	case !ts.anyOptimum || ts.inFace[j] || ts.depth[j] > 0 || pressure == 0:
		return infinity
	case pressure < 0:
		return r.low
	}
	return r.high
}
