package program

// Pairs are the terms of an objective that have up to two literals, multiplied out: Constant, plus
// Linear·x, plus a coefficient for each two variables that are both 1. Each two are listed under both, and
// may be listed more than once.
type Pairs struct {
	Constant int64
	Linear   []int64

	first  []int32 // of each variable, and the end
	others []int32
	coefs  []int64
}

// Of returns the variables that are paired with one, and their coefficients.
func (q *Pairs) Of(variable int) (others []int32, coefs []int64) {
	from, to := q.first[variable], q.first[variable+1]
	return q.others[from:to], q.coefs[from:to]
}

// Len returns the number of pairs, counted under both variables.
func (q *Pairs) Len() int { return len(q.others) }

// Pairs returns those of the objective. It leaves out any longer product.
func (p *Program) Pairs() Pairs {
	n := p.Factors()
	q := Pairs{Linear: append([]int64(nil), p.Objective[:n]...), first: make([]int32, n+1)}
	isPair := func(k int) bool { return len(p.Products[k]) == 2 && p.Objective[n+k] != 0 }
	for k, literals := range p.Products {
		if isPair(k) {
			q.first[literals[0].Var()]++
			q.first[literals[1].Var()]++
		}
	}
	for j := range n {
		q.first[j+1] += q.first[j] // its end for now, from which its pairs are filled in
	}
	q.others, q.coefs = make([]int32, q.first[n]), make([]int64, q.first[n])
	list := func(under, other int, coef int64) {
		q.first[under]--
		q.others[q.first[under]], q.coefs[q.first[under]] = int32(other), coef
	}
	for k, literals := range p.Products {
		if !isPair(k) {
			continue
		}
		c, i, j := p.Objective[n+k], literals[0].Var(), literals[1].Var()
		offsetI, signI := literals[0].Affine()
		offsetJ, signJ := literals[1].Affine()
		q.Constant += c * offsetI * offsetJ
		q.Linear[i] += c * signI * offsetJ
		q.Linear[j] += c * signJ * offsetI
		list(i, j, c*signI*signJ)
		list(j, i, c*signI*signJ)
	}
	return q
}
