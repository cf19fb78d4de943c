// Package primal is the primal simplex method for a program whose columns come and go, with the steepest edge of
// Goldfarb and Reid (1977). It keeps the whole inverse of the basis, which patterns fill in anyway, so a pivot is two
// passes of the vector loops and a new column costs next to nothing. With a few hundred rows that is several times
// faster than the sparse factors of package dual.
//
// It minimizes cost·x, where the columns times x add up to the demands and no x is negative. Any row may fall short at its
// highest price for each unit, or have too much at its lowest. So there is always a solution, and the prices stay in their ranges.
//
// It works in floating point, with tolerances, and proves nothing. Its numbers should be scaled to about 1.
package primal

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// An Entry is a coefficient of a column.
type Entry struct {
	Row  int
	Coef float64
}

// A Column is one of a program's.
type Column struct {
	entries []Entry
	cost    float64
	reduced float64
	weight  float64 // the squared length of its edge
	place   int     // in the basis, or nonbasic
	retired bool
}

const nonbasic = -1

func newColumn(entries []Entry) *Column { return &Column{entries: entries, place: nonbasic} }

func (c *Column) squaredLength() (sum float64) {
	for _, e := range c.entries {
		sum += float64(e.Coef * e.Coef)
	}
	return sum
}

// An LP is a program with a basis.
type LP struct {
	columns []*Column // the first are those of the rows: one for too little and one for too much, in turn
	basics  []*Column
	values  []float64 // of those
	inverse []float64 // a row for each of those, stride apart
	stride  int
	demands []float64
	pivots  int // since the inverse was made

	loops  *loop.Set
	meter  *effort.Meter
	matrix loop.Matrix

	solved          []float64 // the entering column, in terms of the basis
	pivotRow, turns []float64 // by row
}

// Bytes returns the memory of the inverse, for so many rows.
func Bytes(rows int) int64 { return 8 * int64(rows) * int64(rows+loop.LineWords) }

// New returns a program of so many rows, whose demands and prices are 0.
func New(rows int, loops *loop.Set, m *effort.Meter) *LP {
	stride := (rows + loop.LineWords - 1) / loop.LineWords * loop.LineWords
	lp := &LP{stride: stride, loops: loops, meter: m, basics: make([]*Column, rows)}
	lp.values, lp.demands, lp.solved = make([]float64, rows), make([]float64, rows), make([]float64, rows)
	lp.inverse = loop.Resize[float64](nil, rows*stride)
	lp.pivotRow, lp.turns = loop.Resize[float64](nil, stride), loop.Resize[float64](nil, stride)
	for row := range rows {
		lp.columns = append(lp.columns, newColumn([]Entry{{row, 1}}), newColumn([]Entry{{row, -1}}))
	}
	lp.invert()
	return lp
}

func (lp *LP) short(row int) *Column  { return lp.columns[2*row] }
func (lp *LP) excess(row int) *Column { return lp.columns[2*row+1] }

func (lp *LP) row(place int) []float64 { return lp.inverse[place*lp.stride:][:lp.stride] }

// SetRow gives a row its demand, and the range of its price.
func (lp *LP) SetRow(row int, demand, lowest, highest float64) {
	lp.demands[row] = demand
	lp.short(row).cost, lp.excess(row).cost = highest, -lowest
	lp.values = lp.values[:0] // which Solve works out again
}

// Add adds a column that costs nothing, and keeps its entries.
func (lp *LP) Add(entries []Entry) *Column {
	c := newColumn(entries)
	lp.weigh(c)
	lp.columns = append(lp.columns, c)
	return c
}

// Retire takes a column out of the program.
func (lp *LP) Retire(c *Column) { c.retired = true }

// Basic reports whether a column is.
func (c *Column) Basic() bool { return c.place != nonbasic }

// Value returns that of a column after a solve.
func (lp *LP) Value(c *Column) float64 {
	if !c.Basic() {
		return 0
	}
	return lp.values[c.place]
}

// Prices returns those of the rows after a solve.
func (lp *LP) Prices() []float64 {
	prices := make([]float64, len(lp.demands))
	for row := range prices {
		prices[row] = lp.short(row).cost - lp.short(row).reduced
	}
	return prices
}

// Objective returns the cost after a solve.
func (lp *LP) Objective() (cost float64) {
	for place, c := range lp.basics {
		cost += float64(c.cost * lp.values[place])
	}
	return cost
}

// Rounding errors pile up, so the inverse is made afresh after so many pivots for each row.
const pivotsEach = 20

// Solve pivots until the basis is optimal or the meter is past a mark, and reports which.
func (lp *LP) Solve(until int64) (optimal bool) {
	rows := len(lp.demands)
	if lp.pivots > pivotsEach*rows || math.IsNaN(lp.short(0).reduced) {
		lp.invert()
	}
	if len(lp.values) == 0 {
		lp.meetDemands()
	}
	lp.reprice()
	for range pivotsEach * rows {
		entering := lp.steepest()
		if entering == nil {
			return true
		}
		if lp.meter.Past(until) || !lp.pivot(entering) {
			return false
		}
	}
	return false
}

// meetDemands works out the values. A column that would be negative gives its place to its opposite.
func (lp *LP) meetDemands() {
	for place, c := range lp.basics {
		var value float64
		for row, x := range lp.row(place)[:len(lp.demands)] {
			value += float64(x * lp.demands[row])
		}
		if value < -valueTolerance {
			lp.negate(c)
			value = -value
		}
		lp.values = append(lp.values, value)
	}
	lp.meter.Add(len(lp.inverse))
}

// negate replaces a basic column by its opposite. Unless that is a row's own, it is retired at once.
func (lp *LP) negate(c *Column) {
	var opposite *Column
	switch row := c.entries[0].Row; c {
	case lp.short(row):
		opposite = lp.excess(row)
	case lp.excess(row):
		opposite = lp.short(row)
	default:
		opposite = &Column{entries: slices.Clone(c.entries), retired: true}
		for k := range opposite.entries {
			opposite.entries[k].Coef *= -1
		}
	}
	for row, x := range lp.row(c.place) {
		lp.row(c.place)[row] = -x
	}
	lp.basics[c.place] = opposite
	opposite.place, c.place = c.place, nonbasic
	c.weight = 2 // its own step, and that of its opposite
}

// reprice works out the reduced costs. A retired column that is still basic costs more than the rows' own would in its place.
func (lp *LP) reprice() {
	lp.columns = slices.DeleteFunc(lp.columns, func(c *Column) bool { return c.retired })
	for place, c := range lp.basics {
		if c.retired {
			c.cost = 1
			for _, e := range c.entries {
				c.cost += max(e.Coef*lp.short(e.Row).cost, -e.Coef*lp.excess(e.Row).cost)
			}
		}
		lp.solved[place] = c.cost
	}
	negatedPrices := lp.combine(lp.solved)
	for _, c := range lp.columns {
		c.reduced = 0
		if !c.Basic() {
			c.reduced = c.cost + dot(c.entries, negatedPrices)
		}
	}
	lp.meter.Add(columnWork * len(lp.columns))
}

func dot(entries []Entry, v []float64) (sum float64) {
	for _, e := range entries {
		sum += float64(e.Coef * v[e.Row])
	}
	return sum
}
