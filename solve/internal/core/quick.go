package core

import (
	"errors"

	"github.com/zeroone/zeroone/internal/tuning"
)

// The quick search gives up after this many states, and this many more for each item.
var (
	quickStates        = tuning.Knob{Name: "core quick states", Usual: 20_000, Least: 0}
	quickStatesPerItem = tuning.Knob{Name: "core quick states per item", Usual: 2, Least: 0}
)

// errGrown ends the quick search of a knapsack that needs the full one.
var errGrown = errors.New("the work has grown")

// expand is the quick search: the inner module alone, on items sorted on demand. It
// takes an item from each side in turn.
func (e *engine) expand() error {
	o, t := &e.order, e.run.Limits.Tuning
	budget := uint64(quickStates.At(t) + quickStatesPerItem.At(t)*len(o.items))
	for side := outside; !e.closed(); side = opposite(side) {
		if o.peek(side, e.gap) == nil {
			side = opposite(side)
		}
		it := o.peek(side, e.gap)
		if it == nil {
			break
		}
		o.drop(side)
		f := flipOf(it, side)
		if e.inner.useless(f) {
			continue
		}
		next := [2]*item{o.peek(inside, e.gap), o.peek(outside, e.gap)}
		if !e.inner.seed.grown {
			e.growSeed(f, next)
			continue
		}
		e.work += stepStates
		if e.work > budget {
			return e.giveUp()
		}
		if err := e.growInner(f, next, o.sides[inside].weight); err != nil {
			return err
		}
	}
	return nil
}

// giveUp ends the quick search, after a look at each item that is still to come.
func (e *engine) giveUp() error {
	for side, s := range e.order.sides {
		for _, run := range append(s.pending, s.ready) {
			for j := 0; j < len(run) && !e.closed(); j++ {
				e.trySingle(&run[j], side)
			}
		}
	}
	if e.closed() {
		return nil
	}
	return errGrown
}
