package solve

import (
	"context"
	"errors"
	"slices"

	"github.com/zeroone/zeroone/model"
)

// subsets is a model with a variable for each amount, and their sum.
func subsets[N model.Numeric](amounts []N) (m model.Model, items []model.Var, sum model.Expr) {
	items = m.Binaries(len(amounts))
	return m, items, model.Dot(amounts, items)
}

// window returns the sums that are within a tolerance of a target.
func window[N model.Numeric](target, tolerance N) (low, high model.Number, err error) {
	t, e := model.Num(target), model.Num(tolerance)
	if !t.IsFinite() || !e.IsFinite() || e.Sign() < 0 {
		err = errors.New("the target and the tolerance must be finite, and the tolerance not negative")
	}
	return t.Sub(e), t.Add(e), err
}

// withSum makes a result's objective the sum of the amounts that it takes.
func withSum(r Result, m model.Model, sum model.Expr, target model.Number) Result {
	if r.Status != Infeasible {
		r.Bound = target
	}
	if r.Values != nil {
		m.Maximize(sum)
		r.Objective, _ = m.Evaluate(r.Values) // they have passed it already
	}
	if r.Status == Optimal {
		r.Bound = r.Objective
	}
	return r
}

// SubsetSum returns the subset of amounts whose sum is nearest to the target, the
// lower of two that are equally near; or Infeasible if none is within the
// tolerance. Values holds 1 for each amount taken, and Objective is their sum.
// It stops at the first subset that meets the target.
func SubsetSum[N model.Numeric](ctx context.Context, amounts []N, target, tolerance N, o *Options) (Result, error) {
	low, high, err := window(target, tolerance)
	if err != nil {
		return Result{}, err
	}
	opts, t := options(o), model.Num(target)
	tolerant := low.Cmp(high) < 0
	if tolerant { // which takes two searches, one on each side of the target
		opts.Start, opts.ExactStart = nil, nil
		if err := opts.whole("a subset sum with a tolerance"); err != nil {
			return Result{}, err
		}
	}
	base, _, sum := subsets(amounts)
	below := base
	below.Maximize(sum)
	below.Between("sum", sum, low, t)
	r, err := Model(ctx, &below, &opts)
	hit := r.Status == Optimal && r.Objective.Cmp(t) == 0
	if err != nil || !tolerant || hit {
		return withSum(r, base, sum, t), err
	}

	if r.Values != nil { // look no farther above the target than that lies below it
		high = t.Add(t.Sub(r.Objective))
	}
	above := base
	above.Minimize(sum)
	above.Between("sum", sum, t, high)
	other, err := Model(ctx, &above, &opts)
	other.States += r.States
	other.Elapsed += r.Elapsed
	nearer := other.Values != nil && other.Objective.Cmp(high) != 0
	if r.Values != nil && !nearer {
		other.Status, other.Values = Optimal, r.Values
		if err != nil {
			other.Status = Feasible
		}
	}
	return withSum(other, base, sum, t), err
}

// FewestSubset is SubsetSum, but returns a subset within the tolerance that has the
// fewest amounts.
func FewestSubset[N model.Numeric](ctx context.Context, amounts []N, target, tolerance N, o *Options) (Result, error) {
	low, high, err := window(target, tolerance)
	if err != nil {
		return Result{}, err
	}
	if options(o).Shards > 1 {
		return Result{}, errors.New("a search for the fewest amounts cannot be cut into shards")
	}
	base, items, sum := subsets(amounts)
	m := base
	m.Minimize(model.Dot(slices.Repeat([]int{1}, len(items)), items))
	m.Between("sum", sum, low, high)
	r, err := Model(ctx, &m, o)
	return withSum(r, base, sum, model.Num(target)), err
}
