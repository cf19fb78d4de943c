package sphere

// The relaxation sees a row as a ball: its sum lies within some radius of a centre. It may use tighter bounds
// than the row states, and a second ball for the number of its terms.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// A ball says that the sum of its coefficients, each times its spin, is at most the radius in size. The
// last spin is 0, whose coefficient stands for the centre.
type ball struct {
	spins  []int32
	coefs  []float64
	radius float64
	size   float64 // the sum of the sizes of the coefficients, without the centre

	give     float64 // how far a unit of force moves the sum of its vectors, if each goes by its mass
	stiffest float64 // the greatest multiplier of the square

	penalty        *penalty // in the point
	square, linear float64  // the multipliers that the matrix has
}

// shapeRows makes the balls of the form. If rowsOf is nil, every solution lies within them. Otherwise it is the
// number of rows of each spin, and only some optimum need.
func (r *relaxation) shapeRows(rowsOf []int32) {
	r.balls = r.balls[:0]
	for i, row := range r.form.rows {
		if rowsOf != nil {
			row.low, row.high = r.form.filled(&row, rowsOf)
		}
		penalties := &r.point.penalties[i]
		r.addBall(&row, &penalties.sum)
		if count, isNew := r.counter.count(&row); isNew {
			r.addBall(count, &penalties.count)
		}
		const termWork = 20
		r.meter.Add(termWork * len(row.coefs))
	}
}

// addBall adds the ball of a row. Twice its sum, less its two bounds, is at most their distance in size.
func (r *relaxation) addBall(row *row, p *penalty) {
	r.balls = slices.Grow(r.balls, 1)[:len(r.balls)+1]
	b := &r.balls[len(r.balls)-1]
	*b = ball{spins: append(b.spins[:0], row.spins...), coefs: b.coefs[:0], penalty: p}
	for k, whole := range row.coefs {
		coef := float64(whole)
		b.coefs = append(b.coefs, coef)
		b.size += math.Abs(coef)
		b.give += coef * coef / float64(r.masses[row.spins[k]])
	}
	b.spins = append(b.spins, 0)
	b.coefs = append(b.coefs, float64((row.low-row.least)-(row.most-row.high)))
	b.radius = float64(row.high - row.low)
	// A square holds each vector back as more mass would, and so slows the sweeps. It may add this share.
	const addedMass = 0.8
	b.stiffest = addedMass * float64(len(row.coefs)) / b.give
	p.limit(b)
}

// sign returns -1 for a number that is negative, and else 1.
func sign(x int64) int64 { return x>>63 | 1 }

// A counter is the memory for count.
type counter struct {
	signs row
	sizes []int64
}

// count returns a row with the signs of another's coefficients, which lasts until the next call, and reports whether it
// says anything new. Of the terms that raise the sum from its least, no more fit than of the smallest, and no fewer will
// do than of the largest. Where all items earn about the same, that is a far better bound than the weights give.
func (c *counter) count(r *row) (signs *row, isNew bool) {
	s := &c.signs
	*s = row{spins: r.spins, coefs: s.coefs[:0]}
	c.sizes = c.sizes[:0]
	for _, coef := range r.coefs {
		s.coefs = append(s.coefs, sign(coef))
		c.sizes = append(c.sizes, coef*sign(coef))
	}
	s.least, s.most, _ = exact.Range(s.coefs)
	slices.Sort(c.sizes)
	last := len(c.sizes) - 1
	s.low, s.high = s.least, s.least
	ofSmallest, ofLargest := r.least, r.least
	for k, size := range c.sizes {
		if ofLargest < r.low {
			s.low++
		}
		ofSmallest, ofLargest = ofSmallest+size, ofLargest+c.sizes[last-k]
		if ofSmallest <= r.high {
			s.high++
		}
	}
	return s, c.sizes[0] < c.sizes[last] && s.low <= s.high
}
