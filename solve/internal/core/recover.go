package core

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/zeroone/zeroone/solve/internal/search"
)

// recover returns the items of the incumbent. What the modules' copies cannot
// trace is a smaller knapsack with a known solution, which is solved in turn, in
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
	items, tape := len(o.items), e.tape
	if ctx := e.Ctx; len(rest) > 0 && ctx.Err() != nil {
		// A search that was stopped gets a moment to give its best solution.
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 40*time.Millisecond)
		e.Ctx = grace
		defer func() { cancel(); e.Ctx = ctx }()
	}
	for _, u := range rest {
		if len(u.flips) == items { // the problem is no smaller, so the next search must trace more
			tape *= 2
		}
		found, err := e.solveFor(u, tape)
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
			f.item.Efficiency = -1
		}
	}
	for j := range greedy {
		if greedy[j].Efficiency >= 0 {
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
// is a flip that adds, or the undoing of one that removes. The state's profit is a
// target, not a bound: a search that ended early may have missed a better state.
func (e *engine) solveFor(u untraced, tape int64) ([]flip, error) {
	k := problem{capacity: u.at.weight, floor: u.at.profit}
	made := make([]bool, len(u.flips))
	for j, f := range u.flips {
		k.items = append(k.items, item{Profit: f.item.Profit, Weight: f.item.Weight, Var: int32(j)})
		if made[j] = f.weight < 0; made[j] {
			k.capacity, k.floor = k.capacity-f.weight, k.floor-f.profit
		}
	}
	a, err := e.solve(k, noBound, goal{enough: target(k.floor), tape: tape})
	if err != nil {
		return nil, err
	}
	// The flips made the state once, so only a fault can leave it out of reach. To
	// go on would pass off a worse solution as the optimum.
	if !a.found {
		return nil, fmt.Errorf("%w: method core cannot find the items of its own solution", search.ErrInternal)
	}
	for _, j := range a.taken {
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
