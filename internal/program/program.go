// Package program is a problem in the form that the methods take: integers
// only, variables that are 0 or 1, and an objective to maximize.
//
// Package model lowers a user's model to a Program, and checks that no sum of it can
// overflow; so a method adds up coefficients without a test. The other files restate
// a program: with rows in place of its products or the other way round, as a knapsack,
// as a subset sum, or with integers for variables.
package program

import (
	"iter"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// A Program maximizes Objective·x. The absolute values of the objective, and of
// each row, add up to at most exact.Limit. Its slices may be shared with a
// model, so no method writes to them.
type Program struct {
	Objective []int64 // one for each variable
	Rows      []Row

	// Each of the last len(Products) variables is the product of its literals,
	// which are of earlier variables.
	Products [][]Literal

	// Canonical rows leave just one vector for each solution of the model. Only
	// a search that lists solutions needs them.
	Canonical []Row

	// WidestBits is the most bits that stand for one variable of the model. It is 0 or 1 if all are binary.
	WidestBits int
}

// A Row demands Min <= sum <= Max. A bound that always holds is NoMin or NoMax;
// any other lies within the row's sums, unless Min > Max.
type Row struct {
	Vars  []int32 `json:"vars"` // no two equal; nil stands for 0, 1, 2, ...
	Coefs []int64 `json:"coefs"`
	Min   int64   `json:"min"`
	Max   int64   `json:"max"`
}

// The bounds that always hold.
const (
	NoMin = math.MinInt64
	NoMax = math.MaxInt64
)

// NewRow returns a row with its bounds in normal form.
func NewRow(vars []int32, coefs []int64, low, high int64) Row {
	least, most, _ := exact.Range(coefs)
	return Row{Vars: vars, Coefs: coefs}.Bounded(low, high, least, most)
}

// Bounded returns the row with the given bounds, in normal form for sums that
// range from least to most.
func (r Row) Bounded(low, high, least, most int64) Row {
	if low > high || low > most || high < least {
		r.Min, r.Max = 1, 0
		return r
	}
	r.Min, r.Max = low, high
	if low <= least {
		r.Min = NoMin
	}
	if high >= most {
		r.Max = NoMax
	}
	return r
}

// Var returns the variable of the row's k-th coefficient.
func (r *Row) Var(k int) int {
	if r.Vars == nil {
		return k
	}
	return int(r.Vars[k])
}

// Terms yields each variable with its coefficient.
func (r *Row) Terms() iter.Seq2[int, int64] {
	return func(yield func(int, int64) bool) {
		for k, a := range r.Coefs {
			if !yield(r.Var(k), a) {
				return
			}
		}
	}
}

// Absent is the place of a variable that another program does not have.
const Absent = -1

// Moved returns the row with each variable at its place in another program, and without those that are Absent or have 0.
func (r *Row) Moved(places []int32) Row {
	moved := Row{Vars: []int32{}, Min: r.Min, Max: r.Max}
	for j, coef := range r.Terms() {
		if coef != 0 && places[j] != Absent {
			moved.Vars = append(moved.Vars, places[j])
			moved.Coefs = append(moved.Coefs, coef)
		}
	}
	return moved
}

// Dense returns a coefficient for each of n variables, which may be Coefs itself.
func (r *Row) Dense(n int) []int64 {
	if r.Vars == nil && len(r.Coefs) == n {
		return r.Coefs
	}
	dense := make([]int64, n)
	for j, a := range r.Terms() {
		dense[j] = a
	}
	return dense
}

// Tight reports whether the row is bounded on both sides.
func (r *Row) Tight() bool { return r.Min != NoMin && r.Max != NoMax }

// Equality reports whether the row's bounds are equal.
func (r *Row) Equality() bool { return r.Min == r.Max }

// Sum returns the row's sum at x.
func (r *Row) Sum(x []bool) (sum int64) {
	if r.Vars == nil {
		for j, set := range x[:len(r.Coefs)] {
			sum += r.Coefs[j] * Bit(set)
		}
	}
	for k, j := range r.Vars {
		sum += r.Coefs[k] * Bit(x[j])
	}
	return sum
}

// Bit returns 1 for true and 0 for false.
func Bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// Len returns the number of variables.
func (p *Program) Len() int { return len(p.Objective) }

// Value returns the objective at x.
func (p *Program) Value(x []bool) int64 { return (&Row{Coefs: p.Objective}).Sum(x) }

// Feasible reports whether x meets every row.
func (p *Program) Feasible(x []bool) bool {
	for i := range p.Rows {
		if sum := p.Rows[i].Sum(x); sum < p.Rows[i].Min || sum > p.Rows[i].Max {
			return false
		}
	}
	return true
}

// Empty reports whether some row on its own has no solution by its bounds.
func (p *Program) Empty() bool {
	return slices.ContainsFunc(p.Rows, func(r Row) bool { return r.Min > r.Max })
}

// Stored returns the number of coefficients that the rows store, any zeros included.
func (p *Program) Stored() (n int) {
	for i := range p.Rows {
		n += len(p.Rows[i].Coefs)
	}
	return n
}

// With returns the program with more rows.
func (p *Program) With(rows ...Row) *Program {
	more := *p
	more.Rows = append(slices.Clip(p.Rows), rows...)
	return &more
}
