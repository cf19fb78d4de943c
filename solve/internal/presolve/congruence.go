package presolve

// An equality also holds modulo any number, and there most of its terms may vanish.

import (
	"math/big"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// matchParities looks at the odd coefficients. If they are those of two 0-1 variables, the bound says whether the two
// are equal, and it adds that row. Arithmetic in bits has many such.
func (r *Reduction) matchParities(*effort.Meter, bool) {
	var more []program.Row
	for _, row := range r.Rows {
		if !row.Equality() {
			continue
		}
		var odd []int32
		for k, j := range row.Vars {
			if row.Coefs[k]&1 == 1 && len(odd) <= 2 {
				odd = append(odd, j)
			}
		}
		isWide := func(j int32) bool { return r.Spans[j] > 1 }
		if len(odd) != 2 || len(odd) == len(row.Vars) || slices.ContainsFunc(odd, isWide) {
			continue
		}
		parity := row.Min & 1
		more = append(more, r.NewRow(odd, []int64{1, 2*parity - 1}, parity, parity))
	}
	if len(more) > 0 {
		r.Integer = r.With(more...)
	}
}

// A stride says that a variable is first, plus some multiple of step.
type stride struct{ first, step int64 }

// takeStrides finds the variables whose coefficient is the only one of an equality that some number does not divide. That
// leaves such a variable every so-many-th value, so it is counted in those.
func (r *Reduction) takeStrides(*effort.Meter, bool) {
	strides := map[int32]stride{}
	for _, row := range r.Rows {
		if row.Equality() {
			findStride(row, strides)
		}
	}
	if len(strides) == 0 {
		return
	}
	next := &program.Integer{Objective: slices.Clone(r.Objective), Spans: slices.Clone(r.Spans)}
	for j := range int32(r.Len()) {
		s, found := strides[j]
		if !found {
			continue
		}
		if s.first > r.Spans[j] {
			r.refute()
			return
		}
		next.Spans[j] = (r.Spans[j] - s.first) / s.step
		if next.Spans[j] == 0 {
			s.step = 1 // it has one value, and its coefficients need not grow
			strides[j] = s
		}
		r.Offset += r.Unit * r.Objective[j] * s.first
		next.Objective[j] *= s.step
		slot := r.Slots[j]
		r.Assignments = append(r.Assignments, Assignment{Slot: slot, Base: s.first, From: []int32{slot}, Times: []int64{s.step}})
	}
	for _, row := range r.Rows {
		least, most := r.Range(row)
		low, high, coefs := max(row.Min, least), min(row.Max, most), slices.Clone(row.Coefs)
		for k, j := range row.Vars {
			if s, found := strides[j]; found {
				low -= coefs[k] * s.first
				high -= coefs[k] * s.first
				coefs[k] *= s.step
			}
		}
		next.Rows = append(next.Rows, next.NewRow(row.Vars, coefs, low, high))
	}
	r.Integer = next
	r.restate(Whole(next), Tidy) // which removes the variables of span 0
}

// findStride notes the stride of the first variable of an equality that has one.
func findStride(row program.Row, strides map[int32]stride) {
	var before uint64 // the common factor of the coefficients so far
	for k := 0; k < len(row.Coefs) && before != 1; k++ {
		with := exact.GCD(before, exact.Abs(row.Coefs[k]))
		if with == before {
			continue // the others have no factor that it lacks
		}
		step := int64(exact.GCD(before, uint64(exact.Divisor(row.Coefs[k+1:]))))
		modulus, first := big.NewInt(step), big.NewInt(row.Coefs[k])
		if step > 1 && first.ModInverse(first, modulus) != nil {
			first.Mul(first, big.NewInt(row.Min))
			strides[row.Vars[k]] = stride{first.Mod(first, modulus).Int64(), step}
			return
		}
		before = with
	}
}
