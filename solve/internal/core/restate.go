package core

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A restated program is a knapsack with positive profits, in which a floor on the
// profit stands for the row's lower bound.
type restated struct {
	program.Knapsack
	floor  int64 // a choice of items meets the lower bound if, and only if, it is worth this
	excess int64 // of a choice's profit over the program's objective, unless anyWill is set

	// anyWill says that the program has no objective. The profits then serve the
	// floor alone, and a choice that is worth more is no better.
	anyWill bool
}

// maxSlack is the widest range that is worth filling with items.
const maxSlack = 1 << 12

// takesRow reports whether a program of at most one row can be restated.
func takesRow(p *program.Program) bool {
	if len(p.Rows) == 0 || !p.Rows[0].Tight() {
		return true
	}
	_, ok := restate(p, nil)
	return ok
}

// restate returns a program as a knapsack, if it can. It reuses the buffer.
func restate(p *program.Program, buffer []item) (k restated, ok bool) {
	if len(p.Rows) == 0 || !p.Rows[0].Tight() {
		k.Knapsack = p.Knapsack(buffer)
		k.excess = -k.Base
		return k, true
	}
	if p.IsSubsetSum() {
		return restateSubsetSum(p), true
	}
	return restateRange(p.Knapsack(buffer))
}

// restateSubsetSum makes each item's weight its profit.
func restateSubsetSum(p *program.Program) restated {
	k := p.SubsetSum()
	for j := range k.Items {
		k.Items[j].Profit = k.Items[j].Weight
	}
	return restated{Knapsack: k, floor: k.Low, excess: -k.Base, anyWill: p.Indifferent()}
}

// restateRange serves any other row with two bounds. Items of no profit fill the
// slack, and each unit of weight gets a lift of more profit than any two choices
// differ by, so that a choice that fills the capacity beats all that do not.
func restateRange(k program.Knapsack) (_ restated, ok bool) {
	if k.High-k.Low > maxSlack {
		return restated{}, false
	}
	for slack, size := k.High-k.Low, int64(1); slack > 0; slack, size = slack-size, 2*size {
		size = min(size, slack)
		k.Items = append(k.Items, item{Weight: size, Var: int32(len(k.Corner))})
		k.Total += size
	}
	var least, most int64
	for _, it := range k.Items {
		least += min(it.Profit, 0)
		most += max(it.Profit, 0)
	}
	span := most - least
	if !exact.Fits(2*min(span, exact.Limit/2)+4, k.Total) {
		return restated{}, false
	}
	lift := span + 1
	for j := range k.Items {
		k.Items[j].Profit += lift * k.Items[j].Weight
	}
	return restated{Knapsack: k, floor: lift*k.High + least, excess: lift*k.High - k.Base}, true
}
