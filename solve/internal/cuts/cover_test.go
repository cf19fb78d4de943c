package cuts

import (
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
)

func TestCoversLoseNoSolution(t *testing.T) {
	made := 0
	for seed := range toy.Cases(2000) {
		src := instance.New(seed)
		n := 2 + src.IntN(7)
		low := src.Between(-60, 30)
		row := program.NewRow(nil, src.Numbers(n, -20, 40), low, low+src.Between(0, 90))
		p := &program.Program{Objective: make([]int64, n), Rows: []program.Row{row}}
		if p.Empty() {
			continue
		}
		point := make([]float64, n)
		for j := range point {
			point[j] = min(max(2*src.Float64()-0.5, 0), 1)
		}
		cuts := Covers(p.Rows, point, liftedSum.At(toy.Setting(seed)))
		made += len(cuts)
		if before, after := len(toy.Solutions(p)), len(toy.Solutions(p.With(cuts...))); after != before {
			t.Fatalf("seed %d: %+v leave %d of the %d solutions of %+v", seed, cuts, after, before, row)
		}
	}
	if made == 0 {
		t.Error("no cut was made")
	}
}
