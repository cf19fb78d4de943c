package restate

import (
	"errors"
	"fmt"
	"slices"

	"github.com/zeroone/zeroone/model"
)

// A stage optimizes one goal, among the solutions that are within some bands.
type stage struct {
	job     *Job
	goal    int
	bands   []band
	purpose purpose

	problem *problem
	partial bool // its bounds may leave out any solution but the optima that it must keep

	opening  outcome // its first search that was no trial
	best     Solution
	glimpsed Solution // the best that a report has seen. That depends on the clock, so no search may use it.
	bound    number   // on the gain
}

// A purpose says which solutions a stage must keep.
type purpose struct {
	listing bool // each solution is to come once, so none that could be listed may be lost or doubled
	keep    optimaToKeep
}

// A band confines the gain of a goal: from least on, and below some value.
type band struct {
	goal         int
	least, below number
	face         bool // least is the optimum
}

func (j *Job) newStage(goal int, bands []band, aim purpose) *stage {
	if goal < len(j.goals)-1 {
		aim.keep = oneOptimum // only its value matters
	}
	s := &stage{job: j, goal: goal, bands: bands, purpose: aim, bound: infinity}
	if j.best.Values != nil && s.withinBands(j.best) {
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

// restate makes the stage's problem, and takes every step up to the rounding of large sums.
func (s *stage) restate() error {
	p := s.state()
	s.problem = p
	anyOptimum := !s.purpose.listing
	definitions := []func(){
		p.refuteIfEmpty,
		func() { p.replaceFixed(p.isContinuous) },
		p.define,
		func() { p.replaceTotals(anyOptimum) },
		p.definePieces,
		p.define, // again, for the sums of those pieces
	}
	for _, step := range definitions {
		if err := s.job.ctx.Err(); err != nil {
			return err
		}
		step()
	}
	if err := p.putAllOnGrids(anyOptimum); err != nil {
		if s.goal > 0 && slices.ContainsFunc(s.bands, func(b band) bool { return !b.face }) {
			return fmt.Errorf("%w; or give the earlier objectives a tolerance of 0", err)
		}
		return err
	}
	p.closeStrictRows()
	if err := s.findBounds(); err != nil {
		return err
	}
	return p.finish(s.job.sizes)
}

// finish takes the steps that remain once every variable has its bounds, up to the
// rounding of large sums.
func (p *problem) finish(z sizes) error {
	p.replaceFixed(p.isLive) // whose coefficients then count towards the size of no sum
	p.plainIndicators()
	if err := p.checkSizes(); err != nil {
		return err
	}
	p.splitWide(z)
	if err := p.checkSpreads(z); err != nil {
		return err
	}
	p.shrinkLargeRows(z)
	return nil
}

// state returns the model with the stage's goal and bands.
func (s *stage) state() *problem {
	j := s.job
	gainOf := func(goal int) sum { return sumOf(j.goals[goal].Expr).scaled(j.sense(goal)) }
	p := newProblem(j.source, s.purpose.listing)
	p.objective = gainOf(s.goal)
	for _, b := range s.bands {
		p.addRow(row{
			sum: gainOf(b.goal), interval: interval{b.least, b.below},
			belowHigh: b.below.IsFinite(), face: b.face, origin: model.ObjectiveRow,
		})
	}
	return p
}

// tolerated returns the band that a stage which has found its optimum sets for later ones.
func (s *stage) tolerated() band {
	optimum := s.best.Objectives[s.goal]
	worst := s.job.goals[s.goal].Tolerated(optimum)
	return band{goal: s.goal, least: worst.Mul(s.job.sense(s.goal)), below: infinity, face: worst.Cmp(optimum) == 0}
}

func (s *stage) withinBands(solution Solution) bool {
	for _, b := range s.bands {
		if gain := s.job.gain(solution, b.goal); less(gain, b.least) || !less(gain, b.below) {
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
	if !s.withinBands(solution) {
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
