package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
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
				*line.Factor, err = a.writeModel(cmd.Context(), w, p.Model, f)
				return err
			})
			if err == nil && line.Factor.Cmp(model.Num(1)) != 0 {
				hint := ""
				if line.Factor.Cmp(model.Num(-1)) == 0 {
					hint = "; LP would keep it"
				}
				a.warn(fmt.Sprintf("zeroone: warning: the objective is multiplied by %v, to suit format %s%s",
					line.Factor, line.Format, hint))
			}
			return p.place(err)
		},
	}
	cmd.Flags().StringVar(&to, "to", "", "the `format` to write: lp, mps or opb")
	in.addModel(cmd.Flags())
	return cmd
}

// writeModel writes a model, restated if the format cannot take it otherwise.
func (a *app) writeModel(ctx context.Context, w io.Writer, m *model.Model, f format.Format) (factor model.Number, err error) {
	if hasLogic(m) && len(m.Goals()) == 1 {
		return a.writeLogic(ctx, w, m, f)
	}
	factor, err = format.Write(w, m, f) // which writes nothing of a model that it refuses
	if _, ofVariable := errors.AsType[*model.VarError](err); !ofVariable || len(m.Goals()) > 1 {
		return factor, err
	}
	plain, err := a.restate(ctx, m)
	if err != nil {
		return factor, err
	}
	return format.Write(w, plain, f)
}

// writeLogic restates a model wherever it can, since many solvers cannot read its logic.
func (a *app) writeLogic(ctx context.Context, w io.Writer, m *model.Model, f format.Format) (factor model.Number, err error) {
	plain, refusal := a.restate(ctx, m)
	if refusal == nil {
		return format.Write(w, plain, f)
	}
	if f == format.OPB || errors.Is(refusal, solve.ErrStopped) {
		return factor, refusal
	}
	a.warn(fmt.Sprintf("zeroone: warning: the logic is written as it stands, which fewer solvers read, since %v", refusal))
	return format.Write(w, m, f)
}

func (a *app) restate(ctx context.Context, m *model.Model) (*model.Model, error) {
	return solve.Restate(ctx, m, &solve.Options{MemoryLimit: a.memory.forSearch()})
}

// hasLogic reports an indicator row, a set, or a variable that may be 0 beside its bounds.
func hasLogic(m *model.Model) bool {
	for j := range m.Len() {
		if m.Variable(m.Var(j)).Semi {
			return true
		}
	}
	return slices.ContainsFunc(m.Rows(), func(row model.Row) bool { return row.When != nil || row.SOS != 0 })
}
