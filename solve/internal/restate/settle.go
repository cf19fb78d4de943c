package restate

// A large objective is rounded, and the optimum of that is found. The true optimum is the same
// solution, or another within the rounding error of it. One more search of the same shape mostly
// shows that it is the same. Otherwise the remainder decides, among those within the error.

import "github.com/zeroone/zeroone/model"

// optimize finds the optimum of the stage's problem, and says whether that is proved. For a
// listing, the outcome is a search whose optima are the stage's.
//
// Each window's objective is many times smaller than the last: see progressBits.
func (s *stage) optimize() (outcome, error) {
	p, z := s.problem, s.job.sizes
	for p.isLarge(p.objective, z) {
		parts, onLattice := p.roundToLattice(p.objective)
		if !onLattice || p.isLarge(parts.steps, z) {
			parts, onLattice = p.round(p.objective, z), false
		}
		out, err := s.search(p, query{objective: parts.rounded(), excess: p.valuesOf(parts.remainder).high})
		if err != nil || !out.proved || out.values == nil {
			return out, err
		}
		if !s.purpose.listing && !onLattice {
			if confirmed, err := s.confirm(p, parts.step, out.values); confirmed || err != nil {
				return outcome{proved: confirmed}, err
			}
		}
		p = p.window(parts, parts.steps.at(out.values), s.gain())
	}
	return s.search(p, query{objective: p.objective})
}

// confirm tries to prove that no solution beats the best one, given the optimum of the rounded objective.
//
// It rounds against that solution: down for what the solution has at its greatest, and up for what
// it has at its least. That needs each term whose coefficient is rounded to be at an end of its range.
// The true objective less the rounded one is then greatest at that solution, and is the excess of a
// search, which leaves the stage a bound. If the solution is still optimal, that bound is its gain.
func (s *stage) confirm(p *problem, step number, values []number) (bool, error) {
	possible := true
	against := p.objective.mapped(func(coef number, factors []factor) number {
		value := one
		for _, f := range factors {
			value = value.Mul(f.at(values))
		}
		down, up := floorQuo(coef, step).Mul(step), ceilQuo(coef, step).Mul(step)
		ends := p.rangeOf(one, factors)
		if value.Cmp(ends.low) == 0 {
			return up
		}
		possible = possible && (value.Cmp(ends.high) == 0 || down.Cmp(up) == 0)
		return down
	})
	if !possible {
		return false, nil
	}
	out, err := s.search(p, query{objective: against, excess: p.objective.at(values).Sub(against.at(values))})
	return out.proved && !less(s.gain(), s.bound), err
}

// window returns the problem of the solutions that could match a gain, given the most steps
// that any has. Its objective is the same for them, in far smaller numbers.
//
// Such a solution has at least as many steps as make up the gain with the greatest remainder.
// A new variable counts its steps beyond those, and takes their place in the objective. It may
// fall short of them, but not in an optimum.
func (p *problem) window(parts rounding, most, gain number) *problem {
	least := ceilQuo(gain.Sub(p.valuesOf(parts.remainder).high), parts.step)
	near := p.clone()
	var beyond sum
	if less(least, most) {
		derive := func(values []number) number { return parts.steps.at(values).Sub(least) }
		beyond = single(near.addInteger(interval{zero, most.Sub(least)}, noOrigin, "beyond", derive))
	}
	beyond.constant = least
	near.addRow(row{sum: parts.steps.plus(one.Neg(), beyond), interval: atLeast(zero), origin: model.ObjectiveRow})
	near.objective = parts.remainder.plus(parts.step, beyond)
	return near
}
