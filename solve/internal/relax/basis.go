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
		weight := r.lp.Weight(int(j))
		if !(weight < math.MaxFloat32) {
			weight = 1
		}
		b.Weights = append(b.Weights, float32(weight))
	}
	return b
}

// SetBasis goes to a basis of a relaxation of the same rows.
func (r *Relaxation) SetBasis(b Basis) {
	if !slices.Equal(r.active, b.Rows) {
		r.deactivate(func(int) bool { return true })
		for _, place := range b.Rows {
			r.activate(int(place))
		}
	}
	r.lp.SetBasis(b.Columns, b.Weights)
}

// A Mark is a basis with the cuts that it was of.
type Mark struct {
	basis Basis
	cuts  []pooled
}

// Mark returns the present one.
func (r *Relaxation) Mark() Mark { return Mark{r.Basis(), slices.Clone(r.pool[len(r.program.Rows):])} }

// GoBack goes back to a mark, whatever has been added or dropped since.
func (r *Relaxation) GoBack(m Mark) {
	r.deactivate(func(int) bool { return true })
	r.pool = r.pool[:len(r.program.Rows)]
	for _, cut := range m.cuts {
		cut.active = false
		r.pool = append(r.pool, cut)
	}
	r.SetBasis(m.basis)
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
