package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A list is a file of amounts, and the flags that say how to read it.
type list struct {
	flags   input
	column  string
	path    string
	amounts format.Amounts
	amend   func(*record) // if not nil, adds to each record
}

func (l *list) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&l.column, "column", "", "the column of a table that holds the amounts (default: one number a line)")
	l.flags.addTable(cmd.Flags())
}

func (a *app) readList(ctx context.Context, path string, l *list) error {
	l.path = path
	return a.read(ctx, path, func(r io.Reader, name string) (err error) {
		l.amounts, err = format.ReadAmounts(r, name, l.column, a.optionsOf(&l.flags))
		return err
	})
}

// A listSearch chooses among amounts, each of which it takes once at most.
type listSearch func(ctx context.Context, amounts []model.Number, o *solve.Options) (solve.Result, error)

// searchList runs a search on the bundles of a list, and prints the result by row.
func (a *app) searchList(ctx context.Context, in *list, l *limits, search listSearch) error {
	b, err := a.newBundles(in.amounts.Quantities)
	if err != nil {
		return err
	}
	ctx, o, done := a.start(ctx, l)
	r, err := search(ctx, b.spread(in.amounts.Values), o)
	done()
	r.Values = b.counts(r.Values)
	return in.place(a.show(in.record(r), err))
}

func (l *list) record(r solve.Result) *record {
	rec := newRecord(stem(l.path), r, func(j int) string { return l.amounts.Names[j] })
	if l.amend != nil {
		l.amend(rec)
	}
	return rec
}

func (l *list) quantity(row int) int64 {
	if l.amounts.Quantities == nil {
		return 1
	}
	return l.amounts.Quantities[row]
}

// subsets returns a model with a variable for how many are taken of each row, and their sum.
func (l *list) subsets() (m *model.Model, items []model.Var, sum model.Expr) {
	m, items = new(model.Model), make([]model.Var, len(l.amounts.Values))
	for row := range items {
		items[row] = m.Integer("", 0, l.quantity(row))
	}
	return m, items, model.Dot(l.amounts.Values, items)
}

// place gives an error about the amounts their file.
func (l *list) place(err error) error {
	if row, ok := errors.AsType[*model.RowError](err); ok {
		return &format.Error{File: displayName(l.path), Line: 1, Reason: "the list of amounts " + row.Reason}
	}
	return err
}
