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
	a, b = m.unpack(0, a), m.unpack(1, b)
	firstA, _ := a.At(0)
	firstB, _ := b.At(0)
	lastA, _ := a.At(a.Len() - 1)
	lastB, _ := b.At(b.Len() - 1)
	if capacity < firstA+firstB {
		return 0, 0, false, nil
	}
	capacity = min(capacity, lastA+lastB)

	s := &m.scan
	s.Capacity = capacity - a.baseW - b.baseW
	s.AW, s.AP = a.padded(s.Capacity - origin + 1)
	s.BW, s.BP = b.padded(math.MaxInt64)
	s.I = 0
	s.J = loop.RoundUp(b.Count(capacity-firstA), loop.LineWords)
	s.Reset()
	for {
		s.EndI = min(len(s.AW), loop.RoundUp(s.I+m.stretch(), loop.LineWords))
		s.EndJ = max(0, loop.RoundUp(s.J, loop.LineWords)-m.stretch())
		m.loopsFor(a.Len() + b.Len()).MergeScan(s)
		if s.I == len(s.AW) || s.J == 0 {
			break
		}
		if err := loop.Pause(ctx); err != nil {
			return 0, 0, false, err
		}
	}
	s.AW, s.AP, s.BW, s.BP = nil, nil, nil, nil // so as not to keep the lists alive
	_, w := s.Result()
	w += a.baseW
	return a.Count(w) - 1, b.Count(capacity-w) - 1, true, nil
}

// padded returns the states, filled up to a whole line with the given weight.
func (l *List) padded(heavy int64) (w, p []int64) {
	n := loop.RoundUp(l.Len(), loop.LineWords)
	w, p = l.w[:n], l.p[:n]
	for k := l.Len(); k < n; k++ {
		p[k] = 0
		w[k] = heavy // last, since a sum is both
	}
	return w, p
}
