// Package lu solves with a sparse square matrix whose columns are replaced one at a time, as
// the simplex method does with its basis.
//
// The matrix is factored as L·D·U, with 1 on the diagonals of L and U. Singletons go first
// (peel.go), then pivots by Markowitz's rule with a threshold (markowitz.go), and what has
// filled in is finished as a dense matrix (dense.go). A replacement adds a factor in product
// form, so it can be taken back at no cost.
//
// Rows and columns are renumbered in the order of their pivots, and vectors use those numbers.
// Nothing here is exact, and nothing that relies on it needs it to be.
package lu

import (
	"math/bits"

	"github.com/zeroone/zeroone/solve/internal/effort"
)

// Factors are those of one matrix. The zero value is ready for Factor.
type Factors struct {
	Rows    []int32 // the row of each pivot
	Columns []int32 // its column, or Missing
	RankOf  []int32 // the number of each row's pivot

	inverse                 []float64 // of each pivot
	lowerColumns, lowerRows markedLines
	upperColumns, upperRows markedLines

	etas   markedLines // for each replacement, the solved column without its pivot
	pivots []pivot

	meter               *effort.Meter
	factorWork, etaWork int // of the last Factor, and what the replacements have cost since
	scratch
}

// Missing stands for a column that depends on the others. In its place, the factors are those of
// a column with 1 in the pivot's row.
const Missing = -1

type pivot struct {
	at      int32
	inverse float64
}

// Factor factors a matrix that is given by columns. It gives up on columns, which are then
// Missing, rather than let the factors pass some number of entries or go on once the meter stops.
func (f *Factors) Factor(columns *Lines, maxEntries int, m *effort.Meter) {
	began := m.Work()
	f.meter = m
	n := columns.Len()
	f.Rows, f.Columns, f.inverse = f.Rows[:0], f.Columns[:0], f.inverse[:0]
	f.lowerColumns.Reset()
	f.upperRows.Reset()

	f.peel(columns)
	if len(f.Rows) < n {
		f.eliminate(maxEntries)
	}
	f.renumber(n)

	f.etas.Reset()
	f.etas.markFrom(0)
	f.pivots = f.pivots[:0]
	const rowWork, entryWork = 60, 15
	m.Add(rowWork*n + entryWork*(len(columns.At)+len(f.lowerColumns.At)+len(f.upperRows.At)))
	f.factorWork = int(m.Work() - began)
	f.etaWork = 0
}

// endPivot records a pivot whose column of L and row of U have been put.
func (f *Factors) endPivot(row, column int32, value float64) {
	f.Rows = append(f.Rows, row)
	f.Columns = append(f.Columns, column)
	f.inverse = append(f.inverse, 1/value)
	f.rowDone[row] = true
	if column != Missing {
		f.columnDone[column] = true
	}
	f.lowerColumns.End()
	f.upperRows.End()
}

// renumber gives the rows that are left a unit column each, and states the factors by the
// numbers of the pivots, both by rows and by columns.
func (f *Factors) renumber(n int) {
	for row := range int32(n) {
		if !f.rowDone[row] {
			f.endPivot(row, Missing, 1)
		}
	}
	f.RankOf = resized(f.RankOf, n)
	rankOfColumn := f.columnPlaces
	for k, row := range f.Rows {
		f.RankOf[row] = int32(k)
		if column := f.Columns[k]; column != Missing {
			rankOfColumn[column] = int32(k)
		}
	}
	for e, row := range f.lowerColumns.At {
		f.lowerColumns.At[e] = f.RankOf[row]
	}
	for e, column := range f.upperRows.At {
		if f.columnDone[column] {
			f.upperRows.At[e] = rankOfColumn[column]
		} else { // it is missing, so the entry goes to a place where it does nothing
			f.upperRows.At[e], f.upperRows.Values[e] = int32(n-1), 0
		}
	}
	// The second transposition sorts the lines.
	f.lowerRows.Transpose(&f.lowerColumns.Lines, n)
	f.lowerColumns.Transpose(&f.lowerRows.Lines, n)
	f.upperColumns.Transpose(&f.upperRows.Lines, n)
	f.upperRows.Transpose(&f.upperColumns.Lines, n)
	for _, lines := range []*markedLines{&f.lowerRows, &f.lowerColumns, &f.upperColumns, &f.upperRows} {
		lines.markFrom(0)
	}
}

// Solve replaces a vector by the combination of the columns that gives it.
func (f *Factors) Solve(v *Vector) {
	work := f.lowerColumns.sweepUp(v)
	work += f.divide(v)
	work += f.upperColumns.sweepDown(v)
	etaWork := len(f.pivots)
	for k, p := range f.pivots {
		if x := v.Values[p.at]; !isTiny(x) {
			x *= p.inverse
			v.Values[p.at] = x
			etaWork += f.etas.subtract(v, k, x)
		}
	}
	f.finish(v, work, etaWork)
}

// SolveTransposed replaces a vector by the combination of the rows that gives it.
func (f *Factors) SolveTransposed(v *Vector) {
	x := v.Values
	for k := len(f.pivots) - 1; k >= 0; k-- {
		p := f.pivots[k]
		ats, values := f.etas.Line(k)
		values = values[:len(ats)]
		sum := x[p.at]
		for e, at := range ats {
			sum -= float64(x[at] * values[e])
		}
		x[p.at] = 0
		if !isTiny(sum) {
			v.Add(p.at, float64(sum*p.inverse))
		}
	}
	work := f.upperRows.sweepUp(v)
	work += f.divide(v)
	work += f.lowerRows.sweepDown(v)
	f.finish(v, work, len(f.etas.At)+lineWork*len(f.pivots))
}

// divide divides a vector by the pivots, and returns the work.
func (f *Factors) divide(v *Vector) (work int) {
	for w, word := range v.marks {
		work += 1 + bits.OnesCount64(word)
		for ; word != 0; word &= word - 1 {
			k := w*wordBits + bits.TrailingZeros64(word)
			v.Values[k] *= f.inverse[k]
		}
	}
	return work
}

func (f *Factors) finish(v *Vector, work, etaWork int) {
	v.collect()
	f.etaWork += etaWork
	f.meter.Add(work + etaWork + 3*len(v.Support))
}

// Replace puts another column in the place of one. It takes the new one as Solve has left it.
func (f *Factors) Replace(at int32, solved *Vector) {
	for _, other := range solved.Support {
		if other != at {
			f.etas.Put(other, solved.Values[other])
		}
	}
	f.etas.End()
	f.etas.markFrom(len(f.pivots))
	f.pivots = append(f.pivots, pivot{at, 1 / solved.Values[at]})
}

// Replacements returns their number since Factor.
func (f *Factors) Replacements() int { return len(f.pivots) }

// Revert takes back all replacements but the first n.
func (f *Factors) Revert(n int) {
	end := f.etas.Starts[n]
	f.etas.Starts = f.etas.Starts[:n+1]
	f.etas.At, f.etas.Values = f.etas.At[:end], f.etas.Values[:end]
	f.pivots = f.pivots[:n]
}

// Stale reports whether the replacements have cost as much as it would to factor again,
// if that takes some extra work.
func (f *Factors) Stale(extra int) bool { return f.etaWork > f.factorWork+extra }
