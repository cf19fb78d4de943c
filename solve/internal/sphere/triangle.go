package sphere

// Of any three signs, two are equal. So for literals a, b and c of three spins, the slack 1 + ab + ac + bc is never
// negative, and a multiple of it may be added to the objective (Barahona and Mahjoub, 1986). Unit vectors can make
// it negative, and a multiplier then lowers the bound.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

// A triangle is such an inequality, with its multiplier.
type triangle struct {
	corners    corners
	multiplier float32 // never negative
	applied    float32 // what the matrix has in its place
	stiffness  float32 // by which the slack moves that
}

// Corners are literals of three spins, in falling order. The last is not negated.
type corners [3]program.Literal

func cornersOf(a, b, c program.Literal) corners {
	high, low := max(a, b, c), min(a, b, c)
	middle, sign := a+b+c-high-low, low&1
	return corners{high ^ sign, middle ^ sign, low ^ sign}
}

// triangleWork is that of a visit to one triangle.
const triangleWork = 6

// inheritTriangles appends the triangles that have a multiplier, and still three spins when those become some literals.
func inheritTriangles(kept, from []triangle, into []program.Literal) []triangle {
	for _, t := range from {
		c := cornersOf(follow(t.corners[0], into), follow(t.corners[1], into), follow(t.corners[2], into))
		if t.multiplier > 0 && c[0].Var() != c[1].Var() && c[1].Var() != c[2].Var() {
			kept = append(kept, triangle{corners: c, multiplier: t.multiplier})
		}
	}
	return kept
}

func (r *relaxation) loadTriangles(sums *tally) {
	for k := range r.point.triangles {
		t := &r.point.triangles[k]
		a, b, c := t.corners[0], t.corners[1], t.corners[2]
		t.applied = t.multiplier
		sums.add(float64(t.multiplier), float64(t.multiplier))
		r.add(a.Var(), b.Var(), float64(t.multiplier*signOf(a^b)), sums)
		r.add(a.Var(), c.Var(), float64(t.multiplier*signOf(a)), sums)
		r.add(b.Var(), c.Var(), float64(t.multiplier*signOf(b)), sums)
	}
	r.meter.Add(triangleWork * len(r.point.triangles))
}

// renewTriangles drops the triangles that are idle, and adds up to so many of the most broken ones.
func (r *relaxation) renewTriangles(most int) {
	p := r.point
	p.triangles = slices.DeleteFunc(p.triangles, func(t triangle) bool { return t.multiplier == 0 && t.applied == 0 })
	r.meter.Add(r.gram.multiply(r.loops, p, r.matrix.size, true))
	r.separator.findBroken(r.loops, &r.gram.products, r.meter)
	p.triangles = r.separator.addDeepest(p.triangles, most, r.meter)
	r.stiffen()
}

// dropTriangles drops them all.
func (r *relaxation) dropTriangles() {
	r.point.triangles = r.point.triangles[:0]
	r.load()
}

// stiffen sets the stiffness of each triangle. It is low if the spins are light, or are moved by many others too.
func (r *relaxation) stiffen() {
	const stiffness, leastCrowd = 7, 20 // as high as leaves the sweeps stable
	gives := slices.Repeat([]float32{leastCrowd}, r.matrix.size)
	for _, t := range r.point.triangles {
		for _, l := range t.corners {
			gives[l.Var()]++
		}
	}
	for spin, mass := range r.masses {
		gives[spin] /= mass
	}
	for k := range r.point.triangles {
		t := &r.point.triangles[k]
		t.stiffness = stiffness / (gives[t.corners[0].Var()] + gives[t.corners[1].Var()] + gives[t.corners[2].Var()])
	}
}

// stepTriangles is a step of an augmented Lagrangian. The matrix gets each multiplier less the stiffness times the
// slack, which damps the swings of the vectors, and the multiplier goes a share of that way.
func (r *relaxation) stepTriangles() {
	const share = 0.2
	triangles := r.point.triangles
	if len(triangles) == 0 {
		return
	}
	r.fresh = false
	r.meter.Add(r.gram.multiply(r.loops, r.point, r.matrix.size, false) + triangleWork*len(triangles))
	products, cells, stride := r.gram.products.cells, r.matrix.cells, r.matrix.stride
	for k := range triangles {
		t := &triangles[k]
		a, b, c := t.corners[0].Var(), t.corners[1].Var(), t.corners[2].Var()
		ab, ac, bc := a*stride+b, a*stride+c, b*stride+c
		signA, signB := signOf(t.corners[0]), signOf(t.corners[1])
		slack := 1 + float32(signA*signB*products[ab]) + float32(signA*products[ac]) + float32(signB*products[bc])
		move := float32(t.stiffness * slack)
		applied := positive(t.multiplier - move)
		change := applied - t.applied
		t.applied, t.multiplier = applied, positive(t.multiplier-float32(share*move))

		cellAB := cells[ab] + float32(signA*signB*change)
		cellAC := cells[ac] + float32(signA*change)
		cellBC := cells[bc] + float32(signB*change)
		cells[ab], cells[b*stride+a] = cellAB, cellAB
		cells[ac], cells[c*stride+a] = cellAC, cellAC
		cells[bc], cells[c*stride+b] = cellBC, cellBC
	}
}

// positive returns x, or 0 if that is more, without a branch.
func positive(x float32) float32 {
	word := int32(math.Float32bits(x))
	return math.Float32frombits(uint32(word &^ (word >> 31)))
}
