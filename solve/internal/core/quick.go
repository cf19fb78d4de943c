package core

import (
	"errors"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
)

// The quick search gives up after this many states, and this many more for each item.
var (
	quickStates        = tuning.Knob{Name: "core quick states", Usual: 5000, Least: 0}
	quickStatesPerItem = tuning.Knob{Name: "core quick states per item", Usual: 2, Least: 0}
)

// Where many items are alike in efficiency, one of them mostly completes some state to an
// exact fit, long before the list has that fit itself. So the quick search looks ahead once it
// has merged so many states, and again whenever that work has grown lookGrowth times.
var firstLook = tuning.Knob{Name: "core first look", Usual: 200, Least: 0}

const (
	lookGrowth = 3
	// A look takes one item of each side for so many states. The last is longer, since a
	// good solution spares the full search most of its items.
	lookStates, lastLookStates = 32, 16
)

// errGrown ends the quick search of a knapsack that needs the full one.
var errGrown = errors.New("the work has grown")

// expand is the quick search: the inner module alone, on items sorted on demand. It
// takes an item from each side in turn.
func (e *engine) expand() error {
	o, t := &e.order, e.run.Limits.Tuning
	budget := uint64(quickStates.At(t) + quickStatesPerItem.At(t)*len(o.items))
	nextLook := uint64(firstLook.At(t))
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
		if e.work >= nextLook {
			e.lookAhead(1 + int(e.work)/lookStates)
			nextLook = lookGrowth * e.work
		}
	}
	return nil
}

// lookAhead pairs the inner module with each of the next few items of either side.
func (e *engine) lookAhead(items int) {
	for side, s := range e.order.sides {
		left := items
		try := func(run []item) {
			run = run[:min(len(run), left)]
			left -= len(run)
			for j := 0; j < len(run) && !e.closed(); j++ {
				e.trySingle(&run[j], side)
			}
		}
		try(s.ready)
		for _, run := range slices.Backward(s.pending) {
			try(run)
		}
	}
}

// giveUp ends the quick search, after a last look ahead.
func (e *engine) giveUp() error {
	e.lookAhead(1 + int(e.work)/lastLookStates)
	if e.closed() {
		return nil
	}
	return errGrown
}

// rateMargin tilts the seed's rates toward keeping a state. Between the two sides of its
// test lie seven roundings, each of at most 2^-53 of its result, which is less.
const rateMargin = 0x1p-48

// seedRates returns no more than the loss for each unit of weight shed, and no less than
// the gain for each unit filled.
func seedRates(next [2]*item) (shed, fill float64) {
	shed = math.Inf(1)
	if it := next[inside]; it != nil {
		shed = float64(it.Profit) / float64(it.Weight) * (1 - rateMargin)
	}
	if it := next[outside]; it != nil {
		fill = float64(it.Profit) / float64(it.Weight) * (1 + rateMargin)
	}
	return shed, fill
}

// growSeed is growInner for the seed.
func (e *engine) growSeed(f flip, next [2]*item) {
	m, s := &e.inner, &e.inner.seed
	shed, fill := seedRates(next)
	old, out := s.states, s.spare[:0]
	room, leastGain := e.room, e.leastGain
	bit := uint64(1) << s.flips
	top := int64(math.MinInt64) // the greatest gain so far, which a heavier state must beat
	var used uint64             // the flips that some state which matters has made
	var best seedState
	for i, j := 0, 0; i < len(old) || j < len(old); {
		var st seedState
		if j == len(old) || i < len(old) && old[i].weight <= old[j].weight+f.weight {
			st = old[i]
			i++
		} else {
			st = seedState{old[j].weight + f.weight, old[j].gain + f.gain, old[j].made | bit}
			j++
		}
		if st.gain <= top {
			continue
		}
		top = st.gain
		rate := shed
		if st.weight <= room {
			rate = fill
			if st.gain >= leastGain {
				best, leastGain = st, st.gain+1
				used |= st.made
			}
		}
		if float64(room-st.weight)*rate >= float64(leastGain-st.gain) {
			if last := len(out) - 1; last >= 0 && out[last].weight == st.weight {
				out = out[:last]
			}
			out = append(out, st)
			used |= st.made
		}
	}
	e.work += 2 * uint64(len(old))
	s.states, s.spare = out, old

	if used&bit == 0 {
		m.recordIdle(f)
	} else {
		m.flips = append(m.flips, f)
		s.flips++
	}
	if leastGain > e.leastGain {
		e.offer(incumbent{inner: mark{weight: best.weight, gain: best.gain, made: best.made}})
	}
	if len(out) == 0 || len(out) > s.maxStates || s.flips == s.maxFlips {
		s.grown = true
		m.list.Assign(len(out), func(k int) (int64, int64) { return out[k].weight, out[k].gain })
	}
}
