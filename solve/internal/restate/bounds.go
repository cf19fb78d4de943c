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
	// From an optimum that is near, whole directions lead to any other by way of optima.
	p.confine(near.solution.Add(near.direction.Mul(model.Num(int(s.purpose.keep) - 1))))
	p.tighten()
	return nil
}

func (p *problem) hasOpen() bool { return len(p.those(p.isOpen)) > 0 }

// A long chain of bounds, each of which needs the last, is followed for so many passes, and then for
// as long as they have read fewer terms than this. The later arguments are quicker.
const leastPasses, chainTerms = 8, 200_000

// deriveBounds uses the arguments that need no search, for as long as one of them helps.
func (s *stage) deriveBounds() error {
	p, j := s.problem, s.job
	relaxed := false
	for range leastPasses + chainTerms/(p.terms()+1) {
		p.tighten()
		switch {
		case j.ctx.Err() != nil || !p.hasOpen():
			return j.ctx.Err()
		case p.dominate(s.purpose.keep):
			s.partial = true
		case relaxed:
			return nil
		default:
			p.boundByCone(effort.NewMeter(j.ctx, j.limits.Tuning))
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
// any is without an objective. It then sets bounds that keep just that far out.
func (s *stage) confineToUnbeaten() bool {
	p := s.problem
	if less(s.gain(), p.valuesOf(p.objective).high) {
		return false
	}
	values := p.extend(s.best.Values)
	var distance number
	for _, j := range p.those(p.isOpen) {
		distance = greater(distance, ceiling(abs(values[j])))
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
