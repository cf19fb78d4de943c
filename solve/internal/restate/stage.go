package restate

import (
	"errors"
	"fmt"

	"github.com/zeroone/zeroone/model"
)

// A stage optimizes one goal, among the solutions that are within some limits.
type stage struct {
	job     *Job
	goal    int
	limits  []limit
	purpose purpose

	problem *problem
	partial bool // its bounds leave out solutions that are not optimal, or too many optima

	opening  outcome // its first search that was no trial
	best     Solution
	glimpsed Solution // the best that a report has seen. That depends on the clock, so no search may use it.
	bound    number   // on the gain
}

// A purpose says which solutions a stage must keep.
type purpose struct {
	listing bool // each solution is to come once, so none that could be listed may be lost or doubled
	keep    demand
}

// A limit confines the gain of a goal: from least on, and below some value.
type limit struct {
	goal         int
	least, below number
	face         bool // least is the optimum
}

func (j *Job) newStage(goal int, limits []limit, u purpose) *stage {
	if goal < len(j.goals)-1 {
		u.keep = oneOptimum // only its value matters
	}
	s := &stage{job: j, goal: goal, limits: limits, purpose: u, bound: infinity}
	if j.best.Values != nil && s.withinLimits(j.best) {
		s.best = j.best
	}
	if j.first == nil {
		j.first = s
	}
	return s
}

// solve restates the model and optimizes it. It returns its last search.
func (s *stage) solve() (outcome, error) {
	if err := s.restate(); err != nil {
		return outcome{}, err
	}
	if s.job.limits.Sharded() && s.problem.isLarge(s.problem.objective, s.job.sizes) {
		return outcome{}, errors.New("an objective that passes 2^62 in whole numbers takes several searches, " +
			"so it cannot be cut into shards; round it to fewer digits")
	}
	return s.optimize()
}

// restate makes the stage's problem, and takes every step but those for large sums.
func (s *stage) restate() error {
	p := s.state()
	s.problem = p
	anyOptimum := !s.purpose.listing
	definitions := []func(){
		p.refuteIfEmpty,
		func() { p.replaceFixed(p.isContinuous) },
		func() { p.replaceTotals(anyOptimum) },
		p.define,
		p.definePieces,
		p.define, // what the pieces define
	}
	for _, step := range definitions {
		if err := s.job.ctx.Err(); err != nil {
			return err
		}
		step()
	}
	if err := p.putAllOnGrids(anyOptimum); err != nil {
		return err
	}
	p.closeStrictRows()
	if err := s.findBounds(); err != nil {
		return err
	}
	return p.finish(s.job.sizes)
}

// state returns the model with the stage's goal and limits.
func (s *stage) state() *problem {
	j := s.job
	gainOf := func(goal int) sum { return sumOf(j.goals[goal].Expr).scaled(j.sense(goal)) }
	p := newProblem(j.source, s.purpose.listing)
	p.objective = gainOf(s.goal)
	for _, l := range s.limits {
		p.addRow(row{
			sum: gainOf(l.goal), interval: interval{l.least, l.below},
			belowHigh: l.below.IsFinite(), face: l.face, origin: model.ObjectiveRow,
		})
	}
	return p
}

// tolerated returns the limit that a stage which has found its optimum sets for later ones.
func (s *stage) tolerated() limit {
	optimum := s.best.Objectives[s.goal]
	worst := s.job.goals[s.goal].Tolerated(optimum)
	return limit{goal: s.goal, least: worst.Mul(s.job.sense(s.goal)), below: infinity, face: worst.Cmp(optimum) == 0}
}

func (s *stage) withinLimits(solution Solution) bool {
	for _, l := range s.limits {
		if gain := s.job.gain(solution, l.goal); less(gain, l.least) || !less(gain, l.below) {
			return false
		}
	}
	return true
}

// check returns the model's solution for the values of a problem, or says why they are none of this stage.
func (s *stage) check(values []number) (Solution, error) {
	own := values[:s.job.source.Len()]
	objectives, err := s.job.source.Check(own)
	if err != nil {
		return Solution{}, err
	}
	solution := Solution{own, objectives}
	if !s.withinLimits(solution) {
		return Solution{}, fmt.Errorf("the objectives %v are not those that were asked for", objectives)
	}
	return solution, nil
}

// better returns the second solution if it beats the first, and else the first.
func (s *stage) better(first, second Solution) Solution {
	if first.Values == nil || second.Values != nil && less(s.job.gain(first, s.goal), s.job.gain(second, s.goal)) {
		return second
	}
	return first
}

// gain returns that of the best solution, of which there is one.
func (s *stage) gain() number { return s.job.gain(s.best, s.goal) }
