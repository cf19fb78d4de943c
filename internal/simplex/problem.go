// Package simplex solves the linear relaxation of a program by a bounded dual
// simplex method on a dense tableau, with steepest-edge pricing and a ratio test
// that flips bounds (Koberstein, 2005).
//
// Nothing relies on it being right. Its multipliers are only a guess, which
// [Tableau.Certify] and [Tableau.Refutes] turn into a bound that holds for any
// guess (Neumaier and Shcherbina, 2004).
//
// Products are converted to float64 before they are added, which stops the
// compiler from fusing the two, so that every processor takes the same path.
package simplex

import (
	"math"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
)

// A Problem is a linear program in floating point, with the objective and each
// row scaled by a power of two to coefficients below 1. Its tableaus only read it.
type Problem struct {
	loops    *loop.Set
	maxScans int

	n     int       // the number of variables
	width int       // n, padded for the loops
	coefs []float64 // of the rows, width apart
	rows  []row

	profits []float64 // not scaled
	unit    float64   // of the scaled objective
	size    float64   // the sum of the sizes of the profits
}

type row struct {
	low, high float64 // scaled, and within the row's sums
	unit      float64
	size      float64 // the sum of the sizes of its scaled coefficients
}

// Bytes returns the size of a problem's matrix, and of each of its tableaus.
func Bytes(p *program.Program) int64 {
	const (
		cellBytes = 8
		extraRows = 8 // the cost, and what is kept of each column besides its cells
	)
	return cellBytes * int64(len(p.Rows)+extraRows) * int64(p.Len()+loop.LineWords)
}

// New returns the relaxation of a linear program.
func New(p *program.Program, loops *loop.Set, t tuning.Setting) *Problem {
	lp := new(Problem)
	lp.Set(p, loops, t)
	return lp
}

// Set is New in the problem's own buffers. Its earlier tableaus are then of no use.
func (lp *Problem) Set(p *program.Program, loops *loop.Set, t tuning.Setting) {
	lp.loops, lp.maxScans = loops, maxScans.At(t)
	lp.n, lp.width = p.Len(), padded(p.Len())
	lp.rows = lp.rows[:0]
	lp.coefs = zeroed(lp.coefs, len(p.Rows)*lp.width)
	lp.profits = zeroed(lp.profits, lp.width)
	lp.unit, lp.size = unitOf(p.Objective)
	for j, c := range p.Objective {
		lp.profits[j] = float64(c)
	}
	for i, r := range p.Rows {
		least, most, _ := exact.Range(r.Coefs)
		unit, size := unitOf(r.Coefs)
		lp.rows = append(lp.rows, row{
			low:  float64(max(r.Min, least)) / unit,
			high: float64(min(r.Max, most)) / unit,
			unit: unit,
			size: size / unit,
		})
		scale := 1 / unit // which is exact
		for j, a := range r.Terms() {
			lp.coefs[i*lp.width+j] = float64(a) * scale
		}
	}
}

func zeroed(buf []float64, n int) []float64 {
	buf = loop.Resize(buf, n)
	clear(buf)
	return buf
}

// padded returns the length of a row of cells: whole cache lines, and at least one.
func padded(columns int) int { return loop.RoundUp(max(columns, 1), loop.LineWords) }

// unitOf returns a power of two above the size of every coefficient, and the sum
// of those sizes.
func unitOf(coefs []int64) (unit, size float64) {
	var largest int64
	for _, a := range coefs {
		largest = max(largest, a, -a)
		size += math.Abs(float64(a))
	}
	_, exp := math.Frexp(float64(largest))
	return math.Ldexp(1, exp), size
}
