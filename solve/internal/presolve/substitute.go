package presolve

// An equality in which a variable has the coefficient 1 or -1 defines it as a whole number.
// The definition can stand in its place everywhere, and the equality is left to keep that
// within the variable's bounds.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A definition gives a variable as base + the sum of a row's terms.
type definition struct {
	base  int64
	terms program.Row
	size  float64 // of the base, and of the terms times their spans
}

// A substitution is a set of definitions, none of which uses a variable that another defines.
type substitution struct {
	*Reduction
	columns [][]program.Cell // with the objective as the last row
	defined []*definition    // by variable
	used    []bool           // by variable: whether some definition has it
	sizes   []float64        // by row: its size, with the most that the definitions add
}

// A row's size may grow to this. It is far enough below exact.Limit to cover rounding, the
// row's bounds and the objective's offset.
const maxGrownSize = exact.Limit / 8

// substitute removes the variables whose definitions are no longer than what they replace.
func (r *Reduction) substitute(*effort.Meter, bool) {
	if !slices.ContainsFunc(r.Rows, func(row program.Row) bool { return row.Equality() }) {
		return
	}
	all := r.With(r.ObjectiveRow())
	s := substitution{r, all.Columns(), make([]*definition, r.Len()), make([]bool, r.Len()), make([]float64, len(all.Rows))}
	for i, row := range all.Rows {
		least, most := r.Range(row)
		s.sizes[i] = float64(most - least)
	}
	s.sizes[len(r.Rows)] += math.Abs(float64(r.Offset)) / float64(r.Unit)

	rows := slices.Clone(r.Rows)
	box := Whole(r.Integer)
	for i := range rows {
		if k := s.choose(&rows[i]); k >= 0 {
			j := rows[i].Var(k)
			d := s.defined[j]
			rows[i] = r.NewRow(d.terms.Vars, d.terms.Coefs, -d.base, r.Spans[j]-d.base)
			box.Fix(j, 0)
		}
	}
	if box.narrows(r.Integer) {
		s.apply(rows)
		r.narrow(box, Tidy)
	}
}

// choose defines a variable by a row if it can, and returns its place there, or else -1.
func (s *substitution) choose(row *program.Row) int {
	if !row.Equality() || slices.ContainsFunc(row.Vars, func(j int32) bool { return s.defined[j] != nil }) {
		return -1
	}
	least, most := s.Range(*row)
	best := -1
	for k, j := range row.Vars {
		if exact.Abs(row.Coefs[k]) != 1 || s.used[j] || !s.pays(row, k, most-least, least) {
			continue
		}
		if best < 0 || len(s.columns[j]) < len(s.columns[row.Vars[best]]) {
			best = k
		}
	}
	if best < 0 || !s.define(row, best, float64(most-least)) {
		return -1
	}
	return best
}

// pays reports whether the program gets smaller without the k-th variable of an equality,
// whose sums start at least and have a width.
func (s *substitution) pays(row *program.Row, k int, width, least int64) bool {
	j := row.Vars[k]
	length, otherRows := len(row.Vars), len(s.columns[j])-1
	if s.Objective[j] != 0 {
		otherRows--
	}
	if length == 2 || otherRows == 0 {
		return true
	}
	// If the others cannot take the variable out of its bounds, the equality goes too.
	span := s.Spans[j]
	staysWithin := row.Min-least <= span && least+width-row.Min <= span
	return staysWithin && otherRows*(length-2) <= length
}

// define defines the k-th variable of an equality, unless some row might grow too large.
func (s *substitution) define(row *program.Row, k int, width float64) bool {
	j, sign := row.Vars[k], row.Coefs[k]
	d := &definition{base: sign * row.Min, size: 2 * width}
	objective := int32(len(s.Rows))
	for _, cell := range s.columns[j] {
		limit := float64(maxGrownSize)
		if cell.Row == objective {
			limit /= float64(s.Unit)
		}
		if s.sizes[cell.Row]+float64(math.Abs(float64(cell.Coef))*d.size) > limit {
			return false
		}
	}
	for _, cell := range s.columns[j] {
		s.sizes[cell.Row] += float64(math.Abs(float64(cell.Coef)) * d.size)
	}

	a := Assignment{Slot: s.Slots[j], Base: d.base}
	d.terms.Vars = []int32{}
	for other, coef := range row.Terms() {
		if other != int(j) {
			s.used[other] = true
			d.terms.Vars = append(d.terms.Vars, int32(other))
			d.terms.Coefs = append(d.terms.Coefs, -sign*coef)
			a.From = append(a.From, s.Slots[other])
		}
	}
	a.Times = d.terms.Coefs
	s.Assignments = append(s.Assignments, a)
	s.defined[j] = d
	return true
}

// apply puts the definitions into some rows and the objective, and makes those the program's.
func (s *substitution) apply(rows []program.Row) {
	sum := program.NewSum(s.Len())
	for i, row := range rows {
		if !slices.ContainsFunc(row.Vars, func(j int32) bool { return s.defined[j] != nil }) {
			continue
		}
		constant := s.expand(sum, &row)
		if row.Min != program.NoMin {
			row.Min -= constant
		}
		if row.Max != program.NoMax {
			row.Max -= constant
		}
		vars, coefs := sum.Take()
		rows[i] = s.NewRow(vars, coefs, row.Min, row.Max)
	}
	objective := s.ObjectiveRow()
	s.Offset += s.Unit * s.expand(sum, &objective)
	objective.Vars, objective.Coefs = sum.Take()
	s.Integer = &program.Integer{Objective: objective.Dense(s.Len()), Spans: s.Spans, Rows: rows}
}

// expand adds a row to a sum with the definitions in place, and returns the constant.
func (s *substitution) expand(sum *program.Sum, row *program.Row) (constant int64) {
	for j, a := range row.Terms() {
		d := s.defined[j]
		if d == nil {
			sum.Add(j, a)
			continue
		}
		constant += a * d.base
		for other, times := range d.terms.Terms() {
			sum.Add(other, a*times)
		}
	}
	return constant
}
