package model

import (
	"fmt"
	"math"
)

// A Variable describes a variable of any kind. Either bound may be infinite.
//
// Package solve takes one without a bound if it can derive one, and a continuous one if
// it can prove that an optimum has it on a grid. Otherwise it returns a *VarError.
type Variable struct {
	Name       string
	Min, Max   Number
	Continuous bool // it need not be a whole number
	Semi       bool // it may be 0, as well as within its bounds
}

// Declare adds a variable of any kind.
//
//	crates := m.Declare(model.Variable{Name: "crates", Max: model.Inf(1)})
//	batch := m.Declare(model.Variable{Name: "batch", Min: model.Num(50), Max: model.Num(80), Semi: true})
func (m *Model) Declare(d Variable) Var {
	d.simplify()
	low, lowFits := d.Min.Ceil().Int64()
	high, highFits := d.Max.Floor().Int64()
	if !d.Continuous && !d.Semi && lowFits && highFits {
		return m.Integer(d.Name, low, high)
	}

	if !lowFits {
		low = farthest(d.Min)
	}
	if !highFits {
		high = farthest(d.Max)
	}
	if d.Semi {
		low, high = min(low, 0), max(high, 0)
	}
	v := m.Integer(d.Name, low, high)
	d.Name = m.Name(v)
	if m.err == nil && (d.Min.isNaN() || d.Max.isNaN()) {
		m.err = fmt.Errorf("variable %q has a bound that is NaN", d.Name)
	}
	m.general = append(m.general, make([]*Variable, v.Index()-len(m.general))...)
	m.general = append(m.general, &d)
	return v
}

// simplify drops the properties that make no difference to the variable's values.
func (d *Variable) simplify() {
	if d.Min.Sign() <= 0 && d.Max.Sign() >= 0 {
		d.Semi = false
	}
	if d.Min.IsFinite() && d.Min.Cmp(d.Max) == 0 && isWhole(d.Min) {
		d.Continuous = false
	}
}

func isWhole(x Number) bool { return x.Floor().Cmp(x) == 0 }

// farthest returns the end of the int64s that lies on the side of x.
func farthest(x Number) int64 {
	if x.Sign() < 0 {
		return math.MinInt64
	}
	return math.MaxInt64
}

// Variable returns the description of a variable.
func (m *Model) Variable(v Var) Variable {
	if d := m.generalAt(v.Index()); d != nil {
		return *d
	}
	low, high := m.Bounds(v)
	return Variable{Name: m.Name(v), Min: integer(low), Max: integer(high)}
}

// generalAt returns the description of a variable that is not just a bounded integer, or nil.
func (m *Model) generalAt(j int) *Variable {
	if j < len(m.general) {
		return m.general[j]
	}
	return nil
}

// isBinary reports whether a variable can be nothing but 0 or 1.
func (m *Model) isBinary(v Var) bool {
	low, high := m.Bounds(v)
	return m.generalAt(v.Index()) == nil && low >= 0 && high <= 1
}
