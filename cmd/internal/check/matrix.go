package check

import (
	"fmt"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
)

var matrixSuites = []suite{{"simplex-rows", 10, 12, matrixTrial}}

// matrixTrial runs Eliminate and then Combine. Go prints a float64 exactly.
func matrixTrial(src instance.Source, rows int) trial {
	width := loop.LineWords * (1 + src.IntN(4))
	stride := width + loop.LineWords*src.IntN(2)
	draw := func(n int) []float64 {
		values := make([]float64, n)
		for k := range values {
			if src.IntN(4) > 0 {
				values[k] = src.NormFloat64()
			}
		}
		return values
	}
	cells := draw(max(rows-1, 0)*stride + width)
	factor := draw(rows)
	vector := draw(width)
	wantCells := slices.Clone(cells)
	wantVector := slices.Clone(vector)
	for i, f := range factor {
		for k := range width {
			wantCells[i*stride+k] -= float64(f * vector[k])
			wantVector[k] -= float64(f * wantCells[i*stride+k])
		}
	}
	input := func() string {
		return fmt.Sprint("cells ", cells, " stride ", stride, " factor ", factor, " vector ", vector)
	}
	return trial{input, fmt.Sprint(wantCells, wantVector), func(s subject) string {
		m := loop.Matrix{Cells: pen(s.fence, cells), Stride: stride, Factor: pen(s.fence, factor), Vector: pen(s.fence, vector)}
		s.loops.Eliminate(&m)
		s.loops.Combine(&m)
		return fmt.Sprint(m.Cells, m.Vector)
	}}
}
