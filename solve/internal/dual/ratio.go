package dual

import (
	"cmp"
	"math"
	"slices"
)

// A breakpoint is a column whose reduced cost reaches 0 as the dual step grows.
type breakpoint struct {
	column int32
	step   float64 // at which it does
	size   float64 // of its entry in the tableau's row
	gain   float64 // how much of the excess it makes up by going to its other bound
}

// price works out the leaving column's row of the tableau. If that is sparse, it lists the columns
// that it touches, some perhaps twice; otherwise it lists none.
func (lp *LP) price() {
	lp.addRows(lp.alpha, &lp.inverseRow, 1)
	touched := lp.touched[:0]
	const denseShare = 3
	for _, rank := range lp.inverseRow.Support {
		i := lp.factors.Rows[rank]
		vars := lp.rows[i].Vars
		if denseShare*(len(touched)+len(vars)) > len(lp.alpha) {
			touched = touched[:0]
			break
		}
		touched = append(append(touched, vars...), int32(lp.n)+i)
	}
	lp.touched = touched
}

// shiftCosts takes a multiple of the tableau's row from the reduced costs, and clears the row.
func (lp *LP) shiftCosts(step float64) {
	alpha, reduced := lp.alpha, lp.reduced[:len(lp.alpha)]
	if len(lp.touched) == 0 {
		for j, a := range alpha {
			reduced[j] -= float64(step * a)
		}
		clear(alpha)
		lp.meter.Add(2 * len(alpha))
		return
	}
	for _, j := range lp.touched {
		reduced[j] -= float64(step * alpha[j])
		alpha[j] = 0
	}
	lp.meter.Add(4 * len(lp.touched))
}

// chooseColumn returns the column to enter the basis, or nonbasic if the leaving one cannot
// make up its excess. The step goes past the breakpoints of the flips, since each of those makes
// up only a part by going to its other bound.
func (lp *LP) chooseColumn(excess float64) (entering int32, flips []breakpoint) {
	breaks := lp.listBreaks(excess)
	last := 0
	for ; last < len(breaks); last++ {
		excess -= breaks[last].gain
		if excess <= primalTolerance {
			break
		}
	}
	if last == len(breaks) {
		return nonbasic, nil
	}

	// Of the breakpoints within the tolerance of the last, the largest is the best pivot (Harris, 1973).
	best, reach := last, math.Inf(1)
	for k := last; k < len(breaks) && breaks[k].step <= reach; k++ {
		reach = min(reach, breaks[k].step+dualTolerance/breaks[k].size)
		if breaks[k].size > breaks[best].size {
			best = k
		}
	}
	// A shorter step is better than a pivot that is far smaller than one that it passes.
	const smallPivot, muchLarger = 1e-2, 10
	for k := last - 1; k >= 0 && breaks[best].size < smallPivot; k-- {
		if breaks[k].size > muchLarger*breaks[best].size {
			best, last = k, k
		}
	}
	return breaks[best].column, breaks[:last]
}

// beyondReach is a step that no pivot takes. It is finite, so that no product with it is undefined.
const beyondReach = 1e100

// A list of breakpoints is trimmed when it has this many, and then whenever it has doubled.
const fewBreaks = 12

// listBreaks returns the breakpoints in order, up to the one that makes up the excess and those just beyond.
func (lp *LP) listBreaks(excess float64) []breakpoint {
	alpha, sign := lp.alpha, lp.excessSign
	ways, reduced := lp.way[:len(alpha)], lp.reduced[:len(alpha)]
	lp.breaks = lp.breaks[:0]
	reach, trimAt := beyondReach, fewBreaks
	note := func(j int32, size, slack float64) {
		step, gain := max(slack, 0)/size, float64(size*(lp.high[j]-lp.low[j]))
		lp.breaks = append(lp.breaks, breakpoint{j, step, size, gain})
		if gain >= excess {
			reach = min(reach, step+dualTolerance/size)
		}
		if len(lp.breaks) == trimAt {
			reach = lp.trimBreaks(excess, reach)
			trimAt = 2*len(lp.breaks) + fewBreaks
		}
	}
	// A column's slack is how far its reduced cost is from 0. The one test fails for nearly all.
	if len(lp.touched) == 0 {
		for j, a := range alpha {
			way := float64(ways[j])
			if size, slack := float64(sign*way*a), float64(way*reduced[j]); within(size, slack, reach) {
				note(int32(j), size, slack)
			}
		}
	}
	for _, j := range lp.touched {
		way := float64(ways[j])
		if size, slack := float64(sign*way*alpha[j]), float64(way*reduced[j]); within(size, slack, reach) {
			note(j, size, slack)
		}
	}
	lp.trimBreaks(excess, reach)
	return lp.breaks
}

// trimBreaks sorts the breakpoints, drops those that the step cannot reach, and returns how far it can.
func (lp *LP) trimBreaks(excess, reach float64) float64 {
	breaks := lp.breaks[:0]
	for _, b := range lp.breaks {
		if b.step <= reach {
			breaks = append(breaks, b)
		}
	}
	lp.meter.Add(15*len(lp.breaks) + 25*len(breaks))
	slices.SortFunc(breaks, func(a, b breakpoint) int {
		if a.step < b.step {
			return -1
		}
		if a.step > b.step {
			return 1
		}
		return cmp.Compare(a.column, b.column)
	})
	breaks = slices.Compact(breaks)
	k := 0
	for ; k < len(breaks) && breaks[k].step <= reach; k++ {
		excess -= breaks[k].gain
		if excess <= 0 {
			reach = min(reach, breaks[k].step+dualTolerance/breaks[k].size)
		}
	}
	lp.breaks = breaks[:k]
	return reach
}

// within reports whether an entry is a pivot whose breakpoint is within reach. It tests two
// signs at once, since each alone is as likely as not.
func within(size, slack, reach float64) bool {
	isPivot := math.Float64bits(pivotTolerance - size)
	isNear := math.Float64bits(slack - float64(reach*size))
	return int64(isPivot&isNear) < 0
}
