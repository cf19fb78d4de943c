// Package cuts finds rows that every solution meets, and that a point of the relaxation breaks.
//
// Each is derived in integers from rows that hold. Floating point only chooses among derivations, so
// no tolerance here can make a cut wrong. There is a file for each kind.
package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/presolve"
)

// A Separator collects cuts for one point at a time. They hold for the solutions within its box.
type Separator struct {
	program *program.Integer
	meter   *effort.Meter
	box     presolve.Box
	point   []float64
	found   []candidate

	sum   *program.Sum
	dense []float64 // by variable; all 0 between uses
	terms []term
	sizes map[*program.Row]float64 // see sizeOf
}

// A candidate is a cut, which has only an upper bound.
type candidate struct {
	program.Row
	length float64
	depth  float64 // the point's distance from it
}

// New returns a separator for a program.
func New(p *program.Integer, m *effort.Meter) *Separator {
	return &Separator{program: p, meter: m, sum: program.NewSum(p.Len()), dense: make([]float64, p.Len())}
}

// Aim starts on a point.
func (s *Separator) Aim(point []float64, box presolve.Box) {
	s.point, s.box = point, box
	s.found = s.found[:0]
	s.sizes = map[*program.Row]float64{}
}

// Fraction returns how far a value is from the nearest whole number, or 0 if that is next to nothing.
func Fraction(x float64) float64 {
	if distance := math.Abs(x - math.RoundToEven(x)); distance > NearWhole {
		return distance
	}
	return 0
}

// MissCost is how many of its tries a kind of cut loses for one that finds nothing. So a kind that does not suit a
// program costs little.
const MissCost = 8

// leastDepth is how far the point must be from a cut.
const leastDepth = 1e-4

// add keeps a cut that Fits the program, if the point breaks it, and reports whether it does.
func (s *Separator) add(vars []int32, coefs []int64, most int64) bool {
	row := s.program.NewRow(vars, coefs, program.NoMin, most)
	if row.AlwaysHolds() || row.Min > row.Max {
		return false
	}
	row = presolve.Tidy(s.program, row)
	squares := 0.0
	for _, a := range row.Coefs {
		squares += float64(float64(a) * float64(a))
	}
	length := math.Sqrt(squares)
	s.meter.Add(100 + 15*len(vars))
	depth := (row.At(s.point) - float64(row.Max)) / length
	if depth > leastDepth {
		s.found = append(s.found, candidate{row, length, depth})
	}
	return depth > leastDepth
}

const (
	// A cut is left out if the cosine of its angle with a better one is above this.
	maxCosine = 0.9
	// It is also left out if it is less than this share as deep as the deepest.
	leastShare = 0.02
)

// Best returns the deepest cuts that are not nearly parallel, up to some number of them and of their coefficients.
func (s *Separator) Best(number, coefficients int) (best []program.Row) {
	left := s.found
	slices.SortStableFunc(left, func(a, b candidate) int { return cmp.Compare(b.worth(), a.worth()) })
	for len(left) > 0 && len(best) < number && coefficients > 0 && !s.meter.Stopped() {
		chosen := left[0]
		best = append(best, chosen.Row)
		coefficients -= len(chosen.Vars)
		for j, a := range chosen.Terms() {
			s.dense[j] = float64(a) / chosen.length
		}
		left = slices.DeleteFunc(left[1:], func(c candidate) bool {
			s.meter.Add(10 + len(c.Vars))
			return c.depth < leastShare*chosen.depth || c.At(s.dense) > maxCosine*c.length
		})
		for _, j := range chosen.Vars {
			s.dense[j] = 0
		}
	}
	return best
}

// worth is the depth, less something for the time that a long cut costs.
func (c *candidate) worth() float64 {
	const longCut = 100
	return c.depth / (1 + float64(len(c.Vars))/longCut)
}
