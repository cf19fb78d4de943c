package quadratic

import (
	"math/bits"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A form is a cost to minimize: constant + linear·x + the sum of pairs[i][j] over
// the pairs i < j that are both 1. pairs is symmetric.
type form struct {
	constant int64
	linear   []int64
	pairs    [][]int64
	span     int64 // the sum of the sizes of linear and of the pairs
}

// formOf returns the negated objective of a program, with its products multiplied out.
func formOf(p *program.Program) *form {
	n := p.Factors()
	f := &form{linear: make([]int64, n), pairs: make([][]int64, n)}
	for j := range n {
		f.linear[j] = -p.Objective[j]
		f.pairs[j] = make([]int64, n)
	}
	for k, literals := range p.Products {
		c := -p.Objective[n+k]
		i, j := literals[0].Var(), literals[1].Var()
		offsetI, signI := literals[0].Affine()
		offsetJ, signJ := literals[1].Affine()
		f.constant += c * offsetI * offsetJ
		f.linear[i] += c * signI * offsetJ
		f.linear[j] += c * signJ * offsetI
		f.pairs[i][j] += c * signI * signJ
		f.pairs[j][i] = f.pairs[i][j]
	}
	for j, c := range f.linear {
		least, most, _ := exact.Range(f.pairs[j][:j])
		f.span += max(c, -c) + most - least
	}
	return f
}

// at returns the cost of a state, without the constant.
func (f *form) at(x uint64) (sum int64) {
	for rest := x; rest != 0; {
		j := bits.TrailingZeros64(rest)
		rest &= rest - 1
		sum += f.linear[j] + exact.Dot(f.pairs[j], rest)
	}
	return sum
}

// cross sets what each of the first few variables adds to the cost of a state of later ones.
func (f *form) cross(first []int64, later uint64) {
	for j := range first {
		first[j] = exact.Dot(f.pairs[j], later)
	}
}
