package cuts

// Mixed-integer rounding (Nemhauser and Wolsey, 1990). Let whole numbers t >= 0 have Σ a·t <= b, and let b
// be q divisors and a remainder r. Then Σ g(a)·t <= (divisor-r)*q, where g rises by 1 with a, except that
// it is level for the first r of each divisor. Here t is how far a variable is from one of its bounds, or
// the slack of a row. That is whole too, so the cut is exact.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A multiple is one of a side of a row: of sign*row + slack = bound.
type multiple struct {
	row         *program.Row
	sign, bound int64
	times       int64
}

// slackAt returns about the side's slack at a point that meets it.
func (m *multiple) slackAt(point []float64) float64 {
	return max(float64(m.bound)-float64(float64(m.sign)*m.row.At(point)), 0)
}

// A term is one of an inequality that is to be rounded.
type term struct {
	coef   int64
	value  float64 // of t at the point
	weight float64 // how much its coefficient counts in the length of a cut

	slackOf  *multiple // or nil for a variable
	variable int32
	fromTop  bool
}

// A base is an inequality that is to be rounded.
type base struct {
	terms []term
	most  int64
}

// roundingRoom limits the size of a base, with a divisor added to each coefficient. So neither it nor its
// cut can overflow, even though the size is worked out in floating point.
const roundingRoom = exact.Limit / 16

// sizeOf returns more than the width of a row's range. That is no less than the size of its bounds, or the sum of its spans.
func (s *Separator) sizeOf(row *program.Row) float64 {
	size, known := s.sizes[row]
	if !known {
		least, most := s.program.Range(*row)
		size = float64(most-least) + 1
		s.sizes[row] = size
		s.meter.Add(2 * len(row.Vars))
	}
	return size
}

// combine adds up some multiples, and counts each variable from the bound that the point is nearer.
func (s *Separator) combine(multiples []multiple) base {
	b := base{terms: s.terms[:0]}
	for k := range multiples {
		m := &multiples[k]
		b.most += m.times * m.bound
		for j, a := range m.row.Terms() {
			s.sum.Add(j, m.times*m.sign*a)
		}
		if !m.row.Equality() {
			b.terms = append(b.terms, term{coef: m.times, value: m.slackAt(s.point), slackOf: m})
		}
		s.meter.Add(20 + 5*len(m.row.Vars))
	}
	vars, coefs := s.sum.Take()
	for k, j := range vars {
		low, high := s.box.Low[j], s.box.High[j]
		b.most -= coefs[k] * low
		if low == high {
			continue
		}
		b.terms = append(b.terms, term{coef: coefs[k], value: s.point[j] - float64(low), weight: 1, variable: j})
		if t := &b.terms[len(b.terms)-1]; 2*t.value > float64(high-low) {
			s.turn(&b, t)
		}
	}
	s.meter.Add(15 * len(vars))
	s.terms = b.terms
	return b
}

// turn counts a variable from its other bound.
func (s *Separator) turn(b *base, t *term) {
	width := s.box.High[t.variable] - s.box.Low[t.variable]
	b.most -= t.coef * width
	t.coef, t.value, t.fromTop = -t.coef, float64(width)-t.value, !t.fromTop
}

// A rounding is the function g, for one divisor and one bound.
type rounding struct{ divisor, remainder int64 }

// A remainder must be at least one part in so many away from 0 and from the divisor.
const remainderParts = 100

// roundingOf reports false if the cut would be too weak or too steep.
func roundingOf(most, divisor int64) (rounding, bool) {
	r := rounding{divisor, most - divisor*exact.FloorDiv(most, divisor)}
	return r, min(r.remainder, divisor-r.remainder) > divisor/remainderParts
}

func (r rounding) of(a int64) int64 {
	q := exact.FloorDiv(a, r.divisor)
	return q*(r.divisor-r.remainder) + max(a-q*r.divisor-r.remainder, 0)
}

// depth returns about how far the point is from the cut by a divisor, or 0.
func (s *Separator) depth(b *base, divisor int64) float64 {
	r, ok := roundingOf(b.most, divisor)
	if !ok {
		return 0
	}
	over, squares := float64(-r.of(b.most)), 1.0
	for k := range b.terms {
		t := &b.terms[k]
		g := float64(r.of(t.coef))
		over += float64(g * t.value)
		squares += float64(g * g * t.weight)
	}
	s.meter.Add(20 + 6*len(b.terms))
	return over / math.Sqrt(squares)
}

const (
	// maxDivisors is the most coefficients of a base that are tried as divisors.
	maxDivisors = 6
	// A base is multiplied by this, so that parts of those can be tried too.
	divisorParts = 8
)

