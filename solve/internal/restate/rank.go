package restate

// Many solutions come from the lister of the last search, whose optima are the model's. To go below
// them, the lister needs every solution in its true order. Where the bounds have left some out, or the
// objective was rounded or is one of several, the next best value is found by a stage of its own.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/list"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Visitor is given each solution, as an ending that is Proved if it is optimal. It
// returns whether it wants more.
type Visitor func(Ending) bool

// Count returns the number of optima, or of those found if it is stopped, and one of them.
func (j *Job) Count() (*big.Int, Ending, error) {
	last, err := j.solveGoals(purpose{listing: true, keep: everyOptimum})
	if err != nil || j.best.Values == nil {
		return new(big.Int), j.ending(err == nil), err
	}
	before := last.job.States()
	count, err := last.lister().Count()
	j.states += last.job.States() - before
	return count, j.ending(true), err
}

// All visits every optimum. If there is none, or the first is not proved, it returns the
// ending of that search; and otherwise nil.
func (j *Job) All(visit Visitor) (*Ending, error) {
	last, err := j.solveGoals(purpose{listing: true, keep: everyOptimum})
	if err != nil || j.best.Values == nil {
		end := j.ending(err == nil)
		return &end, err
	}
	return nil, last.list((*list.Lister).All, func(s Solution) bool { return visit(j.endingAt(s, true)) })
}

// Best visits the k best solutions, from the best down. Otherwise it is like All.
func (j *Job) Best(k int, visit Visitor) (*Ending, error) {
	r := ranking{job: j, wanted: k, visit: visit}
	err := r.rank(0, nil, true)
	if r.begun {
		return nil, err
	}
	end := j.ending(err == nil)
	return &end, err
}

func (j *Job) endingAt(s Solution, optimal bool) Ending {
	end := j.ending(optimal)
	end.Solution = s
	return end
}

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
	worse := limit{goal: goal, least: everything.low, below: infinity} // than those that are done
	for ; r.wanted > 0; top = false {
		s := j.newStage(goal, append(slices.Clip(limits), worse), purpose{listing: true, keep: demand(r.wanted)})
		last, err := s.solve()
		j.best = s.better(s.best, s.glimpsed)
		if err != nil || s.best.Values == nil {
			return err
		}
		visit := func(solution Solution) bool {
			r.begun = true
			r.wanted--
			if !r.visit(j.endingAt(solution, top && !less(j.gain(solution, goal), s.gain()))) {
				r.wanted = 0
			}
			return r.wanted > 0
		}

		tier := limit{goal: goal, least: s.gain(), below: worse.below}
		switch {
		case goal < len(j.goals)-1:
			tier.least = s.tolerated().least
			err = r.rank(goal+1, append(slices.Clip(limits), tier), top)
		case s.partial || s.problem.isLarge(s.problem.objective, j.sizes):
			err = last.list((*list.Lister).All, visit)
		default:
			return last.list(func(l *list.Lister, yield func(search.Solution) bool) error { return l.Best(r.wanted, yield) }, visit)
		}
		if err != nil {
			return err
		}
		worse.below = tier.least
	}
	return nil
}

// lister returns that of a search which has proved an optimum.
func (o *outcome) lister() *list.Lister {
	optimum, _ := o.job.Model.Solution(o.job.Known()) // it has passed the check already
	return list.New(o.job, o.method, optimum.Value)
}

// list visits, as checked solutions of the model, those that a way of listing gives.
func (o *outcome) list(way func(*list.Lister, func(search.Solution) bool) error, visit func(Solution) bool) error {
	j, lister := o.stage.job, o.lister()
	j.method = lister.Method()
	var fault error
	earlier := j.states - o.job.States()
	err := way(lister, func(found search.Solution) bool {
		var solution Solution
		solution, fault = o.stage.check(o.problem.complete(o.job.Model.Values(found.X)))
		j.states = earlier + o.job.States()
		return fault == nil && visit(solution)
	})
	if fault != nil {
		return fmt.Errorf("%w: in a listed solution, %v", search.ErrInternal, fault)
	}
	return err
}
