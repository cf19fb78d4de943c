package fallback

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

func eliminate(m *loop.Matrix) {
	for i, factor := range m.Factor {
		subtract(m.Cells[i*m.Stride:][:len(m.Vector)], factor, m.Vector)
	}
}

func combine(m *loop.Matrix) {
	for i, factor := range m.Factor {
		subtract(m.Vector, factor, m.Cells[i*m.Stride:])
	}
}

// subtract takes a multiple of a row from another, unless the factor is +0.
func subtract(from []float64, factor float64, row []float64) {
	if math.Float64bits(factor) == 0 {
		return
	}
	for k, x := range row[:len(from)] {
		from[k] -= float64(factor * x) // the conversion forbids fusing
	}
}
