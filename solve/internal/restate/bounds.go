package restate

import (
	"errors"
	"fmt"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// ErrUnbounded is wrapped by the error of a model whose objective can be improved without end.
var ErrUnbounded = errors.New("the objective is unbounded")

// findBounds gives every integer two bounds, by the cheapest argument that will do, or refuses one.
func (s *stage) findBounds() error {
	p := s.problem
	if err := s.deriveBounds(); err != nil || !p.hasOpen() {
		return err
	}
	s.partial = true
	if s.best.Values == nil {
		if err := s.findAnySolution(); err != nil || !p.hasOpen() {
			return err
		}
	}
	if s.best.Values == nil {
		return s.refuseOpen()
	}
	if err := s.boundByBest(); err != nil || !p.hasOpen() {
		return err
	}
	if s.purpose.keep == oneOptimum && s.confineToUnbeaten() {
		return nil
	}

	near, known := p.proximity()
	hasOptimum, err := s.proveOptimumExists(near, known)
	if err != nil {
		return err
	}
	if !hasOptimum || !known || s.purpose.keep == everyOptimum {
		return s.refuseOpen()
	}
	// Any optimum is a near one plus whole directions, none of which changes the objective. So on
	// the way to one that is far, the first k-1 steps give k optima.
	p.confine(near.solution.Add(near.direction.Mul(s.purpose.keep.spare())))
	p.tighten()
	return nil
}

func (p *problem) hasOpen() bool { return len(p.those(p.isOpen)) > 0 }

// A long chain of bounds, each of which needs the last, is followed for so many passes, and then for
// as long as they have read fewer terms than this. The later arguments are quicker.
const leastPasses, chainTerms = 8, 200_000

// deriveBounds uses the arguments that need no search, for as long as one of them helps.
func (s *stage) deriveBounds() error {
	p, job := s.problem, s.job
	relaxed := false
	for range leastPasses + chainTerms/(p.terms()+1) {
		p.tighten()
		switch {
		case job.ctx.Err() != nil || !p.hasOpen():
			return job.ctx.Err()
		case p.dominate(s.purpose.keep):
			s.partial = true
		case relaxed:
			return nil
		default:
			p.boundByCone(effort.NewMeter(job.ctx, job.limits.Tuning))
			relaxed = true
		}
	}
	p.tighten()
	return nil
}

// boundByBest derives bounds from the row that an optimum is as good as the best solution.
// That row then goes again, since a search makes better use of the solution itself.
func (s *stage) boundByBest() error {
	p := s.problem
	rows := len(p.rows)
	p.rows = append(p.rows, row{sum: p.objective, interval: atLeast(s.gain()), origin: model.ObjectiveRow})
	err := s.deriveBounds()
	p.rows = p.rows[:min(rows, len(p.rows))]
	return err
}

// confineToUnbeaten reports whether the best solution is as good as the bounds allow, as
// any is without an objective. It then confines the open variables to that solution's distance.
//
// Dominate may have cut that solution off, but only by moving variables to the bounds that it set, from
// which confine measures; so the box holds an optimum. If the solution is a user's start that lies off the
// grid, the box may hold none, and the stage ends on that start, which is optimal.
func (s *stage) confineToUnbeaten() bool {
	p := s.problem
	if less(s.gain(), p.valuesOf(p.objective).high) {
		return false
	}
	values := p.extend(s.best.Values)
	var distance number
	for _, j := range p.those(p.isOpen) {
		distance = greater(distance, values[j].Abs().Ceil())
	}
	p.confine(distance)
	return true
}

// refuseOpen names a variable that lacks a bound.
func (s *stage) refuseOpen() error {
	p := s.problem
	j := p.those(p.isOpen)[0]
	which := "upper"
	if p.vars[j].high.IsFinite() {
		which = "lower"
	}
	reason := fmt.Sprintf("has no %s bound, and none can be proved", which)
	if s.purpose.keep == everyOptimum {
		reason += " that keeps every optimum, of which there may be no end"
	}
	return p.refuse(j, reason+"; give it one")
}
