package sphere

// The relaxation has a unit vector for each spin, and their inner products in place of the products of spins. Rows
// (penalty.go) and triangles (triangle.go) enter its objective with multipliers. Sweeps raise that objective (Wang,
// Chang and Kolter, 2017), and steps of the multipliers lower it, in turn.
//
// None of this has to converge, or to be right. Only load is part of a proof, which holds for any multipliers.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A relaxation is the working memory for one form and its point.
type relaxation struct {
	loops *loop.Set
	meter *effort.Meter
	form  *form
	point *point

	// At spins that meet the rows, the links add up to at most the constant, plus each cell above the matrix's
	// diagonal times its two spins. That holds while the matrix is fresh from load. The diagonal steers the sweeps.
	matrix   square
	constant float64
	fresh    bool

	pulls   []float32 // by spin: the length of the sum of the vectors, each times its cell in the spin's row
	lengths []float32 // the same with the diagonal
	masses  []float32 // by spin: how hard it is to move
	balls   []ball

	counter   counter
	gram      gram
	separator separator
	argument  loop.Sweep
}

// begin turns to a form, in a unit that makes its heaviest spin weigh up to 1. Given the number of rows
// of each spin, it may leave out some solutions, but not every optimum.
func (r *relaxation) begin(f *form, p *point, rowsOf []int32) {
	r.form, r.point = f, p
	p.rescale(bits.Len64(uint64(slices.Max(f.totals))))
	r.matrix.resize(f.size())
	r.pulls, r.lengths = loop.Resize(r.pulls, f.size()), loop.Resize(r.lengths, f.size())
	clear(r.pulls)
	r.weigh()
	r.shapeRows(rowsOf)
	r.load()
}

// unit returns the size of a quarter in the relaxation.
func (r *relaxation) unit() float64 { return math.Ldexp(1, -r.point.exponent) }

// weigh sets each mass to the root of the sum of the squares of the spin's weights. The link to spin 0 is left out, since
// a row's multiplier may cancel it.
func (r *relaxation) weigh() {
	f, unit := r.form, r.unit()
	r.masses = r.masses[:0]
	var total float32
	for spin := range f.size() {
		others, weights := f.links(spin)
		squares := 0.0
		for k, weight := range weights {
			if others[k] != 0 {
				squares += float64(float64(weight) * float64(weight))
			}
		}
		r.masses = append(r.masses, float32(math.Sqrt(squares)*unit))
		total += r.masses[spin]
	}
	const lightestShare, leastMass = 0.05, 0x1p-20 // of the mean; and if there are no links at all
	lightest := max(lightestShare*total/float32(f.size()), leastMass)
	for spin, mass := range r.masses {
		r.masses[spin] = max(mass, lightest)
	}
	r.meter.Add(len(f.others))
}

const (
	// roundoff is the greatest relative error of a rounding to float32, unless that underflows.
	roundoff = 0x1p-24
	// underflow is more than all the underflows of a proof can add up to, and far less than a quarter.
	underflow = 0x1p-90
)

// A tally is what load adds to the objective besides the matrix, and the sizes of all that it has rounded.
type tally struct{ constant, sizes float64 }

// add adds a term to the constant. The size is that of the parts from which it was computed.
func (t *tally) add(term, size float64) {
	t.constant += term
	t.sizes += size
}

// load writes the matrix afresh: the links, plus each multiplier times its term, which no solution makes negative.
//
// A cell is rounded to float32 whenever it changes, which moves the objective by at most roundoff times its size.
// All else is in float64, where fewer than 2^28 steps lose less than half as much of the sizes that they work on.
// What is added to a cell is no larger than its two values together. So twice roundoff times the sizes covers it all.
func (r *relaxation) load() {
	f, unit := r.form, r.unit()
	clear(r.matrix.cells)
	for spin := range f.size() {
		others, weights := f.links(spin)
		cells := r.matrix.row(spin)
		for k, other := range others {
			cells[other] = float32(float64(weights[k]) * unit)
		}
	}
	t := tally{sizes: float64(f.span()) * unit}
	r.loadRows(&t)
	r.loadTriangles(&t)
	r.constant, r.fresh = t.constant+2*roundoff*t.sizes+underflow, true
	r.meter.Add(len(f.others) + len(r.matrix.cells)/loop.LineFloats)
}

// add adds to a cell and to its mirror image.
func (r *relaxation) add(i, j int, x float64, t *tally) {
	m := &r.matrix
	cell := float32(float64(m.cells[i*m.stride+j]) + x)
	m.cells[i*m.stride+j], m.cells[j*m.stride+i] = cell, cell
	t.sizes += math.Abs(float64(cell))
}

// overshoot is the share of its last pull by which a vector repels itself, so that a sweep takes it
// past the direction of its pull. That speeds up the sweeps several times; near 1/2 they no longer settle.
const overshoot = 0.34

// sweep turns each vector toward its pull, while it repels itself by a share of the last.
func (r *relaxation) sweep(repulsion float32) {
	m, p := &r.matrix, r.point
	for spin, pull := range r.pulls {
		m.row(spin)[spin] = -repulsion * pull
	}
	turn := r.loops.SweepNarrow
	if p.rank > loop.LineFloats {
		turn = r.loops.SweepWide
	}
	const floatsAtOnce, rowWork = 1 << 22, 20
	a := &r.argument
	*a = loop.Sweep{Matrix: m.cells, Stride: m.stride, Vectors: p.vectors, Lengths: r.lengths}
	for ; a.From < m.size; a.From = a.To {
		if r.meter.Stopped() {
			return
		}
		a.To = min(a.From+floatsAtOnce/len(p.vectors), m.size)
		turn(a)
		r.meter.Add((a.To - a.From) * (len(p.vectors)/floatsPerWork + rowWork))
	}
	for spin, length := range r.lengths {
		r.pulls[spin] = length - m.row(spin)[spin]
	}
}

// improve makes some rounds of a sweep and a step of the multipliers.
func (r *relaxation) improve(rounds int) {
	for range rounds {
		r.sweep(overshoot)
		if r.meter.Stopped() {
			return
		}
		r.stepRows()
		r.stepTriangles()
	}
}

// settle readies a proof. It makes the matrix fresh, lets the vectors catch up with it, and finds their true pulls.
func (r *relaxation) settle() {
	const sweeps = 4
	if !r.fresh {
		r.load()
		for range sweeps {
			r.sweep(overshoot)
		}
	}
	r.sweep(0)
}
