package restate

import "slices"

// isDivisibleItems reports a block of weighted items of which any part may be taken: those of a
// knapsack's only row, or those that no integer has a say in. They are no helpers of whole
// decisions, but most likely whole decisions whose declaration is missing. An answer in
// fractions would hide that, so they are refused even where they lie on a grid.
func (p *problem) isDivisibleItems(b block) bool {
	// An item has a profit, or a cost and a limited supply. Overtime that costs what it takes is a slack.
	isNoItem := func(j int) bool {
		v, value := &p.vars[j], p.objective.coef(j).Sign()
		return !v.low.IsFinite() || value == 0 || value < 0 && !v.high.IsFinite()
	}
	weighted, hasIntegers := false, false
	for _, i := range b.rows {
		r := &p.rows[i]
		part := r.sum.linearPart(p.isContinuous)
		weight := part.terms[0].coef.Abs()
		unequal := slices.ContainsFunc(part.terms, func(t term) bool { return t.coef.Abs().Cmp(weight) != 0 })
		divides := weight.Cmp(one) == 0 || isWhole(p.unitOf(r).Quo(weight))
		weighted = weighted || r.when == nil && (unequal || !divides)
		hasIntegers = hasIntegers || r.when != nil || part.size() < r.sum.size()
	}
	areItems := !slices.ContainsFunc(b.vars, isNoItem)
	return weighted && areItems && (len(b.rows) == 1 || !hasIntegers)
}
