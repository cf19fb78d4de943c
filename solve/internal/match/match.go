// Package match meets in the middle (Horowitz and Sahni, 1974). It splits the variables
// into two halves, and finds the pairs of their subsets whose weights add up to a target,
// in about 2^(n/2) steps and the memory of 2^20 subsets.
//
// Rows that are equalities are folded into one weight (fold.go). A half is never stored
// (half.go): a sweep lists it a window of weights at a time (window.go), and a seeker
// pairs up what each window holds (seek.go).
package match

import (
	"context"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// MaxVariables is the most variables that a program with rows can have.
const MaxVariables = 72

// Takes reports whether Solve can take a linear program: it has no rows, or few enough
// variables and either just one row or a row with two bounds.
func Takes(p *program.Program) bool {
	return len(p.Rows) == 0 || p.Len() <= MaxVariables && (len(p.Rows) == 1 || hasTightRow(p))
}

func hasTightRow(p *program.Program) bool {
	return slices.ContainsFunc(p.Rows, func(r program.Row) bool { return r.Tight() })
}

var (
	// batchPairs are listed and then tested, within the first cache.
	batchPairs = tuning.Knob{Name: "match batch", Usual: 1 << 10, Least: 1}
	// windowPairs is the most left pairs of a window: their filter stays in the cache.
	windowPairs = tuning.Knob{Name: "match window", Usual: 1 << 14, Least: 1}
	// unitBits is the logarithm of the left pairs of a unit.
	unitBits = tuning.Knob{Name: "match unit bits", Usual: 19, Least: 7}
	// pauseBits is the logarithm of the matches to check between two looks at the context.
	pauseBits = tuning.Knob{Name: "match pause bits", Usual: 10, Least: 3}
	// fullBucket is the most pairs of a bucket that are left to an insertion sort.
	fullBucket = tuning.Knob{Name: "match full bucket", Usual: 64, Least: 1}
)

const (
	// A half fills at least leastWindows, unless their runs would be shorter than leastRun.
	leastWindows, leastRun = 8, 16
	// leastUnits is the fewest units of a shard.
	leastUnits = 16
	// sweepBytes is the memory of a sweep, for each pair of its window.
	sweepBytes = 256
)

// Solve solves a program that it takes.
func Solve(r search.Run, p *program.Program) error {
	if len(p.Rows) == 0 {
		takeGains(r, p)
		return nil
	}
	m := newMeeting(p, r.Findings)
	if m.knapsack.Low > m.knapsack.High {
		return nil
	}
	if m.mode == everyWeight {
		r.Findings.Prove(p.Ceiling(m.knapsack))
	}
	m.ceiling = r.Findings.Bound()
	if err := m.split(r.Ctx, r.Limits.Tuning); err != nil {
		return err
	}

	u := m.units(r.Limits)
	return r.Units(u.count, sweepBytes*int64(m.window), func() search.Worker {
		s := newSweep(m, r.Limits.Loops)
		return func(ctx context.Context, unit uint64, floor int64) (search.Outcome, error) {
			return s.seek(ctx, u.span(unit), floor)
		}
	})
}

// takeGains solves a program without rows, in which each variable stands alone.
func takeGains(r search.Run, p *program.Program) {
	x := make([]bool, p.Len())
	for j, c := range p.Objective {
		x[j] = c > 0
	}
	r.Findings.Offer(search.Solution{Value: p.Value(x), X: x})
}

// newMeeting restates a program as a knapsack, of which as few subsets as possible matter.
func newMeeting(p *program.Program, f *search.Findings) *meeting {
	switch {
	case f.Listing():
		return &meeting{program: p, knapsack: fold(p), mode: everySubset, listing: f}
	case len(p.Rows) == 1 && p.IsSubsetSum():
		return &meeting{program: p, knapsack: p.SubsetSum(), mode: everyWeight}
	case p.IsKnapsack():
		return &meeting{program: p, knapsack: p.Knapsack(nil), mode: undominated}
	}
	return &meeting{program: p, knapsack: fold(p), mode: everySubset}
}

// split makes the halves, and sizes the window for them.
func (m *meeting) split(ctx context.Context, t tuning.Setting) (err error) {
	high := m.knapsack.High
	items := slices.DeleteFunc(m.knapsack.Items, func(it program.Item) bool { return it.Weight > high })
	// Dealt by weight, left, right, right, left, ..., the halves come out alike.
	var dealt [2][]program.Item
	for j, it := range program.ByWeight(items, nil) {
		side := (j + 1) / 2 % 2
		dealt[side] = append(dealt[side], it)
	}
	m.left, err = newHalf(ctx, dealt[0], high, m.mode, t)
	if err != nil {
		return err
	}
	m.right, err = newHalf(ctx, dealt[1], high, m.mode, t)
	if err != nil {
		return err
	}
	m.mirror = m.right.mirror(high)
	window := min(m.left.pairs()/leastWindows, uint64(windowPairs.At(t)))
	window = max(window, leastRun*uint64(m.left.short.len()))
	m.window = 1 << bits.Len64(window-1)
	m.batch = min(batchPairs.At(t), m.window)
	m.fullBucket = int32(fullBucket.At(t))
	m.pauseMask = 1<<pauseBits.At(t) - 1
	return nil
}

// units cut the left weights that matter into an even number of equal spans.
// Checkpoints count them.
type units struct {
	all   span
	count uint64
}

func (m *meeting) units(limits search.Limits) units {
	k := &m.knapsack
	all := span{to: min(m.left.heaviest(), k.High) + 1}
	if m.mode == everySubset || k.Low > 0 {
		all.from = min(max(k.Low-m.right.heaviest(), 0), all.to)
	}
	count := m.left.pairs() >> unitBits.At(limits.Tuning) &^ 1
	return units{all: all, count: max(count, leastUnits*uint64(limits.Shards))}
}

// span returns the weights of a unit. The middle ones have the most pairs, so they
// come first: where there are many solutions, the first unit has one.
func (u units) span(unit uint64) span {
	place := u.count/2 + unit/2
	if unit%2 == 1 {
		place = u.count/2 - 1 - unit/2
	}
	width := (u.all.to-u.all.from)/int64(u.count) + 1
	from := u.all.from + int64(place)*width
	return span{from, min(from+width, u.all.to)}
}
