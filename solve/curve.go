package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/curve"
	"github.com/zeroone/zeroone/solve/internal/lowered"
)

// A Point is a break point of a curve: from this capacity on, up to the next
// point's, the optimum is this value.
type Point struct {
	Capacity model.Number `json:"capacity"`
	Value    model.Number `json:"value"`
}

// Curve returns the optimum of a knapsack at every capacity up to its own, as
// Lazarev's table of break points. The model has one row, an inequality. For a
// row that is a lower bound, the capacities fall.
func Curve(ctx context.Context, m *model.Model, o *Options) ([]Point, error) {
	opts, rows := options(o), m.Rows()
	if err := opts.whole("a curve"); err != nil {
		return nil, err
	}
	j, err := opts.newJob(ctx, m)
	if lowered.NeedsRestating(err) {
		return nil, fmt.Errorf("%w; a curve takes only a plain knapsack", err)
	}
	if err != nil {
		return nil, err
	}
	p := j.Model.Program
	if len(rows) != 1 || rows[0].Min.IsFinite() == rows[0].Max.IsFinite() || len(p.Products) > 0 {
		return nil, errors.New("a curve needs a linear problem with exactly one row, an inequality")
	}
	if p.Empty() {
		return nil, nil
	}
	weights, err := lowerRow(*m, rows[0])
	if err != nil {
		return nil, err
	}
	row := program.Row{Coefs: weights.Program.Objective, Min: program.NoMin, Max: capacityOf(p.OnlyRow())}
	states, err := curve.Of(j.Begin(string(Merge)), &program.Program{Objective: p.Objective, Rows: []program.Row{row}})
	if err != nil {
		return nil, stopped(err)
	}
	points := make([]Point, states.Len())
	for i := range points {
		weight, profit := states.At(i)
		points[i] = Point{Capacity: weights.Objective(weight), Value: j.Model.Objective(profit)}
	}
	return points, nil
}

// lowerRow lowers an inequality as the objective of its model, which keeps it even if
// everything fits. A lower bound is negated, so that it is an upper one.
func lowerRow(m model.Model, row model.Row) (lowered.Model, error) {
	if row.Min.IsFinite() {
		m.Minimize(row.Expr)
	} else {
		m.Maximize(row.Expr)
	}
	return lowered.Of(&m)
}

// capacityOf returns the bound of an inequality, as an upper one.
func capacityOf(row program.Row) int64 {
	if row.Min != program.NoMin {
		return -row.Min
	}
	return row.Max
}
