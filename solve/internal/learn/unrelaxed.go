package learn

// The two searches that need no relaxation.

import (
	"math"

	"github.com/zeroone/zeroone/solve/internal/jump"
	"github.com/zeroone/zeroone/solve/internal/nogood"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// startingPoint returns a vector within the root's bounds to search from.
func (w *worker) startingPoint() []int64 {
	if w.guide == nil {
		return w.engine.Lowest()
	}
	x := make([]int64, w.Len())
	for j, value := range w.guide {
		x[j] = min(max(value, w.engine.Lower(j)), w.engine.Upper(j))
	}
	return x
}

// jump goes on with a local search until the work passes a mark.
func (w *worker) jump(s *jump.Search, until int64) {
	for !w.exhausted && w.offer(s.Next(w.floor, until)) {
	}
}

// firstMemory returns the memory of a search by learning that has not begun. It goes by the relaxation's
// point if there is one, and otherwise by the objective.
func (w *worker) firstMemory() nogood.Memory {
	m := nogood.Memory{Activity: make([]float32, w.Len()), Values: w.startingPoint()}
	const slight = 1e-3
	for j, profit := range w.Objective {
		up, down := w.system.Locks(propagate.Fix(j, true)), w.system.Locks(propagate.Fix(j, false))
		m.Activity[j] = float32(slight * (1 - 1/math.Sqrt(float64(1+up+down))))
		switch {
		case w.guide != nil:
		case w.rootProof != nil:
			m.Values[j] = w.nearest(j, w.lp.Point[j])
		case profit > 0:
			m.Values[j] = w.Spans[j]
		}
	}
	return m
}

// learntBounds is the most bounds in the nogoods that a search by learning keeps.
const learntBounds = 300_000

// newLearner returns a search by learning on an engine, or nil if that finds the worker exhausted.
func (w *worker) newLearner(e *nogood.Engine, m nogood.Memory) *nogood.Search {
	e.SetFloor(w.floor)
	s := nogood.NewSearch(e, m, w.room(learntBounds, boundBytes))
	w.exhausted = w.exhausted || s == nil
	return s
}

// searchByLearning goes on with such a search until the work passes a mark.
func (w *worker) searchByLearning(s *nogood.Search, until int64) {
	e := s.Engine()
	before := s.Conflicts
	defer func() { w.nodes += s.Conflicts - before }()
	for !w.exhausted {
		e.SetFloor(w.floor)
		switch s.Next(until) {
		case nogood.Paused:
			return
		case nogood.Exhausted:
			w.exhausted = true
		case nogood.Solved:
			x := e.Lowest()
			w.offer(x)
			s.Prefer(x)
			if w.meter.Past(until) {
				return
			}
		}
	}
}
