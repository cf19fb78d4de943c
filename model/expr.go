package model

import (
	"fmt"
	"iter"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A Var is a variable of a model, or its complement.
type Var struct{ literal program.Literal }

// Not returns 1-v, which for a binary variable is its negation.
func (v Var) Not() Var { return Var{v.literal ^ 1} }

// Negated reports whether v is a complement.
func (v Var) Negated() bool { return v.literal.Negated() }

// Index returns the variable's place in its model, and in a solution, from 0.
func (v Var) Index() int { return v.literal.Var() }

func varAt(index int) Var { return Var{program.Literal(2 * index)} }

// A Term is a coefficient times a product of variables. With none, it is a constant.
type Term struct {
	Coef Number
	Vars []Var
}

// Times returns the term coef*vars[0]*vars[1]*...
func Times[N Numeric](coef N, vars ...Var) Term { return Term{Num(coef), vars} }

// An Expr is a sum of terms. The zero value is 0. Like a slice, an Expr and its
// copy must not both be added to.
type Expr struct {
	// The linear terms are kept in columns, so that a knapsack of a million
	// items needs no conversion on its way to the solver.
	vars          []Var   // nil while they are the model's first variables, in order
	digits        []int64 // the coefficients are these times 10^exp
	exp           int32
	losses, gains uint64   // the sums of the sizes of the negative and the positive digits, capped above exact.Limit
	wide          []Number // or else these, once they no longer fit

	products []Term
	constant Number
	err      error
}

// Sum returns the sum of terms.
func Sum(terms ...Term) (e Expr) {
	for _, t := range terms {
		e.Add(t.Coef, t.Vars...)
	}
	return e
}

// Dot returns the sum of coefs[j]*vars[j].
func Dot[N Numeric](coefs []N, vars []Var) (e Expr) {
	if len(coefs) != len(vars) {
		return Expr{err: fmt.Errorf("has %d coefficients for %d variables", len(coefs), len(vars))}
	}
	e.digits = make([]int64, 0, len(coefs))
	for j, c := range coefs {
		e.addLinear(Num(c), vars[j])
	}
	return e
}

// Add adds the term coef*vars[0]*vars[1]*... to the expression.
func (e *Expr) Add(coef Number, vars ...Var) {
	switch {
	case coef.odd:
		e.addLinear(coef, Var{}) // which refuses it
	case len(vars) == 1:
		e.addLinear(coef, vars[0])
	case len(vars) == 0:
		e.constant = e.constant.Add(coef)
	default:
		e.products = append(e.products, Term{coef, slices.Clone(vars)})
	}
}

// linearLen returns the number of linear terms. One of digits and wide is empty.
func (e *Expr) linearLen() int { return len(e.digits) + len(e.wide) }

// addLinear adds a linear term, and leaves the compact forms only when it must.
func (e *Expr) addLinear(coef Number, v Var) {
	if coef.odd {
		e.err = fmt.Errorf("has the coefficient %v; it must be a finite number", coef)
		return
	}
	if n := e.linearLen(); e.vars == nil && v != varAt(n) {
		// The variables are no longer the first in order, so they must be listed.
		e.vars = make([]Var, n, n+1)
		for j := range n {
			e.vars[j] = varAt(j)
		}
	}
	if e.vars != nil {
		e.vars = append(e.vars, v)
	}
	if e.wide == nil && (coef.exp >= e.exp || e.rescale(coef.exp)) {
		if digits, ok := coef.smallAt(e.exp); ok {
			e.digits = append(e.digits, digits)
			e.tally(digits)
			return
		}
	}
	e.widen()
	e.wide = append(e.wide, coef)
}

// widen turns the digits, if there are any, into Numbers.
func (e *Expr) widen() {
	for _, digits := range e.digits {
		e.wide = append(e.wide, Number{small: digits, exp: e.exp})
	}
	e.digits = nil
}

// tally counts a coefficient in gains or losses.
func (e *Expr) tally(digits int64) {
	sum := &e.gains
	if digits < 0 {
		sum = &e.losses
	}
	*sum = min(*sum+min(exact.Abs(digits), exact.Limit+1), exact.Limit+1)
}

// plain reports whether the expression is just its digits over the model's first
// variables, and a constant.
func (e *Expr) plain() bool { return e.vars == nil && e.wide == nil && e.products == nil }

// small reports whether the sizes of the digits add up to at most exact.Limit.
func (e *Expr) small() bool { return e.losses+e.gains <= exact.Limit }

// rescale moves the digits to a lower power of ten, if they fit there. A row
// may share the old ones, so they are left alone.
func (e *Expr) rescale(exp int32) (ok bool) {
	scaled := make([]int64, len(e.digits), cap(e.digits))
	for k, digits := range e.digits {
		scaled[k], ok = Number{small: digits, exp: e.exp}.smallAt(exp)
		if !ok {
			return false
		}
	}
	e.digits, e.exp = scaled, exp
	e.losses, e.gains = 0, 0
	for _, digits := range scaled {
		e.tally(digits)
	}
	return true
}

// linear returns the k-th linear term.
func (e *Expr) linear(k int) (Number, Var) {
	v := varAt(k)
	if e.vars != nil {
		v = e.vars[k]
	}
	if e.wide != nil {
		return e.wide[k], v
	}
	return Number{small: e.digits[k], exp: e.exp}, v
}

// Terms yields the linear terms as they were added, then the products, then the
// constant if it is not 0. A term's Vars last only until the next.
func (e Expr) Terms() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		var one [1]Var
		for k := range e.linearLen() {
			coef, v := e.linear(k)
			one[0] = v
			if !yield(Term{coef, one[:]}) {
				return
			}
		}
		for _, t := range e.products {
			if !yield(t) {
				return
			}
		}
		if e.constant.Sign() != 0 {
			yield(Term{Coef: e.constant})
		}
	}
}
