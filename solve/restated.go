package solve

// A model that cannot be lowered as it stands goes to package restate, which solves it by a
// series of those that can.

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/restate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Restate returns a model with the same optimum that has only integers with two bounds, and no
// indicator rows or sets. A variable keeps its name unless it is replaced, or has just one value.
// It refuses what Model does, and several objectives. Some bounds take a search for a first solution.
func Restate(ctx context.Context, m *model.Model, o *Options) (*model.Model, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	opts := options(o)
	opts.Start, opts.ExactStart = nil, nil // which need not be a solution of the result
	j, err := opts.newRestated(ctx, m)
	if err != nil {
		return nil, err
	}
	plain, err := j.Restated()
	return plain, stopped(err)
}

// A restated job keeps what its results need.
type restated struct {
	*restate.Job
	source  *model.Model
	options *Options
	limits  search.Limits
}

// newRestated is newJob for a valid model that needs restating.
func (o *Options) newRestated(ctx context.Context, m *model.Model) (restated, error) {
	limits, err := o.limits(ctx)
	if err != nil {
		return restated{}, err
	}
	named, err := o.Method.named()
	if err != nil {
		return restated{}, err
	}
	j, err := restate.New(ctx, m, limits, restate.Options{
		Method: named, Start: o.exactStart(), Checkpoint: o.Checkpoint, Report: reportTo(o.Progress), Warn: o.Warn,
	})
	return restated{j, m, o, limits}, err
}

func (o *Options) solveRestated(ctx context.Context, m *model.Model) (Result, error) {
	j, err := o.newRestated(ctx, m)
	if err != nil {
		return Result{}, err
	}
	return j.result(j.Solve())
}

func (o *Options) countRestated(ctx context.Context, m *model.Model) (*big.Int, Result, error) {
	j, err := o.newRestated(ctx, m)
	if err != nil {
		return new(big.Int), Result{}, err
	}
	count, end, err := j.Count()
	r, err := j.result(end, err)
	return count, r, err
}

// A restatedWay lists the solutions of a job, as restate.Job.All does.
type restatedWay func(*restate.Job, restate.Visitor) (*restate.Ending, error)

func (o *Options) listRestated(ctx context.Context, m *model.Model, list restatedWay, yield func(Result, error) bool) {
	j, err := o.newRestated(ctx, m)
	if err != nil {
		yield(Result{}, err)
		return
	}
	more := true
	unlisted, err := list(j.Job, func(end restate.Ending) bool {
		more = yield(j.result(end, nil))
		return more
	})
	switch {
	case unlisted != nil:
		yield(j.result(*unlisted, err))
	case more && err != nil:
		yield(Result{}, stopped(err))
	}
}

// result is resultOf for a restated job.
func (j restated) result(end restate.Ending, err error) (Result, error) {
	if reason, refused := errors.AsType[restate.Refusal](err); refused {
		return Result{}, &MethodError{j.options.Method, string(reason)}
	}
	if err != nil && !search.IsStop(err) {
		return Result{}, err
	}
	r := Result{
		Status:  statusOf(end.Values != nil, end.Proved),
		Bound:   end.Bound,
		Method:  Method(end.Method),
		Backend: j.limits.Backend,
		States:  end.States,
		Elapsed: end.Elapsed,
		Part:    j.options.part(j.source, end.Split),
	}
	if end.Values != nil {
		r.Objective = end.Objectives[0]
		r.Values, r.Exact = wholeValues(end.Values)
	}
	if len(end.Objectives) > 1 {
		r.Objectives = end.Objectives
	}
	return r, stopped(err)
}

// wholeValues returns some values rounded down, as far as an int64 goes; and, unless that
// changes none of them, the values themselves.
func wholeValues(values []model.Number) (whole []int64, exact []model.Number) {
	whole = make([]int64, len(values))
	for j, x := range values {
		n, fits := x.Floor().Int64()
		if !fits {
			n = int64(x.Sign()) * math.MaxInt64
		}
		whole[j] = n
		if x.Cmp(model.Num(n)) != 0 {
			exact = values
		}
	}
	return whole, exact
}
