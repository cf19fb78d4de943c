package restate

// Where the variables stand.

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
