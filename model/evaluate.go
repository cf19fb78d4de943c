package model

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/exact"
)

// Evaluate checks a value for each variable against the bounds and the rows, by
// plain exact arithmetic, and returns the objective. A broken row is a *RowError.
func (m *Model) Evaluate(values []int64) (Number, error) {
	if err := m.validate(); err != nil {
		return Number{}, err
	}
	if len(values) != m.count {
		return Number{}, fmt.Errorf("there are %d values for %d variables", len(values), m.count)
	}
	var sizes uint64
	for _, v := range values {
		sizes |= uint64(v)
	}
	// Values of 0 and 1 are within the bounds of a model that is all binary.
	if sizes > 1 || m.bounds != nil {
		if err := m.checkBounds(values); err != nil {
			return Number{}, err
		}
	}
	for i := range m.rows {
		row := &m.rows[i]
		switch sum := row.Expr.evaluate(values, sizes); {
		case sum.Cmp(row.Min) < 0:
			return Number{}, m.rowError(i, fmt.Sprintf("comes to %v, below its bound of %v", sum, row.Min))
		case sum.Cmp(row.Max) > 0:
			return Number{}, m.rowError(i, fmt.Sprintf("comes to %v, above its bound of %v", sum, row.Max))
		}
	}
	return m.objective.evaluate(values, sizes), nil
}

func (m *Model) checkBounds(values []int64) error {
	for j, v := range values {
		if low, high := m.Bounds(varAt(j)); v < low || v > high {
			return fmt.Errorf("variable %q is %d, outside its bounds of %d to %d", m.Name(varAt(j)), v, low, high)
		}
	}
	return nil
}

// evaluate returns the expression's value. sizes is the OR of all the values.
func (e *Expr) evaluate(values []int64, sizes uint64) Number {
	// The common case stays in one word, if the sizes show that it fits.
	modest := e.plain() && e.small() && sizes <= exact.Limit
	if modest && exact.Fits(int64(e.losses+e.gains), int64(sizes)) {
		return e.constant.Add(Number{small: dot(e.digits, values), exp: e.exp})
	}
	return e.evaluateWide(values)
}

// dot returns the sum of each digit times its value. It takes four in each turn of its loop.
func dot(digits, values []int64) (sum int64) {
	values = values[:len(digits)]
	k := 0
	for ; k+3 < len(digits); k += 4 {
		d, v := (*[4]int64)(digits[k:k+4]), (*[4]int64)(values[k:k+4])
		sum += d[0]*v[0] + d[1]*v[1] + d[2]*v[2] + d[3]*v[3]
	}
	for ; k < len(digits); k++ {
		sum += digits[k] * values[k]
	}
	return sum
}

// evaluateWide returns the value of any expression, at values of any size.
func (e *Expr) evaluateWide(values []int64) Number {
	value := func(v Var) Number {
		if v.Negated() {
			return integer(1).Sub(integer(values[v.Index()]))
		}
		return integer(values[v.Index()])
	}
	sum := e.constant
	for k := range e.linearLen() {
		if coef, v := e.linear(k); values[v.Index()] != 0 || v.Negated() {
			sum = sum.Add(coef.Mul(value(v)))
		}
	}
	for _, t := range e.products {
		product := t.Coef
		for _, v := range t.Vars {
			product = product.Mul(value(v))
		}
		sum = sum.Add(product)
	}
	return sum
}
