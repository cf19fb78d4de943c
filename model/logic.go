package model

import (
	"fmt"
	"slices"
)

// Indicator adds the row low <= e <= high, which need hold only if a binary variable is 1.
// For a row that holds if z is 0, pass z.Not(). Either bound may be infinite.
func (m *Model) Indicator(name string, when Var, e Expr, low, high Number) {
	m.AddRow(Row{Name: name, Expr: e, Min: low, Max: high, When: []Var{when}})
}

// SOS1 adds a special ordered set of type 1: at most one of the members is not 0.
func (m *Model) SOS1(name string, members ...Var) { m.addSet(name, 1, members) }

// SOS2 adds a special ordered set of type 2: at most two of the members are not 0, and
// those stand side by side.
func (m *Model) SOS2(name string, members ...Var) { m.addSet(name, 2, members) }

func (m *Model) addSet(name string, kind int, members []Var) {
	m.AddRow(Row{Name: name, Expr: count(members), Min: Inf(-1), Max: Inf(1), SOS: kind})
}

// isLogic reports an indicator row or a special ordered set.
func (r *Row) isLogic() bool { return len(r.When) > 0 || r.SOS != 0 }

// logicFault says what is wrong with a row's conditions or members, or returns "".
func (m *Model) logicFault(row *Row) string {
	for _, v := range row.When {
		if v.Index() >= m.count {
			return foreignVariable
		}
		if !m.isBinary(v) {
			return fmt.Sprintf("depends on variable %q, which is not binary", m.Name(v))
		}
	}
	if row.SOS == 0 {
		return ""
	}
	unbounded := row.Min.Cmp(Inf(-1)) == 0 && row.Max.Cmp(Inf(1)) == 0
	onlyMembers := row.Expr.products == nil && row.Expr.constant.Sign() == 0
	if row.SOS < 1 || row.SOS > 2 || len(row.When) > 0 || !unbounded || !onlyMembers {
		return "is a set, so it must be of type 1 or 2, with only variables for terms, and no bounds or conditions"
	}
	listed := map[int]bool{}
	for k := range row.Expr.linearLen() {
		_, v := row.Expr.linear(k)
		if listed[v.Index()] {
			return fmt.Sprintf("lists variable %q twice", m.Name(v))
		}
		listed[v.Index()] = true
	}
	return ""
}

// applies reports whether the row's conditions hold at some values.
func (r *Row) applies(values []Number) bool {
	return !slices.ContainsFunc(r.When, func(v Var) bool { return v.at(values).Sign() == 0 })
}

// setFault names two members of a set that may not both differ from 0 but do, or returns "".
func (m *Model) setFault(row *Row, values []Number) string {
	first := -1 // the place of the first member that is not 0
	for k := range row.Expr.linearLen() {
		_, v := row.Expr.linear(k)
		switch {
		case v.at(values).Sign() == 0:
		case first < 0:
			first = k
		case k-first >= row.SOS:
			_, other := row.Expr.linear(first)
			return fmt.Sprintf("is a set of type %d, but neither %q nor %q is 0", row.SOS, m.Name(other), m.Name(v))
		}
	}
	return ""
}
