package core

import (
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A flip is an item with the sign of its change: negative for one removed.
type flip struct {
	weight, gain int64
	item         *item
}

func flipOf(it *item, side int) flip {
	sign := int64(2*side - 1)
	return flip{sign * it.Weight, sign * it.Profit, it}
}

// dominates reports whether a flip is at least as good as another, and of its side.
func (f flip) dominates(g flip) bool {
	sameSide := f.weight^g.weight >= 0
	return sameSide && f.weight <= g.weight && f.gain >= g.gain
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

	maxCopied           int64
	maxStretch, maxIdle int
}

type snapshot struct {
	list  pareto.List
	flips int // made before it
}

// A mark names a state that the module had after some flips.
type mark struct {
	flips        int
	weight, gain int64
	made         uint64 // or, with no flips, those of a state of the seed
}

var (
	// maxIdle limits the time that useless takes.
	maxIdle = tuning.Knob{Name: "core idle flips", Usual: 32, Least: 1}
	// maxStretch is the most flips between two copies.
	maxStretch = tuning.Knob{Name: "core stretch", Usual: 14, Least: 1}
	// maxCopyBytes is for all of a module's copies: fresh memory costs more than solving again.
	maxCopyBytes = tuning.Knob{Name: "core tape bytes", Usual: 8 << 20, Least: 16}
)

const (
	stateBytes = 16
	// The copies get one part in copyShare of the memory, and at least that of their most.
	copyShare = 8
)

// copyBytes returns what a module may spend on copies.
func copyBytes(limits *search.Limits) int64 {
	most := int64(maxCopyBytes.At(limits.Tuning))
	return min(max(limits.Memory, most)/copyShare, most)
}

func (m *module) reset(t tuning.Setting, copyBytes int64) {
	m.maxStretch, m.maxIdle = maxStretch.At(t), maxIdle.At(t)
	m.seed.reset(t)
	m.list.Reset(0, 0, loop.Packed)
	m.flips, m.idle = m.flips[:0], m.idle[:0]
	m.copies = m.copies[:0]
	m.copied, m.maxCopied = 0, copyBytes
}

func (m *module) mark(at int) mark {
	weight, gain := m.list.At(at)
	return mark{flips: len(m.flips), weight: weight, gain: gain}
}

func (m *module) bytes() int64 { return m.list.Bytes() + m.spare.Bytes() + m.copied }

// recycle readies the module for another solve, and returns the bytes that it keeps.
func (m *module) recycle() (kept int64) { return m.list.Recycle() + m.spare.Recycle() + m.copied }

// useless reports whether a flip that added no state dominates f. A solution
// that has f but not that flip can have it instead, and then needs neither.
func (m *module) useless(f flip) bool {
	return slices.ContainsFunc(m.idle, func(idle flip) bool { return idle.dominates(f) })
}

// recordUnlessIdle notes a flip that has been merged, once the list is pruned. The list
// before it is in spare.
func (m *module) recordUnlessIdle(f flip) {
	if m.list.Equal(&m.spare) {
		m.recordIdle(f)
	} else {
		m.record(f)
	}
}

// recordIdle notes a flip that has added no state.
func (m *module) recordIdle(f flip) {
	m.idle = slices.DeleteFunc(m.idle, f.dominates)
	if len(m.idle) == m.maxIdle {
		m.idle = slices.Delete(m.idle, 0, 1)
	}
	m.idle = append(m.idle, f)
}

// record notes a flip that has added states. It copies the list once the subsets of the
// flips since the last copy are about as many as its states. A stretch that has grown
// too long for trace stays so.
func (m *module) record(f flip) {
	m.flips = append(m.flips, f)
	stretch := len(m.flips) - m.seed.flips
	if n := len(m.copies); n > 0 {
		stretch = len(m.flips) - m.copies[n-1].flips
	}
	due := stretch >= min(bits.Len(uint(m.list.Len())), m.maxStretch) && stretch <= m.maxStretch
	bytes := stateBytes * int64(m.list.Len())
	if !due || m.copied+bytes > m.maxCopied {
		return
	}
	m.copies = slices.Grow(m.copies, 1)[:len(m.copies)+1]
	s := &m.copies[len(m.copies)-1]
	m.list.CopyTo(&s.list)
	s.flips = len(m.flips)
	m.copied += bytes
}
