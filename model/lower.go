package model

import (
	"fmt"
	"math/bits"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A lowering is a model in integers and bits, and the way back.
//
// A quantity is its lower bound plus bits worth 1, 2, 4, ... and a last one worth
// the rest of its range, so that every choice of bits is within its bounds.
type lowering struct {
	program      program.Program
	model        *Model
	first        []int32 // each variable's first bit, and the end; nil if all are binary
	unit, offset Number  // the objective is offset + unit*value
	most         int64   // that value can be
	sum          polynomial
}

// Lower returns the model in integers and bits, with the methods that lift an
// answer back. It is the bridge to package solve, and its result is not part of
// this package's interface. Other callers can use its error, which says whether
// the model can be solved.
func (m *Model) Lower() (*lowering, error) {
	if err := m.validate(); err != nil {
		return nil, err
	}
	l := &lowering{model: m}
	n, err := l.placeBits()
	if err != nil {
		return nil, err
	}
	l.sum.variables = n
	objective, err := l.scale(ObjectiveRow, &m.objective)
	if err != nil {
		return nil, err
	}
	for i := range m.rows {
		row := &m.rows[i]
		s, err := l.scale(i, &row.Expr)
		if err != nil {
			return nil, err
		}
		low, high := -s.offset.Sub(row.Min).units(s.unit), row.Max.Sub(s.offset).units(s.unit)
		if r := s.Bounded(low, high, s.least, s.most); r.Min != program.NoMin || r.Max != program.NoMax {
			l.program.Rows = append(l.program.Rows, r)
		}
	}
	l.program.Products = l.sum.products
	l.most = objective.most
	l.program.Objective, l.unit, l.offset = objective.Dense(n+len(l.program.Products)), objective.unit, objective.offset
	if m.minimize {
		negated := make([]int64, len(l.program.Objective))
		for j, c := range l.program.Objective {
			negated[j] = -c
		}
		l.program.Objective, l.unit, l.most = negated, l.unit.Neg(), -objective.least
	}
	l.sum = polynomial{}
	return l, nil
}

// placeBits gives each variable its bits, and returns their number.
func (l *lowering) placeBits() (int, error) {
	m := l.model
	if m.bounds == nil {
		return m.count, nil
	}
	l.first = make([]int32, 1, m.count+1)
	n := 0
	for j := range m.count {
		low, high := m.Bounds(varAt(j))
		span := uint64(high - low)
		if low > high {
			l.program.Rows, span = append(l.program.Rows, program.Row{Min: 1}), 0
		}
		if n += bits.Len64(span); span > exact.Limit || n > maxTerms {
			return 0, fmt.Errorf("variable %q has too wide a range, %d to %d; give it tighter bounds", m.Name(varAt(j)), low, high)
		}
		l.first = append(l.first, int32(n))
		if span&(span+1) != 0 {
			l.addCanonical(j)
		}
	}
	return n, nil
}

// addCanonical adds the row that sets a quantity's last bit only for values that
// the other bits cannot reach.
func (l *lowering) addCanonical(j int) {
	var vars []int32
	var coefs []int64
	from, to := l.bitsOf(j)
	for bit := from; bit < to; bit++ {
		vars, coefs = append(vars, int32(bit)), append(coefs, l.worth(j, bit))
	}
	last := len(coefs) - 1
	coefs[last] -= 1 << last
	l.program.Canonical = append(l.program.Canonical, program.NewRow(vars, coefs, 0, program.NoMax))
}

func (l *lowering) bitsOf(j int) (from, to int) {
	if l.first == nil {
		return j, j + 1
	}
	return int(l.first[j]), int(l.first[j+1])
}

// worth returns what one of a variable's bits adds to it.
func (l *lowering) worth(j, bit int) int64 {
	from, to := l.bitsOf(j)
	if bit < to-1 {
		return 1 << (bit - from)
	}
	low, high := l.model.Bounds(varAt(j))
	return high - low - (1<<(bit-from) - 1)
}

// A scaled expression is offset + unit*row, where the row's integers have no
// common factor, and its sums range from least to most.
type scaled struct {
	program.Row
	unit, offset Number
	least, most  int64
}

func (l *lowering) scale(row int, e *Expr) (s scaled, err error) {
	if l.first == nil && e.plain() && e.small() {
		return divideOut(e), nil
	}
	s, ok := l.expand(e)
	if !ok {
		return s, l.model.rowError(row, fmt.Sprintf("multiplies out to more than %d terms; narrow the bounds of its quantities", maxProducts))
	}
	if s.least, s.most, ok = exact.Range(s.Coefs); !ok {
		return s, l.model.rowError(row, "is too large to solve exactly: scaled to whole numbers with no common factor, "+
			"its absolute values add up to more than 2^62; round them to fewer digits")
	}
	return s, nil
}

// divideOut scales a plain and small expression. If its digits have no common
// factor, they are not even copied.
func divideOut(e *Expr) scaled {
	g := max(exact.Divisor(e.digits), 1)
	s := scaled{program.Row{Coefs: e.digits}, Number{small: g, exp: e.exp}, e.constant, -int64(e.losses) / g, int64(e.gains) / g}
	if g > 1 {
		// An exact division is a shift, and a product with the odd part's inverse modulo 2^64.
		shift := bits.TrailingZeros64(uint64(g))
		inverse := g >> shift
		for range 5 {
			inverse *= 2 - g>>shift*inverse
		}
		s.Coefs = make([]int64, len(e.digits))
		for k, d := range e.digits {
			s.Coefs[k] = d >> shift * inverse
		}
	}
	return s
}

// Integers returns the program.
func (l *lowering) Integers() *program.Program { return &l.program }

// Most returns the sum of the program's positive profits.
func (l *lowering) Most() int64 { return l.most }

// Lift returns the model's values for a vector of the program.
func (l *lowering) Lift(x []bool) []int64 {
	values := make([]int64, l.model.count)
	if l.first == nil {
		for j, set := range x[:len(values)] {
			values[j] = program.Bit(set)
		}
		return values
	}
	for j := range values {
		values[j], _ = l.model.Bounds(varAt(j))
		for bit, to := l.bitsOf(j); bit < to; bit++ {
			values[j] += l.worth(j, bit) * program.Bit(x[bit])
		}
	}
	return values
}

// Encode is the inverse of Lift, for values within their bounds.
func (l *lowering) Encode(values []int64) []bool {
	x := make([]bool, l.program.Len())
	for j, v := range values {
		low, _ := l.model.Bounds(varAt(j))
		from, to := l.bitsOf(j)
		for bit, rest := to-1, v-low; bit >= from; bit-- {
			x[bit] = rest >= 1<<(bit-from)
			rest -= l.worth(j, bit) * program.Bit(x[bit])
		}
	}
	l.program.Multiply(x)
	return x
}

// LiftValue returns the model's objective for a value of the program's.
func (l *lowering) LiftValue(value int64) Number { return l.offset.Add(l.unit.Mul(integer(value))) }
