// Package core solves knapsacks of any size. It starts from the greedy solution,
// brings items in outward from the first one that does not fit, and keeps a list
// of the undominated states whose linear bound can still win (Pisinger, 1997).
//
// Most knapsacks fall to that at once, with only a few items sorted (quick.go). If the
// work grows, it starts again on a reduced problem (reduce.go), with a second module
// that grows from the outermost items inward (meet.go).
//
// Three scales are in use, each with a word of its own. A value is the program's
// objective. A profit is the sum over the items taken, of one knapsack. A gain is a
// profit less that of the greedy solution.
package core

import (
	"errors"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/choice"
	"github.com/zeroone/zeroone/solve/internal/search"
)

type item = program.Item

// Takes reports whether Solve can take a linear program. That is any single inequality,
// some rows with two bounds (restate.go), and an inequality with groups (package choice).
func Takes(p *program.Program) bool { return len(p.Rows) <= 1 && takesRow(p) || choice.Takes(p) }

// Solve solves a program that it takes.
func Solve(r search.Run, p *program.Program) error {
	if len(p.Rows) > 1 {
		return choice.SolveProgram(r, p)
	}
	e := acquire(r)
	defer e.release()
	k, ok := restate(p, e.buffer)
	if !ok { // a lone group, of large profits
		return choice.SolveProgram(r, p)
	}
	e.buffer = k.Items
	if k.anyWill {
		r.Findings.Prove(0)
	}
	if k.Low > k.High || r.Findings.Closed() {
		return nil
	}

	whole := problem{items: k.Items, capacity: k.High, floor: k.floor, bound: noBound}
	g := goal{enough: target(k.floor), copyBytes: copyBytes(&r.Limits)}
	if !k.anyWill {
		whole.narrow(r.Findings, k.offset)
		g.enough = optimum
		g.public, g.offset = true, k.offset
	}
	best, err := e.solve(whole, g)
	if best.found {
		x := k.Corner
		for _, j := range best.toggled {
			if int(j) < len(x) { // the others fill the slack
				x[j] = !x[j]
			}
		}
		r.Findings.Offer(search.Solution{Value: p.Value(x), X: x})
	}
	return err
}

// A problem is a knapsack with positive profits and weights. The solutions of
// interest have a profit from the floor up, and none of them beats the bound.
type problem struct {
	items        []item
	capacity     int64
	floor, bound int64
}

// noBound is the bound of a problem of which nothing is known yet.
const noBound = exact.Limit

// narrow applies the floor and the bound of a run, whose values are the profits plus an offset.
func (k *problem) narrow(f *search.Findings, offset int64) {
	if floor := f.Floor(); floor > search.NoFloor {
		k.floor = max(k.floor, floor-offset)
	}
	k.bound = min(f.Bound(), noBound+min(offset, 0)) - offset
}

// hopeless reports whether the problem plainly has no solution of interest.
func (k *problem) hopeless() bool { return k.capacity < 0 || k.bound < k.floor }

// A target is a profit at which a search may stop. It is not a bound: better
// solutions may exist, and they may be the only ones that reach it. So it is only
// ever compared with a solution, and never rounded, reported or used to prune.
type target int64

// optimum is the target of a search that must end in a proof.
const optimum target = math.MaxInt64

func (t target) metBy(profit int64) bool { return profit >= int64(t) }

// A goal says how the search of a problem fits into the solve.
type goal struct {
	enough    target
	copyBytes int64 // that a module may spend on copies of its list

	public bool  // the run is told of bounds and incumbents
	offset int64 // and for that, a profit plus this is a value
}

// after returns the goal for what is left of a problem, once items of some profit are taken.
func (g goal) after(profit int64) goal {
	g.enough -= target(profit)
	g.offset += profit
	return g
}

// An answer is the best solution of a search, whole or not.
type answer struct {
	found  bool
	profit int64
	// toggled has the Var of each item taken once, and of any other twice or never. It
	// lasts until the next search.
	toggled []int32
}

// solve returns the best solution, or one that meets the goal's target. It reorders the items.
func (e *engine) solve(k problem, g goal) (answer, error) {
	k.items = fitting(k.items, k.capacity)
	first, err := e.search(&k, g, quickSearch)
	if !errors.Is(err, errGrown) {
		return first, err
	}
	if first.found {
		k.floor = first.profit + 1
		first.toggled = slices.Clone(first.toggled)
	}
	rest, err := e.reduce(k)
	e.prove(g, k.floor, rest.fixedProfit+rest.bound)
	if err != nil || rest.hopeless() {
		return first, err
	}
	second, err := e.search(&rest.problem, g.after(rest.fixedProfit), fullSearch)
	if !second.found {
		return first, err
	}
	return rest.expand(second), err
}

// fitting returns the items that are within a capacity.
func fitting(items []item, capacity int64) []item {
	for j := len(items) - 1; j >= 0; j-- {
		if items[j].Weight > capacity {
			items[j] = items[len(items)-1]
			items = items[:len(items)-1]
		}
	}
	return items
}
