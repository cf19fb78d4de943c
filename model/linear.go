package model

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/program"
)

// Linear returns a model of the same optimum that has only binary variables, no
// products, and whole numbers in its rows: the form that any solver can read.
// Binary variables keep their names; the bits of a quantity q are q_0, q_1, ...
func (m *Model) Linear() (*Model, error) {
	l, err := m.Lower()
	if err != nil {
		return nil, err
	}
	out := new(Model)
	fresh := func(name string) {
		for {
			_, old := m.Lookup(name)
			if _, added := out.Lookup(name); !old && !added {
				out.Binary(name)
				return
			}
			name += "_"
		}
	}
	for j := range m.count {
		name := m.Name(varAt(j))
		if low, high := m.Bounds(varAt(j)); low == 0 && high == 1 {
			out.Binary(name)
			continue
		}
		from, to := l.bitsOf(j)
		for k := range to - from {
			fresh(fmt.Sprint(name, "_", k))
		}
	}
	for k := range l.program.Products {
		fresh(fmt.Sprint("and", k+1))
	}

	p := l.program.Linear(false)
	out.objective.constant, out.minimize = l.offset, m.minimize
	for j, c := range p.Objective {
		out.objective.Add(l.unit.Mul(integer(c)), varAt(j))
	}
	for _, row := range p.Rows {
		var e Expr
		for j, a := range row.Terms() {
			e.Add(integer(a), varAt(j))
		}
		low, high := integer(row.Min), integer(row.Max)
		if row.Min == program.NoMin {
			low = Inf(-1)
		}
		if row.Max == program.NoMax {
			high = Inf(1)
		}
		out.Between("", e, low, high)
	}
	return out, nil
}
