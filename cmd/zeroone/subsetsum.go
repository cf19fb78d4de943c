package main

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A list is a file of amounts.
type list struct {
	input
	column  string
	path    string
	names   []string
	amounts []model.Number
}

func (l *list) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&l.column, "column", "", "the column of a table that holds the amounts (default: one number a line)")
	l.addTable(cmd.Flags())
}

func (a *app) readList(ctx context.Context, path string, l *list) error {
	l.path, l.Warn = path, a.warn
	return a.read(ctx, path, func(r io.Reader, name string) (err error) {
		l.names, l.amounts, err = format.ReadList(r, name, l.column, &l.Options)
		return err
	})
}

func (l *list) record(r solve.Result) *record {
	return newRecord(stem(l.path), r, func(j int) string { return l.names[j] })
}

// place gives an error about the amounts their file.
func (l *list) place(err error) error {
	if row, ok := errors.AsType[*model.RowError](err); ok {
		return &format.Error{File: displayName(l.path), Line: 1, Reason: "the list of amounts " + row.Reason}
	}
	return err
}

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
			"With --all, --best or --count, every subset within the tolerance is a solution.",
		Example: "  zeroone subset-sum examples/payments/payments.csv --column amount --target 1874.35 --fewest",
		Args:    files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if tolerance.Sign() < 0 {
				return errors.New("the tolerance cannot be negative")
			}
			if err := a.readList(cmd.Context(), paths[0], &in); err != nil {
				return err
			}
			if n != (answers{}) {
				return in.place(a.listSubsets(cmd.Context(), &in, &l, n, target.Sub(tolerance.Number), target.Add(tolerance.Number), fewest))
			}
			find := solve.SubsetSum[model.Number]
			if fewest {
				find = solve.FewestSubset
			}
			ctx, o, done := a.start(cmd.Context(), &l)
			r, err := find(ctx, in.amounts, target.Number, tolerance.Number, o)
			done()
			return in.place(a.show(in.record(r), err))
		},
	}
	cmd.Flags().Var(&target, "target", "the sum to reach")
	cmd.Flags().Var(&tolerance, "tolerance", "how far from the target the sum may be")
	cmd.Flags().BoolVar(&fewest, "fewest", false, "take as few amounts as possible")
	_ = cmd.MarkFlagRequired("target") // it exists
	in.add(cmd)
	l.add(cmd.Flags(), "auto, match, core, merge, branch, gray or slice")
	l.addLongRun(cmd.Flags())
	n.add(cmd)
	return cmd
}

// listSubsets gives more than one subset whose sum is in a range.
func (a *app) listSubsets(ctx context.Context, in *list, l *limits, n answers, low, high model.Number, fewest bool) error {
	var m model.Model
	items := m.Binaries(len(in.amounts))
	sum := model.Dot(in.amounts, items)
	if m.Between("sum", sum, low, high); fewest {
		m.Minimize(model.Dot(slices.Repeat([]int{1}, len(items)), items))
	}
	bySum := m
	bySum.Maximize(sum)
	return a.answer(ctx, &m, l, n, func(r solve.Result) *record {
		if r.Bound = model.Inf(1); r.Values != nil {
			r.Objective, _ = bySum.Evaluate(r.Values) // they have passed it already
			r.Bound = r.Objective
		}
		return in.record(r)
	})
}
