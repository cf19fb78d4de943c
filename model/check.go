package model

import (
	"fmt"
	"slices"
)

// Check is Evaluate for values that need not be whole. It returns the value of each
// goal. A broken row is a *RowError.
func (m *Model) Check(values []Number) (objectives []Number, err error) {
	if err := m.validateFor(len(values)); err != nil {
		return nil, err
	}
	for j, x := range values {
		if err := m.checkValue(j, x); err != nil {
			return nil, err
		}
	}
	for i := range m.rows {
		if fault := m.rowFault(&m.rows[i], values); fault != "" {
			return nil, m.rowError(i, fault)
		}
	}
	for _, goal := range m.Goals() {
		objectives = append(objectives, goal.Expr.At(values))
	}
	return objectives, nil
}

// checkValue returns an error unless a variable may have a value.
func (m *Model) checkValue(j int, x Number) error {
	d := m.Variable(varAt(j))
	switch {
	case !x.IsFinite() || !d.Continuous && !isWhole(x):
		return fmt.Errorf("variable %q is %.40v, which is not a whole number", d.Name, x)
	case d.Semi && x.Sign() == 0:
		return nil
	case x.Cmp(d.Min) < 0 || x.Cmp(d.Max) > 0:
		return fmt.Errorf("variable %q is %v, outside its bounds of %v to %v", d.Name, x, d.Min, d.Max)
	}
	return nil
}

// rowFault says how some values break a row, or returns "".
func (m *Model) rowFault(row *Row, values []Number) string {
	switch {
	case row.SOS != 0:
		return m.setFault(row, values)
	case !row.applies(values):
		return ""
	}
	return row.boundFault(row.Expr.At(values))
}

// boundFault says which of the row's bounds a sum breaks, or returns "".
func (r *Row) boundFault(sum Number) string {
	switch {
	case sum.Cmp(r.Min) < 0:
		return fmt.Sprintf("comes to %v, below its bound of %v", sum, r.Min)
	case sum.Cmp(r.Max) > 0:
		return fmt.Sprintf("comes to %v, above its bound of %v", sum, r.Max)
	}
	return ""
}

// At returns the value of the expression, given one for each variable of its model.
func (e Expr) At(values []Number) Number { return e.sum(func(j int) Number { return values[j] }) }

// sum returns the value of the expression, given that of each variable by its index.
func (e *Expr) sum(valueOf func(j int) Number) Number {
	sum := e.constant
	for k := range e.linearLen() {
		coef, v := e.linear(k)
		if x := v.of(valueOf(v.Index())); x.Sign() != 0 {
			sum = sum.Add(coef.Mul(x))
		}
	}
	isZero := func(v Var) bool { return v.of(valueOf(v.Index())).Sign() == 0 }
	for _, t := range e.products {
		if slices.ContainsFunc(t.Vars, isZero) {
			continue
		}
		product := t.Coef
		for _, v := range t.Vars {
			product = product.Mul(v.of(valueOf(v.Index())))
		}
		sum = sum.Add(product)
	}
	return sum
}

// of returns the value of v, which may be a complement, given that of its variable.
func (v Var) of(x Number) Number {
	if v.Negated() {
		return integer(1).Sub(x)
	}
	return x
}

func (v Var) at(values []Number) Number { return v.of(values[v.Index()]) }
