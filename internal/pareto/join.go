package pareto

import (
	"context"
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// Join returns the most profitable pair of states, one from each list, that
// weighs at most capacity. Of equal pairs, it takes the lightest state of a.
// The weights of the two lists together span at most 2^62, as do the profits.
func (m *Merger) Join(ctx context.Context, a, b *List, capacity int64) (i, j int, found bool, err error) {
	if a.Len() == 0 || b.Len() == 0 {
		return 0, 0, false, nil
	}
	firstA, _ := a.At(0)
	firstB, _ := b.At(0)
	lastA, _ := a.At(a.Len() - 1)
	lastB, _ := b.At(b.Len() - 1)
	if capacity < firstA+firstB {
		return 0, 0, false, nil
	}
	capacity = min(capacity, lastA+lastB)

	s := &m.scan
	s.Capacity = capacity - a.scanBase() - b.scanBase()
	s.I, s.EndI = 0, 0
	s.J, s.EndJ = 0, 0
	s.Reset()
	scan := m.loopsFor(a.Len() + b.Len()).MergeScan
	// The scan has had the states of a before up, and those of b from down on.
	up, top := 0, loop.RoundUp(a.Len(), loop.LineWords)
	down := loop.RoundUp(b.Count(capacity-firstA), loop.LineWords)
	for {
		if s.I == s.EndI {
			s.I, s.EndI = 0, min(m.stretch(), top-up)
			s.AW, s.AP = a.window(&m.unpacked[0], up, up+s.EndI, s.Capacity-origin+1)
			up += s.EndI
		}
		if s.J == 0 {
			s.J = min(m.stretch(), down)
			s.BW, s.BP = b.window(&m.unpacked[1], down-s.J, down, math.MaxInt64)
			down -= s.J
		}
		scan(s)
		if s.I == s.EndI && up == top || s.J == 0 && down == 0 {
			break
		}
		if err := loop.Pause(ctx); err != nil {
			return 0, 0, false, err
		}
	}
	s.AW, s.AP, s.BW, s.BP = nil, nil, nil, nil // so as not to keep the lists alive
	_, w := s.Result()
	w += a.scanBase()
	return a.Count(w) - 1, b.Count(capacity-w) - 1, true, nil
}

// scanBase returns what the weights of a window lack.
func (l *List) scanBase() int64 {
	if l.form == loop.Packed {
		return l.baseW - origin
	}
	return l.baseW
}

// window returns the states in [from, to) as the scan takes them. Those past the end get the
// given weight. Packed ones are unpacked into a spare list, a window at a time, since a copy
// of them all would take more fresh memory than the list itself.
func (l *List) window(spare *List, from, to int, heavy int64) (w, p []int64) {
	states := min(to, l.Len()) - from
	if l.form == loop.Packed {
		l.unpackTo(spare, from, from+states)
		return spare.window(nil, 0, to-from, heavy)
	}
	w, p = l.w[from:to], l.p[from:to]
	for k := states; k < len(w); k++ {
		p[k] = 0
		w[k] = heavy // last, since a sum is both
	}
	return w, p
}
