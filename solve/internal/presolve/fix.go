package presolve

// The two ways to fix a variable that no single row forces.

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// probeWork limits a round's probing, which could take the square of the program's
// size. It counts fixings.
var probeWork = tuning.Knob{Name: "presolve probe work", Usual: 100_000, Least: 0}

// workPerProbe is charged besides its fixings, so that a probe that forces nothing counts too.
const workPerProbe = 20

// probe tries both values of each variable, and keeps the other if one fails. It
// reports false if both do.
func probe(s *propagate.State, budget int) bool {
	work := 0
	for f := propagate.Fixing(0); f.Var() < len(s.Value) && work < budget; f++ {
		if isFixed(s.Value[f.Var()]) {
			continue
		}
		mark := len(s.Trail)
		holds := assume(s, f)
		work += len(s.Trail) - mark + workPerProbe
		s.Undo(mark)
		if !holds && !assume(s, f.Opposite()) {
			return false
		}
	}
	return true
}

// assume makes a fixing and all that it forces, and reports false if a row breaks.
func assume(s *propagate.State, f propagate.Fixing) bool { return s.Set(f) && s.Propagate() }

// fixUnopposed fixes each variable at a value that is no worse for the objective
// or for any row. That keeps an optimum, but not every solution.
func (r *Reduced) fixUnopposed(values []int8) {
	opposed := make([]bool, 2*r.Len()) // by fixing
	for _, row := range r.Rows {
		for j, a := range row.Terms() {
			raises, lowers := propagate.Fix(j, a > 0), propagate.Fix(j, a < 0)
			opposed[raises] = opposed[raises] || row.Max != program.NoMax
			opposed[lowers] = opposed[lowers] || row.Min != program.NoMin
		}
	}
	for j, profit := range r.Objective {
		if isFixed(values[j]) {
			continue
		}
		if profit <= 0 && !opposed[propagate.Fix(j, false)] {
			values[j] = 0
		} else if profit >= 0 && !opposed[propagate.Fix(j, true)] {
			values[j] = 1
		}
	}
}

func isFixed(value int8) bool { return value != propagate.Free }
