package flip

// A tally estimates how many sets of flips fit a gap, by rounding each cost to a
// part of it.
type tally struct {
	counts [tallyParts]float64 // of the sets within each number of parts
	scale  float64
}

const (
	tallyParts = 16
	// leastGap keeps the scale finite.
	leastGap = 1e-300
)

func (t *tally) reset(gap float64) {
	for k := range t.counts {
		t.counts[k] = 1
	}
	t.scale = (tallyParts - 0.5) / max(gap, leastGap)
}

// add brings in one more flip, and returns the estimate.
func (t *tally) add(cost float64) float64 {
	parts := int(min(float64(cost*t.scale)+0.5, tallyParts))
	for k := tallyParts - 1; k >= parts; k-- {
		t.counts[k] += t.counts[k-parts]
	}
	return t.counts[tallyParts-1]
}
