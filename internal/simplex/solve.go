package simplex

// The method itself: choose a row that is outside its bounds, choose a column that
// mends it, and exchange the two.

import (
	"context"
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// A Status is how Solve ended.
type Status int

const (
	Optimal    Status = iota
	Infeasible        // so it seems: see Refutes
	CutOff            // the objective fell below the cutoff
	Unfinished        // the pivots ran out
)

// The tolerances, beside scaled coefficients of up to 1. They steer the pivots; a
// certificate holds whatever they are.
const (
	maxViolation = 1e-9  // of a bound, that is let pass
	minPivot     = 1e-9  // dividing by less would swamp the tableau with rounding errors
	minCell      = 1e-13 // a smaller one is taken for what rounding left of a 0
)

// Solve makes at most the given number of pivots, and returns how many it made.
func (t *Tableau) Solve(cutoff float64, limit int) (status Status, pivots int) {
	for ; t.Objective() >= cutoff; pivots++ {
		i, violation := t.leaving()
		if i == costRow {
			return Optimal, pivots
		}
		if pivots == limit {
			return Unfinished, pivots
		}
		k := t.entering(i, violation)
		if k < 0 {
			t.blocked = i
			return Infeasible, pivots
		}
		t.pivot(i, k, violation < 0)
	}
	return CutOff, pivots
}

// Run is Solve with a pause after every so many cells that it has pivoted.
func (t *Tableau) Run(ctx context.Context, cutoff float64, limit, pauseCells int) (_ Status, pivots int, _ error) {
	stretch := 1 + pauseCells/t.Cells()
	for {
		status, made := t.Solve(cutoff, min(stretch, limit-pivots))
		pivots += made
		if status != Unfinished || pivots == limit {
			return status, pivots, nil
		}
		if err := loop.Pause(ctx); err != nil {
			return status, pivots, err
		}
	}
}

// Cutoff returns the cutoff for a search that needs solutions worth a floor. It is a
// little lower, so that the certificate is likely to be below the floor too.
func Cutoff(floor int64) float64 {
	const margin, share = 0.02, 1e-9
	return float64(floor) - margin - float64(math.Abs(float64(floor))*share)
}

// leaving returns the row that is furthest outside its bounds, for its length, and
// how far it must rise; or costRow if every row is within them.
func (t *Tableau) leaving() (row int, violation float64) {
	best := 0.0
	for i := costRow + 1; i < len(t.basics); i++ {
		v := &t.basics[i]
		rise, fall := v.low-v.value, v.value-v.high
		if rise <= maxViolation && fall <= maxViolation {
			continue
		}
		if fall > rise {
			rise = -fall
		}
		if score := float64(rise*rise) / t.weight(i); score > best {
			best = score
			row, violation = i, rise
		}
	}
	return row, violation
}

// weight returns the squared length of a row, with the 1 of its own variable. It
// keeps four sums, which need not wait for each other.
func (t *Tableau) weight(i int) float64 {
	const sums = 4
	a := 1.0
	var b, c, d float64
	for row := t.row(i)[:loop.RoundUp(len(t.columns), sums)]; len(row) >= sums; row = row[sums:] {
		a += float64(row[0] * row[0])
		b += float64(row[1] * row[1])
		c += float64(row[2] * row[2])
		d += float64(row[3] * row[3])
	}
	return a + b + c + d
}

// pivot makes column k basic in place of row i, which goes to one of its bounds.
func (t *Tableau) pivot(i, k int, high bool) {
	leaves := t.basics[i]
	target := leaves.low
	if high {
		target = leaves.high
	}
	row := t.row(i)[:loop.RoundUp(len(t.columns), loop.LineWords)]
	inverse := 1 / row[k]
	step := (target - leaves.value) * inverse

	// Every other row gains its cell in column k times the new row i. The cell
	// itself must be replaced, not added to, hence the 1 taken off there.
	m := &t.matrix
	m.Cells = t.cells
	m.Stride = t.stride
	m.Factor = loop.Resize(m.Factor, len(t.basics))
	m.Vector = row
	for r := range m.Factor {
		cell := t.cells[r*t.stride+k]
		t.basics[r].value += float64(cell * step)
		m.Factor[r] = cell * inverse
		if math.Abs(cell) < minCell {
			m.Factor[r] = 0
		}
	}
	m.Factor[i] = 0
	row[k]--
	t.loops.Eliminate(m)
	for c := range row {
		row[c] *= -inverse
	}
	row[k] = inverse

	t.basics[i] = t.columns[k]
	t.basics[i].value += float64(step)
	t.columns[k] = leaves
	t.columns[k].value = target
	t.rest(k, high)
}
