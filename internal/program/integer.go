package program

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// An Integer program is a linear one whose variables are whole numbers, each from 0 to
// its span. It maximizes Objective·x. In the objective, and in each row, the sizes of the
// coefficients times the spans add up to at most exact.Limit.
type Integer struct {
	Objective []int64 `json:"objective"`
	Spans     []int64 `json:"spans"` // none is below 1, or above exact.Limit
	Rows      []Row   `json:"rows"`
}

// Integer returns a linear program with its variables as integers. It shares the rows.
func (p *Program) Integer() *Integer {
	return &Integer{Objective: p.Objective, Spans: slices.Repeat([]int64{1}, p.Len()), Rows: p.Rows}
}

// Numbers returns a 0-1 vector as integers.
func Numbers(x []bool) []int64 {
	numbers := make([]int64, len(x))
	for j, set := range x {
		numbers[j] = Bit(set)
	}
	return numbers
}

// Bits is the inverse of Numbers.
func Bits(numbers []int64) []bool {
	x := make([]bool, len(numbers))
	for j, number := range numbers {
		x[j] = number != 0
	}
	return x
}

// Len returns the number of variables.
func (p *Integer) Len() int { return len(p.Objective) }

// Stored returns the number of coefficients that the rows store.
func (p *Integer) Stored() int { return (&Program{Rows: p.Rows}).Stored() }

// Empty reports whether some row on its own has no solution by its bounds.
func (p *Integer) Empty() bool { return (&Program{Rows: p.Rows}).Empty() }

// ObjectiveRow returns the objective as a row without bounds.
func (p *Integer) ObjectiveRow() Row { return Row{Coefs: p.Objective, Min: NoMin, Max: NoMax} }

// Range returns the least and the greatest sum of a row that Fits.
func (p *Integer) Range(row Row) (least, most int64) {
	var sum int64
	for k, a := range row.Coefs {
		reach := a * p.Spans[row.Var(k)]
		least += reach & (reach >> 63) // min(reach, 0)
		sum += reach
	}
	return least, sum - least
}

// Fits reports whether a row is small enough to be one of the program's.
func (p *Integer) Fits(row Row) bool {
	room := int64(exact.Limit)
	for j, a := range row.Terms() {
		size := int64(exact.Abs(a))
		if size < 0 || !exact.Fits(size, p.Spans[j]) || size*p.Spans[j] > room {
			return false
		}
		room -= size * p.Spans[j]
	}
	return true
}

// NewRow returns a row that Fits, with its bounds in normal form.
func (p *Integer) NewRow(vars []int32, coefs []int64, low, high int64) Row {
	row := Row{Vars: vars, Coefs: coefs}
	least, most := p.Range(row)
	return row.Bounded(low, high, least, most)
}

// Dot returns the row's sum at x.
func (r *Row) Dot(x []int64) (sum int64) {
	for k, a := range r.Coefs {
		sum += a * x[r.Var(k)]
	}
	return sum
}

// At returns about the row's sum at a point. The row lists its variables.
func (r *Row) At(point []float64) (sum float64) {
	coefs := r.Coefs[:len(r.Vars)]
	for k, j := range r.Vars {
		sum += float64(float64(coefs[k]) * point[j])
	}
	return sum
}

// AlwaysHolds reports whether the row has no bound.
func (r *Row) AlwaysHolds() bool { return r.Min == NoMin && r.Max == NoMax }

// Sides calls visit for each bound that the row has, as the demand that sign times the
// row's sum be at most a bound. The lower one comes first.
func (r *Row) Sides(visit func(sign, bound int64)) {
	if r.Min != NoMin {
		visit(-1, -r.Min)
	}
	if r.Max != NoMax {
		visit(1, r.Max)
	}
}

// Value returns the objective at x.
func (p *Integer) Value(x []int64) int64 { return (&Row{Coefs: p.Objective}).Dot(x) }

// Feasible reports whether x is within the spans and meets every row.
func (p *Integer) Feasible(x []int64) bool {
	for j, span := range p.Spans {
		if x[j] < 0 || x[j] > span {
			return false
		}
	}
	for i := range p.Rows {
		if sum := p.Rows[i].Dot(x); sum < p.Rows[i].Min || sum > p.Rows[i].Max {
			return false
		}
	}
	return true
}

// With returns the program with more rows.
func (p *Integer) With(rows ...Row) *Integer {
	more := *p
	more.Rows = append(slices.Clip(p.Rows), rows...)
	return &more
}

// A Cell is a coefficient as its column sees it.
type Cell struct {
	Row  int32
	Coef int64
}

// Columns returns the coefficients of each variable that are not 0, by rising row.
func (p *Integer) Columns() [][]Cell {
	counts := make([]int32, p.Len())
	for i := range p.Rows {
		for k := range p.Rows[i].Coefs {
			counts[p.Rows[i].Var(k)]++
		}
	}
	columns := Carve[Cell](counts)
	for i := range p.Rows {
		for j, a := range p.Rows[i].Terms() {
			if a != 0 {
				columns[j] = append(columns[j], Cell{int32(i), a})
			}
		}
	}
	return columns
}

// Carve returns an empty list for each count, with room for so many, all in one allocation.
func Carve[T any](counts []int32) [][]T {
	total := 0
	for _, n := range counts {
		total += int(n)
	}
	room := make([]T, total)
	lists := make([][]T, len(counts))
	for k, n := range counts {
		lists[k] = room[:0:n]
		room = room[n:]
	}
	return lists
}
