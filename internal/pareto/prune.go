package pareto

import (
	"context"
	"math"
	"math/bits"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/tuning"
)

// A Rate is profit for weight. Profit is not negative; Weight is 0 for a rate
// that is infinite, which prunes nothing.
type Rate struct{ Profit, Weight int64 }

// roundingMargin is the part of the size of its terms by which a line is lowered.
// Prune says why it is enough.
const roundingMargin = 0x1p-48

// Prune drops states (w, p) for which p + (capacity-w)*rate < target, at either
// rate. It computes in floating point and errs toward keeping a state.
//
// The list's weights lie within 2^62 of capacity, and its profits of target.
func (m *Merger) Prune(ctx context.Context, l *List, capacity, target int64, rates [2]Rate) error {
	n := l.Len()
	if n == 0 {
		return nil
	}
	firstW, firstP := l.At(0)
	lastW, lastP := l.At(n - 1)
	shiftW, shiftP := excessBits(lastW-firstW), excessBits(lastP-firstP)
	a := &m.prune
	a.W, a.P = l.w, l.p
	a.I, a.K = 0, 0
	a.BaseW, a.BaseP = firstW-l.baseW, firstP-l.baseP
	a.ShiftW, a.ShiftP = int64(shiftW), int64(shiftP)
	run := m.Loops.Prune
	if l.form == loop.Packed { // the weight is the high part of a word
		a.BaseW = loop.LeastWord + a.BaseW<<loop.PackedBits
		a.ShiftW = loop.PackedBits
		run = m.Loops.PrunePacked
	}
	for k, rate := range rates {
		a.Slope[k], a.Level[k] = 0, -1 // a line below every state
		if rate.Weight == 0 {
			continue
		}
		// With x and y the shifted weight and profit above the first state's, a
		// state that must stay has y + 1 - x*slope >= level in exact arithmetic;
		// the 1 is needed only if the shift cut bits from y. Fewer than 16
		// roundings, each within 2^-53 of a term below size, separate that from
		// the test made, so a margin of size/2^48 is safe.
		r := float64(rate.Profit) / float64(rate.Weight)
		unit := 1 / float64(int64(1)<<shiftP)
		gain := float64(float64(capacity-firstW) * r)
		need := float64(target - firstP)
		size := math.Abs(gain) + math.Abs(need) + float64(float64(lastW-firstW)*r) + float64(lastP-firstP)
		a.Slope[k] = r * float64(int64(1)<<shiftW) * unit
		margin := float64(size * roundingMargin)
		a.Level[k] = float64((need-gain-margin)*unit) - float64(min(shiftP, 1))
	}

	// The loop takes whole lines, and leaves the last few states to be tested here.
	whole := n - n%loop.LineWords
	for a.I < whole {
		m.sweep(l, min(whole, a.I+m.stretch()), run)
		if a.I < whole {
			if err := loop.Pause(ctx); err != nil {
				return err
			}
		}
	}
	kept := a.K
	for i := a.I; i < n; i++ {
		_, p := l.At(i)
		if a.Keeps(l.w[i], p-l.baseP) {
			l.w[kept] = l.w[i]
			if l.form != loop.Packed {
				l.p[kept] = l.p[i]
			}
			kept++
		}
	}
	a.W, a.P = nil, nil // so as not to keep the list alive
	l.Keep(0, kept)
	return nil
}

// blockLines is the size of the blocks that are tested as a whole.
var blockLines = tuning.Knob{Name: "prune block", Usual: 8, Least: 1}

// sweep prunes up to some state. In many lists, long runs of states lie well above both
// lines. A block is kept untested if even its greatest weight, with its least profit, would be.
func (m *Merger) sweep(l *List, end int, run func(*loop.Prune)) {
	a := &m.prune
	size := blockLines.At(m.Tuning) * loop.LineWords
	safe := func(from int) bool {
		_, p := l.At(from)
		return a.Keeps(l.w[min(from+size, end)-1], p-l.baseP)
	}
	for a.I < end {
		to := a.I
		for to < end && safe(to) {
			to = min(to+size, end)
		}
		if a.K < a.I {
			copy(l.w[a.K:], l.w[a.I:to])
			if l.form != loop.Packed {
				copy(l.p[a.K:], l.p[a.I:to])
			}
		}
		a.K += to - a.I
		a.I = to
		for to < end && !safe(to) {
			to = min(to+size, end)
		}
		a.End = to
		run(a)
	}
}

// excessBits returns how many low bits a span must lose to fit a mantissa.
func excessBits(span int64) int { return max(bits.Len64(uint64(span))-loop.MantissaBits, 0) }
