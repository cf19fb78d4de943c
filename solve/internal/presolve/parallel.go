package presolve

// Columns that are multiples of each other are one integer, and rows that are, one row. In
// particular, the bits of a quantity become the quantity again.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// scramble mixes two numbers into a hash. Sums of hashes stand for sets.
func scramble(a, b uint64) uint64 {
	const odd, otherOdd, half = 0x9e3779b97f4a7c15, 0xd6e8feb86659fd93, 32
	h := (a*odd + b + 1) * otherOdd
	h = (h ^ h>>half) * odd
	return h ^ h>>half
}

// A line is a row or a column, as a multiple of one with no common factor.
type line struct {
	hash   uint64 // of that one
	factor int64
	index  int32
}

// alike calls visit for each group of several lines with one hash, by rising factor.
func alike(lines []line, visit func(group []line)) {
	slices.SortFunc(lines, func(a, b line) int {
		if a.hash != b.hash {
			return cmp.Compare(a.hash, b.hash)
		}
		return cmp.Or(cmp.Compare(a.factor, b.factor), cmp.Compare(a.index, b.index))
	})
	for len(lines) > 0 {
		n := 1
		for n < len(lines) && lines[n].hash == lines[0].hash {
			n++
		}
		if n > 1 {
			visit(lines[:n])
		}
		lines = lines[n:]
	}
}

// mergeColumns replaces x and y by x + k*y, where y's column and profit are k times those of
// x. That takes every value of its range if k is at most 1 above the span of x, and takes each
// in just one way if k is that. It reports false if the meter stops it.
func (r *Reduction) mergeColumns(m *effort.Meter, keepAll bool) bool {
	columns := r.With(r.ObjectiveRow()).Columns()
	lines := make([]line, 0, r.Len())
	for j, column := range columns {
		m.Add(passWork * len(column))
		if m.Stopped() {
			return false
		}
		if len(column) > 0 {
			lines = append(lines, lineOfColumn(j, column))
		}
	}
	box := Whole(r.Integer)
	alike(lines, func(group []line) {
		x := group[0]
		m.Add(passWork * len(group))
		if m.Stopped() {
			return
		}
		for _, y := range group[1:] {
			k, span := y.factor/x.factor, box.High[x.index]
			gapless := k == span+1 || k <= span && !keepAll
			if gapless && isMultiple(columns[y.index], columns[x.index], k) {
				r.absorb(box, int(x.index), int(y.index), k)
			} else if !gapless {
				x = y
			}
		}
	})
	if m.Stopped() {
		return false
	}
	r.narrow(box, Tidy)
	return true
}

func lineOfColumn(j int, column []program.Cell) line {
	var factor uint64
	for _, cell := range column {
		if factor != 1 {
			factor = exact.GCD(factor, exact.Abs(cell.Coef))
		}
	}
	l := line{factor: int64(factor), index: int32(j)}
	for _, cell := range column {
		if factor != 1 {
			cell.Coef /= l.factor
		}
		l.hash += scramble(uint64(cell.Row), uint64(cell.Coef))
	}
	return l
}

func isMultiple(column, of []program.Cell, k int64) bool {
	return slices.EqualFunc(column, of, func(a, b program.Cell) bool {
		return a.Row == b.Row && a.Coef%k == 0 && a.Coef/k == b.Coef
	})
}

// absorb widens x in a box so that it stands for x + k*y, and fixes y at 0. The sums of each
// row keep their range. On the way back, y takes as much as it can.
func (r *Reduction) absorb(box Box, x, y int, k int64) {
	xSlot, ySlot := r.Slots[x], r.Slots[y]
	r.Assignments = append(r.Assignments,
		Assignment{Slot: xSlot, From: []int32{xSlot, ySlot}, Times: []int64{1, -k}},
		Assignment{Slot: ySlot, From: []int32{xSlot}, Times: []int64{1}, Per: k, Most: box.High[y]})
	box.High[x] += k * box.High[y]
	box.Fix(y, 0)
}

// mergeRows joins the bounds of rows that are equal or opposite. The rows are tidy, and so
// have no common factor.
func (r *Reduction) mergeRows(*effort.Meter, bool) {
	lines := make([]line, len(r.Rows))
	for i := range r.Rows {
		lines[i] = lineOfRow(i, &r.Rows[i])
	}
	rows := slices.Clone(r.Rows)
	dense := make([]int64, r.Len())
	alike(lines, func(group []line) {
		first := &rows[group[0].index]
		for j, a := range first.Terms() {
			dense[j] = a
		}
		for _, l := range group[1:] {
			other, sign := &rows[l.index], l.factor*group[0].factor
			if len(other.Coefs) == len(first.Coefs) && isPartOf(other, dense, sign) {
				r.joinBounds(first, other, sign)
			}
		}
		for _, j := range first.Vars {
			dense[j] = 0
		}
	})
	rows = withoutLoose(rows)
	if len(rows) < len(r.Rows) {
		r.setRows(rows)
	}
}

// lineOfRow takes the sign of the first variable's coefficient for the factor.
func lineOfRow(i int, row *program.Row) line {
	l := line{factor: 1, index: int32(i)}
	if len(row.Vars) > 0 && row.Coefs[slices.Index(row.Vars, slices.Min(row.Vars))] < 0 {
		l.factor = -1
	}
	for j, a := range row.Terms() {
		l.hash += scramble(uint64(j), uint64(a*l.factor))
	}
	return l
}

func isPartOf(row *program.Row, dense []int64, sign int64) bool {
	for j, a := range row.Terms() {
		if sign*a != dense[j] {
			return false
		}
	}
	return true
}

// joinBounds moves the bounds of another row, which is sign times the first, to the first.
func (r *Reduction) joinBounds(first, other *program.Row, sign int64) {
	low, high := first.Min, first.Max
	other.Sides(func(side, bound int64) {
		if side == sign {
			high = min(high, bound)
		} else {
			low = max(low, -bound)
		}
	})
	*first = r.NewRow(first.Vars, first.Coefs, low, high)
	other.Min, other.Max = program.NoMin, program.NoMax
}