// roundSide rounds one side of a row.
func (s *Separator) roundSide(row *program.Row, sign, bound int64) {
	size := s.sizeOf(row)
	spans := 0.0
	for _, j := range row.Vars {
		spans += float64(s.program.Spans[j])
	}
	b := base{}
	if divisorParts*size < roundingRoom/2 {
		b = s.combine([]multiple{{row, sign, bound, divisorParts}})
	}
	// The slack would only weaken the cut.
	b.terms = slices.DeleteFunc(b.terms, func(t term) bool { return t.slackOf != nil })
	s.roundBest(&b, int64(roundingRoom/2/spans))
}

// roundBest tries the coefficients of the variables that are off their bounds as divisors, up to a size,
// and then their other bounds (Marchand and Wolsey, 2001).
func (s *Separator) roundBest(b *base, largest int64) {
	var tried []int64
	divisor, best := int64(0), leastDepth
	try := func(d int64) {
		if depth := s.depth(b, d); depth > best {
			divisor, best = d, depth
		}
	}
	var inner []*term
	for k := range b.terms {
		t := &b.terms[k]
		if t.value <= NearWhole || t.slackOf != nil || len(inner) == 2*maxDivisors {
			continue
		}
		inner = append(inner, t)
		if d := max(t.coef, -t.coef); len(tried) < maxDivisors && d <= largest && !slices.Contains(tried, d) {
			tried = append(tried, d)
			try(d)
		}
	}
	if divisor == 0 {
		return
	}
	for part, whole := int64(2), divisor; part <= divisorParts && part <= whole; part *= 2 {
		try(whole / part)
	}
	for _, t := range inner {
		before := best
		s.turn(b, t)
		try(divisor)
		if best == before {
			s.turn(b, t)
		}
	}
	s.round(b, divisor, math.MaxInt)
}

// round adds the cut by a divisor, unless it has more than some coefficients. It reports whether it has.
func (s *Separator) round(b *base, divisor int64, longest int) bool {
	r, ok := roundingOf(b.most, divisor)
	if !ok {
		return false
	}
	most := r.of(b.most)
	for k := range b.terms {
		t := &b.terms[k]
		g := r.of(t.coef)
		switch m := t.slackOf; {
		case g == 0:
		case m != nil:
			most -= g * m.bound
			for j, a := range m.row.Terms() {
				s.sum.Add(j, -g*m.sign*a)
			}
			s.meter.Add(3 * len(m.row.Vars))
		case t.fromTop:
			most -= g * s.box.High[t.variable]
			s.sum.Add(int(t.variable), -g)
		default:
			most += g * s.box.Low[t.variable]
			s.sum.Add(int(t.variable), g)
		}
	}
	s.meter.Add(10 * len(b.terms))
	vars, coefs := s.sum.Take()
	vars, coefs, most = s.shrink(vars, coefs, most)
	return len(vars) <= longest && s.add(vars, coefs, most)
}

const (
	// A cut's coefficients are made no larger than this, for the sake of the simplex method.
	largestCoef = 1 << 14
	// One is rounded to the nearest only if that costs less than a unit in so many.
	cheapParts = 256
)

// shrink divides a cut by a number that makes its coefficients small, and rounds them. What that adds to a term
// at the worst of its bounds, it adds to the cut's bound. It also drops the fixed variables. If that might
// overflow, it returns a cut without terms.
func (s *Separator) shrink(vars []int32, coefs []int64, most int64) ([]int32, []int64, int64) {
	var largest int64
	spans := 0.0
	for k, j := range vars {
		spans += float64(s.program.Spans[j])
		if s.box.Fixed(int(j)) {
			most -= coefs[k] * s.box.Low[j]
			coefs[k] = 0
		}
		largest = max(largest, coefs[k], -coefs[k])
	}
	unit := max(exact.Divisor(coefs), 1)
	if largest/unit > largestCoef {
		unit = largest / largestCoef
	}
	if float64(unit)*spans > roundingRoom {
		return nil, nil, 0
	}
	kept := 0
	for k, j := range vars {
		low, high := s.box.Low[j], s.box.High[j]
		down := exact.FloorDiv(coefs[k], unit)
		below := coefs[k] - down*unit
		// The other way is the one that costs nothing at the bound which the point is nearer.
		isCheap := min(below, unit-below) <= unit/cheapParts/max(high-low, 1)
		up := 2*below > unit
		if !isCheap {
			up = 2*s.point[j] > float64(low+high)
		}
		rounded := down + program.Bit(up)
		added := rounded*unit - coefs[k]
		most += max(added*low, added*high)
		if rounded != 0 {
			vars[kept], coefs[kept] = j, rounded
			kept++
		}
	}
	s.meter.Add(15 * len(vars))
	return vars[:kept], coefs[:kept], exact.FloorDiv(most, unit)
}
