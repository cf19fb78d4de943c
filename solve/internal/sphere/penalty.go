package sphere

// Two terms of a ball are never negative at a solution, so multiples of them may be added to the objective:
// radius² - sum², and radius ± sum. The first holds the sum of the vectors within the ball. Where that would take too
// stiff a multiplier, as for an equality, the second makes up the rest.

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// A penalty is the multipliers of a ball's two terms.
type penalty struct {
	square float64 // never negative
	linear float64 // positive for radius - sum, and negative for radius + sum

	caution float64 // shortens their steps
	outside bool    // the sum of the vectors was longer than the radius at the last step
}

// The penalties of a row are those of its two balls.
type penalties struct {
	row        int // its number in the program
	sum, count penalty
}

// inheritPenalties appends the penalties of the rows that a form still has.
func inheritPenalties(kept, from []penalties, f *form) []penalties {
	for _, p := range from {
		if len(kept) < len(f.rows) && f.rows[len(kept)].number == p.row {
			kept = append(kept, p)
		}
	}
	return kept
}

func (p *penalty) scale(factor float64) {
	p.square *= factor
	p.linear *= factor
}

// limit keeps the multipliers within what suits a ball. So no cell comes near an overflow, even if the rows cannot hold.
func (p *penalty) limit(b *ball) {
	const greatestCell = 0x1p16
	p.square = min(max(p.square, 0), b.stiffest)
	p.linear = math.Copysign(min(math.Abs(p.linear), greatestCell/b.size), p.linear)
}

// loadRows adds the terms of the balls. A stop cuts it short, but then no factor is made.
func (r *relaxation) loadRows(t *tally) {
	for i := 0; i < len(r.balls) && !r.meter.Stopped(); i++ {
		b := &r.balls[i]
		p := b.penalty
		b.square, b.linear = 0, 0
		r.applySquare(b, t)
		r.applyLinear(b, t)
		// What is left of the terms is constant: each spin's square, and spin 0 itself, is 1.
		squares := 0.0
		for _, coef := range b.coefs {
			squares += float64(coef * coef)
		}
		radiusSquared, centre := float64(b.radius*b.radius), b.coefs[len(b.coefs)-1]
		t.add(float64(p.square*(radiusSquared-squares)), float64(p.square*(radiusSquared+squares)))
		reach, offset := float64(math.Abs(p.linear)*b.radius), float64(p.linear*centre)
		t.add(reach-offset, reach+math.Abs(offset))
	}
}

// applySquare brings the matrix up to date with the multiplier of a ball's square.
func (r *relaxation) applySquare(b *ball, t *tally) {
	change := b.penalty.square - b.square
	if change == 0 {
		return
	}
	b.square = b.penalty.square
	for k, i := range b.spins {
		factor := -2 * change * b.coefs[k]
		for l, j := range b.spins[:k] {
			r.add(int(i), int(j), float64(factor*b.coefs[l]), t)
		}
	}
	r.meter.Add(len(b.spins) * len(b.spins))
}

// applyLinear does the same for the other term.
func (r *relaxation) applyLinear(b *ball, t *tally) {
	change := b.penalty.linear - b.linear
	b.linear = b.penalty.linear
	for k, spin := range b.spins[:len(b.spins)-1] {
		r.add(0, int(spin), float64(-change*b.coefs[k]), t)
	}
	r.meter.Add(2 * len(b.spins))
}

// stepRows raises the multipliers of the balls whose vectors add up to more than the radius, and lowers the others.
func (r *relaxation) stepRows() {
	const leastChange = 0.02 // of a square's multiplier, that is worth a pass over its cells
	var unused tally
	for i := 0; i < len(r.balls) && !r.meter.Stopped(); i++ {
		b := &r.balls[i]
		r.fresh = false
		b.penalty.step(b, r.sumOf(b))
		if math.Abs(b.penalty.square-b.square) > leastChange*b.penalty.square {
			r.applySquare(b, &unused)
		}
		r.applyLinear(b, &unused)
	}
}

// A vectorSum is the sum of a ball's vectors, each times its coefficient.
type vectorSum struct {
	length float64
	along  float64 // the vector of spin 0
}

func (r *relaxation) sumOf(b *ball) vectorSum {
	var space [2 * loop.LineFloats]float32
	sum, perSize := space[:r.point.rank], 1/b.size
	for k, spin := range b.spins {
		coef := float32(b.coefs[k] * perSize)
		for l, x := range r.point.vector(int(spin)) {
			sum[l] += float32(coef * x)
		}
	}
	r.meter.Add(len(b.spins) * len(sum) / 2)
	return vectorSum{math.Sqrt(float64(dot(sum, sum))) * b.size, float64(dot(sum, r.point.vector(0))) * b.size}
}

// step changes the force on a ball's vectors by a share of what would take their sum to the radius. How far the sum gives
// is only a guess, so a step is shortened for a while whenever the sum has crossed the radius.
func (p *penalty) step(b *ball, sum vectorSum) {
	const (
		share       = 0.3
		boldness    = 6         // most vectors lie along spin 0, and give far less than the guess
		swing, calm = 1.4, 0.97 // the factors by which caution grows at a crossing, and falls at each step
	)
	p.caution *= calm
	outside := sum.length > b.radius
	if outside != p.outside {
		p.caution = float64(swing*(1+p.caution)) - 1
	}
	p.outside = outside
	// The force for each unit of length. The square adds to it, since it holds the sum like a spring.
	rate := share * (boldness/(b.give*(1+p.caution)) + float64(2*p.square))
	p.square += rate * (sum.length - b.radius) / (2 * max(sum.length, b.radius, roundoff))
	linear := p.linear + float64(rate*sum.along)
	p.linear = math.Copysign(max(math.Abs(linear)-float64(rate*b.radius), 0), linear)
	p.limit(b)
}
