// Package dual is a sparse dual simplex method, as Koberstein (2005) lays it out: the steepest
// edge chooses the row (pivot.go), and a ratio test that flips bounds the column (ratio.go).
//
// It minimizes cost·x where each row's sum, plus a slack, is 0. Every variable and slack has two
// finite bounds, so any basis is dual feasible once the others stand at the right ends. A solve
// therefore starts from wherever the last one ended, whatever bounds and rows have changed.
//
// It works in floating point, with tolerances, and proves nothing: package relax does that with its
// multipliers. Its numbers should be scaled to about 1.
package dual

import (
	"slices"

	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/lu"
)

// A Row demands Min <= sum <= Max. The simplex method keeps its lists, and does not write to them.
type Row struct {
	Vars     []int32
	Coefs    []float64
	Min, Max float64
}

// An LP is a linear program with a basis. Its columns are the n variables and then the rows' slacks.
type LP struct {
	n       int
	rows    []Row
	columns lu.Lines // of the variables
	meter   *effort.Meter

	cost      []float64 // by column, as are all that follow
	low, high []float64
	weight    []float64 // as in basic, while the factors are not those of the rows
	basis

	factors      lu.Factors
	maxEntries   int  // of the factors
	reshaped     bool // the rows or the basis have changed since the factors were made
	columnsStale bool // the rows have since the columns were
	moves        lu.Vector
	frozen       bool // a snapshot needs the factors

	// Pivots counts those of all solves.
	Pivots int

	scratch
}

// A basis is all that a pivot changes, but for the factors.
type basis struct {
	x, reduced []float64 // x is not kept up for a basic column
	way        []int8    // 1 for a column that can rise from its bound, -1 for one that can fall, else 0
	placeOf    []int32   // in head, or nonbasic
	head       []int32   // the basic columns, in the order of the factors
	basics     []basic   // by place in head
	suspects   []uint64  // a bit for each place, which is set if its column may be out of bounds
	objective  float64
}

// A basic column has its numbers side by side, since every pivot goes through many of them.
type basic struct {
	x            float64
	middle, half float64 // of its range
	weight       float64 // the squared length of its row of the inverse
}

// putBasic puts a column at a place, with a value and a weight.
func (lp *LP) putBasic(place int32, x, weight float64) {
	j := lp.head[place]
	lp.basics[place] = basic{x, (lp.low[j] + lp.high[j]) / 2, (lp.high[j] - lp.low[j]) / 2, weight}
	lp.suspects[place/wordBits] |= 1 << (place % wordBits)
}

const wordBits = 64

// reshape notes that the basis is to be factored again before its places are used.
func (lp *LP) reshape() {
	if !lp.reshaped {
		for place, j := range lp.head {
			lp.weight[j] = lp.basics[place].weight
		}
	}
	lp.reshaped = true
}

const nonbasic = -1

// New returns a program with no rows, whose variables go from 0 to their upper bounds. Its
// factors may have so many entries.
func New(cost, upper []float64, maxEntries int, m *effort.Meter) *LP {
	n := len(cost)
	lp := &LP{n: n, meter: m, maxEntries: maxEntries, reshaped: true, columnsStale: true}
	lp.cost, lp.low, lp.high = slices.Clone(cost), make([]float64, n), slices.Clone(upper)
	lp.x, lp.reduced, lp.weight = make([]float64, n), slices.Clone(cost), make([]float64, n)
	lp.way = make([]int8, n)
	lp.placeOf = slices.Repeat([]int32{nonbasic}, n)
	for j := range n {
		lp.x[j] = lp.rest(j)
	}
	return lp
}

// rest sets the way of a nonbasic column so that it is dual feasible, and returns the bound at
// which it then stands. Where either would do, it stays.
func (lp *LP) rest(j int) float64 {
	d, low, high := lp.reduced[j], lp.low[j], lp.high[j]
	switch {
	case low == high:
		lp.way[j] = 0
	case d < -dualTolerance || d <= dualTolerance && lp.x[j] >= high:
		lp.way[j] = -1
		return high
	default:
		lp.way[j] = 1
	}
	return low
}

// SetBounds changes the bounds of a variable.
func (lp *LP) SetBounds(j int, low, high float64) {
	lp.low[j], lp.high[j] = low, high
	switch place := lp.placeOf[j]; {
	case place == nonbasic:
		lp.move(j, lp.rest(j))
	case !lp.reshaped:
		lp.putBasic(place, lp.basics[place].x, lp.basics[place].weight)
	}
}

// move puts a nonbasic column at a value. The basic ones follow in settle.
func (lp *LP) move(j int, to float64) {
	step := to - lp.x[j]
	lp.x[j] = to
	if step != 0 && !lp.reshaped {
		lp.objective += float64(step * lp.reduced[j])
		lp.addColumn(&lp.moves, j, step)
		lp.moved = true
	}
}

