package presolve

import (
	"slices"

	"github.com/zeroone/zeroone/solve/internal/effort"
)

// Passes returns those of Simplify, with one round.
func Passes() (all []func(r *Reduction, m *effort.Meter, keepAll bool)) {
	for _, p := range slices.Concat(opening, round, closing) {
		all = append(all, func(r *Reduction, m *effort.Meter, keepAll bool) { r.makeAll([]pass{p}, m, keepAll) })
	}
	return all
}
