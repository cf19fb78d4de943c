package model

// A quantity is its lower bound plus bits worth 1, 2, 4, ... and a last one worth
// the rest of its range, so that every choice of bits is within its bounds and no
// row is needed to keep it there. The price is that some values can be written in
// two ways, which matters only to a search that lists solutions.

import (
	"fmt"
	"math/bits"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// maxBits limits the bits in a model, so that a literal fits.
const maxBits = 1 << 29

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
			// The variable has no value, so it gets no bits, and a row that nothing meets.
			span = 0
			l.program.Rows = append(l.program.Rows, program.Row{Min: 1, Max: 0})
		}
		n += bits.Len64(span)
		l.program.WidestBits = max(l.program.WidestBits, bits.Len64(span))
		if span > exact.Limit || n > maxBits {
			reason := fmt.Sprintf("has too wide a range, %d to %d; give it tighter bounds", low, high)
			return 0, &VarError{Var: varAt(j), Name: m.Name(varAt(j)), Reason: reason}
		}
		l.first = append(l.first, int32(n))
		// Only a span of all ones has just one way to write each value.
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
		vars = append(vars, int32(bit))
		coefs = append(coefs, l.worth(j, bit))
	}
	last := len(coefs) - 1
	coefs[last] -= 1 << last
	l.program.Canonical = append(l.program.Canonical, program.NewRow(vars, coefs, 0, program.NoMax))
}

// bitsOf returns a variable's first bit, and the one after its last.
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
		from, to := l.bitsOf(j)
		for bit := from; bit < to; bit++ {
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
		rest := v - low
		for bit := to - 1; bit >= from; bit-- {
			x[bit] = rest >= 1<<(bit-from) // the bits below it cannot reach the rest
			rest -= l.worth(j, bit) * program.Bit(x[bit])
		}
	}
	l.program.Multiply(x)
	return x
}
