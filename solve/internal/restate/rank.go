package restate

import (
	"math"
	"slices"
	"sort"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/list"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// The best solutions in order. A stage finds the best value that is left, and its solutions are listed,
// or ranked by the next goal. The next stage is limited to worse ones. That always works, but takes a
// stage for each value, so the last goal's stage goes on down for as far as it can be sure of the order.

// A ranking lists solutions by their goals in order. Those that a goal tolerates count as equal by it.
type ranking struct {
	job    *Job
	wanted int
	visit  Visitor
	begun  bool // a solution has been visited
}

// rank visits the solutions within some limits, in the order of the goals from one on. Top says
// that the best of them are optimal.
func (r *ranking) rank(goal int, limits []limit, top bool) error {
	j := r.job
	left := limit{goal: goal, least: everything.low, below: infinity}
	for ; r.wanted > 0 && less(left.least, left.below); top = false {
		s := j.newStage(goal, append(slices.Clip(limits), left), purpose{listing: true, keep: demand(r.wanted)})
		last, err := s.solve()
		j.best = s.better(s.best, s.glimpsed)
		if err != nil || s.best.Values == nil {
			return err
		}
		if goal == len(j.goals)-1 {
			left.below, err = r.listStage(s, last, top)
		} else {
			tier := limit{goal: goal, least: s.tolerated().least, below: left.below}
			left.below, err = tier.least, r.rank(goal+1, append(slices.Clip(limits), tier), top)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// listStage visits the best solutions of a stage that is solved, given its last search. If more are
// still wanted, it has visited just those from the gain that it returns on.
func (r *ranking) listStage(s *stage, last outcome, top bool) (least number, err error) {
	visit := func(solution Solution) bool {
		isOptimal := top && !less(r.job.gain(solution, s.goal), s.gain())
		r.begun = true
		r.wanted--
		if !r.visit(r.job.endingAt(solution, isOptimal)) {
			r.wanted = 0
		}
		return r.wanted > 0
	}
	if !s.partial {
		least, err = descend(s, r.wanted, visit)
		if err != nil || less(least, infinity) {
			return least, err
		}
	}
	return s.gain(), last.optima(visit)
}

// spareSolutions is how many more than are wanted may be needed to settle their order, where a sum is rounded.
var spareSolutions = tuning.Knob{Name: "restate spare solutions", Usual: 50, Least: 0}

// descend visits the best solutions by the list of the stage's opening search, whose sums may be rounded.
// That comes by falling value, and no gain is above its value by more than the search's excess. So
// a solution waits until none that is still to come could beat it.
//
// It returns the last gain that it has visited: infinity for none, and minus infinity if no solution is left.
func descend(s *stage, wanted int, visit func(Solution) bool) (least number, err error) {
	opening := &s.opening
	asked := wanted
	if opening.loosened != nil || s.problem.isLarge(s.problem.objective, s.job.sizes) {
		asked += min(spareSolutions.At(s.job.limits.Tuning), math.MaxInt-asked)
	}
	gainOf := func(solution Solution) number { return s.job.gain(solution, s.goal) }
	var waiting []Solution // by falling gain
	least = infinity
	// release visits those above a gain, and those at it if they are all that is still wanted.
	release := func(toCome number) (more bool) {
		for wanted > 0 && len(waiting) > 0 {
			tiesEnd := len(waiting) >= wanted && !less(gainOf(waiting[wanted-1]), toCome)
			if !less(toCome, gainOf(waiting[0])) && !tiesEnd {
				break
			}
			least = gainOf(waiting[0])
			wanted--
			if !visit(waiting[0]) {
				wanted = 0
			}
			waiting = waiting[1:]
		}
		return wanted > 0
	}

	listed := 0
	best := func(l *list.Lister, yield func(search.Solution) bool) error { return l.Best(asked, yield) }
	err = opening.list(best, func(solution Solution, value number) bool {
		listed++
		if solution.Values != nil {
			at := sort.Search(len(waiting), func(k int) bool { return less(gainOf(waiting[k]), gainOf(solution)) })
			waiting = slices.Insert(waiting, at, solution)
		}
		return release(value.Add(opening.excess))
	})
	if err != nil || listed == asked {
		return least, err
	}
	release(everything.low)
	return everything.low, nil
}
