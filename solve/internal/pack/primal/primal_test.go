package primal

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// A row is what SetRow was told.
type row struct{ demand, lowest, highest float64 }

// isOptimal checks a solve by duality: its prices are within their ranges, no column gains at them, and the demands
// are worth what its values cost.
func isOptimal(lp *LP, rows []row, columns []*Column) bool {
	const slack = 1e-6
	prices, lacks := lp.Prices(), make([]float64, len(rows))
	for _, c := range columns {
		if dot(c.entries, prices) > slack || lp.Value(c) < -slack {
			return false
		}
		for _, e := range c.entries {
			lacks[e.Row] -= e.Coef * lp.Value(c)
		}
	}
	var cost, worth float64
	for i, r := range rows {
		if prices[i] < r.lowest-slack || prices[i] > r.highest+slack {
			return false
		}
		lack := lacks[i] + r.demand
		cost += max(lack*r.highest, lack*r.lowest)
		worth += r.demand * prices[i]
	}
	return math.Abs(cost-worth) < slack && math.Abs(cost-lp.Objective()) < slack
}

func TestSolvesAreOptimalAsColumnsAndDemandsChange(t *testing.T) {
	for seed := range toy.Cases(300) {
		src := instance.New(seed)
		rows := make([]row, 2+src.IntN(20))
		rent := len(rows) - 1
		lp := New(len(rows), searchtest.Limits(tuning.Usual).Loops, effort.NewMeter(t.Context(), tuning.Usual))
		var columns []*Column
		for round := range 60 { // which is long enough for the inverse to be made afresh
			if round%3 == 0 {
				for i := range rows {
					rows[i] = row{src.Float64() * 5, 0, src.Float64()}
				}
				rows[rent] = row{-src.Float64() * 10, src.Float64(), 2}
				for i, r := range rows {
					lp.SetRow(i, r.demand, r.lowest, r.highest)
				}
			}
			columns = slices.DeleteFunc(columns, func(c *Column) bool {
				if src.IntN(8) == 0 {
					lp.Retire(c)
				}
				return c.retired
			})
			for range src.IntN(6) {
				entries := []Entry{{rent, -1}}
				for _, i := range src.Perm(rent)[:1+src.IntN(min(rent, 4))] {
					entries = append(entries, Entry{i, float64(src.Between(1, 3))})
				}
				columns = append(columns, lp.Add(entries))
			}
			if !lp.Solve(math.MaxInt64) || !isOptimal(lp, rows, columns) {
				t.Fatalf("seed %d, round %d: the prices are %v", seed, round, lp.Prices())
			}
		}
	}
}
