package solve

import (
	"context"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/run"
)

// Model solves a model. A *model.VarError names a variable that it cannot take: a continuous one
// that it cannot prove to lie on a grid, or one for which it can prove no bound.
func Model(ctx context.Context, m *model.Model, o *Options) (Result, error) {
	opts := options(o)
	j, err := opts.newJob(ctx, m)
	if lowered.NeedsRestating(err) {
		return opts.solveRestated(ctx, m)
	}
	if err != nil {
		return Result{}, err
	}
	return solveJob(j, &opts)
}

// solveJob solves a job by the method that its options name.
func solveJob(j *run.Job, o *Options) (Result, error) {
	named, err := o.Method.entry(j)
	if err != nil {
		return Result{}, err
	}
	end, err := j.Solve(named)
	return resultOf(j, o, end, err)
}
