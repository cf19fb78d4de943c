// Package core solves knapsacks of any size. It starts from the greedy solution,
// brings items in outward from the first one that does not fit, and keeps a list
// of the undominated states whose linear bound can still win.
//
// Most knapsacks fall to that at once, with only a few items sorted. If the work
// grows, it starts again on a reduced problem (see reduce.go), with a second
// module that grows from the outermost items inward (see engine.go).
package core

import (
	"errors"
	"sync"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

type item = program.Item

var engines = sync.Pool{New: func() any { return new(engine) }}

// Solve solves a linear program of at most one row.
func Solve(r *search.Run, p *program.Program) error {
	e := engines.Get().(*engine)
	if e.bytes() > r.Memory/8 { // what an earlier solve left must not count against this one
		e = new(engine)
	}
	defer e.release()
	k, lift, _ := restate(p, e.buffer)
	if e.buffer = k.Items; k.Low > k.High {
		return nil
	}
	// A value of the knapsack is worth this much less in the program.
	excess, ceiling := lift*k.High-k.Base, r.Bound
	problem := problem{items: k.Items, capacity: k.High}
	switch {
	case k.Low > 0 && lift > 0:
		least, _, _ := exact.Range(p.Objective)
		problem.floor = least + excess
	case k.Low > 0 && p.Indifferent():
		problem.floor, excess, ceiling = k.Low, k.Low, 0
	case k.Low > 0:
		problem.floor = k.Low
	}
	if floor := r.Floor(); floor > search.NoFloor {
		problem.floor = max(problem.floor, floor+excess)
	}
	e.Run, e.excess = r, excess
	taken, found, err := e.solve(problem, ceiling, true)
	if found {
		for _, j := range taken {
			if int(j) < len(k.Corner) {
				k.Corner[j] = !k.Corner[j]
			}
		}
		if k.Low == 0 || p.Feasible(k.Corner) {
			r.Offer(search.Solution{Value: p.Value(k.Corner), X: k.Corner})
		}
	}
	return err
}

// Takes reports whether Solve can take a program of at most one row.
func Takes(p *program.Program) bool {
	if len(p.Rows) == 0 || !p.Rows[0].Tight() {
		return true
	}
	_, _, ok := restate(p, nil)
	return ok
}

// maxSlack is the widest range that is worth filling with items.
const maxSlack = 1 << 12

// restate returns a program as a knapsack with positive profits, whose lower bound
// can be had by a floor on the profit.
//
// In a subset sum, the profit is the weight. For any other row with two bounds,
// items of no profit fill the slack, and each unit of weight gets a lift of more
// profit than all the items differ by, so that every optimum fills the capacity
// if anything does.
func restate(p *program.Program, buffer []item) (k program.Knapsack, lift int64, ok bool) {
	if len(p.Rows) == 0 || !p.Rows[0].Tight() {
		return p.Knapsack(buffer), 0, true
	}
	if p.IsSubsetSum() {
		k = p.SubsetSum()
		for j := range k.Items {
			k.Items[j].Profit = k.Items[j].Weight
		}
		return k, 0, true
	}
	if k = p.Knapsack(buffer); k.High-k.Low > maxSlack {
		return k, 0, false
	}
	for slack, size := k.High-k.Low, int64(1); slack > 0; slack, size = slack-size, 2*size {
		size = min(size, slack)
		k.Items, k.Total = append(k.Items, item{Weight: size, Var: int32(len(k.Corner))}), k.Total+size
	}
	var span int64
	for _, it := range k.Items {
		span += max(it.Profit, -it.Profit)
	}
	if !exact.Fits(2*min(span, exact.Limit/2)+4, k.Total) {
		return k, 0, false
	}
	for j := range k.Items {
		k.Items[j].Profit += (span + 1) * k.Items[j].Weight
	}
	return k, span + 1, true
}

// A problem is a knapsack with positive profits and weights. Solutions worth less
// than the floor are of no interest.
type problem struct {
	items           []item
	capacity, floor int64
}

// solve returns the Var of each item of the best solution, which may stop at the
// ceiling. It reorders the items. Only the top call reports to the run, whose
// values are those of the program.
func (e *engine) solve(k problem, ceiling int64, top bool) (taken []int32, found bool, err error) {
	if top {
		ceiling = min(ceiling, exact.Limit-max(e.excess, 0)) + e.excess
	}
	k.items = fitting(k.items, k.capacity)
	first, err := e.search(k, ceiling, goal{report: top, quick: true})
	if !errors.Is(err, search.ErrBudget) {
		return first.taken, first.found, err
	}
	if first.found {
		k.floor = first.value + 1
	}
	core, err := e.reduce(k, first.bound)
	if top {
		e.Bound = min(e.Bound, max(core.bound, k.floor-1)-e.excess)
	}
	if err != nil || core.bound < k.floor || core.capacity < 0 {
		return first.taken, first.found, err
	}
	second, err := e.search(core.problem, core.bound-core.profit, goal{report: top, offset: core.profit})
	if !second.found {
		return first.taken, first.found, err
	}
	return core.expand(second.taken), true, err
}

// fitting returns the items that are within a capacity.
func fitting(items []item, capacity int64) []item {
	for j := len(items) - 1; j >= 0; j-- {
		if items[j].Weight > capacity {
			items[j], items = items[len(items)-1], items[:len(items)-1]
		}
	}
	return items
}