// addColumn adds a multiple of a column to a vector that is to be solved.
func (lp *LP) addColumn(v *lu.Vector, j int, times float64) {
	rankOf := lp.factors.RankOf
	if j >= lp.n {
		v.Add(rankOf[j-lp.n], times)
		return
	}
	rows, values := lp.columns.Line(j)
	for e, i := range rows {
		v.Add(rankOf[i], float64(times*values[e]))
	}
	lp.meter.Add(5 + 3*len(rows))
}

// SetCosts changes the costs of the variables.
func (lp *LP) SetCosts(cost []float64) {
	copy(lp.cost, cost)
	if !lp.reshaped {
		lp.recompute()
	}
}

// AddRow adds a row, whose slack is basic.
func (lp *LP) AddRow(row Row) {
	lp.reshape()
	lp.columnsStale = true
	lp.rows = append(lp.rows, row)
	lp.cost = append(lp.cost, 0)
	lp.low, lp.high = append(lp.low, -row.Max), append(lp.high, -row.Min)
	lp.placeOf = append(lp.placeOf, int32(len(lp.head)))
	lp.head = append(lp.head, int32(len(lp.x)))
	lp.x, lp.reduced = append(lp.x, 0), append(lp.reduced, 0)
	lp.weight, lp.way = append(lp.weight, 1), append(lp.way, 0)
}

// RemoveRows removes the marked rows. Unless their slacks are basic, SetBasis must follow.
func (lp *LP) RemoveRows(marked []bool) {
	lp.reshape()
	lp.columnsStale = true
	lp.rows = without(lp.rows, marked)
	lp.cost, lp.low, lp.high = without(lp.cost, marked), without(lp.low, marked), without(lp.high, marked)
	lp.x, lp.reduced = without(lp.x, marked), without(lp.reduced, marked)
	lp.weight, lp.way = without(lp.weight, marked), without(lp.way, marked)
	lp.placeOf = without(lp.placeOf, marked)
	lp.listHead()
}

// without removes the marked ones of the last entries of a list.
func without[T any](list []T, marked []bool) []T {
	first := len(list) - len(marked)
	kept := list[:first]
	for i, gone := range marked {
		if !gone {
			kept = append(kept, list[first+i])
		}
	}
	return kept
}

// listHead lists the basic columns afresh.
func (lp *LP) listHead() {
	lp.head = lp.head[:0]
	for j, place := range lp.placeOf {
		if place != nonbasic {
			lp.head = append(lp.head, int32(j))
		}
	}
}

// Basic reports whether a column is.
func (lp *LP) Basic(j int) bool { return lp.placeOf[j] != nonbasic }

// Basis returns the basic columns. The list lasts until the next change.
func (lp *LP) Basis() []int32 { return lp.head }

// SetBasis makes some columns basic: as many as there are rows, all different. Each has a Weight.
func (lp *LP) SetBasis(columns []int32, weights []float32) {
	lp.reshape()
	for _, j := range lp.head {
		lp.placeOf[j] = nonbasic
	}
	for place, j := range columns {
		lp.placeOf[j] = int32(place)
		lp.way[j] = 0
		lp.weight[j] = leastWeight + float64(weights[place])
	}
	lp.listHead()
}

// Values returns the value of each column after a solve. The list is the program's own.
func (lp *LP) Values() []float64 {
	for place, j := range lp.head {
		lp.x[j] = lp.basics[place].x
	}
	return lp.x
}

// Reduced likewise returns the reduced costs. That of a slack is the multiplier of its row: the
// costs plus those multiples of the rows give the reduced costs of the variables.
func (lp *LP) Reduced() []float64 { return lp.reduced }

// Objective returns the cost of the values, which no solution's is below.
func (lp *LP) Objective() float64 { return lp.objective }

// Weight returns about the squared length of the multipliers of a basic column's TableauRow.
func (lp *LP) Weight(j int) float64 {
	if lp.reshaped {
		return lp.weight[j]
	}
	return lp.basics[lp.placeOf[j]].weight
}

// A Multiple is one of a row.
type Multiple struct {
	Row   int32
	Times float64
}

// TableauRow appends the multiples of the rows whose sum has 1 for a basic column, and 0 for
// the others. It needs a solve since the last change.
func (lp *LP) TableauRow(list []Multiple, j int) []Multiple {
	lp.invertRow(lp.placeOf[j])
	return lp.appendInverseRow(list, 1)
}

// Ray appends, after a solve that ended Infeasible, multiples of the rows whose sum cannot be as
// small as the same multiples of their bounds.
func (lp *LP) Ray(list []Multiple) []Multiple { return lp.appendInverseRow(list, -lp.excessSign) }

func (lp *LP) appendInverseRow(list []Multiple, sign float64) []Multiple {
	for _, rank := range lp.inverseRow.Support {
		list = append(list, Multiple{lp.factors.Rows[rank], sign * lp.inverseRow.Values[rank]})
	}
	return list
}
