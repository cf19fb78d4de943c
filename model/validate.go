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

// A VarError reports a variable that keeps a model from being solved.
type VarError struct {
	Var    Var
	Name   string
	Reason string
}

func (e *VarError) Error() string { return fmt.Sprintf("variable %q %s", e.Name, e.Reason) }

const foreignVariable = "has a variable of another model"

// Validate returns the first mistake that was made in building the model, or nil.
func (m *Model) Validate() error {
	for i := range m.rows {
		row := &m.rows[i]
		if row.Min.isNaN() || row.Max.isNaN() {
			return m.rowError(i, "has a bound that is NaN")
		}
		if err := m.validateExpr(i, &row.Expr); err != nil {
			return err
		}
		if fault := m.logicFault(row); fault != "" {
			return m.rowError(i, fault)
		}
	}
	if m.err != nil {
		return m.err
	}
	for k := range m.later {
		if err := m.validateGoal(&m.later[k]); err != nil {
			return err
		}
	}
	return m.validateGoal(&m.goal)
}

// validateFor also demands that there are as many variables as values.
func (m *Model) validateFor(values int) error {
	err := m.Validate()
	if err == nil && values != m.count {
		err = fmt.Errorf("there are %d values for %d variables", values, m.count)
	}
	return err
}

func (m *Model) validateGoal(g *Goal) error {
	isTolerance := func(x Number) bool { return x.IsFinite() && x.Sign() >= 0 }
	if !isTolerance(g.AbsTol) || !isTolerance(g.RelTol) {
		return m.rowError(ObjectiveRow, "has a tolerance that is negative or not finite")
	}
	return m.validateExpr(ObjectiveRow, &g.Expr)
}

func (m *Model) validateExpr(row int, e *Expr) error {
	if e.err != nil {
		return m.rowError(row, e.err.Error())
	}
	if e.reachesPast(m.count) {
		return m.rowError(row, foreignVariable)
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
