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
	l.nameVariables(out)
	p := l.program.Linear(false)
	out.minimize = m.minimize
	out.objective.constant = l.offset
	for j, c := range p.Objective {
		out.objective.Add(l.unit.Mul(integer(c)), varAt(j))
	}
	for _, row := range p.Rows {
		out.addIntegerRow(row)
	}
	return out, nil
}

// nameVariables gives out a binary variable for each of the program's. A new name
// gets underscores until neither model has it.
func (l *lowering) nameVariables(out *Model) {
	m := l.model
	taken := func(name string) bool {
		_, old := m.Lookup(name)
		_, added := out.Lookup(name)
		return old || added
	}
	fresh := func(name string) {
		for taken(name) {
			name += "_"
		}
		out.Binary(name)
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
}

// addIntegerRow adds a row of a program that has the same variables.
func (m *Model) addIntegerRow(row program.Row) {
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
	m.Between("", e, low, high)
}
