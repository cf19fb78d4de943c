package relax

import (
	"math"
	"slices"
)

// A Basis is where a relaxation stands. Checkpoints store it, but only as a hint.
type Basis struct {
	Rows    []int32   `json:"rows"`    // of the simplex method: those of the program, and after them the cuts
	Columns []int32   `json:"columns"` // that are basic: the variables, and after them the slacks of Rows
	Weights []float32 `json:"weights"` // of those columns, for the choice of a pivot
}

// Basis returns the present one.
func (r *Relaxation) Basis() Basis {
	b := Basis{Rows: slices.Clone(r.active), Columns: slices.Clone(r.lp.Basis())}
	for _, j := range b.Columns {
		b.Weights = append(b.Weights, float32(min(r.lp.Weight(int(j)), math.MaxFloat32)))
	}
	return b
}

// SetBasis goes to a basis of a relaxation of the same rows.
func (r *Relaxation) SetBasis(b Basis) {
	if !slices.Equal(r.active, b.Rows) {
		r.deactivate(func(*pooled) bool { return true })
		for _, place := range b.Rows {
			r.activate(int(place))
		}
	}
	r.lp.SetBasis(b.Columns, b.Weights)
}

// Sound reports whether a basis that was stored can be one of so many variables and rows.
func (b *Basis) Sound(variables, rows int) bool {
	shaped := len(b.Columns) == len(b.Rows) && len(b.Weights) == len(b.Rows)
	return shaped && areDistinct(b.Rows, rows) && areDistinct(b.Columns, variables+len(b.Rows))
}

// areDistinct reports whether some numbers all differ, and lie from 0 up to below n.
func areDistinct(numbers []int32, n int) bool {
	seen := make([]bool, n)
	for _, k := range numbers {
		if k < 0 || int(k) >= n || seen[k] {
			return false
		}
		seen[k] = true
	}
	return true
}
