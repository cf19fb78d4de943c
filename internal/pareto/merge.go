package pareto

import (
	"context"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/tuning"
)

// stretch is the number of states that a loop handles between two pauses.
const stretch = 1 << 14

// stretchLines is that for a Merger, in whole lines.
var stretchLines = tuning.Knob{Name: "merge stretch", Usual: stretch / loop.LineWords, Least: 1}

func (m *Merger) stretch() int { return stretchLines.At(m.Tuning) * loop.LineWords }

// A Merger runs the merge loops of one back end. After it returns an error,
// which is always the context's, the list it was writing is of no use.
type Merger struct {
	Loops  *loop.Set
	Tuning tuning.Setting
	// Ahead is the most bytes that Grow may give a list before it needs them.
	Ahead int64

	step     loop.Merge
	prune    loop.Prune
	scan     loop.Scan
	unpacked [2]List // copies of packed arguments, or of their windows
}

// fewStates is the most states for which a twin is faster: a vector loop takes a whole
// round, however few there are.
var fewStates = tuning.Knob{Name: "merge few states", Usual: 12, Least: 0}

// loopsFor returns the loops that are the fastest for some states.
func (m *Merger) loopsFor(states int) *loop.Set {
	if states <= fewStates.At(m.Tuning) && m.Loops.Twins != nil {
		return m.Loops.Twins
	}
	return m.Loops
}

// Bytes returns the memory that the merger holds.
func (m *Merger) Bytes() int64 { return m.unpacked[0].Bytes() + m.unpacked[1].Bytes() }

// Recycle is List.Recycle for the merger's own lists.
func (m *Merger) Recycle() (kept int64) { return m.unpacked[0].Recycle() + m.unpacked[1].Recycle() }

// Grow sets dst to the undominated states, within the weight limit, of src and
// of src plus an item. The item's weight and profit are not negative.
func (m *Merger) Grow(ctx context.Context, dst, src *List, dw, dp, limit int64) error {
	total := src.Count(limit) // of the states to merge
	if total == 0 {
		dst.Keep(0, 0)
		return nil
	}
	if first, _ := src.At(0); first+dw <= limit {
		total += src.Count(limit - dw)
	}
	form := src.grownForm(dw, dp)
	if form != src.form {
		src.unpackTo(&m.unpacked[0], 0, src.Len())
		src = &m.unpacked[0]
	}
	dst.anticipate(total, form, m.Ahead)
	dst.reserve(total, form)
	dst.baseW, dst.baseP = src.baseW, src.baseP

	s := &m.step
	last := src.w[src.Len()-1]
	if form == loop.Packed {
		// Counting from the first state keeps a list packed while it drifts.
		dst.Shift(loop.Unpack(src.w[0]))
		s.Rebase = loop.Pack(0, 0) - src.w[0]
		s.DW = loop.Pack(dw, dp) - loop.Pack(0, 0)
		s.W, s.P = src.ended(last + (dw+1)<<loop.PackedBits)
	} else {
		s.DW, s.DP = dw, dp
		s.W, s.P = src.ended(last + dw + 1)
	}
	s.W2, s.P2 = s.W, s.P
	if dw > hugeWeight { // the shifted list needs sentinels of its own
		src.CopyTo(&m.unpacked[1])
		s.W2, s.P2 = m.unpacked[1].ended(last + 1)
	}
	heaviest, _ := src.At(src.Len() - 1)
	return m.merge(ctx, dst, total, min(limit, heaviest+dw)) // which no sentinel is within
}

// unionSpan is more than the weights, or the profits, of a Union may span.
const unionSpan = 1 << 61

// Union sets dst to the undominated states, within the weight limit, of a and of
// b plus an item. The lists are unpacked and not empty, and the weights of all
// these states span less than unionSpan, as do the profits.
func (m *Merger) Union(ctx context.Context, dst, a, b *List, dw, dp, limit int64) error {
	total := a.Count(limit) + b.Count(limit-dw)
	// The step counts from the base of its first list. No stored profit may fall
	// below the origin, so the first is the one whose base has the lesser profit.
	var shift struct{ w, p int64 } // of the first list
	if b.baseP+dp < a.baseP {
		a, b = b, a
		shift.w, shift.p = dw, dp
		dw, dp = -dw, -dp
	}
	// Nor may a stored weight. Raising them by a whole span makes that rare.
	if lightest, _ := b.At(0); lightest+dw-a.baseW < origin {
		a.raise(origin + unionSpan - (lightest + dw - a.baseW))
	}
	dst.reserve(total, loop.Pairs)
	dst.baseW, dst.baseP = a.baseW+shift.w, a.baseP+shift.p
	s := &m.step
	s.DW = b.baseW + dw - a.baseW
	s.DP = b.baseP + dp - a.baseP
	heavy := max(a.w[a.Len()-1], b.w[b.Len()-1]+s.DW) + 1
	s.W, s.P = a.ended(heavy)
	s.W2, s.P2 = b.ended(heavy - s.DW)
	return m.merge(ctx, dst, total, limit)
}

// merge runs the step on the lists that are set, for their first total states.
func (m *Merger) merge(ctx context.Context, dst *List, total int, limit int64) error {
	s := &m.step
	run := m.loopsFor(total).Step(dst.form)
	s.OutW, s.OutP = dst.w[:cap(dst.w)], dst.p[:cap(dst.p)]
	s.I, s.J, s.K = 0, 0, 0
	s.Top = -1
	for {
		s.Until = min(total, s.I+s.J+m.stretch())
		run(s)
		if s.I+s.J >= total {
			break
		}
		if err := loop.Pause(ctx); err != nil {
			return err
		}
	}
	// The last round may overshoot, with states that are beyond the limit.
	dst.Keep(0, min(s.K, total))
	dst.Keep(0, dst.Count(limit))
	return nil
}

// ended returns the states, followed by sentinels of the given stored weight.
func (l *List) ended(heavy int64) (w, p []int64) {
	n := l.Len()
	w = l.w[:n+loop.Pad]
	fill(w[n:], heavy)
	if l.form == loop.Pairs {
		p = l.p[:n+loop.Pad]
		fill(p[n:], p[n-1])
	}
	return w, p
}

// fill sets the first loop.Pad entries, four in each turn of its loop.
func fill(sentinels []int64, value int64) {
	s := (*[loop.Pad]int64)(sentinels)
	for k := 0; k < len(s); k += 4 {
		s[k], s[k+1], s[k+2], s[k+3] = value, value, value, value
	}
}
