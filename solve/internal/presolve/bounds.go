package presolve

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// tightenBounds makes the bounds that the rows force, and fixes what nothing opposes.
func (r *Reduction) tightenBounds(m *effort.Meter, keepAll bool) {
	s := r.propagated(m)
	if s == nil {
		return
	}
	box := BoxOf(s)
	if !keepAll {
		r.fixUnopposed(box)
	}
	if box.narrows(r.Integer) {
		r.restate(box, Tidy)
	}
}

// fixUnopposed fixes each variable at a bound that is no worse for the objective
// or for any row. That keeps an optimum, but not every solution.
func (r *Reduction) fixUnopposed(box Box) {
	opposed := make([]bool, 2*r.Len()) // by way
	for _, row := range r.Rows {
		for j, a := range row.Terms() {
			raises, lowers := propagate.Fix(j, a > 0), propagate.Fix(j, a < 0)
			opposed[raises] = opposed[raises] || row.Max != program.NoMax
			opposed[lowers] = opposed[lowers] || row.Min != program.NoMin
		}
	}
	for j, profit := range r.Objective {
		if profit <= 0 && !opposed[propagate.Fix(j, false)] {
			box.Fix(j, box.Low[j])
		} else if profit >= 0 && !opposed[propagate.Fix(j, true)] {
			box.Fix(j, box.High[j])
		}
	}
}
