package model

import (
	"github.com/zeroone/zeroone/internal/exact"
)

// Evaluate checks a value for each variable against the bounds and the rows, by plain
// exact arithmetic, and returns the first objective. A broken row is a *RowError.
func (m *Model) Evaluate(values []int64) (Number, error) {
	if m.general != nil || m.hasLogic {
		return m.evaluateAsNumbers(values)
	}
	if err := m.validateFor(len(values)); err != nil {
		return Number{}, err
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
		if fault := row.boundFault(row.Expr.evaluate(values, sizes)); fault != "" {
			return Number{}, m.rowError(i, fault)
		}
	}
	return m.goal.Expr.evaluate(values, sizes), nil
}

func (m *Model) evaluateAsNumbers(values []int64) (Number, error) {
	numbers := make([]Number, len(values))
	for j, v := range values {
		numbers[j] = integer(v)
	}
	objectives, err := m.Check(numbers)
	if err != nil {
		return Number{}, err
	}
	return objectives[0], nil
}

func (m *Model) checkBounds(values []int64) error {
	for j, v := range values {
		if low, high := m.Bounds(varAt(j)); v < low || v > high {
			return m.checkValue(j, integer(v))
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
	return e.sum(func(j int) Number { return integer(values[j]) })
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
