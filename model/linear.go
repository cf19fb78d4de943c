package model

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/program"
)

// Linear returns a model of the same optimum that has only binary variables, no
// products, and whole numbers in its rows: the form that any solver can read.
// Binary variables keep their names; the bits of a quantity q are q_0, q_1, ...
// It takes numbers of any size, but only integers with two bounds, and no logic.
func (m *Model) Linear() (*Model, error) {
	l, err := m.begin()
	if err != nil {
		return nil, err
	}
	out := new(Model)
	goals := m.Goals()
	for k := range goals {
		if err := l.expand(ObjectiveRow, &goals[k].Expr); err != nil {
			return nil, err
		}
		goals[k].Expr = l.sum.takeExpr(integer(1))
	}
	out.Optimize(goals[0], goals[1:]...)
	for i := range m.rows {
		if l.addRow(i) == nil {
			continue
		}
		if err := l.addLargeRow(out, i); err != nil {
			return nil, err
		}
	}
	l.program.Products = l.sum.list.products
	l.program.Objective = make([]int64, l.sum.variables+len(l.sum.list.products))
	l.nameVariables(out)
	for _, row := range l.program.Linear(false).Rows {
		out.addIntegerRow(row)
	}
	return out, nil
}

// addLargeRow gives out, in whole numbers, a row that is too large for the program.
func (l *lowering) addLargeRow(out *Model, i int) error {
	row := &l.model.rows[i]
	l.sum.reset()
	if err := l.expand(i, &row.Expr); err != nil {
		return err
	}
	unit := l.sum.unit()
	e := l.sum.takeExpr(unit)
	low := row.Min.Quo(unit).Sub(e.constant).Ceil()
	high := row.Max.Quo(unit).Sub(e.constant).Floor()
	e.constant = Number{}
	out.Between("", e, low, high)
	return nil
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
