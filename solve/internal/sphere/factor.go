package sphere

// The proof of a bound. Let B be the cells of a relaxation, s any spins, and R any matrix. Since each s² is 1,
//
//	sum over i < j of B[i][j] s[i] s[j]  =  (|R|² - |Rs|²) / 2  +  sum over i < j of E[i][j] s[i] s[j]
//
// where |R|² is the sum of the squares of R's entries, and E is B + R'R. Cholesky's method finds a triangular R that
// makes E zero but for rounding, from any diagonal that is large enough. The pulls are about the least such.
//
// An entry of R takes at most n roundings, for n spins. So E[i][j] is at most slip times the sum over k of
// |R[k][i] R[k][j]| (Higham, 2002, chapter 10), and the last sum above at most slip times half the spread: the sum of
// the squares of the sums of the sizes in each row.

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A factor is such a matrix R. At any spins that meet the rows, the links add up to at most top - |Rs|²/2, in the
// relaxation's unit. |Rs|² is the loss of those spins.
type factor struct {
	loops *loop.Set
	meter *effort.Meter

	cells  square  // R, by places. Its last row would have a constant square, and is left out.
	order  []int32 // the spin at each place; spin 0 has the last, and so needs no pivot
	top    float64
	spread float64
	widest float64 // the greatest sum of the sizes in a row

	pivots   []float32 // by place: what is left of the diagonal
	above    []float32 // a column of R, above the diagonal
	inverse  square    // see fix.go
	argument loop.Deduct
}

// rows returns the number of R's rows.
func (f *factor) rows() int { return f.cells.size - 1 }

// slip returns a bound on the relative error of n + 4 roundings to float32. The 4 to spare cover the sums in float64.
func (f *factor) slip() float64 {
	const compounding = 1.01 // ample for maxVariables
	return compounding * float64(f.cells.size+4) * roundoff
}

// decompose factors a relaxation whose matrix is fresh, and reports whether it has. Its diagonal is the pulls, and a
// shift more: that share of the mean of each pull and mass.
//
// The least pivot goes first, so that a walk, which starts from the last place, meets the large ones early.
func (f *factor) decompose(r *relaxation, shift float32) bool {
	const leastPivot = 0x1p-60
	n := r.matrix.size
	f.meter.Add(n)
	f.cells.resize(n)
	f.order, f.pivots, f.above = f.order[:0], f.pivots[:0], loop.Resize(f.above, n)
	least := 0
	for place := range n {
		spin := (place + 1) % n
		more := float32(shift * (r.pulls[spin] + r.masses[spin]) / 2)
		f.order, f.pivots = append(f.order, int32(spin)), append(f.pivots, r.pulls[spin]+more)
		if spin > 0 && f.pivots[place] < f.pivots[least] {
			least = place
		}
	}
	f.spread, f.widest = 0, 0
	squares := 0.0
	for k := range f.rows() {
		if usable := f.pivots[least] > leastPivot; !usable || f.meter.Stopped() {
			return false
		}
		f.swap(k, least)
		squares += f.eliminate(k, r.matrix.row(int(f.order[k])))
		least = f.leastAfter(k)
	}
	f.top = r.constant + (squares+float64(f.slip()*f.spread))/2
	return f.top < math.MaxFloat32 // which fails if anything has overflowed
}

// leastAfter returns the place after k with the least pivot, other than the last.
func (f *factor) leastAfter(k int) (least int) {
	least, pivot := k+1, f.pivots[k+1]
	for place := k + 2; place < f.rows(); place++ {
		if f.pivots[place] < pivot {
			least, pivot = place, f.pivots[place]
		}
	}
	return least
}

// swap exchanges place k with a later one, and sets above to its column.
func (f *factor) swap(k, other int) {
	f.order[k], f.order[other] = f.order[other], f.order[k]
	f.pivots[k], f.pivots[other] = f.pivots[other], f.pivots[k]
	cells, stride := f.cells.cells, f.cells.stride
	for i := range f.above[:k] {
		x := cells[i*stride+other]
		cells[i*stride+other] = cells[i*stride+k]
		cells[i*stride+k], f.above[i] = x, x
	}
}

// deduct takes from some whole lines of a square's row k each earlier row, times its entry of above.
func (f *factor) deduct(s *square, k, from, to int) {
	const callWork = 30
	lines := s.row(k)[from:to]
	f.argument = loop.Deduct{Cells: s.cells[from:], Stride: s.stride, Factor: f.above[:k], Start: lines, Result: lines}
	f.loops.Deduct(&f.argument)
	f.meter.Add(callWork + k + 2*len(lines) + k*len(lines)/floatsPerWork)
}

// eliminate makes row k of R from its spin's row of the matrix, and returns the sum of its squares.
func (f *factor) eliminate(k int, matrix []float32) (squares float64) {
	n, row := f.cells.size, f.cells.row(k)
	from := k / loop.LineFloats * loop.LineFloats
	clear(row[from:])
	later, pivots := row[k+1:n], f.pivots[k+1:n]
	for j, spin := range f.order[k+1 : n] {
		later[j] = -matrix[spin]
	}
	f.deduct(&f.cells, k, from, len(row))
	clear(row[from:k])

	row[k] = float32(math.Sqrt(float64(f.pivots[k])))
	reciprocal := 1 / row[k]
	sizes := float64(row[k])
	squares = float64(sizes * sizes)
	for j := range later {
		x := float32(later[j] * reciprocal)
		later[j] = x
		pivots[j] -= float32(x * x)
		size := math.Abs(float64(x))
		sizes += size
		squares += float64(size * size)
	}
	f.spread += float64(sizes * sizes)
	f.widest = max(f.widest, sizes)
	return squares
}
