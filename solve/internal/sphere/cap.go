package sphere

// A constraint that is written as a penalty often gets a far larger one than it needs, and the bound is the
// weaker for it. If a pair loses more than one of its variables could ever gain, no optimum has both. That
// stays so if the loss is cut to just over that gain. So the optima keep their worth, and no vector loses any.

import (
	"math"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// depthOf returns how far below the optimum the solutions of interest may lie. That only guides the cut of the losses.
func depthOf(f *search.Findings) int64 {
	if optimum, known := f.Seen(); known && f.Listing() {
		return max(optimum-f.Floor(), 0)
	}
	return 0
}

// cappedForm is rootForm, with such losses cut so far that a vector which pays one is still more than some depth
// below the optimum. A variable of a row may be needed there, so its gain does not count.
func cappedForm(p *program.Program, depth int64) *form {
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
	for j := range enough {
		others, coefs := pairs.Of(j)
		for k, other := range others {
			coefs[k] = max(coefs[k], -min(enough[j], enough[other]))
		}
	}
	return formOf(p, &pairs)
}
