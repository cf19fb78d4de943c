package match

import (
	"context"
	"math/bits"

	"github.com/zeroone/zeroone/internal/exact"
)

// A sweep moves a window up the weights of the left half, and a matching one down
// those of the right half. With the left weights in [x, y), the right ones are in
// [low-y+1, high-x]. A filter, small enough for the cache, finds the few pairs on
// each side that may have a partner; only those are sorted.
type sweep struct {
	meeting            *meeting
	leftFrom, leftTo   edge
	rightFrom, rightTo edge
	weights            []int64 // of the left window, run after run
	leftFilter         filter  // of the left weights
	rightFilter        filter  // of what the right pairs that pass it leave
	lefts, rights      []pair
	sorter             sorter
	states             uint64

	// crowded says that the right window has too many pairs to list, so that
	// rights is empty and lefts is the whole left window.
	crowded bool
}

const (
	// Few pairs pass the left filter, so the right one is this many times smaller.
	rightFilterShare = 16
	// The right window may keep this many times the pairs of the left one.
	mostRights = 4

	// The first window is this part of the span. Each later one aims to be this full,
	// but is at most so many times wider than the last.
	firstWindows, aimedFill, mostGrowth = 64, 0.75, 16

	// A cell is 2^cellMarginBits times wider than the gap, so that most ranges lie in one.
	cellMarginBits = 4
	// leastDensePairs is the fewest left pairs that a window without a filter may hold.
	leastDensePairs = 16
)

func newSweep(m *meeting) *sweep {
	left, right := m.left.short.len(), m.right.short.len()
	return &sweep{
		meeting:  m,
		leftFrom: make(edge, left), leftTo: make(edge, left),
		rightFrom: make(edge, right), rightTo: make(edge, right),
		weights:    make([]int64, m.window),
		leftFilter: make(filter, m.window), rightFilter: make(filter, m.window/rightFilterShare),
		sorter: sorter{fullBucket: m.fullBucket},
	}
}

// A pairing is what a seeker wants of a sweep.
type pairing struct {
	// overlap is the weight by which the right windows overlap. With 0, they tile.
	overlap int64
	// gap returns how far below the high bound a pair of pairs may weigh, from now on.
	gap func() int64
	// use is called with each window's sorted pairs, and returns false to stop.
	use func() (more bool, err error)
}

// A window is the left weights that are listed together, and how they are filtered.
type window struct {
	span
	gap   int64
	shift uint // from a weight to its cell
	dense bool // the cells are as many as the pairs, so that a filter is of no use
	limit int  // on the left pairs
}

func (s *sweep) newWindow(weights span, gap int64) window {
	m := s.meeting
	w := window{span: weights, gap: gap, limit: m.window}
	if gap == 0 {
		return w
	}
	cellBits := bits.Len64(uint64(gap)) + cellMarginBits
	w.shift = uint(cellBits) & 63
	w.dense = cellBits+bits.Len(uint(m.window)) > bits.Len64(uint64(w.to-w.from))+1
	if w.dense && m.mode != undominated {
		w.limit = max(2*len(s.leftFrom), leastDensePairs)
	}
	return w
}

// run sweeps a span of left weights.
func (s *sweep) run(ctx context.Context, all span, p pairing) error {
	m, high := s.meeting, s.meeting.knapsack.High
	x := all.from
	m.left.setEdge(s.leftFrom, x)
	m.right.setEdge(s.rightTo, high-x+1)
	width := max((all.to-x)/firstWindows, 1)
	for x < all.to {
		if err := ctx.Err(); err != nil {
			return err
		}
		width = min(width, all.to-x)
		w := s.newWindow(span{x, x + width}, p.gap())
		listed, fits := s.fill(w, p.overlap)
		if !fits {
			width /= 2 // at least 1, since a window of one weight fits
			continue
		}
		if more, err := p.use(); !more || err != nil {
			return err
		}

		x = w.to
		s.leftFrom, s.leftTo = s.leftTo, s.leftFrom
		if p.overlap == 0 {
			s.rightFrom, s.rightTo = s.rightTo, s.rightFrom
		} else {
			m.right.setEdge(s.rightTo, high-x+1)
		}
		growth := min(aimedFill*float64(w.limit)/float64(listed+1), mostGrowth)
		width = int64(min(float64(float64(width)*growth)+1, exact.Limit))
	}
	return nil
}

