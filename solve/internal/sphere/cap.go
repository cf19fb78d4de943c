package sphere

// A constraint that is written as a penalty often gets a far larger one than it needs, and the bound is the
// weaker for it. If a pair loses more than one of its variables could ever gain, no optimum has both. That
// stays so if the loss is cut to just over that gain. So no vector loses any worth, and one that pays such a loss
// is overrated, but is worth still more without that variable. A part may fix it, so that vector may lie outside the part.

import (
	"math"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A conflict is a pair whose loss is cut. The first variable could not gain as much.
type conflict struct{ loser, other int32 }

// resolve sets to 0 the loser of each conflict that a vector has.
func resolve(conflicts []conflict, x []bool) {
	for _, c := range conflicts {
		if x[c.other] {
			x[c.loser] = false
		}
	}
}

// depthOf returns how far below the optimum the solutions of interest may lie. That only guides the cut of the losses.
func depthOf(f *search.Findings) int64 {
	if optimum, known := f.Seen(); known && f.Listing() {
		return max(optimum-f.Floor(), 0)
	}
	return 0
}

// cappedForm is rootForm, with such losses cut so far that a vector which pays one is still more than some depth
// below the optimum. A variable of a row may be needed there, so its gain does not count.
func cappedForm(p *program.Program, depth int64) (*form, []conflict) {
	pairs := p.Pairs()
	enough := make([]int64, p.Factors())
	for j, gain := range pairs.Linear {
		_, coefs := pairs.Of(j)
		for _, coef := range coefs {
			gain += max(coef, 0)
		}
		enough[j] = max(gain, 0) + depth + 1
	}
	for _, row := range p.Rows {
		for j, coef := range row.Terms() {
			if coef != 0 {
				enough[j] = math.MaxInt64
			}
		}
	}
	var conflicts []conflict
	for j := range enough {
		others, coefs := pairs.Of(j)
		for k, other := range others {
			if coefs[k] < -enough[j] && enough[j] <= enough[other] {
				conflicts = append(conflicts, conflict{loser: int32(j), other: other})
			}
			coefs[k] = max(coefs[k], -min(enough[j], enough[other]))
		}
	}
	return formOf(p, &pairs), conflicts
}
