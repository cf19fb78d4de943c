package core

import (
	"context"
	"slices"
	"time"
)

// recover returns the items of the incumbent. What the modules' copies cannot
// trace is a smaller knapsack with a known optimum, which is solved in turn, in
// the buffers that the search is done with.
func (e *engine) recover() (answer, error) {
	o, best := &e.order, e.best
	var buffer [32]flip
	flips := buffer[:0]
	if best.single.item != nil {
		flips = append(flips, best.single)
	}
	var rest []untraced
	for k, m := range [...]*module{&e.inner, &e.outer} {
		var at mark
		if flips, at = m.trace([...]mark{best.inner, best.outer}[k], flips); at.flips > 0 {
			rest = append(rest, untraced{slices.Clone(m.flips[:at.flips]), at})
		}
	}
	greedy, value := o.items[:o.split], o.profit
	if ctx := e.Ctx; len(rest) > 0 && ctx.Err() != nil {
		// A search that was stopped gets a moment to give its best solution.
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 40*time.Millisecond)
		e.Ctx = grace
		defer func() { cancel(); e.Ctx = ctx }()
	}
	for _, u := range rest {
		found, err := e.solveFor(u)
		if err != nil {
			return answer{}, err
		}
		flips = append(flips, found...)
	}

	// No key is needed any more, so a negative one can mark an item removed.
	taken := make([]int32, 0, len(greedy)+len(flips))
	for _, f := range flips {
		if value += f.profit; f.weight > 0 {
			taken = append(taken, f.item.Var)
		} else {
			f.item.Key = -1
		}
	}
	for j := range greedy {
		if greedy[j].Key >= 0 {
			taken = append(taken, greedy[j].Var)
		}
	}
	return answer{found: true, value: value, taken: taken}, nil
}

type untraced struct {
	flips []flip
	at    mark
}

// solveFor returns flips that reach a state. In the knapsack for that, an item
// is a flip that adds, or the undoing of one that removes.
func (e *engine) solveFor(u untraced) ([]flip, error) {
	k := problem{capacity: u.at.weight, floor: u.at.profit}
	made := make([]bool, len(u.flips))
	for j, f := range u.flips {
		k.items = append(k.items, item{Profit: f.item.Profit, Weight: f.item.Weight, Var: int32(j)})
		if made[j] = f.weight < 0; made[j] {
			k.capacity, k.floor = k.capacity-f.weight, k.floor-f.profit
		}
	}
	taken, _, err := e.solve(k, k.floor, false)
	for _, j := range taken {
		made[j] = !made[j]
	}
	var flips []flip
	for j, f := range u.flips {
		if made[j] {
			flips = append(flips, f)
		}
	}
	return flips, err
}
