package learn

import (
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/jump"
)

// What a root does to find solutions near the point of its relaxation.

// Each search for a solution near the point may take as much work as it took to find that, and some more, and some
// for each unit of size. A neighbourhood may take a few times that.
const (
	leastNearWork, nearWorkEach       = 1_000_000, 200
	nearPointMultiple, aroundMultiple = 4, 2
)

// nearPercent scales that work.
var nearPercent = tuning.Knob{Name: "learn near percent", Usual: 100, Least: 0}

func (r *root) nearWork() int64 {
	return (r.solveWork + leastNearWork + nearWorkEach*r.size) * int64(r.meter.Tuned(&nearPercent)) / 100
}

const (
	// The local search gets one part in so many of that, to mend the rounded point, and so do the later dives.
	mendingParts, laterDiveParts = 3, 2
	// A dive that has begun may take this many times its work, since it is worth nothing until it ends.
	diveMultiple = 2
	// A root's neighbourhood leaves at most this share of the variables free.
	largestNearSize = 0.4
)

// roundAndDive looks for a solution near the relaxation's first point.
func (r *root) roundAndDive() {
	if r.isLate && r.guide != nil || !r.resolve() {
		return
	}
	if r.nearWork() > 0 {
		r.roundInOrder()
		r.jump(jump.New(r.Integer, r.rounded(), 0, r.meter), r.meter.Work()+r.nearWork()/mendingParts)
	}
	r.diveBy(rules[:1], r.nearWork())
}

// diveAgain dives from the point that the cuts have left.
func (r *root) diveAgain() {
	r.diveBy(rules[1:], r.nearWork()/laterDiveParts)
}

// diveBy dives by some rules in turn, and begins no more once it has done some work.
func (r *root) diveBy(some []rule, work int64) {
	began := r.meter.Work()
	for _, choose := range some {
		if r.meter.Work() >= began+work || !r.resolve() || r.isWorthReplanting() {
			return
		}
		basis := r.lp.Basis()
		r.dive(choose, r.meter.Work()+diveMultiple*work)
		r.lp.SetBasis(basis)
	}
}

// A wide program has so many variables for each that is a fraction.
const wideMultiple = 20

// searchNearPoint searches the few variables of a wide program that the relaxation suggests. A good solution
// then fixes most of the others, before they make cutting slow.
func (r *root) searchNearPoint() {
	if r.depth > 0 || !r.resolve() || r.Len() < wideMultiple*len(r.fractions) {
		return
	}
	r.searchNeighbourhood(nearPoint, r.nearSize(), 0, r.meter.Work()+nearPointMultiple*r.nearWork())
}

// nearSize returns the size of a neighbourhood that has a few variables for each fraction.
func (r *root) nearSize() float64 {
	const some, each, parts = 50, 3, 50
	return min(float64(some+each*len(r.fractions)+r.Len()/parts)/float64(r.Len()-r.engine.Fixed()), largestNearSize)
}

// searchAround searches a neighbourhood of the point that the cuts have left.
func (r *root) searchAround() {
	if r.depth > 0 || !r.resolve() {
		return
	}
	around := nearPoint
	if r.guide != nil {
		around = inAgreement
	}
	r.searchNeighbourhood(around, r.nearSize(), 0, r.meter.Work()+aroundMultiple*r.nearWork())
}
