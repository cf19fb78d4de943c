package sphere

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
)

// A point is a state of the relaxation of a form. That of a part starts from it.
type point struct {
	rank      int       // the length of a vector: one line or two
	vectors   []float32 // by spin, and then zeros up to a whole number of a sweep's lines
	triangles []triangle
	penalties []penalties // by row of the form
	exponent  int         // the multipliers are in units of 2^exponent quarters
}

func (p *point) vector(spin int) []float32 { return p.vectors[spin*p.rank:][:p.rank] }

// resize leaves a vector of zeros for each of some spins.
func (p *point) resize(spins, rank int) {
	p.rank = rank
	p.vectors = loop.Resize(p.vectors, loop.RoundUp(spins, loop.SweepLines)*rank)
	clear(p.vectors)
}

// scatter makes a point of random vectors, without multipliers.
func (p *point) scatter(f *form, rank int, random *rand.Rand) {
	p.resize(f.size(), rank)
	p.shake(f.size(), 1, random)
	p.triangles, p.penalties = p.triangles[:0], p.penalties[:0]
	for _, r := range f.rows {
		p.penalties = append(p.penalties, penalties{row: r.number})
	}
}

// shake adds a random vector of about some length to those of the spins.
func (p *point) shake(spins int, length float32, random *rand.Rand) {
	const variance = 1.0 / 12 // of a number that is spread evenly over a range of 1
	width := length / float32(math.Sqrt(variance*float64(p.rank)))
	for k := range spins * p.rank {
		p.vectors[k] += float32(width * (random.Float32() - 0.5))
	}
}

// inherit makes the point of a part f from that of a form whose spins have become some literals.
func (p *point) inherit(from *point, f *form, into []program.Literal) {
	p.resize(f.size(), from.rank)
	for old, l := range slices.Backward(into) { // so that the first of a set has the last word
		sign, vector := signOf(l), p.vector(l.Var())
		for k, x := range from.vector(old) {
			vector[k] = sign * x
		}
	}
	p.exponent = from.exponent
	p.triangles = inheritTriangles(p.triangles[:0], from.triangles, into)
	p.penalties = inheritPenalties(p.penalties[:0], from.penalties, f)
}

// rescale puts the multipliers into another unit. If that is far smaller, they are of no more use.
func (p *point) rescale(exponent int) {
	const farBits = 4
	factor := 0.0
	if shift := p.exponent - exponent; shift <= farBits {
		factor = math.Ldexp(1, shift)
	}
	for k := range p.triangles {
		t := &p.triangles[k]
		t.multiplier = min(t.multiplier*float32(factor), 1) // no spin weighs more
	}
	for k := range p.penalties {
		p.penalties[k].sum.scale(factor)
		p.penalties[k].count.scale(factor)
	}
	p.exponent = exponent
}

// signOf returns -1 for a literal that is the opposite of its spin, and else 1.
func signOf(l program.Literal) float32 { return [2]float32{1, -1}[l&1] }

// dot returns the inner product of two vectors.
func dot(a, b []float32) (sum float32) {
	for k, x := range a {
		sum += float32(x * b[k])
	}
	return sum
}
