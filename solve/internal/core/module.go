package core

import (
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A flip is an item with the sign of its change: negative for one removed.
type flip struct {
	weight, profit int64
	item           *item
}

func flipOf(it *item, side int) flip {
	sign := int64(2*side - 1)
	return flip{sign * it.Weight, sign * it.Profit, it}
}

// dominates reports whether a flip is at least as good as another of its side.
func (f flip) dominates(g flip) bool {
	return f.weight^g.weight >= 0 && f.weight <= g.weight && f.profit >= g.profit
}

// A module is a list of states, and what is needed to find the flips behind one.
// States carry no history, which would slow the merge. The module keeps a copy of
// its list every few flips instead, and searches the few between two copies.
type module struct {
	list, spare pareto.List
	seed        seed
	flips       []flip
	copies      []snapshot // in use; more lie beyond the length, for their buffers
	copied      int64      // bytes
	idle        []flip     // that added no state, so that those they dominate will not

	maxStretch, maxIdle int
}

type snapshot struct {
	list  pareto.List
	flips int // made before it
}

// A mark names a state that the module had after some flips.
type mark struct {
	flips          int
	weight, profit int64
	made           uint64 // or, with no flips, those of a state of the seed
}

func (m *module) reset(t tuning.Setting) {
	m.maxStretch, m.maxIdle = maxStretch.At(t), maxIdle.At(t)
	m.seed.reset(t)
	m.list.Reset(0, 0, true)
	m.flips, m.copies, m.copied, m.idle = m.flips[:0], m.copies[:0], 0, m.idle[:0]
}

func (m *module) mark(at int) mark {
	w, p := m.list.At(at)
	return mark{flips: len(m.flips), weight: w, profit: p}
}

func (m *module) bytes() int64 { return m.list.Bytes() + m.spare.Bytes() + m.copied }

// recycle readies the module for another solve, and returns the bytes that it keeps.
func (m *module) recycle() (kept int64) { return m.list.Recycle() + m.spare.Recycle() + m.copied }

// useless reports whether a flip that added no state dominates f. A solution
// that has f but not that flip can have it instead, and then needs neither.
func (m *module) useless(f flip) bool {
	return slices.ContainsFunc(m.idle, func(idle flip) bool { return idle.dominates(f) })
}

var (
	// maxIdle limits the time that useless takes.
	maxIdle = tuning.Knob{Name: "core idle flips", Usual: 32, Least: 1}
	// shortList is the longest list that grows whatever the memory limit.
	shortList = tuning.Knob{Name: "core short list", Usual: 1 << 12, Least: 0}
)

// grow merges a flip into the list, and keeps the states within a weight limit.
// The list before it stays in spare.
func (e *engine) grow(m *module, f flip, limit int64) error {
	weight, profit := max(f.weight, -f.weight), max(f.profit, -f.profit)
	if m.list.Len() > shortList.At(e.Limits.Tuning) && e.bytes()+m.list.GrowBytes(&m.spare, weight, profit) > e.Limits.Memory {
		return search.ErrMemory
	}
	e.work += 2 * uint64(m.list.Len())
	// Removing an item is adding it to a list that never had it.
	downW, downP := min(f.weight, 0), min(f.profit, 0)
	err := e.merger.Grow(e.Ctx, &m.spare, &m.list, weight, profit, limit-downW)
	m.spare.Shift(downW, downP)
	m.list, m.spare = m.spare, m.list
	return err
}

// record notes the flip that grow has merged, once the list is pruned.
func (e *engine) record(m *module, f flip, idle bool) {
	if idle {
		if m.idle = slices.DeleteFunc(m.idle, f.dominates); len(m.idle) == m.maxIdle {
			m.idle = slices.Delete(m.idle, 0, 1)
		}
		m.idle = append(m.idle, f)
		return
	}
	m.flips = append(m.flips, f)
	since := len(m.flips) - m.seed.flips
	if n := len(m.copies); n > 0 {
		since = len(m.flips) - m.copies[n-1].flips
	}
	due := since >= min(bits.Len(uint(m.list.Len())), m.maxStretch) && since <= m.maxStretch
	if !due || m.copied+16*int64(m.list.Len()) > e.tape {
		return
	}
	m.copies = slices.Grow(m.copies, 1)[:len(m.copies)+1]
	s := &m.copies[len(m.copies)-1]
	m.list.CopyTo(&s.list)
	s.flips, m.copied = len(m.flips), m.copied+16*int64(m.list.Len())
}

var (
	// maxStretch is the most flips between two copies.
	maxStretch = tuning.Knob{Name: "core stretch", Usual: 14, Least: 1}
	// tapeBytes is for all of a module's copies: fresh memory costs more than solving again.
	tapeBytes = tuning.Knob{Name: "core tape bytes", Usual: 8 << 20, Least: 16}
)

// tape returns the bytes that a module may spend on copies.
func tape(s *search.Limits) int64 {
	most := int64(tapeBytes.At(s.Tuning))
	return min(max(s.Memory/8, most/8), most)
}

// trace returns flips that reach a state at least as good as the marked one. It
// goes back from copy to copy. Where there are none, it returns the mark that is
// left for a search.
func (m *module) trace(at mark, flips []flip) ([]flip, mark) {
	inSeed := func(w, p int64) bool {
		_, found := m.seed.find(w, p)
		return found
	}
	for k := len(m.copies) - 1; at.flips > m.seed.flips; k-- {
		from, reaches := m.seed.flips, inSeed
		if k >= 0 {
			from, reaches = m.copies[k].flips, m.copies[k].list.Reaches
		}
		if from > at.flips {
			continue
		}
		stretch := m.flips[from:at.flips]
		if len(stretch) > m.maxStretch {
			return flips, at
		}
		for subset := fewest(stretch, at, reaches); subset != 0; subset &= subset - 1 {
			f := stretch[bits.TrailingZeros(subset)]
			flips, at.weight, at.profit = append(flips, f), at.weight-f.weight, at.profit-f.profit
		}
		at.flips = from
	}
	if at.flips > 0 {
		at.made, _ = m.seed.find(at.weight, at.profit)
	}
	for ; at.made != 0; at.made &= at.made - 1 {
		flips = append(flips, m.flips[bits.TrailingZeros64(at.made)])
	}
	return flips, mark{}
}

// fewest returns a smallest subset of flips without which the state is reached.
func fewest(flips []flip, at mark, reaches func(w, p int64) bool) uint {
	for size := range len(flips) + 1 {
		for subset := uint(1)<<size - 1; subset < 1<<len(flips); {
			w, p := at.weight, at.profit
			for rest := subset; rest != 0; rest &= rest - 1 {
				f := &flips[bits.TrailingZeros(rest)]
				w, p = w-f.weight, p-f.profit
			}
			if reaches(w, p) {
				return subset
			}
			if size == 0 {
				break
			}
			carried := subset + subset&-subset // Gosper's next subset of the same size
			subset = carried | (subset^carried)>>(2+bits.TrailingZeros(subset))
		}
	}
	panic("core: a state does not come from the list before it")
}
