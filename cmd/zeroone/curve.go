package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/cmd/internal/chart"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A curveLine is what --json prints for a curve.
type curveLine struct {
	Version  int           `json:"version"`
	Instance string        `json:"instance"`
	Points   []solve.Point `json:"points"`
}

func (a *app) curveCommand() *cobra.Command {
	var in input
	var l limits
	var plot string
	cmd := &cobra.Command{
		Use:     "curve FILE",
		Short:   "Give a knapsack's best value at every capacity",
		Long:    "Print each capacity, up to the problem's own, at which the best value rises.",
		Example: "  zeroone curve examples/budget/projects.csv --maximize value --where 'cost<=250000' --plot curve.svg",
		Args:    files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			kind, err := plotKind(plot)
			if err != nil {
				return err
			}
			p, err := a.readProblem(cmd.Context(), paths[0], &in)
			if err != nil {
				return err
			}
			ctx, o, done := a.start(cmd.Context(), &l)
			points, err := solve.Curve(ctx, p.Model, o)
			done()
			if err != nil {
				return p.place(err)
			}
			a.printCurve(p.Name, points)
			if plot == "" {
				return nil
			}
			steps := chart.Steps{
				Title:    printable(p.Name),
				Value:    printable(p.Model.Goals()[0].Name),
				Capacity: printable(limitedBy(p.Model.Rows()[0])),
				Points:   points,
				End:      capacityOf(p.Model),
			}
			return writeFile(plot, func(w io.Writer) error { return steps.Write(w, kind) })
		},
	}
	cmd.Flags().StringVar(&plot, "plot", "", "also draw a step chart, in a `file` that ends in .svg or .png")
	in.addModel(cmd.Flags())
	a.addLimits(cmd.Flags(), &l, "")
	return cmd
}

func (a *app) printCurve(instance string, points []solve.Point) {
	if a.json {
		if points == nil {
			points = []solve.Point{} // which prints as [], not as null
		}
		printJSON(a, curveLine{recordVersion, instance, points})
		return
	}
	rows := [][]string{{"capacity", "value"}}
	for _, point := range points {
		rows = append(rows, []string{point.Capacity.String(), point.Value.String()})
	}
	a.table(rows...)
}

// limitedBy returns what a row limits: the column of a table's condition, or else the row's own name.
func limitedBy(row model.Row) string {
	if at := strings.LastIndexAny(row.Name, "<>≤≥"); at > 0 {
		return row.Name[:at]
	}
	return row.Name
}

// capacityOf returns the bound of a knapsack's one row, on whichever side it has one.
func capacityOf(m *model.Model) model.Number {
	row := m.Rows()[0]
	if row.Max.IsFinite() {
		return row.Max
	}
	return row.Min
}
