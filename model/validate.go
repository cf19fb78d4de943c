package model

import (
	"fmt"
	"slices"
)

// ObjectiveRow is the Row of a RowError about the objective.
const ObjectiveRow = -1

// A RowError reports a row that cannot be solved, or that a solution breaks.
type RowError struct {
	Row    int // an index into Rows, or ObjectiveRow
	Name   string
	Reason string
}

func (e *RowError) Error() string {
	switch {
	case e.Row == ObjectiveRow:
		return "the objective " + e.Reason
	case e.Name == "":
		return fmt.Sprintf("row %d %s", e.Row+1, e.Reason)
	}
	return fmt.Sprintf("row %q %s", e.Name, e.Reason)
}

func (m *Model) rowError(row int, reason string) error {
	if row == ObjectiveRow {
		return &RowError{Row: row, Reason: reason}
	}
	return &RowError{row, m.rows[row].Name, reason}
}

// validate reports the mistakes made in building the model.
func (m *Model) validate() error {
	for i := range m.rows {
		row := &m.rows[i]
		if row.Min.isNaN() || row.Max.isNaN() {
			return m.rowError(i, "has a bound that is NaN")
		}
		if err := m.validateExpr(i, &row.Expr); err != nil {
			return err
		}
	}
	if m.err != nil {
		return m.err
	}
	return m.validateExpr(ObjectiveRow, &m.objective)
}

func (m *Model) validateExpr(row int, e *Expr) error {
	if e.err != nil {
		return m.rowError(row, e.err.Error())
	}
	if e.reachesPast(m.count) {
		return m.rowError(row, "has a variable of another model")
	}
	return nil
}

// reachesPast reports whether the expression has a variable that is not among the first n.
func (e *Expr) reachesPast(n int) bool {
	if e.vars == nil && e.linearLen() > n {
		return true
	}
	past := func(v Var) bool { return v.Index() >= n }
	productPast := func(t Term) bool { return slices.ContainsFunc(t.Vars, past) }
	return slices.ContainsFunc(e.vars, past) || slices.ContainsFunc(e.products, productPast)
}
