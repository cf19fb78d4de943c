package jump

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

func (s *Search) aimAll() {
	for j := range int32(len(s.vars)) {
		s.aim(j)
		s.list(j)
	}
}

// aim chooses a variable's move, and works out its relief.
func (s *Search) aim(j int32) {
	v := &s.vars[j]
	v.step = 1 - 2*s.x[j]
	if s.program.Spans[j] > 1 {
		v.step = s.bestStep(j)
	}
	v.relief = 0
	for _, cell := range s.columns[j] {
		r := &s.rows[cell.Row]
		v.relief += float64(r.weight * float64(r.breach(r.sum)-r.breach(r.sum+cell.Coef*v.step)))
	}
	s.meter.Add(10 + 8*len(s.columns[j]))
}

// A kink is a step at which some row stops or starts being broken, so that the cost gets steeper.
type kink struct {
	step  int64
	slope float64
}

// bestStep returns the step of an integer, other than 0, near which the cost is least. The cost
// is convex, so that is where its slope passes 0.
func (s *Search) bestStep(j int32) int64 {
	lowest, highest := -s.x[j], s.program.Spans[j]-s.x[j]
	slope := float64(-s.profitWeight * float64(s.program.Objective[j])) // at the lowest step
	kinks := s.kinks[:0]
	for _, cell := range s.columns[j] {
		r := &s.rows[cell.Row]
		size, low, high := cell.Coef, r.min-r.sum, r.max-r.sum
		if size < 0 {
			size, low, high = -size, -high, -low
		}
		steepness := float64(r.weight * float64(size))
		if from := exact.CeilDiv(low, size); from > lowest {
			slope -= steepness
			kinks = append(kinks, kink{min(from, highest), steepness})
		}
		if to := exact.FloorDiv(high, size); to < highest {
			kinks = append(kinks, kink{max(to, lowest), steepness})
		}
	}
	slices.SortStableFunc(kinks, func(a, b kink) int { return cmp.Compare(a.step, b.step) })
	s.kinks = kinks
	s.meter.Add(20*len(s.columns[j]) + 30*len(kinks))

	step := lowest
	for _, k := range append(kinks, kink{highest, math.Inf(1)}) {
		isLevel := math.Abs(slope) < leastGain
		if slope > 0 && !isLevel || isLevel && step >= 0 {
			break
		}
		step = k.step
		if isLevel {
			step = min(step, 0)
		}
		slope += k.slope
	}
	switch {
	case step != 0:
		return step
	case highest == 0 || lowest < 0 && s.program.Objective[j] < 0:
		return -1
	}
	return 1
}
