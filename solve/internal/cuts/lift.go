package cuts

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

// A lifting is the left side of an inequality, as it gains literals.
type lifting struct {
	entries  []entry
	lightest []int64 // the least weight with which the left side is at least the index
}

// reach returns the most that the left side can be within a weight.
func (l *lifting) reach(room int64) int64 {
	at, _ := slices.BinarySearch(l.lightest, room+1)
	return int64(at - 1)
}

func (l *lifting) add(e entry, coef int64) {
	e.coef = coef
	l.entries = append(l.entries, e)
	if coef <= 0 {
		return
	}
	oldTop := len(l.lightest) - 1
	for range coef {
		l.lightest = append(l.lightest, program.NoMax)
	}
	for sum := len(l.lightest) - 1; sum > 0; sum-- {
		without := min(max(sum-int(coef), 0), oldTop)
		l.lightest[sum] = min(l.lightest[sum], l.lightest[without]+e.weight)
	}
}

// A literal that was taken to be 1 must be lifted, or the cut is lost. So for those the sum
// of the coefficients may grow this many times further.
const freeingAllowance = 8

// lift returns the coefficients of an inequality that holds for the knapsack, and
// its bound. It starts from the members of the cover that are fractions, as if
// those at 1 were fixed there, and gives each other literal in turn the strongest
// coefficient that a table of the least weight for each sum allows.
func lift(members, others []entry, room int64, maxSum int) (entries []entry, most int64) {
	l := lifting{lightest: []int64{0}}
	var ones []entry
	for _, e := range members {
		if e.value > 1-NearWhole && room >= e.weight {
			ones = append(ones, e)
			room -= e.weight
		} else {
			l.add(e, 1)
		}
	}
	most = l.reach(room)

	// raise lifts a literal that was taken to be 0, if it can.
	raise := func(e entry) bool {
		if e.weight > room || len(l.lightest) > maxSum {
			return false
		}
		l.add(e, most-l.reach(room-e.weight))
		return true
	}
	slices.SortStableFunc(others, func(a, b entry) int { return cmp.Compare(b.value, a.value) })
	others = slices.DeleteFunc(others, func(e entry) bool { return e.value > NearWhole && raise(e) })
	for _, e := range ones {
		if len(l.lightest) > freeingAllowance*maxSum {
			return nil, 0
		}
		room += e.weight
		coef := max(l.reach(room)-most, 0)
		most += coef
		l.add(e, coef)
	}
	for _, e := range others {
		raise(e)
	}
	return l.entries, most
}
