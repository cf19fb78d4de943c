package branch

import (
	"context"

	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/solve/internal/cuts"
)

// Cutting ends after maxStalls rounds that lower the bound by less than leastProgress.
const maxStalls, leastProgress = 2, 1e-6

// cut adds lifted cover inequalities that the root's solution breaks, for as long
// as that lowers the bound. They follow from single rows, in integers. It reports
// false if the relaxation then has no solution.
func (r *root) cut(ctx context.Context) (feasible bool, err error) {
	rows := r.program.Rows
	for round, stalls := 0, 0; round < r.tuned(&cutRounds) && stalls < maxStalls && err == nil; round++ {
		covers := cuts.Covers(rows, r.point(), r.tuned(&maxLifted))
		more := r.program.With(covers...)
		if len(covers) == 0 || simplex.Bytes(more) > int64(r.tuned(&maxTableauBytes)) {
			break
		}
		next := &plane{tableau: r.newTableau(more)}
		feasible, err = r.solve(ctx, next)
		if !feasible {
			return false, err
		}
		if next.costs.Bound > r.top.costs.Bound-leastProgress {
			stalls++
		}
		r.program, r.top = more, next
	}
	return true, err
}
