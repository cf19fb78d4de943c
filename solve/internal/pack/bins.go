package pack

// The fewest bins. The bound of the relaxation is nearly always the optimum, so most work goes into a packing that meets it.

import (
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

type binSearch struct {
	*solver
	groups int     // of the next rounding
	fitter *fitter // nil until it is needed
}

// beginBins finds a packing and a bound at once.
func (s *solver) beginBins() *binSearch {
	b := &binSearch{solver: s, groups: s.meter.Tuned(&firstGroups)}
	s.packing, _ = s.greedy(s.problem, firstFit)
	s.best = s.packing.Used()
	s.bound = newTally(s.problem).fewestBins(s.problem.Widest())
	if !s.ended() {
		fuller, _ := s.greedy(s.problem, s.meter.Tuned(&fillSteps))
		b.take(fuller)
	}
	return b
}

func (b *binSearch) take(k stock.Packing) {
	if k != nil {
		b.offer(k, k.Used())
	}
}

func (b *binSearch) in(bins int64) *stock.Problem { return b.problem.In(bins, b.problem.Widest()) }

// The tree gets so many times the budget of a round, since it wins most that the first rounds leave.
const treeTimes = 4

// Up to so many bins between the bound and the best packing are refuted one by one, which lets the tree bar wasteful patterns.
var fewBins = tuning.Knob{Name: "pack few bins", Usual: 4, Least: 0}

func (b *binSearch) round(budget int64) {
	for _, ask := range []way{b.byRefill, b.byCover} {
		b.try(b.bound, func(bins int64) (stock.Packing, verdict) { return ask(b.in(bins), b.after(budget/2)) })
	}
	if b.ended() {
		return
	}
	if b.isManySized(b.groups) {
		b.take(b.packRounded(b.in(b.best-1), b.groups))
		b.prove(b.boundRounded(b.in(b.best), b.groups))
		b.groups *= 2
		return
	}
	if b.fitter == nil {
		b.fitter = b.newFitter(b.problem)
	}
	if b.fitter == nil {
		return
	}
	if b.best-b.bound > int64(b.meter.Tuned(&fewBins)) {
		b.prove(b.fitter.relaxedBound(b.best-1, b.after(treeTimes*budget)))
	}
	for _, search := range treeSearches {
		byTree := func(bins int64) (stock.Packing, verdict) {
			v := b.fitter.fit(bins, search, b.after(treeTimes*budget))
			b.prove(b.fitter.Bound)
			return b.fitter.packing, v
		}
		b.try(b.bound, byTree)
		// Where the bound is out of reach, a bin fewer than the best may not be.
		for b.best-1 > b.bound {
			before := b.best
			b.try(before-1, byTree)
			if b.best == before {
				break
			}
		}
	}
}

// try asks in some way whether so many bins will do. As long as they will not, it asks for the new bound.
func (b *binSearch) try(bins int64, ask func(bins int64) (stock.Packing, verdict)) {
	for ; !b.ended(); bins = b.bound {
		k, v := ask(bins)
		b.take(k)
		if v != refuted {
			return
		}
		b.prove(bins + 1)
	}
}
