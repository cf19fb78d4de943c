package dual

import (
	"math"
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
	cursor                    int  // among the suspects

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

// maxScanned is the most suspects that are looked at for one pivot.
const maxScanned = 500

// chooseRow returns the place of the column to leave the basis, and how far that is above its
// bounds, or below them if negative. That is 0 if all are within them.
func (lp *LP) chooseRow() (place int32, excess float64) {
	best := 0.0
	left := min(len(lp.suspects), maxScanned)
	lp.meter.Add(20 + 4*left)
	for k := lp.cursor; len(lp.suspects) > 0 && (left > 0 || excess == 0); left-- {
		if k >= len(lp.suspects) {
			k = 0
		}
		suspect := lp.suspects[k]
		j := lp.head[suspect]
		over := lp.x[j] - lp.high[j]
		if over <= 0 {
			over = min(lp.x[j]-lp.low[j], 0)
		}
		if !(math.Abs(over) > primalTolerance) {
			lp.suspected[suspect] = false
			lp.suspects[k] = lp.suspects[len(lp.suspects)-1]
			lp.suspects = lp.suspects[:len(lp.suspects)-1]
			continue
		}
		if square := over * over; square > best*lp.weight[j] || excess == 0 {
			best = square / lp.weight[j]
			place, excess = suspect, over
		}
		k++
		lp.cursor = k
	}
	if len(lp.suspects) <= maxScanned {
		lp.cursor = 0
	}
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
	leaving := lp.head[place]
	lp.invertRow(place)
	weight := leastWeight
	for _, rank := range lp.inverseRow.Support {
		weight += float64(lp.inverseRow.Values[rank] * lp.inverseRow.Values[rank])
	}
	taken := lp.weight[leaving]
	lp.weight[leaving] = weight
	if weight > misjudged*taken && len(lp.suspects) > 1 {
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
	lp.updateWeights(place, entering, weight)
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
func (lp *LP) updateWeights(place, entering int32, weight float64) {
	lp.edges.CopyFrom(&lp.inverseRow)
	lp.factors.Solve(&lp.edges)
	inverse := 1 / lp.column.Values[place]
	for _, other := range lp.column.Support {
		j, ratio := lp.head[other], float64(lp.column.Values[other]*inverse)
		change := float64(ratio*weight) - float64(2*lp.edges.Values[other])
		updated := lp.weight[j] + float64(ratio*change)
		if !(updated > leastWeight) {
			updated = leastWeight
		}
		lp.weight[j] = updated
	}
	lp.weight[entering] = leastWeight + float64(weight*inverse*inverse)
	lp.meter.Add(5 * len(lp.column.Support))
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
	step, dualStep := (lp.x[leaving]-bound)/pivot, lp.reduced[entering]/pivot
	lp.objective += float64(step * lp.reduced[entering])
	lp.shiftCosts(dualStep)
	lp.shiftBasics(&lp.column, step)

	lp.x[leaving] = bound
	lp.reduced[leaving] = -dualStep
	lp.way[leaving] = way
	lp.placeOf[leaving] = nonbasic

	lp.x[entering] += step
	lp.reduced[entering] = 0
	lp.way[entering] = 0
	lp.placeOf[entering] = place
	lp.head[place] = entering
	lp.suspect(place)

	lp.factors.Replace(place, &lp.column)
	lp.Pivots++
}
