package cuts

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
)

// liftedSum limits the sum of a cover's coefficients, and so the time to find them.
var liftedSum = tuning.Knob{Name: "cuts lifted sum", Usual: 200, Least: 0}

// FromRow looks for cuts that follow from one row: a lifted cover, and a rounding.
func (s *Separator) FromRow(row *program.Row) {
	fractional, unit := false, true
	for j, a := range row.Terms() {
		fractional = fractional || Fraction(s.point[j]) > 0
		unit = unit && (a == 1 || a == -1)
	}
	s.meter.Add(10 + 4*len(row.Vars))
	if !fractional || unit {
		return
	}
	row.Sides(func(sign, bound int64) {
		s.cover(row, sign, bound)
		s.roundSide(row, sign, bound)
	})
}

// cover takes a side as a knapsack of its 0-1 variables. The others take the least that they can.
func (s *Separator) cover(row *program.Row, sign, bound int64) {
	var bits program.Row
	for j, coef := range row.Terms() {
		a := sign * coef
		if low, high := s.box.Low[j], s.box.High[j]; low == 0 && high == 1 {
			bits.Vars = append(bits.Vars, int32(j))
			bits.Coefs = append(bits.Coefs, a)
		} else {
			bound -= min(a*low, a*high)
		}
	}
	entries, room := literals(bits, 1, bound, s.point)
	s.meter.Add(150 * len(entries))
	if cut, broken := cover(entries, room, s.meter.Tuned(&liftedSum)); broken && cut.Min <= cut.Max && s.program.Fits(cut) {
		s.add(cut.Vars, cut.Coefs, cut.Max)
	}
}
