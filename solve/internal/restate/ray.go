package restate

// A ray is a solution, and a direction in which it can go on for ever while the objective grows.
// The direction moves only open variables, each towards a side without a bound, and moves no row
// that applies towards one of its bounds. An integer program with solutions but no optimum has
// one (Meyer, 1974), and to look for it is an integer program too.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/zeroone/zeroone/model"
)

// guessedDistance limits the search for a ray where proximity sets no limit.
var guessedDistance = powerOfTwo(24)

// proveOptimumExists reports whether a problem that has a solution is proved to have an optimum.
// If it is proved to have none, the error wraps ErrUnbounded.
func (s *stage) proveOptimumExists(near proximity, known bool) (bool, error) {
	p := s.problem
	if p.valuesOf(p.objective).high.IsFinite() {
		return true, nil
	}
	if !known {
		near = proximity{solution: guessedDistance, direction: guessedDistance}
	}
	rays, moves := p.rays(near)
	if rays.finish(s.job.sizes) != nil {
		return false, nil // they are too large to be searched
	}
	rays.makeRowsExact()
	rays.fitRows(s.job.sizes)
	out, err := s.run(rays, query{trial: true, budget: longTrial}, nil)
	if err != nil || out.values == nil {
		return known && out.proved, err
	}
	k := slices.IndexFunc(moves, func(m move) bool {
		return out.values[m.by].Mul(p.objective.coef(m.variable)).Sign() > 0
	})
	return false, s.unbounded(moves[k].variable, out.values[moves[k].by].Sign())
}

// A move names the variable by which a direction changes another.
type move struct{ variable, by int }

// rays returns the problem whose solutions are the rays within some distances.
func (p *problem) rays(near proximity) (rays *problem, moves []move) {
	rays = p.clone()
	rays.objective = sum{}
	rays.confine(near.solution)
	inProducts := p.inProducts()
	moveOf := map[int]int{}
	for _, j := range p.those(p.isOpen) {
		if !inProducts[j] {
			moveOf[j] = rays.addInteger(recession(p.vars[j].interval, near.direction), j, "move", nil)
			moves = append(moves, move{j, moveOf[j]})
		}
	}
	change := func(s sum) (changed sum) {
		for _, t := range s.terms {
			if by, moves := moveOf[t.variable]; moves {
				changed.addTerm(t.coef, by)
			}
		}
		return changed
	}

	var changes []row
	for _, r := range p.rows {
		if changed := change(r.sum); changed.size() > 0 {
			changes = append(changes, row{sum: changed, interval: recession(r.interval, infinity), when: r.when, origin: r.origin})
		}
	}
	if !slices.ContainsFunc(changes, func(r row) bool { return r.when != nil }) {
		rays.rows = nil // the direction suits any solution, and one is known
	}
	rays.rows = append(rays.rows, changes...)
	rays.addRow(row{sum: change(p.objective), interval: atLeast(zero), aboveLow: true, origin: model.ObjectiveRow})
	rays.closeStrictRows()
	rays.tighten()
	return rays, moves
}

// unbounded returns the error for a ray along which a variable changes with some sign.
func (s *stage) unbounded(j, sign int) error {
	way := "rise"
	if sign < 0 {
		way = "fall"
	}
	err := fmt.Errorf("%w: %w", ErrUnbounded, s.problem.refuse(j, "can "+way+" without end; a bound or a row may be missing"))
	if s.goal > 0 {
		return fmt.Errorf("in objective %s, %w", cmp.Or(s.job.goals[s.goal].Name, strconv.Itoa(s.goal+1)), err)
	}
	return err
}
