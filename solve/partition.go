package solve

import (
	"context"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/graphic"
	"github.com/zeroone/zeroone/solve/internal/run"
)

// Partition splits the amounts into two sides whose sums differ least. Values holds
// 1 for each amount of the side whose sum is not the greater, and Objective is the
// difference.
func Partition[N model.Numeric](ctx context.Context, amounts []N, o *Options) (Result, error) {
	m, items, sum := subsets(amounts)
	var difference model.Expr
	var total model.Number
	for j, a := range amounts {
		difference.Add(model.Num(a).Mul(model.Num(-2)), items[j])
		total = total.Add(model.Num(a))
	}
	difference.Add(total)
	m.Minimize(difference)
	m.AtMost("half", sum, total.Mul(model.Num(0.5)))

	opts := options(o)
	if opts.Method == Graphic {
		j, err := opts.newJob(ctx, &m)
		if err == nil && len(j.Model.Program.Rows) > 0 {
			return partitionByTable(j, &opts)
		}
	}
	r, err := Model(ctx, &m, o)
	if r.Bound.Sign() < 0 {
		r.Bound = model.Number{} // no difference is negative
	}
	return r, err
}

// partitionByTable uses Lazarev's table for partitions, in place of the one for knapsacks.
func partitionByTable(j *run.Job, o *Options) (Result, error) {
	if err := o.whole("method graphic"); err != nil {
		return Result{}, err
	}
	end, err := j.End(graphic.Partition(j.Begin(string(Graphic)), j.Model.Program))
	return resultOf(j, o, end, err)
}
