package primal

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// These tolerances only steer the pivots.
const (
	costTolerance  = 1e-9  // by which a reduced cost may be negative
	valueTolerance = 1e-9  // and a value
	leastPivot     = 1e-7  // of the entering column's entries
	tiny           = 1e-12 // below which a number is taken for the rounding error of a 0
)

const (
	// columnWork is that of a column's share in a pivot, and cellsPerWork what the loops do in one unit.
	columnWork, cellsPerWork = 10, 6
)

// steepest returns the column whose edge lowers the cost fastest, or nil if none does.
func (lp *LP) steepest() (entering *Column) {
	square, weight := 0.0, 1.0
	for _, c := range lp.columns {
		if c.reduced < -costTolerance && c.reduced*c.reduced*weight > square*c.weight && !c.retired {
			entering, square, weight = c, c.reduced*c.reduced, c.weight
		}
	}
	return entering
}

// weigh states a column in terms of the basis, and gives it its true weight.
func (lp *LP) weigh(c *Column) {
	clear(lp.solved)
	for _, e := range c.entries {
		at := e.Row
		for place := range lp.solved {
			lp.solved[place] += float64(e.Coef * lp.inverse[at])
			at += lp.stride
		}
	}
	c.weight = 1
	for place, x := range lp.solved {
		if math.Abs(x) < tiny {
			lp.solved[place] = 0 // which the loops skip
		}
		c.weight += float64(x * x)
	}
	lp.meter.Add(len(lp.solved) * (len(c.entries) + 2))
}

// pass runs one of the loops over the inverse.
func (lp *LP) pass(run func(*loop.Matrix), factors, vector []float64) {
	// Assembly is never preempted, so it gets only so many cells at a time.
	const cellsAtOnce = 1 << 18
	rowsAtOnce := cellsAtOnce/lp.stride + 1
	for from := 0; from < len(factors); from += rowsAtOnce {
		some := factors[from:min(from+rowsAtOnce, len(factors))]
		lp.matrix = loop.Matrix{Cells: lp.inverse[from*lp.stride:], Stride: lp.stride, Factor: some, Vector: vector}
		run(&lp.matrix)
		_ = loop.Pause(lp.meter.Ctx) // the meter stops the solve
	}
	used := 0
	for _, x := range factors {
		if x != 0 {
			used++
		}
	}
	lp.meter.Add(len(factors) + used*lp.stride/cellsPerWork)
}

// combine returns the negated sum of some multiples of the rows of the inverse. That lasts until the next call.
func (lp *LP) combine(multiples []float64) []float64 {
	clear(lp.turns)
	lp.pass(lp.loops.Combine, multiples, lp.turns)
	return lp.turns
}

// leaving returns the place whose value first reaches 0 as the solved column enters, or nonbasic. Of those that
// nearly tie, it takes the largest pivot (Harris, 1973).
func (lp *LP) leaving() int {
	reach := math.Inf(1)
	for place, x := range lp.solved {
		if x > leastPivot && lp.values[place]+valueTolerance < reach*x {
			reach = (lp.values[place] + valueTolerance) / x
		}
	}
	best, size := nonbasic, leastPivot
	for place, x := range lp.solved {
		if x > size && lp.values[place] <= max(reach, 0)*x {
			best, size = place, x
		}
	}
	return best
}

// pivot brings a column into the basis, and reports whether the numbers have allowed that.
func (lp *LP) pivot(entering *Column) bool {
	lp.weigh(entering)
	place := lp.leaving()
	if place == nonbasic {
		lp.pivots = math.MaxInt32 // the cost has a least value, so the inverse is worn
		return false
	}
	pivot := lp.solved[place]
	step := max(lp.values[place], 0) / pivot
	for other, x := range lp.solved {
		lp.values[other] -= float64(step * x)
	}
	lp.values[place] = step

	turns := lp.combine(lp.solved)
	left := lp.basics[place]
	lp.exchange(place, entering)
	reduced, weight := entering.reduced, entering.weight
	for _, c := range lp.columns {
		if c.Basic() {
			continue
		}
		var ratio, turn float64
		for _, e := range c.entries {
			ratio += float64(e.Coef * lp.pivotRow[e.Row])
			turn += float64(e.Coef * turns[e.Row])
		}
		square := float64(ratio * ratio)
		c.reduced -= float64(ratio * reduced)
		c.weight += float64(2*ratio*turn) + float64(square*weight)
		if c.weight < 1+square {
			c.weight = 1 + square
		}
	}
	entering.reduced = 0
	left.weight = max(weight/(pivot*pivot), 1)
	lp.meter.Add(columnWork * len(lp.columns))
	return true
}

// exchange puts the solved column at a place. It leaves the new row of that place in pivotRow.
func (lp *LP) exchange(place int, entering *Column) {
	scale := 1 / lp.solved[place]
	for row, x := range lp.row(place) {
		lp.pivotRow[row] = 0
		if math.Abs(x) >= tiny {
			lp.pivotRow[row] = x * scale
		}
	}
	lp.pass(lp.loops.Eliminate, lp.solved, lp.pivotRow)
	copy(lp.row(place), lp.pivotRow)
	lp.basics[place].place = nonbasic
	lp.basics[place], entering.place = entering, place
	lp.pivots++
}

// invert makes the inverse afresh, from that of the rows' own columns. It leaves out a column that depends on the others.
func (lp *LP) invert() {
	rows := len(lp.demands)
	taken := make([]bool, rows) // the places of the columns that stay
	for row := range taken {
		taken[row] = lp.short(row).Basic() || lp.excess(row).Basic()
	}
	var others []*Column
	for _, c := range lp.columns[2*rows:] {
		if c.Basic() && !c.retired {
			others = append(others, c)
		}
	}
	for _, c := range lp.columns {
		c.place = nonbasic
	}
	clear(lp.inverse)
	for row := range rows {
		lp.basics[row], lp.short(row).place = lp.short(row), row
		lp.row(row)[row] = 1
	}
	for _, c := range others {
		if lp.meter.Stopped() {
			break
		}
		lp.weigh(c)
		best, size := nonbasic, leastPivot
		for place, x := range lp.solved {
			if !taken[place] && math.Abs(x) > size {
				best, size = place, math.Abs(x)
			}
		}
		if best != nonbasic {
			lp.exchange(best, c)
			taken[best] = true
		}
	}
	for _, c := range lp.columns {
		if others == nil {
			c.weight = 1 + c.squaredLength() // the basis is the identity
		} else if !lp.meter.Stopped() {
			lp.weigh(c)
		}
	}
	lp.pivots, lp.values = 0, lp.values[:0]
}
