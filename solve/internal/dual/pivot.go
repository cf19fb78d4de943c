package dual

import (
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/lu"
)

// These tolerances only steer the pivots.
const (
	primalTolerance = 1e-7 // by which a column may be out of bounds
	dualTolerance   = 1e-9 // by which a reduced cost may have the wrong sign
	pivotTolerance  = 1e-8 // below which an entry of the tableau is no pivot
	// A pivot is found twice, by its row and by its column. They may differ by this share.
	agreement = 1e-6
)

// A Status says how a solve ended.
type Status int

// The ways to end.
const (
	Optimal    Status = iota
	Infeasible        // see Ray
	CutOff            // the objective has passed the cutoff
	Unfinished        // the pivots or the meter have run out, or the numbers have failed
)

// scratch is the memory of a pivot.
type scratch struct {
	inverseRow, column, edges lu.Vector
	excessSign                float64   // 1 if the leaving column is above its bounds, -1 if below
	alpha                     []float64 // its row of the tableau, by column; all 0 between pivots
	touched                   []int32   // the columns at which that may not be 0
	breaks                    []breakpoint
	moved                     bool // the basic columns have yet to follow
	cursor                    int  // among the words of the suspects

	matrix  lu.Lines
	oldHead []int32
}

// Solve pivots until the basis is optimal or the objective is above a cutoff, up to a number of times.
func (lp *LP) Solve(cutoff float64, pivots int) Status {
	for {
		if lp.reshaped || lp.stale() {
			lp.refactor()
		}
		if lp.moved {
			lp.settle()
		}
		if lp.objective > cutoff {
			return CutOff
		}
		place, excess := lp.chooseRow()
		switch {
		case math.IsNaN(lp.objective):
			lp.startOver()
			return Unfinished
		case excess == 0:
			return Optimal
		case pivots <= 0 || lp.meter.Stopped():
			return Unfinished
		}
		pivots--
		if status, over := lp.pivot(place, excess); over {
			return status
		}
	}
}

// startOver goes back to the basis of slacks, from numbers that have overflowed.
func (lp *LP) startOver() {
	if lp.frozen {
		return
	}
	slacks := make([]int32, len(lp.rows))
	for i := range slacks {
		slacks[i] = int32(lp.n + i)
	}
	lp.SetBasis(slacks, slices.Repeat([]float32{1}, len(slacks)))
	lp.refactor()
}

// A pivot's row is chosen among about so many that are out of bounds, if there are more.
const maxScanned = 500

// chooseRow returns the place of the column to leave the basis, and how far that is above its
// bounds, or below them if negative. That is 0 if all are within them.
func (lp *LP) chooseRow() (place int32, excess float64) {
	best, bestWeight := 0.0, 1.0 // the square of an excess, and its weight
	out, work := 0, 20+len(lp.suspects)
	for left := len(lp.suspects); left > 0 && out < maxScanned; left-- {
		lp.cursor++
		if lp.cursor >= len(lp.suspects) {
			lp.cursor = 0
		}
		var still uint64
		for word := lp.suspects[lp.cursor]; word != 0; word &= word - 1 {
			bit := bits.TrailingZeros64(word)
			b := &lp.basics[lp.cursor*wordBits+bit]
			over := math.Abs(b.x-b.middle) - b.half
			still |= math.Float64bits(primalTolerance-over) >> 63 << bit
			if square := (over - primalTolerance) * math.Abs(over); square*bestWeight > best*b.weight {
				best, bestWeight = square, b.weight
				place, excess = int32(lp.cursor*wordBits+bit), math.Copysign(over, b.x-b.middle)
			}
			work += 2
		}
		lp.suspects[lp.cursor] = still
		out += bits.OnesCount64(still)
	}
	lp.meter.Add(work)
	return place, excess
}

// invertRow works out one row of the inverse of the basis.
func (lp *LP) invertRow(place int32) {
	lp.inverseRow.Reset(len(lp.rows))
	lp.inverseRow.Add(place, 1)
	lp.factors.SolveTransposed(&lp.inverseRow)
}

