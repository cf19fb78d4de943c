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
	"math"
	"sync"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/choice"
	"github.com/zeroone/zeroone/solve/internal/search"
)

type item = program.Item

var engines = sync.Pool{New: func() any { return new(engine) }}

// Takes reports whether Solve can take a linear program.
func Takes(p *program.Program) bool {
	return len(p.Rows) <= 1 && takesRow(p) || choice.Of(p) != nil
}

// Solve solves a program that it takes.
func Solve(r search.Run, p *program.Program) error {
	if len(p.Rows) > 1 || !takesRow(p) {
		return choice.Of(p).Solve(r)
	}
	e := engines.Get().(*engine)
	if e.kept > r.Limits.Memory/8 { // what an earlier solve left is not counted, so it must be little
		e = new(engine)
	}
	defer e.release()
	e.merger.Loops, e.merger.Tuning, e.order.smallRun = r.Limits.Loops, r.Limits.Tuning, smallRun.At(r.Limits.Tuning)
	k, _ := restate(p, e.buffer)
	e.Run, e.excess, e.buffer = r, k.excess, k.Items
	if k.anyWill {
		r.Findings.Prove(0)
	}
	if k.Low > k.High || r.Findings.Closed() {
		return nil
	}

	whole := problem{items: k.Items, capacity: k.High, floor: k.floor}
	bound, g := int64(noBound), goal{enough: target(k.floor)}
	if !k.anyWill {
		bound = min(r.Findings.Bound(), exact.Limit-max(k.excess, 0)) + k.excess
		g = goal{enough: optimum, report: true}
		if floor := r.Findings.Floor(); floor > search.NoFloor {
			whole.floor = max(whole.floor, floor+k.excess)
		}
	}
	g.tape = tape(&r.Limits)
	best, err := e.solve(whole, bound, g)
	if best.found {
		for _, j := range best.taken {
			if int(j) < len(k.Corner) { // the others fill the slack
				k.Corner[j] = !k.Corner[j]
			}
		}
		r.Findings.Offer(search.Solution{Value: p.Value(k.Corner), X: k.Corner})
	}
	return err
}

// A problem is a knapsack with positive profits and weights. Solutions worth less
// than the floor are of no interest.
type problem struct {
	items           []item
	capacity, floor int64
}

// noBound is the bound of a problem of which nothing is known yet.
const noBound = exact.Limit

// A target is a value at which a search may stop. It is not a bound: better
// solutions may exist, and they may be the only ones that reach it. So it is only
// ever compared with a solution, and never rounded, reported or used to prune.
type target int64

// optimum is the target of a search that must end in a proof.
const optimum target = math.MaxInt64

func (t target) metBy(value int64) bool { return value >= int64(t) }

// solve returns the best solution, or one that meets the goal's target. No solution
// of interest is worth more than the bound. It reorders the items.
func (e *engine) solve(k problem, bound int64, g goal) (answer, error) {
	k.items = fitting(k.items, k.capacity)
	g.quick = true
	first, err := e.search(k, bound, g)
	if !errors.Is(err, search.ErrBudget) {
		return first, err
	}
	if first.found {
		k.floor = first.value + 1
	}
	core, err := e.reduce(k, first.bound)
	if g.report {
		e.Findings.Prove(max(core.bound, k.floor-1) - e.excess)
	}
	if err != nil || core.bound < k.floor || core.capacity < 0 {
		return first, err
	}
	g.quick, g.offset = false, core.profit
	second, err := e.search(core.problem, core.bound-core.profit, g)
	if !second.found {
		return first, err
	}
	return answer{found: true, value: second.value + core.profit, bound: core.bound, taken: core.expand(second.taken)}, err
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
