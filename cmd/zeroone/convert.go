package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
)

func (a *app) convertCommand() *cobra.Command {
	var in input
	var to string
	cmd := &cobra.Command{
		Use:     "convert IN OUT",
		Short:   "Write a problem as LP, MPS or OPB, for other solvers",
		Long:    "The format comes from the name of OUT, or from --to. An OUT of - is standard output.",
		Example: "  zeroone convert examples/budget/projects.csv projects.lp --maximize value --where 'cost<=250000'",
		Args:    files(2, 2),
		RunE: func(cmd *cobra.Command, paths []string) error {
			line := fileLine{File: paths[1], Format: cmp.Or(to, extension(paths[1])), Factor: new(model.Number)}
			f := format.Format(line.Format)
			if f != format.LP && f != format.MPS && f != format.OPB {
				return errors.New("name a file that ends in .lp, .mps or .opb, or give --to lp, mps or opb")
			}
			p, err := a.readProblem(cmd.Context(), paths[0], &in)
			if err != nil {
				return err
			}
			err = a.emit(&line, func(w io.Writer) (err error) {
				*line.Factor, err = format.Write(w, p.Model, f)
				return err
			})
			if err == nil && line.Factor.Cmp(model.Num(1)) != 0 {
				a.warn(fmt.Sprintf("zeroone: warning: the objective is multiplied by %v, to suit format %s; LP would keep it",
					line.Factor, line.Format))
			}
			return p.place(err)
		},
	}
	cmd.Flags().StringVar(&to, "to", "", "the `format` to write: lp, mps or opb")
	in.addModel(cmd.Flags())
	return cmd
}
