package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

func (a *app) guaranteeCommand() *cobra.Command {
	var in input
	var l limits
	var capacity, gain, target numberFlag
	var inner string
	cmd := &cobra.Command{
		Use:     "guarantee ITEMS.csv --capacity B (--gain PERCENT | --target PROFIT)",
		Short:   "Find the least cuts in weights that let a knapsack reach a higher profit",
		Long:    "The table has the columns profit, weight and max_cut, and perhaps quantity. The objective is the total cut.",
		Example: "  zeroone guarantee examples/data/cuts.csv --capacity 40 --gain 20",
		Args:    files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if inner == "greedy" && l.Method == solve.Bisection {
				l.Method = solve.GreedyBisection
			} else if inner != "exact" {
				return errors.New("--inner is exact or greedy, and goes with --method bisection")
			}
			table, err := a.readCutTable(cmd.Context(), paths[0], &in)
			if err != nil {
				return err
			}
			goal := solve.Reach(target.Number)
			if gain.given {
				goal = solve.Gain(gain.Number)
			}
			ctx, o, done := a.start(cmd.Context(), &l)
			r, err := solve.Guarantee(ctx, table.items, capacity.Number, goal, o)
			done()
			return a.show(table.record(stem(paths[0]), r), err)
		},
	}
	cmd.Flags().Var(&capacity, "capacity", "the knapsack's capacity")
	cmd.Flags().Var(&gain, "gain", "the percentage by which to beat the profit without cuts")
	cmd.Flags().Var(&target, "target", "the profit to reach")
	cmd.Flags().StringVar(&inner, "inner", "exact", "how a bisection solves each knapsack: exact or greedy")
	_ = cmd.MarkFlagRequired("capacity") // it exists
	cmd.MarkFlagsOneRequired("gain", "target")
	cmd.MarkFlagsMutuallyExclusive("gain", "target")
	in.addTable(cmd.Flags())
	a.addLimits(cmd.Flags(), &l, "auto, or bisection for the paper's procedure")
	return cmd
}

// A cutTable is a table of items whose weights may be cut.
type cutTable struct {
	names   []string // of each row
	bundles bundles
	items   []solve.CutItem // one for each bundle
}

func (a *app) readCutTable(ctx context.Context, path string, in *input) (*cutTable, error) {
	t, columns, err := a.readColumns(ctx, path, in, "profit", "weight", "max_cut")
	if err != nil {
		return nil, err
	}
	names, err := t.Names()
	if err != nil {
		return nil, err
	}
	quantities, err := t.Quantities()
	if err != nil {
		return nil, err
	}
	b, err := a.newBundles(quantities)
	if err != nil {
		return nil, err
	}
	items, err := cutItemsOf(t, b, columns[0], columns[1], columns[2])
	if err != nil {
		return nil, err
	}
	return &cutTable{names: names, bundles: b, items: items}, nil
}

// record turns a result for the bundles into a record for the rows.
func (t *cutTable) record(instance string, r solve.GuaranteeResult) *record {
	r.Values = t.bundles.counts(r.Values)
	rec := newRecord(instance, r.Result, func(row int) string { return t.names[row] })
	if r.Status != solve.Unknown {
		rec.Target, rec.Profit = &r.Target, &r.Profit
	}
	if rec.Values != nil {
		rec.Cuts = entries{} // a solution lists its cuts even if there are none
	}
	for row, cut := range t.bundles.totals(r.Cuts) {
		if cut.Sign() != 0 {
			rec.Cuts = append(rec.Cuts, entry{t.names[row], cut})
		}
	}
	return rec
}

// cutItemsOf returns an item for each bundle of a table's rows.
func cutItemsOf(t *format.Table, b bundles, profits, weights, maxCuts []model.Number) ([]solve.CutItem, error) {
	for row, cut := range maxCuts {
		tooDeep := cut.Sign() > 0 && cut.Cmp(weights[row]) > 0
		if cut.Sign() < 0 || tooDeep {
			return nil, t.Fault(row, "max_cut must be from 0 to the item's weight")
		}
	}
	profits = b.spread(profits)
	weights = b.spread(weights)
	maxCuts = b.spread(maxCuts)
	items := make([]solve.CutItem, len(profits))
	for k := range items {
		items[k] = solve.CutItem{Profit: profits[k], Weight: weights[k], MaxCut: maxCuts[k]}
	}
	return items, nil
}
