package restate

// What the bounds of the variables say of a sum, and where the variables stand.

// rangeOf returns the values that a coefficient times some factors can have, or more.
func (p *problem) rangeOf(coef number, factors []factor) interval {
	values := p.boundsOf(factors[0])
	for _, f := range factors[1:] {
		values = values.times(p.boundsOf(f))
	}
	if isSquare(factors) {
		values.low = greater(values.low, zero)
	}
	return values.scaled(coef)
}

func isSquare(factors []factor) bool { return len(factors) == 2 && factors[0] == factors[1] }

func (p *problem) boundsOf(f factor) interval {
	if f.negated {
		return only(one).minus(p.vars[f.variable].interval)
	}
	return p.vars[f.variable].interval
}

// A reach is the range of a sum, in a form from which one term can be taken out again.
type reach struct {
	finite            interval // the sums of the ends that are finite
	openLow, openHigh int      // how many are not
}

func (p *problem) reachOf(s sum) reach {
	r := reach{finite: only(s.constant)}
	s.each(func(coef number, factors []factor) { r.count(p.rangeOf(coef, factors), 1) })
	return r
}

// count adds the ends of a term's range, or with a sign of -1 takes them out.
func (r *reach) count(part interval, sign int) {
	add := number.Add
	if sign < 0 {
		add = number.Sub
	}
	if part.low.IsFinite() {
		r.finite.low = add(r.finite.low, part.low)
	} else {
		r.openLow += sign
	}
	if part.high.IsFinite() {
		r.finite.high = add(r.finite.high, part.high)
	} else {
		r.openHigh += sign
	}
}

func (r reach) interval() interval {
	values := r.finite
	if r.openLow > 0 {
		values.low = everything.low
	}
	if r.openHigh > 0 {
		values.high = everything.high
	}
	return values
}

// valuesOf returns the values that a sum can have, or more.
func (p *problem) valuesOf(s sum) interval { return p.reachOf(s).interval() }

// rest returns the range of a sum without one of its terms, given the reach of the whole.
func (p *problem) rest(whole reach, t term) interval {
	whole.count(p.vars[t.variable].scaled(t.coef), -1)
	return whole.interval()
}

// columns returns the rows in whose sums each variable stands, once each.
func (p *problem) columns() [][]int {
	columns := make([][]int, len(p.vars))
	for i := range p.rows {
		p.rows[i].sum.eachVariable(func(j int) {
			if n := len(columns[j]); n == 0 || columns[j][n-1] != i {
				columns[j] = append(columns[j], i)
			}
		})
	}
	return columns
}

// terms returns the number of terms and products in all rows.
func (p *problem) terms() (n int) {
	for i := range p.rows {
		n += p.rows[i].sum.size()
	}
	return n
}

// inProducts reports for each variable whether it is a factor of some product.
func (p *problem) inProducts() []bool {
	found := make([]bool, len(p.vars))
	mark := func(s sum) { sum{products: s.products}.eachVariable(func(j int) { found[j] = true }) }
	mark(p.objective)
	for i := range p.rows {
		mark(p.rows[i].sum)
	}
	return found
}

// A block is some variables of one kind, and the rows that link them. Each row shares a
// variable with an earlier one, or has the first.
type block struct{ vars, rows []int }

// blocks divides the variables that pass a test into blocks that no row links, but for
// the rows that are to be left out.
func (p *problem) blocks(test func(variable int) bool, leftOut func(*row) bool) (all []block) {
	columns := p.columns()
	placedVar, placedRow := make([]bool, len(p.vars)), make([]bool, len(p.rows))
	var b block
	place := func(j int) {
		if test(j) && !placedVar[j] {
			placedVar[j] = true
			b.vars = append(b.vars, j)
		}
	}
	for first := range p.vars {
		b = block{}
		place(first)
		for k := 0; k < len(b.vars); k++ {
			for _, i := range columns[b.vars[k]] {
				if !placedRow[i] && !leftOut(&p.rows[i]) {
					placedRow[i] = true
					b.rows = append(b.rows, i)
					p.rows[i].sum.eachVariable(place)
				}
			}
		}
		if b.vars != nil {
			all = append(all, b)
		}
	}
	return all
}

// A worklist is a queue that holds each of some numbers once at most.
type worklist struct {
	queue  []int
	queued []bool
}

// newWorklist returns a list of all numbers below n.
func newWorklist(n int) *worklist {
	w := &worklist{queued: make([]bool, n)}
	for i := range n {
		w.push(i)
	}
	return w
}

func (w *worklist) push(numbers ...int) {
	for _, i := range numbers {
		if !w.queued[i] {
			w.queued[i] = true
			w.queue = append(w.queue, i)
		}
	}
}

// drain yields the numbers until there are none. More may be pushed meanwhile.
func (w *worklist) drain(yield func(int) bool) {
	for len(w.queue) > 0 {
		i := w.queue[0]
		w.queue = w.queue[1:]
		w.queued[i] = false
		if !yield(i) {
			return
		}
	}
}
