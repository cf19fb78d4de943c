package presolve

// The terms of an equality whose coefficients are odd must add up to a sum as odd as its bound. If they are
// one or two 0-1 variables, that fixes the one or ties the two. Arithmetic in bits has many such rows.

import (
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// matchParities adds those short equalities.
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
		if len(odd) == 0 || len(odd) > 2 || len(odd) == len(row.Vars) || slices.ContainsFunc(odd, isWide) {
			continue
		}
		parity := row.Min & 1
		coefs := []int64{1, 2*parity - 1}
		more = append(more, r.NewRow(odd, coefs[:len(odd)], parity, parity))
	}
	if len(more) > 0 {
		r.Integer = r.With(more...)
	}
}
