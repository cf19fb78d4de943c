// Package model states a problem as its user thinks of it: named variables,
// exact numbers, quantities and products. Package solve solves it, and package
// format reads and writes it.
//
//	var m model.Model
//	tent, stove := m.Binary("tent"), m.Binary("stove")
//	cans := m.Integer("cans", 0, 6)
//	m.Maximize(model.Sum(model.Times(9, tent), model.Times(4, stove), model.Times(1.5, cans)))
//	m.AtMost("weight", model.Dot([]float64{2.1, 0.7, 0.4}, []model.Var{tent, stove, cans}), model.Num(4))
//
// [Model.Declare] adds unbounded, continuous and semi-integer variables,
// [Model.Indicator], [Model.SOS1] and [Model.SOS2] add logic, and [Model.Optimize]
// sets several objectives.
//
// Nothing is rounded. Building a model returns no errors. A mistake, such as a name
// used twice or a NaN, is reported when the model is used.
package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/internal/roster"
)

// A Model is variables, rows and an objective. The zero value is empty and ready
// to use. Once it is built, many goroutines may solve it at once.
type Model struct {
	count  int
	names  roster.List // of every variable, once one has a name
	bounds [][2]int64  // up to the last variable that is not binary

	general []*Variable // up to the last variable that is not just a bounded integer; nil for those that are

	goal     Goal
	later    []Goal
	rows     []Row
	hasLogic bool  // some row is an indicator row or a set
	err      error // the first mistake in a variable
}

// A Row demands that Min <= Expr <= Max. Either bound may be infinite.
type Row struct {
	Name     string
	Expr     Expr
	Min, Max Number

	// When makes an indicator row, which need hold only if these binary variables are all 1.
	When []Var
	// SOS is 1 or 2 for a special ordered set of that type. Its members are the
	// variables of Expr, in order, and its bounds are infinite.
	SOS int
}

// Binary adds a variable that is 0 or 1. If its name is empty, it is called x1,
// x2, ... by its place.
func (m *Model) Binary(name string) Var { return m.Integer(name, 0, 1) }

// Binaries adds n binary variables without names.
func (m *Model) Binaries(n int) []Var {
	vars := make([]Var, n)
	for j := range vars {
		vars[j] = m.Integer("", 0, 1)
	}
	return vars
}

// Integer adds a quantity from low to high, both included.
func (m *Model) Integer(name string, low, high int64) Var {
	v := varAt(m.count)
	if name != "" || m.names.Len() > 0 {
		m.christen(v, name)
	}
	if low != 0 || high != 1 {
		for len(m.bounds) < m.count {
			m.bounds = append(m.bounds, [2]int64{0, 1})
		}
		m.bounds = append(m.bounds, [2]int64{low, high})
	}
	m.count++
	return v
}

// christen records the name of the variable that is being added.
func (m *Model) christen(v Var, name string) {
	if name == "" {
		name = m.Name(v)
	}
	if _, taken := m.Lookup(name); taken && m.err == nil {
		m.err = fmt.Errorf("two variables are named %q", name)
	}
	for m.names.Len() < m.count {
		m.names.Add("")
	}
	m.names.Add(name)
}

// Len returns the number of variables.
func (m *Model) Len() int { return m.count }

// Var returns the variable of an index.
func (m *Model) Var(index int) Var { return varAt(index) }

// Name returns a variable's name.
func (m *Model) Name(v Var) string {
	if j := v.Index(); j < m.names.Len() && m.names.At(j) != "" {
		return m.names.At(j)
	}
	return "x" + strconv.Itoa(v.Index()+1)
}

// Lookup returns the variable of a name, and whether there is one.
func (m *Model) Lookup(name string) (Var, bool) {
	if j, ok := m.names.Find(name); ok {
		return varAt(j), true
	}
	// A variable without a name of its own is found by its place.
	digits, ok := strings.CutPrefix(name, "x")
	if !ok {
		return Var{}, false
	}
	place, err := strconv.Atoi(digits)
	if err != nil || place < 1 || place > m.count {
		return Var{}, false
	}
	if v := varAt(place - 1); m.Name(v) == name {
		return v, true
	}
	return Var{}, false
}

// Bounds returns the least and the greatest whole value of a variable, as far as an
// int64 goes. [Model.Variable] has the exact bounds of any variable.
func (m *Model) Bounds(v Var) (low, high int64) {
	if j := v.Index(); j < len(m.bounds) {
		return m.bounds[j][0], m.bounds[j][1]
	}
	return 0, 1
}

// AddRow adds a row of any kind, such as one of another model with the same variables.
func (m *Model) AddRow(row Row) {
	m.rows = append(m.rows, row)
	m.hasLogic = m.hasLogic || row.isLogic()
}

// Between adds the row low <= e <= high. The name, which may be empty, is for
// messages and files.
func (m *Model) Between(name string, e Expr, low, high Number) {
	m.AddRow(Row{Name: name, Expr: e, Min: low, Max: high})
}

// AtMost adds the row e <= bound.
func (m *Model) AtMost(name string, e Expr, bound Number) { m.Between(name, e, Inf(-1), bound) }

// AtLeast adds the row e >= bound.
func (m *Model) AtLeast(name string, e Expr, bound Number) { m.Between(name, e, bound, Inf(1)) }

// Exactly adds the row e = value.
func (m *Model) Exactly(name string, e Expr, value Number) { m.Between(name, e, value, value) }

// OneOf adds a row that takes exactly one of a group.
func (m *Model) OneOf(name string, group ...Var) { m.Exactly(name, count(group), integer(1)) }

// AtMostOneOf adds a row that takes one of a group, or none.
func (m *Model) AtMostOneOf(name string, group ...Var) { m.AtMost(name, count(group), integer(1)) }

// count returns the sum of a group.
func count(group []Var) Expr { return Dot(slices.Repeat([]int{1}, len(group)), group) }

// Rows returns the rows, in the order in which they were added.
func (m *Model) Rows() []Row { return slices.Clone(m.rows) }