// fill sets the sorted pairs of a window that may have a partner, unless it is too
// wide. It returns how many left pairs the window has.
func (s *sweep) fill(w window, overlap int64) (listed int, fits bool) {
	listed, fits = s.fillLeft(w)
	if !fits {
		return 0, false
	}
	s.rights, s.crowded = s.rights[:0], false
	// Right windows that tile must move on even if there is nothing to match.
	if (listed > 0 || overlap == 0) && !s.fillRight(w, overlap) {
		if w.to-w.from > overlap {
			return 0, false
		}
		// Once the overlap is most of the right window, a narrower one is no help.
		s.rights, s.crowded = s.rights[:0], true
	}
	s.siftLeft(listed, w.shift, w.dense || s.crowded)
	s.lefts = s.sorter.sort(s.lefts)
	s.rights = s.sorter.sort(s.rights)
	return listed, true
}

// fillLeft lists the left weights of a window, and enters them in the left filter.
// It fails if they are too many.
func (s *sweep) fillLeft(w window) (n int, ok bool) {
	left := s.meeting.left
	out, long := s.weights[:w.limit], left.long.weights
	for k, a := range left.short.weights[:len(s.leftFrom)] {
		start, stop := n, w.to-a
		for _, b := range long[s.leftFrom[k]:] {
			if b >= stop {
				break
			}
			if n >= len(out) {
				return 0, false
			}
			out[n] = a + b
			n++
		}
		s.leftTo[k] = s.leftFrom[k] + int32(n-start)
	}
	s.states += uint64(n)
	if !w.dense {
		f, shift := s.leftFilter, w.shift&63
		clear(f)
		for _, weight := range out[:n] {
			f.add(weight>>shift, firstMix)
		}
	}
	return n, true
}

// fillRight collects the right pairs of a window that pass the left filter. It fails
// if they are too many.
func (s *sweep) fillRight(w window, overlap int64) bool {
	right, high := s.meeting.right, s.meeting.knapsack.High
	long := right.long.weights
	lightest := high - w.to + 1 - overlap
	limit := max(mostRights*s.meeting.window, len(s.rightTo))
	for k, c := range right.short.weights[:len(s.rightTo)] {
		at, stop := int(s.rightTo[k]), lightest-c
		for {
			if !w.dense {
				at = nextPassing(s.leftFilter, long[:at], stop, high-c, w.gap, w.shift)
			}
			if at == 0 || long[at-1] < stop {
				break
			}
			at--
			s.rights = append(s.rights, pair{c + long[at], int32(k), int32(at)})
			if len(s.rights) > limit {
				return false
			}
		}
		s.rightFrom[k] = int32(at)
		s.states += uint64(int(s.rightTo[k]) - at)
	}
	return true
}

// nextPassing goes down a run until a weight is below stop, or what it leaves of the
// room passes the filter. It returns the number of weights left, that one included.
func nextPassing(f filter, run []int64, stop, room, gap int64, shift uint) int {
	shift &= 63
	n := len(run)
	for ; n > 0 && run[n-1] >= stop; n-- {
		most := room - run[n-1]
		cell := most >> shift
		if f.has(cell, firstMix) {
			break
		}
		if straddles := (most-gap)>>shift != cell; straddles && f.has(cell-1, firstMix) {
			break
		}
	}
	return n
}

// siftLeft collects those of the window's n left pairs that may have a partner among the right ones.
func (s *sweep) siftLeft(n int, shift uint, keepAll bool) {
	f := s.rightFilter
	shift &= 63
	s.lefts = s.lefts[:0]
	if !keepAll {
		if len(s.rights) == 0 {
			return
		}
		clear(f)
		high := s.meeting.knapsack.High
		for _, r := range s.rights {
			cell := (high - r.weight) >> shift
			f.add(cell, secondMix)
			if shift > 0 {
				f.add(cell-1, secondMix)
			}
		}
	}
	short, runEnd := 0, int(s.leftTo[0]-s.leftFrom[0])
	for at, w := range s.weights[:n] {
		if !keepAll && !f.has(w>>shift, secondMix) {
			continue
		}
		for at >= runEnd {
			short++
			runEnd += int(s.leftTo[short] - s.leftFrom[short])
		}
		s.lefts = append(s.lefts, pair{w, int32(short), s.leftTo[short] - int32(runEnd-at)})
	}
}
