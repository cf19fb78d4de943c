package loop

// Matrix is the argument of the two loops of the simplex method. Both skip the
// rows whose factor is +0, and round each product before they use it, so that
// every back end gives the same bits.
//
// Eliminate subtracts Factor[i]*Vector from each row i. Combine subtracts
// Factor[i]*(row i) from Vector, for rising i.
type Matrix struct {
	Cells  []float64 // len(Factor) rows, Stride apart
	Stride int
	Factor []float64
	Vector []float64 // a multiple of LineWords, and at least that many
}
