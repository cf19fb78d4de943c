package simplex

// The ratio test, which chooses the column of a pivot. A column between 0 and 1
// often cannot mend a row alone. It then goes to its other bound, which costs far
// less than a pivot, and the test goes on to the next cheapest.

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
)

// maxScans is how often to scan for the cheapest candidate before sorting the rest.
var maxScans = tuning.Knob{Name: "simplex scans", Usual: 16, Least: 0}

// tieCost is added to every cost, so that among those of 0 the largest pivot wins.
const tieCost = 1e-13

// A candidate is a column that can mend the leaving row.
type candidate struct {
	ratio  float64 // the cost for each unit of the row
	rate   float64 // the row's units for each of the column's own
	column int
}

// entering returns the column that mends a row at the least cost, or -1. Cheaper
// ones that cannot mend it all go to their other bound.
func (t *Tableau) entering(i int, violation float64) int {
	candidates := t.listCandidates(i, violation)
	left := math.Abs(violation)
	for passed := range candidates {
		list := candidates[passed:]
		if passed == t.maxScans {
			slices.SortFunc(list, byRatio)
		}
		contenders := list
		if passed > t.maxScans {
			contenders = list[:1] // sorted already
		}
		best := cheapest(contenders)
		c := list[best]
		v := &t.columns[c.column]
		left -= float64(c.rate * (v.high - v.low))
		if left <= maxViolation {
			for _, flipped := range candidates[:passed] {
				t.rest(flipped.column, t.moves[flipped.column] > 0)
			}
			return c.column
		}
		list[best], list[0] = list[0], c
	}
	return -1
}

// listCandidates returns the columns whose move takes row i toward its bounds.
func (t *Tableau) listCandidates(i int, violation float64) []candidate {
	if cap(t.candidates) <= len(t.columns) {
		t.candidates = make([]candidate, t.stride+1)
	}
	sign := math.Copysign(1, violation)
	row := t.row(i)[:len(t.columns)]
	moves := t.moves[:len(row)]
	list := t.candidates[:len(row)+1]

	// To spare a branch, every column is written, and kept only if its rate is above minPivot.
	n := 0
	for k, cell := range row {
		rate := cell * moves[k] * sign
		list[n].rate = rate
		list[n].column = k
		n += int(math.Float64bits(minPivot-rate) >> 63)
	}
	list = list[:n]
	for c := range list {
		list[c].ratio = (math.Abs(t.cost(list[c].column)) + tieCost) / list[c].rate
	}
	return list
}

// cheapest returns the place of the first candidate with the least ratio. Ratios
// are positive, so they compare as integers.
func cheapest(list []candidate) (best int) {
	least := uint64(math.MaxUint64)
	for c := range list {
		if bits := math.Float64bits(list[c].ratio); bits < least {
			best, least = c, bits
		}
	}
	return best
}

func byRatio(a, b candidate) int { return cmp.Or(cmp.Compare(a.ratio, b.ratio), a.column-b.column) }
