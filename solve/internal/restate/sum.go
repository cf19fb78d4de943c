package restate

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/model"
)

// A sum is a polynomial in the variables of a problem. Once it is tidy, its terms and
// products are distinct and in order, and no coefficient is 0. Nothing writes
// to the lists of a tidy sum, so its copies may share them.
type sum struct {
	terms    []term
	products []product
	constant number
}

type term struct {
	variable int
	coef     number
}

// A product has two factors or more.
type product struct {
	factors []factor
	coef    number
}

// A factor is a variable, or 1 less the variable.
type factor struct {
	variable int
	negated  bool
}

func (f factor) not() factor { return factor{f.variable, !f.negated} }

func (f factor) compare(g factor) int {
	return cmp.Or(cmp.Compare(f.variable, g.variable), cmp.Compare(program.Bit(f.negated), program.Bit(g.negated)))
}

func (f factor) at(values []number) number {
	if f.negated {
		return one.Sub(values[f.variable])
	}
	return values[f.variable]
}

func factorsOf(vars []model.Var) (factors []factor) {
	for _, v := range vars {
		factors = append(factors, factor{v.Index(), v.Negated()})
	}
	return factors
}

func sumOf(e model.Expr) (s sum) {
	for t := range e.Terms() {
		s.add(t.Coef, factorsOf(t.Vars)...)
	}
	return s.tidy()
}

// single returns the sum that is just one variable.
func single(variable int) sum { return sum{terms: []term{{variable, one}}} }

// add adds a coefficient times some factors, whose list it keeps, to a sum that is being built.
func (s *sum) add(coef number, factors ...factor) {
	switch {
	case coef.Sign() == 0:
	case len(factors) == 0:
		s.constant = s.constant.Add(coef)
	case len(factors) > 1:
		s.products = append(s.products, product{factors, coef})
	case factors[0].negated:
		s.constant = s.constant.Add(coef)
		s.addTerm(coef.Neg(), factors[0].variable)
	default:
		s.addTerm(coef, factors[0].variable)
	}
}

func (s *sum) addTerm(coef number, variable int) { s.terms = append(s.terms, term{variable, coef}) }

// addProduct adds a coefficient times some factors times another sum.
func (s *sum) addProduct(coef number, factors []factor, other sum) {
	for _, t := range other.terms {
		s.add(coef.Mul(t.coef), append(slices.Clip(factors), factor{variable: t.variable})...)
	}
	for _, q := range other.products {
		s.add(coef.Mul(q.coef), slices.Concat(factors, q.factors)...)
	}
	s.add(coef.Mul(other.constant), factors...)
}

// tidy ends the building of a sum.
func (s sum) tidy() sum {
	s.terms = merged(s.terms, func(a, b term) int { return cmp.Compare(a.variable, b.variable) }, func(t *term) *number { return &t.coef })
	for _, q := range s.products {
		slices.SortFunc(q.factors, factor.compare)
	}
	byFactors := func(a, b product) int { return slices.CompareFunc(a.factors, b.factors, factor.compare) }
	s.products = merged(s.products, byFactors, func(q *product) *number { return &q.coef })
	return s
}

// merged sorts terms or products, adds up the coefficients of like ones, and drops those that come to 0.
func merged[T term | product](list []T, compare func(a, b T) int, coefOf func(*T) *number) []T {
	slices.SortFunc(list, compare)
	distinct := list[:0]
	for k := range list {
		last := len(distinct) - 1
		if last >= 0 && compare(distinct[last], list[k]) == 0 {
			*coefOf(&distinct[last]) = coefOf(&distinct[last]).Add(*coefOf(&list[k]))
		} else {
			distinct = append(distinct, list[k])
		}
	}
	kept := distinct[:0]
	for k := range distinct {
		if coefOf(&distinct[k]).Sign() != 0 {
			kept = append(kept, distinct[k])
		}
	}
	return kept
}

// plus returns s + coef*other.
func (s sum) plus(coef number, other sum) sum {
	var total sum
	total.addProduct(one, nil, s)
	total.addProduct(coef, nil, other)
	return total.tidy()
}

func (s sum) scaled(by number) sum { return sum{}.plus(by, s) }

// mapped returns the sum with each coefficient changed, and without its constant.
func (s sum) mapped(change func(coef number, factors []factor) number) (out sum) {
	for _, t := range s.terms {
		factors := []factor{{variable: t.variable}}
		out.add(change(t.coef, factors), factors...)
	}
	for _, q := range s.products {
		out.add(change(q.coef, q.factors), q.factors...)
	}
	return out
}

// each visits every term and product.
func (s sum) each(visit func(coef number, factors []factor)) {
	var linear [1]factor
	for _, t := range s.terms {
		linear[0].variable = t.variable
		visit(t.coef, linear[:])
	}
	for _, q := range s.products {
		visit(q.coef, q.factors)
	}
}

// eachVariable visits the variable of every term, and of every factor of a product.
func (s sum) eachVariable(visit func(variable int)) {
	s.each(func(_ number, factors []factor) {
		for _, f := range factors {
			visit(f.variable)
		}
	})
}

func (s sum) at(values []number) number {
	total := s.constant
	s.each(func(coef number, factors []factor) {
		for _, f := range factors {
			coef = coef.Mul(f.at(values))
		}
		total = total.Add(coef)
	})
	return total
}

// grain returns the greatest common divisor of the coefficients, or 0 if there are none.
// At whole values, the sum is its constant plus a whole number of grains.
func (s sum) grain() (grain number) {
	s.each(func(coef number, _ []factor) { grain = gcd(grain, coef) })
	return grain
}

func (s sum) size() int { return len(s.terms) + len(s.products) }

// linearPart returns the terms of the variables that pass a test.
func (s sum) linearPart(test func(variable int) bool) (part sum) {
	for _, t := range s.terms {
		if test(t.variable) {
			part.terms = append(part.terms, t)
		}
	}
	return part
}

// without returns the sum but for the terms of the variables that pass a test.
func (s sum) without(test func(variable int) bool) sum {
	s.terms = s.linearPart(func(j int) bool { return !test(j) }).terms
	return s
}

// coef returns the coefficient of a variable's term, or 0.
func (s sum) coef(variable int) number {
	k, found := slices.BinarySearchFunc(s.terms, variable, func(t term, j int) int { return cmp.Compare(t.variable, j) })
	if !found {
		return zero
	}
	return s.terms[k].coef
}
