package sphere

// A factor confines each spin to an interval, which often holds just one of its signs.
//
// Forward substitution finds, for each place j, a vector u such that u'R is 1 at j, some -centre at spin 0, and
// 0 elsewhere. So s[j] - centre is u'Rs, which is at most |u| times the root of the loss. Rounding changes u'Rs by at
// most slip times the sum of |u[k] R[k][i]| (Higham, 2002, chapter 8), which is at most slip |u| times the root of the spread.

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// fix ties to the constant each spin of which one sign loses more than some room. It reports false if some
// spin has no sign left, or if the meter stops.
func (f *factor) fix(t *ties, room float64) bool {
	squares := f.invert()
	if f.meter.Stopped() {
		return false
	}
	reach := (math.Sqrt(room) + float64(f.slip()*math.Sqrt(f.spread))) * (1 + f.slip())
	for place, centre := range f.inverse.row(f.rows())[:f.rows()] {
		halfWidth := math.Sqrt(float64(squares[place])) * reach
		for _, sign := range [...]float64{1, -1} {
			distance := math.Abs(sign - float64(centre))
			excluded := distance > halfWidth && distance < math.MaxFloat32 // an overflow proves nothing
			if excluded && !t.fix(int(f.order[place]), sign > 0) {
				return false
			}
		}
	}
	return true
}

// invert gives inverse a column u for each place, with its centre in the last row. It returns |u|² for each.
func (f *factor) invert() (squares []float32) {
	last := f.rows()
	f.inverse.resize(last + 1)
	clear(f.inverse.cells)
	squares = f.pivots[:last] // which are not needed again
	clear(squares)
	for k := 0; k <= last && !f.meter.Stopped(); k++ {
		for i := range f.above[:k] {
			f.above[i] = f.cells.cells[i*f.cells.stride+k]
		}
		f.deduct(&f.inverse, k, 0, loop.RoundUp(k, loop.LineFloats))
		if k == last {
			break
		}
		row, reciprocal := f.inverse.row(k), 1/f.cells.row(k)[k]
		row[k] = 1
		for j := range row[:k+1] {
			row[j] *= reciprocal
			squares[j] += float32(row[j] * row[j])
		}
	}
	return squares
}
