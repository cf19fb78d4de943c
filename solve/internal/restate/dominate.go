package restate

import "github.com/zeroone/zeroone/model"

// optimaToKeep is how many the bounds must keep, if there are so many.
type optimaToKeep int

const (
	everyOptimum optimaToKeep = 0
	oneOptimum   optimaToKeep = 1
)

// spare returns how many are to be kept beside the first, unless that is all.
func (k optimaToKeep) spare() number { return model.Num(k - 1) }

// dominate bounds each integer that gains nothing on a side where it has no bound, and
// reports whether there was one.
//
// Say that is above. The rows that a rise helps are met from some value on, whatever their
// other terms are: a covering variable never needs more than meets its rows alone. From beyond
// that value the variable can come down to it, which helps its other rows and costs nothing. If
// it has a cost, every optimum is therefore within the bound. If not, each step down is
// another optimum, so a bound that is k-1 farther out keeps k of them.
func (p *problem) dominate(keep optimaToKeep) (changed bool) {
	columns, inProducts := p.columns(), p.inProducts()
	reaches := make([]reach, len(p.rows))
	for i := range p.rows {
		reaches[i] = p.reachOf(p.rows[i].sum) // which holds still as bounds are added
	}
	for _, j := range p.those(p.isOpen) {
		for _, way := range []number{one, one.Neg()} {
			bounds := p.vars[j].scaled(way) // as if that side were above
			gain := p.objective.coef(j).Mul(way).Sign()
			mayBound := gain < 0 || gain == 0 && keep != everyOptimum
			if bounds.high.IsFinite() || inProducts[j] || !mayBound {
				continue
			}
			enough := greater(bounds.low, p.enough(j, way, columns[j], reaches))
			if enough.Cmp(everything.low) == 0 {
				enough = zero // no row needs anything, so any value will do
			}
			if !enough.IsFinite() {
				continue
			}
			if gain == 0 {
				enough = enough.Add(keep.spare())
			}
			p.vars[j].interval = interval{bounds.low, enough}.scaled(way)
			changed = true
			break // since the reaches count the variable with its old bounds
		}
	}
	return changed
}

// enough returns a value of a variable times a sign, from which on it meets all rows that
// its rise helps. That is infinite if there is none.
func (p *problem) enough(j int, way number, rows []int, reaches []reach) number {
	enough := everything.low
	for _, i := range rows {
		r := &p.rows[i]
		t := term{j, r.sum.coef(j)}
		rest, coef := p.rest(reaches[i], t), t.coef.Mul(way)
		switch {
		case coef.Sign() > 0 && r.low.IsFinite():
			enough = greater(enough, ceilQuo(r.low.Sub(rest.low), coef))
		case coef.Sign() < 0 && r.high.IsFinite():
			enough = greater(enough, ceilQuo(rest.high.Sub(r.high), coef.Neg()))
		}
	}
	return enough
}
