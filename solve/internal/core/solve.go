package core

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/zeroone/zeroone/solve/internal/search"
)

// solve returns the best solution, or one that meets the goal's target. It reorders the items.
// Each of them must fit alone.
func (e *engine) solve(k problem, g goal) (answer, error) {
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

// search searches a problem, whose bound it lowers to Dantzig's.
func (e *engine) search(k *problem, g goal, kind kind) (answer, error) {
	o := &e.order
	o.arrange(k.items, k.capacity)
	k.bound = min(k.bound, o.bound(k.capacity))
	e.prove(g, k.floor, k.bound)

	e.kind, e.goal = kind, g
	e.best, e.satisfied = incumbent{}, false
	e.room = k.capacity - o.weight
	e.mostGain = k.bound - o.profit
	e.demand(k.floor - o.profit)
	e.inner.reset(e.run.Limits.Tuning, g.copyBytes)
	e.outer.reset(e.run.Limits.Tuning, g.copyBytes)
	e.offer(incumbent{})

	var err error
	if kind == quickSearch {
		err = e.expand()
	} else {
		err = e.meet()
	}
	e.countWork()
	if !e.best.found {
		return answer{}, err
	}
	a, failed := e.recover()
	if err == nil || errors.Is(failed, search.ErrInternal) {
		err = failed
	}
	return a, err
}

const (
	// graceTime is what a search that was stopped gets to give its best solution.
	graceTime = 40 * time.Millisecond
	// usualFlips is enough for the flips of most solutions.
	usualFlips = 32
)

// An untraced state comes from some of the flips, but the copies do not say which.
type untraced struct {
	flips []flip
	at    mark
}

// recover returns the items of the incumbent. What the modules' copies cannot
// trace is a smaller knapsack with a known solution, which is solved in turn, in
// the buffers that the search is done with.
func (e *engine) recover() (answer, error) {
	var buffer [usualFlips]flip
	flips := buffer[:0]
	single := e.best.single
	var rest []untraced
	marks := [...]mark{e.best.inner, e.best.outer}
	for k, m := range [...]*module{&e.inner, &e.outer} {
		var left mark
		flips, left = m.trace(marks[k], flips)
		if left.flips > 0 {
			rest = append(rest, untraced{slices.Clone(m.flips[:left.flips]), left})
		}
	}
	greedy, profit := e.order.items[:e.order.split], e.order.profit
	if len(rest) > 0 {
		found, err := e.solveForAll(rest)
		if err != nil {
			return answer{}, err
		}
		flips = append(flips, found...)
	}

	toggled := slices.Grow(e.toggled[:0], len(greedy)+len(flips)+1)[:len(greedy)]
	for j := range greedy {
		toggled[j] = greedy[j].Var
	}
	for _, f := range flips {
		toggled = append(toggled, f.item.Var)
		profit += f.gain
	}
	if single.made {
		toggled = append(toggled, single.variable)
		profit += single.gain
	}
	e.toggled = toggled
	return answer{found: true, profit: profit, toggled: toggled}, nil
}

// solveForAll returns the flips behind some states. The search under way is lost.
func (e *engine) solveForAll(states []untraced) (flips []flip, err error) {
	if stopped := e.run.Ctx; stopped.Err() != nil {
		grace, cancel := context.WithTimeout(context.WithoutCancel(stopped), graceTime)
		defer cancel()
		e.run.Ctx = grace
		defer func() { e.run.Ctx = stopped }()
	}
	items, copyBytes := len(e.order.items), e.goal.copyBytes
	for _, u := range states {
		if len(u.flips) == items { // the problem is no smaller, so the next search must trace more
			copyBytes *= 2
		}
		found, err := e.solveFor(u, copyBytes)
		if err != nil {
			return nil, err
		}
		flips = append(flips, found...)
	}
	return flips, nil
}

// solveFor returns flips that reach a state. In the knapsack for that, an item
// is a flip that adds, or the undoing of one that removes. The state's profit is a
// target, not a bound: a search that ended early may have missed a better state.
func (e *engine) solveFor(u untraced, copyBytes int64) ([]flip, error) {
	k := problem{capacity: u.at.weight, floor: u.at.gain, bound: noBound}
	made := make([]bool, len(u.flips))
	for j, f := range u.flips {
		k.items = append(k.items, item{Profit: f.item.Profit, Weight: f.item.Weight, Var: int32(j)})
		if f.weight < 0 {
			made[j] = true
			k.capacity += f.item.Weight
			k.floor += f.item.Profit
		}
	}
	k.items = fitting(k.items, k.capacity)
	a, err := e.solve(k, goal{enough: target(k.floor), copyBytes: copyBytes})
	if err != nil {
		return nil, err
	}
	// The flips made the state once, so only a fault can leave it out of reach. To
	// go on would pass off a worse solution as the optimum.
	if !a.found {
		return nil, fmt.Errorf("%w: method core cannot find the items of its own solution", search.ErrInternal)
	}
	for _, j := range a.toggled {
		made[j] = !made[j]
	}
	var flips []flip
	for j, f := range u.flips {
		if made[j] {
			flips = append(flips, f)
		}
	}
	return flips, nil
}
