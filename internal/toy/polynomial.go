package toy

import (
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
)

// A Polynomial is a program that is being drawn, term by term.
type Polynomial struct {
	instance.Source
	*program.Program
	n int
}

// NewPolynomial returns the objective 0 over n variables.
func NewPolynomial(src instance.Source, n int) Polynomial {
	return Polynomial{src, &program.Program{Objective: make([]int64, n)}, n}
}

// Add adds a coefficient times some distinct variables.
func (p Polynomial) Add(coef int64, variables ...int) {
	if len(variables) == 1 {
		p.Objective[variables[0]] += coef
		return
	}
	var literals []program.Literal
	for _, j := range slices.Sorted(slices.Values(variables)) {
		literals = append(literals, program.LiteralOf(j, false))
	}
	p.Objective, p.Products = append(p.Objective, coef), append(p.Products, literals)
}

// AddEdge adds a weight that is earned if two variables differ.
func (p Polynomial) AddEdge(weight int64, i, j int) {
	p.Add(weight, i)
	p.Add(weight, j)
	p.Add(-2*weight, i, j)
}

// eachPair visits some percentage of the pairs.
func (p Polynomial) eachPair(percent int, visit func(i, j int)) {
	for j := range p.n {
		for i := range j {
			if p.IntN(100) < percent {
				visit(i, j)
			}
		}
	}
}

// Quadratic returns an objective of up to 30 variables without rows. It may be dense or sparse, be full of
// ties or singular, and have coefficients from 1 to 2^50 together.
func Quadratic(src instance.Source, n int) Polynomial {
	const widestBits = 50
	p := NewPolynomial(src, n)
	large := int64(1) << src.Between(20, widestBits-4)
	coefs := []func() int64{
		func() int64 { return 1 },
		func() int64 { return src.Between(-1, 1) },
		func() int64 { return src.Between(-100, 100) },
		func() int64 { return src.Between(-large, large) },
		func() int64 { return large*src.Between(-1, 1) + src.Between(-1, 1) }, // ties that only the last bit breaks
		func() int64 { return src.Between(-1<<widestBits, 1<<widestBits) >> src.IntN(widestBits) },
	}
	coef, percent := coefs[src.IntN(len(coefs))], []int{10, 30, 60, 100}[src.IntN(4)]
	switch src.IntN(4) {
	case 0:
		p.eachPair(percent, func(i, j int) { p.AddEdge(coef(), i, j) })
	case 1: // a square of a sum, of rank one
		terms, size := src.Numbers(n, -3, 3), coef()/8|1
		p.eachPair(100, func(i, j int) { p.AddEdge(size*terms[i]*terms[j], i, j) })
		p.Objective[0] += src.Between(-1, 1)
	default:
		p.eachPair(percent, func(i, j int) { p.Add(coef(), i, j) })
		for j := range n {
			p.Add(coef(), j)
		}
		p.negateSome()
	}
	return p
}

// negateSome puts the complement for a share of the literals.
func (p Polynomial) negateSome() {
	percent := p.IntN(2) * p.IntN(100)
	for _, literals := range p.Products {
		for k := range literals {
			literals[k] ^= program.Literal(program.Bit(p.IntN(100) < percent))
		}
	}
}

// Constrained returns a polynomial that is not Empty, of up to 14 variables. It is a quadratic knapsack; or else
// may have long products, and rows of most kinds.
func Constrained(src instance.Source, n int) Polynomial {
	if src.IntN(4) == 0 {
		return quadraticKnapsack(src, n)
	}
	p := Quadratic(src, n)
	for range src.IntN(2) * src.IntN(n+1) {
		p.Add(src.Between(-100, 100), src.Perm(n)[:1+src.IntN(min(n, 5))]...)
	}
	p.negateSome()
	switch src.IntN(4) {
	case 0:
		p.Rows = Draw(src, n).Rows
	case 1, 2:
		for range 1 + src.IntN(4) {
			p.addCount()
		}
	}
	return p
}

// addCount adds a row on the number of ones in a group.
func (p Polynomial) addCount() {
	var group []int32
	for _, j := range p.Perm(p.n)[:1+p.IntN(p.n)] {
		group = append(group, int32(j))
	}
	high := p.Between(1, max(int64(len(group))/2, 1))
	ones := slices.Repeat([]int64{1}, len(group))
	p.Rows = append(p.Rows, program.NewRow(group, ones, high-p.Between(0, 1), high))
}

// quadraticKnapsack returns one, in which some items may be stated by their complements, and the row may be negated.
func quadraticKnapsack(src instance.Source, n int) Polynomial {
	p := NewPolynomial(src, n)
	profits, weights, capacity := src.QuadraticKnapsack(n, src.Between(1, 100), src.Between(20, 100))
	p.eachPair(100, func(i, j int) { p.Add(profits[i][j], i, j) })
	for j := range n {
		p.Add(profits[j][j], j)
		if src.IntN(4) == 0 {
			p.complement(j)
			capacity, weights[j] = capacity-weights[j], -weights[j]
		}
	}
	low, high := int64(program.NoMin), capacity
	if src.IntN(2) == 0 {
		low, high = -capacity, program.NoMax
		for j := range weights {
			weights[j] = -weights[j]
		}
	}
	p.Rows = []program.Row{program.NewRow(nil, weights, low, high)}
	return p
}

// complement changes the objective to that of a variable's complement, but for a constant.
func (p Polynomial) complement(j int) {
	p.Objective[j] = -p.Objective[j]
	for _, literals := range p.Products {
		for k, l := range literals {
			literals[k] ^= program.Literal(program.Bit(l.Var() == j))
		}
	}
}

// Products sets the products of a vector from its other variables. It leaves the program's own method alone.
func Products(p *program.Program, x []bool) {
	for k, literals := range p.Products {
		product := true
		for _, l := range literals {
			product = product && x[l/2] == (l%2 == 0)
		}
		x[len(x)-len(p.Products)+k] = product
	}
}
