package core

import (
	"cmp"
)

// A queue is the flips of one side. The inner module takes them from near, and the
// outer from far, so those between are in neither.
type queue struct {
	items     []*item // the nearest to the split first
	near, far int
}

func (q *queue) left() int { return q.far - q.near }

// An end is how one module goes through the queues.
type end struct {
	// side is that of its next flip. It alternates, to keep the states near the room.
	side int
	// removable is the weight that the flips which the module lacks can take off.
	removable int64
}

// A meeting is the flips that are still to come in the full search.
type meeting struct {
	queues       [2]queue
	inner, outer end
}

func newMeeting(sides [2][]*item) meeting {
	var m meeting
	for side, items := range sides {
		m.queues[side] = queue{items: items, far: len(items)}
	}
	var removable int64
	for _, it := range sides[inside] {
		removable += it.Weight
	}
	m.inner, m.outer = end{outside, removable}, end{inside, removable}
	return m
}

func (m *meeting) left() int { return m.queues[inside].left() + m.queues[outside].left() }

// take returns the next item for one of the ends, and its side. There is some item left.
func (m *meeting) take(by *end) (it *item, side int) {
	side = by.side
	if m.queues[side].left() == 0 {
		side = opposite(side)
	}
	by.side = opposite(side)
	q := &m.queues[side]
	if by == &m.inner {
		it = q.items[q.near]
		q.near++
	} else {
		q.far--
		it = q.items[q.far]
	}
	if side == inside {
		by.removable -= it.Weight
	}
	return it, side
}

// nearest returns the next item of each side that the inner module lacks.
func (m *meeting) nearest() (next [2]*item) {
	for side, q := range m.queues {
		if q.near < len(q.items) {
			next[side] = q.items[q.near]
		}
	}
	return next
}

// The modules are joined again once the work has grown by half, and by joinSpacing
// for each state and each item that a join goes through.
const joinSpacing = 16

// meet is the full search. The module whose list is shorter takes the next flip.
func (e *engine) meet() error {
	m := newMeeting(e.order.sortAll(e.gap))
	var done, nextJoin uint64
	for !e.closed() && m.left() > 0 {
		left := m.left()
		grown, err := e.step(&m)
		if !grown {
			continue
		}
		done += e.work + stepStates
		if err == nil && done >= nextJoin {
			err = e.join()
			e.trySingles(&m)
			nextJoin = done + done/2 + joinSpacing*uint64(e.inner.list.Len()+e.outer.list.Len()+left)
		}
		stop := e.pause()
		if err != nil || stop != nil {
			return cmp.Or(err, stop)
		}
	}
	return e.join()
}

// step takes the next flip, and merges it in unless no solution of interest needs it.
func (e *engine) step(m *meeting) (grown bool, err error) {
	taker := &e.inner
	by, other := &m.inner, &m.outer
	if e.outer.list.Len() < e.inner.list.Len() {
		taker = &e.outer
		by, other = other, by
	}
	it, side := m.take(by)
	f := flipOf(it, side)
	if e.order.tooDear(it, side, e.gap) || e.inner.useless(f) || taker.useless(f) {
		other.removable += min(f.weight, 0)
		return false, nil
	}
	if taker == &e.inner {
		return true, e.growInner(f, m.nearest(), by.removable)
	}
	return true, e.growOuter(f, by.removable)
}

func (e *engine) trySingles(m *meeting) {
	for side, q := range m.queues {
		for _, it := range q.items[q.near:] {
			e.trySingle(it, side)
		}
	}
}

// join offers the best pair of an inner and an outer state.
func (e *engine) join() error {
	i, j, found, err := e.merger.Join(e.run.Ctx, &e.inner.list, &e.outer.list, e.room)
	if found {
		e.offer(incumbent{inner: e.inner.mark(i), outer: e.outer.mark(j)})
	}
	return err
}

func (e *engine) pause() error {
	e.countWork()
	if e.goal.public && e.best.found {
		bestProfit := e.order.profit + e.leastGain - 1
		e.run.Findings.Glimpse(bestProfit + e.goal.offset)
	}
	return e.run.Pause()
}
