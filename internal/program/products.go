package program

import "slices"

// A Literal is twice a variable's index, plus one for its complement.
type Literal int32

// LiteralOf returns a variable, or its complement.
func LiteralOf(variable int, negated bool) Literal {
	return Literal(2*variable) + Literal(Bit(negated))
}

// Var returns the literal's variable.
func (l Literal) Var() int { return int(l >> 1) }

// Negated reports whether the literal is a complement.
func (l Literal) Negated() bool { return l&1 == 1 }

// Affine returns the literal as offset + sign times its variable.
func (l Literal) Affine() (offset, sign int64) {
	offset = Bit(l.Negated())
	return offset, 1 - 2*offset
}

// Factors returns the number of variables that are not products.
func (p *Program) Factors() int { return p.Len() - len(p.Products) }

// IsLong reports whether a product has more than two literals.
func IsLong(literals []Literal) bool { return len(literals) > 2 }

// HasLongProducts reports whether any product IsLong.
func (p *Program) HasLongProducts() bool { return slices.ContainsFunc(p.Products, IsLong) }

// Multiply sets the product variables of x from the others.
func (p *Program) Multiply(x []bool) {
	isZero := func(l Literal) bool { return x[l.Var()] == l.Negated() }
	for k, literals := range p.Products {
		x[p.Factors()+k] = !slices.ContainsFunc(literals, isZero)
	}
}

// Linear returns the program with rows in place of its products: a product is at
// most each of its literals, and at least their sum less their number less one.
//
// If relax is set, it leaves out the rows that only keep a product from a value
// at which the objective and every row are worse off. The optimum is then the
// same, and Multiply mends a solution at no loss.
func (p *Program) Linear(relax bool) *Program {
	if len(p.Products) == 0 {
		return p
	}
	gainsUp, gainsDown := p.gains()
	linear := p.With()
	linear.Products = nil
	for k, literals := range p.Products {
		product := int32(p.Factors() + k)
		if gainsUp[product] || !relax {
			for _, l := range literals {
				linear.Rows = append(linear.Rows, atMostLiteral(product, l))
			}
		}
		if gainsDown[product] || !relax {
			linear.Rows = append(linear.Rows, setByAll(product, literals))
		}
	}
	return linear
}

// gains reports for each variable whether the objective or some row could gain if
// it went up, and if it went down.
func (p *Program) gains() (up, down []bool) {
	up, down = make([]bool, p.Len()), make([]bool, p.Len())
	for j, c := range p.Objective {
		up[j], down[j] = c > 0, c < 0
	}
	for _, row := range p.Rows {
		hasMin, hasMax := row.Min != NoMin, row.Max != NoMax
		for j, a := range row.Terms() {
			up[j] = up[j] || a > 0 && hasMin || a < 0 && hasMax
			down[j] = down[j] || a < 0 && hasMin || a > 0 && hasMax
		}
	}
	return up, down
}

// atMostLiteral returns the row that makes a product 0 if one of its literals is.
func atMostLiteral(product int32, l Literal) Row {
	offset, sign := l.Affine()
	return NewRow([]int32{product, int32(l.Var())}, []int64{1, -sign}, NoMin, offset)
}

// setByAll returns the row that makes a product 1 if all its literals are.
func setByAll(product int32, literals []Literal) Row {
	vars, coefs := []int32{product}, []int64{-1}
	most := int64(len(literals) - 1)
	for _, l := range literals {
		offset, sign := l.Affine()
		vars = append(vars, int32(l.Var()))
		coefs = append(coefs, sign)
		most -= offset
	}
	return NewRow(vars, coefs, NoMin, most)
}
