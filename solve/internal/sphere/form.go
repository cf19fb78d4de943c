package sphere

import (
	"encoding/binary"
	"hash/fnv"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A form is a part of a program, in spins and in exact numbers. A spin is 1 for a variable that is 0, and
// -1 for one that is 1. Spin 0 stands for the constant, and is 1.
//
// The objective, times quarters, is base plus each link's weight times its two spins. A link is listed
// under both. With Takes' limit on the objective, the sizes of base and of the weights add up to at most 2^62.
type form struct {
	spins []program.Literal // by variable of the program: the spin that it equals, or whose opposite

	base    int64
	first   []int32 // of each spin's links, and the end
	others  []int32
	weights []int64
	totals  []int64 // by spin: the sum of the sizes of its weights

	rows []row // that may yet be broken
}

// quarters is the number of a form's units in one of the objective.
const quarters = 4

// A row has bounds on the sum of the coefficients whose spins are -1. Both lie within its sums,
// unless it cannot hold.
type row struct {
	number      int // in the program
	spins       []int32
	coefs       []int64 // none is 0
	low, high   int64
	least, most int64 // of its sums
}

func (f *form) size() int { return len(f.first) - 1 }

func (f *form) links(spin int) (others []int32, weights []int64) {
	from, to := f.first[spin], f.first[spin+1]
	return f.others[from:to], f.weights[from:to]
}

// weight returns that of the link of two spins, or 0.
func (f *form) weight(spin int, other int32) int64 {
	others, weights := f.links(spin)
	if k := slices.Index(others, other); k >= 0 {
		return weights[k]
	}
	return 0
}

// dominates reports whether the weight of one of a spin's links is as large as all its others together.
func (f *form) dominates(weight int64, spin int) bool {
	return 2*exact.Abs(weight) >= uint64(f.totals[spin])
}

// countRows returns the number of rows of each spin. The constant is in all of them.
func (f *form) countRows() []int32 {
	counts := make([]int32, f.size())
	counts[0] = int32(len(f.rows))
	for _, r := range f.rows {
		for _, spin := range r.spins {
			counts[spin]++
		}
	}
	return counts
}

// filled returns bounds of a row within which some optimum lies, as in a knapsack. If each of its spins is in no other
// row, and never loses by moving the sum toward its only bound, then some optimum has no room left for any of them.
func (f *form) filled(r *row, rowsOf []int32) (low, high int64) {
	up, down := r.low == r.least, r.high == r.most // whether the sum may be moved that way
	var largest int64
	for k, spin := range r.spins {
		toConstant := f.weight(int(spin), 0)
		if rowsOf[spin] > 1 || !f.dominates(toConstant, int(spin)) {
			return r.low, r.high
		}
		gainUp := -toConstant * sign(r.coefs[k]) // has the sign of what the spin gains by raising the sum
		up, down = up && gainUp >= 0, down && gainUp <= 0
		largest = max(largest, r.coefs[k], -r.coefs[k])
	}
	switch {
	case up:
		return max(r.low, r.high-largest+1), r.high
	case down:
		return r.low, min(r.high, r.low+largest-1)
	}
	return r.low, r.high
}

// span returns the most that the links can add to the base.
func (f *form) span() int64 {
	var twice uint64
	for _, total := range f.totals {
		twice += uint64(total)
	}
	return int64(twice / 2)
}

// bound returns the greatest objective that is possible if the links add at most an excess.
func (f *form) bound(excess int64) int64 { return exact.FloorDiv(f.base+excess, quarters) }

// isFixed reports whether a literal is one of the constant.
func isFixed(l program.Literal) bool { return l.Var() == 0 }

// fingerprint returns a hash of some literals.
func fingerprint(literals []program.Literal) uint64 {
	text := make([]byte, 0, 2*len(literals))
	for _, l := range literals {
		text = binary.LittleEndian.AppendUint16(text, uint16(l))
	}
	hash := fnv.New64a()
	_, _ = hash.Write(text) // a hash never fails
	return hash.Sum64()
}

// follow returns what a literal becomes, if each spin becomes one of some literals.
func follow(l program.Literal, into []program.Literal) program.Literal { return into[l.Var()] ^ l&1 }

// signed returns x, or its opposite for a literal that is one.
func signed(x int64, l program.Literal) int64 {
	mask := -int64(l & 1)
	return (x ^ mask) - mask
}

// length returns the number of a form's weights and coefficients.
func (f *form) length() int {
	n := len(f.spins) + len(f.others)
	for _, r := range f.rows {
		n += len(r.coefs)
	}
	return n
}

// value returns the objective at some spins, each 1 or -1, and whether the rows hold.
func (f *form) value(signs []int64) (value int64, feasible bool) {
	for _, r := range f.rows {
		var sum int64
		for k, spin := range r.spins {
			sum += r.coefs[k] & (signs[spin] >> 1)
		}
		if sum < r.low || sum > r.high {
			return 0, false
		}
	}
	var twice int64
	for spin, sign := range signs {
		others, weights := f.links(spin)
		var pull int64
		for k, other := range others {
			pull += weights[k] * signs[other]
		}
		twice += sign * pull
	}
	return f.bound(twice / 2), true
}

// lift sets the program's first few variables from some spins.
func (f *form) lift(x []bool, signs []int64) {
	for j, l := range f.spins[:len(x)] {
		x[j] = signed(signs[l.Var()], l) < 0
	}
}
