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
	n, pairs := p.Factors(), p.Pairs()
	f := &form{constant: -pairs.Constant, linear: make([]int64, n), pairs: make([][]int64, n)}
	for j := range n {
		f.linear[j] = -pairs.Linear[j]
		f.pairs[j] = make([]int64, n)
		others, coefs := pairs.Of(j)
		for k, other := range others {
			f.pairs[j][other] -= coefs[k]
		}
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
