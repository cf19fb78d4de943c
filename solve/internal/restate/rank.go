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

// rank visits the solutions within some bands, in the order of the goals from one on. Top says
// that the best of them are optimal.
func (r *ranking) rank(goal int, bands []band, top bool) error {
	j := r.job
	left := band{goal: goal, least: everything.low, below: infinity}
	for ; !r.ended(); top = false {
		s := j.newStage(goal, append(slices.Clip(bands), left), purpose{listing: true, keep: optimaToKeep(r.wanted)})
		last, err := s.solve()
		j.best = s.better(s.best, s.glimpsed)
		if err != nil || s.best.Values == nil {
			return err
		}
		if goal < len(j.goals)-1 {
			tier := band{goal: goal, least: s.tolerated().least, below: left.below}
			if err := r.rank(goal+1, append(slices.Clip(bands), tier), top); err != nil {
				return err
			}
			left.below = tier.least
			continue
		}
		d := descent{ranking: r, stage: s, top: top}
		if exhausted, err := d.list(last); exhausted || err != nil {
			return err
		}
		left.below = d.least
	}
	return nil
}

func (r *ranking) ended() bool { return r.wanted == 0 }

// A descent visits the best solutions of a last goal's stage. Unless the ranking ends, those are
// all from some gain on.
type descent struct {
	*ranking
	stage *stage
	top   bool // its optima are the model's

	visited bool
	least   number     // the gain that was visited last
	waiting []Solution // that are known but not visited, by falling gain
}

// list visits at least the optima, given the stage's last search. It reports whether no solution is left.
func (d *descent) list(last outcome) (exhausted bool, err error) {
	if !d.stage.partial {
		exhausted, err = d.listOpening()
	}
	if err != nil || d.visited {
		return exhausted, err
	}
	return false, last.optima(d.take)
}

// take visits a solution, and reports whether more are wanted.
func (d *descent) take(solution Solution) bool {
	d.begun, d.visited, d.least = true, true, d.gainOf(solution)
	d.wanted--
	isOptimal := d.top && !less(d.least, d.stage.gain())
	if !d.visit(d.job.endingAt(solution, isOptimal)) {
		d.wanted = 0
	}
	return !d.ended()
}

func (d *descent) gainOf(solution Solution) number { return d.job.gain(solution, d.stage.goal) }

// spareSolutions is how many more than are wanted may be needed to settle their order, where a sum is rounded.
var spareSolutions = tuning.Knob{Name: "restate spare solutions", Usual: 50, Least: 0}

// listOpening goes by the list of the stage's opening search, whose sums may be rounded. That comes by
// falling value, and no gain is above its value by more than the search's excess. So a solution
// waits until none that is still to come could beat it.
func (d *descent) listOpening() (exhausted bool, err error) {
	s, opening := d.stage, &d.stage.opening
	asked := d.wanted
	if opening.loosened != nil || s.problem.isLarge(s.problem.objective, s.job.sizes) {
		asked += min(spareSolutions.At(s.job.limits.Tuning), math.MaxInt-asked)
	}
	listed := 0
	best := func(l *list.Lister, yield func(search.Solution) bool) error { return l.Best(asked, yield) }
	err = opening.list(best, func(solution Solution, value number) bool {
		listed++
		if solution.Values != nil {
			at := sort.Search(len(d.waiting), func(k int) bool { return less(d.gainOf(d.waiting[k]), d.gainOf(solution)) })
			d.waiting = slices.Insert(d.waiting, at, solution)
		}
		d.release(value.Add(opening.excess))
		return !d.ended()
	})
	if err != nil || listed == asked {
		return false, err
	}
	d.release(everything.low)
	return true, nil
}

// release visits the solutions that are above the greatest gain still to come, and those at
// it too if that ends the ranking.
func (d *descent) release(toCome number) {
	for !d.ended() && len(d.waiting) > 0 {
		isAbove := less(toCome, d.gainOf(d.waiting[0]))
		endsRanking := len(d.waiting) >= d.wanted && !less(d.gainOf(d.waiting[d.wanted-1]), toCome)
		if !isAbove && !endsRanking {
			return
		}
		d.take(d.waiting[0])
		d.waiting = d.waiting[1:]
	}
}
