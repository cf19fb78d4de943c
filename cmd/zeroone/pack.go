package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A packing is a file of items, and the flags that say what is asked of them.
type packing struct {
	list
	profitColumn string
	profits      []model.Number

	// At most one of these is given. With none, the file has the capacity.
	capacity   numberFlag
	parts      int
	capacities []model.Number
}

func (a *app) packCommand() *cobra.Command {
	var p packing
	var l limits
	var plot string
	cmd := &cobra.Command{
		Use:   "pack FILE",
		Short: "Put items into the fewest bins, into given bins, or into K even parts",
		Long: "With --capacity, find the fewest bins that hold every item. With --bins, find the most that those bins hold.\n" +
			"With --parts, split the items so that the heaviest part weighs least. FILE is then a list or a table,\n" +
			"whose column \"quantity\" says how many there are of each. With none of the three, it is a BPPLIB file.",
		Example: `  zeroone pack examples/cutting/orders.csv --capacity 6000 --plot cuts.svg
  zeroone pack examples/budget/projects.csv --column cost --maximize value --bins 160000,90000
  zeroone pack examples/budget/projects.csv --column cost --parts 3`,
		Args: files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			kind, err := plotKind(plot)
			if err != nil {
				return err
			}
			if err := a.readPacking(cmd.Context(), paths[0], &p); err != nil {
				return err
			}
			r, stop := a.pack(cmd.Context(), &p, &l)
			if stop != nil && !errors.Is(stop, solve.ErrStopped) {
				return fmt.Errorf("%s: %w", displayName(p.path), stop)
			}
			a.print(a.packRecord(&p, r))
			if plot != "" && r.Status != solve.Infeasible {
				a.report(writeFile(plot, func(w io.Writer) error { return p.chart(r).Write(w, kind) }))
			}
			return stop
		},
	}
	p.addFlags(cmd)
	cmd.Flags().StringVar(&plot, "plot", "", "also draw the bins, in a `file` that ends in .svg or .png")
	a.addLimits(cmd.Flags(), &l, "auto or pack")
	return cmd
}

func (p *packing) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(&p.capacity, "capacity", "of each bin, of which the fewest are used")
	flags.Func("parts", "split the items into `K` parts", func(text string) (err error) {
		p.parts, err = strconv.Atoi(text)
		if err != nil || p.parts < 1 {
			return errors.New("write a whole number from 1")
		}
		return nil
	})
	flags.Func("bins", "the `capacities` of the bins that there are, such as 40,50,60; repeats", p.addBins)
	flags.StringVar(&p.profitColumn, "maximize", "", "with --bins, the `column` of a table to maximize (default: the weight)")
	cmd.MarkFlagsMutuallyExclusive("capacity", "parts", "bins")
	p.list.add(cmd)
}

func (p *packing) addBins(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		text = strings.TrimSpace(text)
		capacity, err := model.ParseNumber(text)
		if err != nil {
			return fmt.Errorf("%w; write numbers with a decimal point, and commas between them", err)
		}
		if capacity.Sign() < 0 {
			return fmt.Errorf("the capacity of bin %d is negative", len(p.capacities)+1)
		}
		if len(text) > 1 && text[0] == '0' && !strings.Contains(text, ".") {
			return fmt.Errorf("%q looks like a part of a number; write each without separators", text)
		}
		p.capacities = append(p.capacities, capacity)
	}
	return nil
}

func (a *app) readPacking(ctx context.Context, path string, p *packing) error {
	isBPPLIB := !p.capacity.given && p.parts == 0 && p.capacities == nil
	switch {
	case p.profitColumn != "" && p.capacities == nil:
		return errors.New("--maximize needs --bins, since every item is packed otherwise")
	case isBPPLIB && (p.column != "" || p.flags.Name != ""):
		return errors.New("a table needs --capacity, --parts or --bins; see zeroone pack --help")
	}
	p.path = path
	return a.read(ctx, path, func(r io.Reader, name string) (err error) {
		var goods format.Goods
		if isBPPLIB {
			goods, p.capacity.Number, err = format.ReadBPPLIB(r, name, a.optionsOf(&p.flags))
		} else {
			goods, err = format.ReadGoods(r, name, p.column, p.profitColumn, a.optionsOf(&p.flags))
		}
		p.amounts, p.profits = goods.Amounts, goods.Profits
		return err
	})
}

func (a *app) pack(ctx context.Context, p *packing, l *limits) (solve.PackResult, error) {
	ctx, o, done := a.start(ctx, l)
	defer done()
	stock := solve.Stock[model.Number]{Weights: p.amounts.Values, Quantities: p.amounts.Quantities}
	switch {
	case p.parts > 0:
		return stock.MultiwayPartition(ctx, p.parts, o)
	case p.capacities != nil:
		return stock.MultipleKnapsack(ctx, p.profits, p.capacities, o)
	}
	return stock.BinPacking(ctx, p.capacity.Number, o)
}
