package simplex

// The proofs. Only what this file computes may cut off a solution.

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// A Certificate proves that no solution with the given fixed variables is worth
// more than Bound, less |Reduced[j]| for each free variable j that is 0 where
// Reduced[j] is positive, or 1 where it is negative.
type Certificate struct {
	Bound   float64
	Reduced []float64

	matrix loop.Matrix
}

// Certify makes a certificate from the tableau's multipliers. values holds 0 or 1
// for a fixed variable, and -1 for a free one.
func (t *Tableau) Certify(c *Certificate, values []int8) { t.certify(c, values, costRow, t.unit) }

// Refutes reports whether the row on which Solve found the problem infeasible
// proves it. It overwrites the certificate.
func (t *Tableau) Refutes(c *Certificate, values []int8) bool {
	blocked := t.basics[t.blocked]
	sign := math.Copysign(1, blocked.value-blocked.high)
	t.certify(c, values, t.blocked, sign)
	return c.Bound < 0
}

const (
	fourRoundings = 0x1p-51 // of 2^-53 each
	maxSizes      = 1e200   // so far below overflow that no sum of smaller terms can reach it
)

// certify uses one row of the tableau, times a scale, as multipliers y. The cost
// row goes with the objective c, and any other with c = 0.
//
// For any y, a solution has c·x = y·Ax + (c - yA)·x, and each term is at most its
// value at the better end of its range. The computed total differs from the true
// one by at most (rows+n+4) roundings of 2^-53, each relative to terms whose
// sizes add up to less than "sizes". A caller makes at most 2n+4 more such
// roundings when it takes off reduced costs and compares with an integer. The
// margin is more than twice all of them. A NaN makes the bound infinite.
func (t *Tableau) certify(c *Certificate, values []int8, from int, scale float64) {
	m := &c.matrix
	m.Cells = t.coefs
	m.Stride = t.width
	m.Factor = loop.Resize(m.Factor, len(t.rows))
	m.Vector = loop.Resize(m.Vector, m.Stride)
	clear(m.Factor)

	// The most that y·Ax can be.
	var total, sizes float64
	use := func(v *variable, y float64) {
		if i := int(v.id) - t.n; i >= 0 && y != 0 {
			m.Factor[i] = y
			total += max(float64(y*v.low), float64(y*v.high))
			sizes += float64(2 * math.Abs(y) * t.rows[i].size)
		}
	}
	for k, cell := range t.row(from)[:len(t.columns)] {
		use(&t.columns[k], -cell*scale)
	}
	if from == costRow {
		copy(m.Vector, t.profits)
		sizes += t.size
	} else {
		clear(m.Vector)
		use(&t.basics[from], scale)
	}

	// The most that (c - yA)·x can be, in two sums that need not wait for each other.
	t.loops.Combine(m)
	c.Reduced = m.Vector[:len(values)]
	var parts [2]float64
	for j, reduced := range c.Reduced {
		parts[j&1] += gain(reduced, values[j])
	}

	roundings := len(t.rows) + 3*t.n + 8
	margin := float64(sizes * float64(roundings) * fourRoundings)
	c.Bound = total + parts[0] + parts[1] + margin
	if usable := sizes < maxSizes; !usable {
		c.Bound = math.Inf(1)
		clear(c.Reduced)
	}
}

// gain returns a variable's reduced cost if it is 1, or is free and the cost is
// positive; and otherwise 0. It has no branch, since none could be predicted.
func gain(reduced float64, value int8) float64 {
	bits := math.Float64bits(reduced)
	// Each mask is all ones or all zeros.
	mayBeOne := -(int64(value) & 1)
	free := int64(value) >> 1
	negative := int64(bits) >> 63
	return math.Float64frombits(bits & uint64(mayBeOne&^(free&negative)))
}
