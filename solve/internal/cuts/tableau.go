package cuts

// Rounding a row of the simplex tableau gives the mixed-integer cut of Gomory (1960). The row is
// not taken from the tableau, but added up again from whole multiples of the program's rows.

import (
	"math"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/dual"
)

// Without a common denominator, multiples are rounded to so many binary places, if there is room.
const mostPlaces, fewestPlaces = 36, 12

// FromTableau looks for a cut, of up to some coefficients, in a sum of rows where one variable has 1 and the
// other basic ones 0. It reports whether it has found one.
func (s *Separator) FromTableau(rows []*program.Row, shares []dual.Multiple, longest int) bool {
	// A rounded coefficient is at most 1 divisor larger, for each slack and for each variable.
	size := 0.0
	for _, share := range shares {
		size += float64((math.Abs(share.Times) + 2) * s.sizeOf(rows[share.Row]))
	}
	room := roundingRoom / size
	if !(room >= 1<<fewestPlaces) {
		return false
	}
	divisor := commonDenominator(shares)
	if divisor == 0 {
		_, bits := math.Frexp(room)
		divisor = 1 << min(bits-1, mostPlaces)
	}
	multiples := make([]multiple, 0, len(shares))
	for _, share := range shares {
		m := s.nearerSide(rows[share.Row])
		m.times = m.sign * int64(math.Round(share.Times*float64(divisor)))
		if m.times != 0 {
			multiples = append(multiples, m)
		}
	}
	b := s.combine(multiples)
	return s.round(&b, divisor, longest)
}

// nearerSide returns the side of a row that the point is nearer, once.
func (s *Separator) nearerSide(row *program.Row) multiple {
	isRange := row.Tight() && !row.Equality()
	if row.Max == program.NoMax || isRange && 2*row.At(s.point) < float64(row.Min)+float64(row.Max) {
		return multiple{row, -1, -row.Min, 1}
	}
	return multiple{row, 1, row.Max, 1}
}

// commonDenominator returns a small number that makes all shares whole, as far as floating point can tell, or 0.
func commonDenominator(shares []dual.Multiple) int64 {
	const largest, noise = 1 << fewestPlaces, 1e-9
	common := 1.0
	for _, share := range shares {
		// The denominators of the convergents of a continued fraction.
		x := float64(share.Times * common)
		before, now, rest := 0.0, 1.0, x-math.Floor(x)
		for math.Abs(float64(x*now)-math.Round(x*now)) > noise*common*now {
			rest = 1 / rest
			before, now = now, before+float64(math.Floor(rest)*now)
			rest -= math.Floor(rest)
			if !(common*now <= largest) {
				return 0
			}
		}
		common *= now
	}
	return int64(common)
}
