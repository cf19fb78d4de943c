package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/pack"
	"github.com/zeroone/zeroone/solve/internal/pack/goods"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A PackResult has in Values how many of each item are packed.
type PackResult struct {
	Result
	Bins []Bin
	// Oversized has the index of each item that fits no bin. One of them makes a bin packing Infeasible.
	Oversized []int
}

// A Bin is what one holds, or what each of several does. Without quantities, each of its Counts is 1, and so is Times
// unless it is empty.
type Bin struct {
	Items  []int        // their indices, rising
	Counts []int64      // how many it holds of each
	Load   model.Number // their weight
	Times  int64        // how many bins hold just this
}

// BinPacking puts every item into one of the fewest bins of a capacity. Objective is their number.
// Numbers may be decimal, but not negative.
func BinPacking[N model.Numeric](ctx context.Context, weights []N, capacity N, o *Options) (PackResult, error) {
	return Stock[N]{Weights: weights}.BinPacking(ctx, capacity, o)
}

// MultipleKnapsack puts the most profitable items into some bins. Bins has one for each capacity, in their order.
// If profits is nil, an item is worth its weight.
func MultipleKnapsack[N model.Numeric](ctx context.Context, profits, weights, capacities []N, o *Options) (PackResult, error) {
	return Stock[N]{Weights: weights}.MultipleKnapsack(ctx, profits, capacities, o)
}

// MultiwayPartition splits the items into so many parts that the heaviest weighs least. Objective is its weight.
func MultiwayPartition[N model.Numeric](ctx context.Context, weights []N, parts int, o *Options) (PackResult, error) {
	return Stock[N]{Weights: weights}.MultiwayPartition(ctx, parts, o)
}

// A Stock is items of which there may be many alike. They are counted and never listed, so a quantity of
// millions takes no more memory than one of ten, and mostly no more time.
type Stock[N model.Numeric] struct {
	Weights    []N
	Quantities []int64 // how many there are of each; nil means one
}

// BinPacking is the function of that name with quantities, which is the cutting stock problem.
func (s Stock[N]) BinPacking(ctx context.Context, capacity N, o *Options) (PackResult, error) {
	order := s.order(pack.FewestBins)
	order.Capacities = []model.Number{model.Num(capacity)}
	return solveOrder(ctx, order, o)
}

// MultipleKnapsack is the function of that name with quantities.
func (s Stock[N]) MultipleKnapsack(ctx context.Context, profits, capacities []N, o *Options) (PackResult, error) {
	order := s.order(pack.MostProfit)
	order.Profits, order.Capacities = numbersOf(profits), numbersOf(capacities)
	if profits == nil {
		order.Profits = order.Weights
	}
	return solveOrder(ctx, order, o)
}

// MultiwayPartition is the function of that name with quantities.
func (s Stock[N]) MultiwayPartition(ctx context.Context, parts int, o *Options) (PackResult, error) {
	if parts < 1 {
		return PackResult{}, errors.New("there must be at least one part")
	}
	order := s.order(pack.LeastLoad)
	order.Parts = int64(parts)
	return solveOrder(ctx, order, o)
}

func (s Stock[N]) order(q pack.Question) *goods.Order {
	return &goods.Order{Question: q, Weights: numbersOf(s.Weights), Quantities: s.Quantities}
}

func solveOrder(ctx context.Context, order *goods.Order, o *Options) (PackResult, error) {
	opts := options(o)
	if !opts.Method.isAuto() && opts.Method != Pack {
		return PackResult{}, &MethodError{opts.Method, "is not one for items in bins; use auto or pack"}
	}
	if err := opts.whole("a packing"); err != nil {
		return PackResult{}, err
	}
	scaled, err := order.Scale()
	if err != nil {
		return PackResult{}, err
	}
	opts.Start, opts.ExactStart = nil, nil
	j, err := opts.newJob(ctx, scaled.Goal())
	if err != nil {
		return PackResult{}, err
	}
	out := PackResult{Oversized: scaled.Oversized}
	out.Result = Result{Status: Infeasible, Bound: model.Inf(1), Method: Pack, Backend: j.Limits.Backend}
	if order.Question == pack.FewestBins && out.Oversized != nil {
		return out, nil
	}
	answer, err := scaled.Solve(j.Begin(string(Pack)))
	if err != nil && !search.IsStop(err) {
		return PackResult{}, fmt.Errorf("method %s: %w", Pack, err)
	}
	out.Status = statusOf(true, err == nil)
	out.Objective, out.Bound, out.Values = answer.Objective, answer.Bound, answer.Packed
	out.Bins = make([]Bin, len(answer.Bins))
	for k, bin := range answer.Bins {
		out.Bins[k] = Bin(bin)
	}
	out.States, out.Elapsed = j.States(), j.Elapsed()
	return out, stopped(err)
}
