package main

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

func (a *app) subsetSumCommand() *cobra.Command {
	var in list
	var l limits
	var n answers
	var target, tolerance numberFlag
	var fewest bool
	cmd := &cobra.Command{
		Use:   "subset-sum FILE --target T",
		Short: "Find the amounts that add up to a target",
		Long: "Find the amounts whose sum is nearest to the target, within the tolerance. The objective is that sum.\n" +
			"With --all, --best or --count, every subset within the tolerance is a solution.\n" +
			"If there is none, the nearest sums on either side are shown.",
		Example: "  zeroone subset-sum examples/payments/payments.csv --column amount --target 1874.35 --fewest",
		Args:    files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if tolerance.Sign() < 0 {
				return errors.New("the tolerance cannot be negative")
			}
			if err := a.readList(cmd.Context(), paths[0], &in); err != nil {
				return err
			}
			if fewest && l.Shards > 1 {
				return errors.New("a search for the fewest amounts cannot be cut into shards")
			}
			in.amend = func(r *record) { a.addNearest(cmd.Context(), r, &in, &l, target.Number) }
			// Bundles would count as one amount each, and make up some numbers in two ways.
			needsModel := !n.single() || fewest && in.amounts.Quantities != nil
			if needsModel {
				low, high := target.Sub(tolerance.Number), target.Add(tolerance.Number)
				return in.place(a.listSubsets(cmd.Context(), &in, &l, n, low, high, fewest))
			}
			find := func(ctx context.Context, amounts []model.Number, o *solve.Options) (solve.Result, error) {
				if fewest {
					return solve.FewestSubset(ctx, amounts, target.Number, tolerance.Number, o)
				}
				return solve.SubsetSum(ctx, amounts, target.Number, tolerance.Number, o)
			}
			return a.searchList(cmd.Context(), &in, &l, find)
		},
	}
	cmd.Flags().Var(&target, "target", "the sum to reach")
	cmd.Flags().Var(&tolerance, "tolerance", "how far from the target the sum may be")
	cmd.Flags().BoolVar(&fewest, "fewest", false, "take as few amounts as possible")
	_ = cmd.MarkFlagRequired("target") // it exists
	in.add(cmd)
	a.addLimits(cmd.Flags(), &l, "auto, match, core, merge, branch, gray or slice")
	l.addLongRun(cmd.Flags())
	n.add(cmd)
	return cmd
}

// listSubsets states the subsets whose sum is in a range as a model, and answers that.
func (a *app) listSubsets(ctx context.Context, in *list, l *limits, n answers, low, high model.Number, fewest bool) error {
	m, items, sum := in.subsets()
	m.Between("sum", sum, low, high)
	if fewest {
		m.Minimize(model.Dot(slices.Repeat([]int{1}, len(items)), items))
	}
	// The objective that is printed is the sum, whatever the search optimises.
	bySum := *m
	bySum.Maximize(sum)
	return a.answer(ctx, m, l, n, func(r solve.Result) *record {
		r.Bound = model.Inf(1) // which is not printed
		if r.Values != nil {
			r.Objective, _ = bySum.Evaluate(r.Values) // they have passed it already
			r.Bound = r.Objective
		}
		return in.record(r)
	})
}