// A row is chosen again if its weight proves to be this many times what it was taken for.
const misjudged = 4

// pivot tries to take the column at a place out of the basis, and reports whether that ends the solve.
func (lp *LP) pivot(place int32, excess float64) (_ Status, over bool) {
	lp.invertRow(place)
	weight := leastWeight
	for _, rank := range lp.inverseRow.Support {
		weight += float64(lp.inverseRow.Values[rank] * lp.inverseRow.Values[rank])
	}
	taken := lp.basics[place].weight
	lp.basics[place].weight = weight
	if weight > misjudged*taken {
		return Unfinished, false
	}

	lp.excessSign = math.Copysign(1, excess)
	lp.price()
	entering, flips := lp.chooseColumn(math.Abs(excess))
	if entering == nonbasic {
		lp.shiftCosts(0)
		return Infeasible, true
	}
	lp.column.Reset(len(lp.rows))
	lp.addColumn(&lp.column, int(entering), 1)
	lp.factors.Solve(&lp.column)
	pivot := lp.column.Values[place]
	if !(math.Abs(pivot-lp.alpha[entering]) <= agreement*math.Abs(pivot)) {
		lp.shiftCosts(0)
		if lp.frozen || lp.factors.Replacements() == 0 {
			return Unfinished, true
		}
		lp.refactor()
		return Unfinished, false
	}

	for _, b := range flips {
		lp.flip(int(b.column))
	}
	if lp.moved {
		lp.settle()
	}
	lp.updateWeights(place, weight)
	lp.exchange(place, entering)
	return Unfinished, false
}

// flip takes a nonbasic column to its other bound.
func (lp *LP) flip(j int) {
	lp.way[j] = -lp.way[j]
	if lp.way[j] < 0 {
		lp.move(j, lp.high[j])
	} else {
		lp.move(j, lp.low[j])
	}
}

const leastWeight = 1e-6

// updateWeights follows Forrest and Goldfarb (1992).
func (lp *LP) updateWeights(place int32, weight float64) {
	lp.edges.CopyFrom(&lp.inverseRow)
	lp.factors.Solve(&lp.edges)
	inverse := 1 / lp.column.Values[place]
	for _, other := range lp.column.Support {
		b, ratio := &lp.basics[other], float64(lp.column.Values[other]*inverse)
		change := float64(ratio*weight) - float64(2*lp.edges.Values[other])
		updated := b.weight + float64(ratio*change)
		if !(updated > leastWeight) {
			updated = leastWeight
		}
		b.weight = updated
	}
	lp.basics[place].weight = leastWeight + float64(weight*inverse*inverse)
	lp.meter.Add(2 * len(lp.column.Support))
}

// exchange makes a column basic in the place of one that goes to the bound which it had passed.
func (lp *LP) exchange(place, entering int32) {
	leaving, pivot := lp.head[place], lp.column.Values[place]
	bound, way := lp.low[leaving], int8(1)
	if lp.excessSign > 0 {
		bound, way = lp.high[leaving], -1
	}
	if lp.low[leaving] == lp.high[leaving] {
		way = 0
	}
	if lp.reduced[entering]*float64(lp.way[entering]) < 0 {
		lp.reduced[entering] = 0 // within the tolerance, and the objective must not fall
	}
	step, dualStep := (lp.basics[place].x-bound)/pivot, lp.reduced[entering]/pivot
	lp.objective += float64(step * lp.reduced[entering])
	lp.shiftCosts(dualStep)
	lp.shiftBasics(&lp.column, step)

	lp.x[leaving] = bound
	lp.reduced[leaving] = -dualStep
	lp.way[leaving] = way
	lp.placeOf[leaving] = nonbasic

	lp.reduced[entering] = 0
	lp.way[entering] = 0
	lp.placeOf[entering] = place
	lp.head[place] = entering
	lp.putBasic(place, lp.x[entering]+step, lp.basics[place].weight)

	lp.factors.Replace(place, &lp.column)
	lp.Pivots++
}
