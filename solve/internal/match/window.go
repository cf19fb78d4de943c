package match

import (
	"context"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
)

// A sweep moves a window up the weights of the left half, and a matching one down
// those of the right half. With the left weights in [x, y), the right ones are in
// [low-y+1, high-x]. A filter, small enough for the cache, finds the few pairs on
// each side that may have a partner; only those are sorted.
type sweep struct {
	meeting            *meeting
	leftFrom, leftTo   edge
	rightFrom, rightTo edge
	left, right        lister
	weights            []int64 // of the left window, run after run
	leftFilter         filter  // of the rooms that the left pairs fill to within the gap
	rightFilter        filter  // of the weights that so fill the room of a right pair
	places, lightest   []int64 // a batch of each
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

func newSweep(m *meeting, loops *loop.Set) *sweep {
	left, right := m.left.short.len(), m.right.short.len()
	return &sweep{
		meeting:  m,
		leftFrom: make(edge, left), leftTo: make(edge, left),
		rightFrom: make(edge, right), rightTo: make(edge, right),
		left: newLister(loops, m.left.course(), m.window), right: newLister(loops, m.mirror, m.batch),
		leftFilter: newFilter(loops, m.window, leftMix), rightFilter: newFilter(loops, m.window/rightFilterShare, rightMix),
		places: make([]int64, m.batch+loop.LineWords), lightest: make([]int64, m.batch),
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
	if !s.fillLeft(w) {
		return 0, false
	}
	listed = len(s.weights)
	s.rights, s.crowded = s.rights[:0], false
	// Right windows that tile must move on even if there is nothing to match.
	if (listed > 0 || overlap == 0) && !s.fillRight(w, overlap) {
		if w.to-w.from > overlap {
			return 0, false
		}
		// Once the overlap is most of the right window, a narrower one is no help.
		s.rights, s.crowded = s.rights[:0], true
	}
	s.siftLeft(w, w.dense || s.crowded)
	s.lefts = s.sorter.sort(s.lefts)
	s.rights = s.sorter.sort(s.rights)
	return listed, true
}

// fillLeft lists the left weights of a window, and enters them in the left filter.
// It fails if they are too many.
func (s *sweep) fillLeft(w window) bool {
	s.left.begin(s.leftFrom, w.to)
	var whole bool // the window must be one batch
	s.weights, whole = s.left.next(w.limit)
	if !whole {
		return false
	}
	s.left.end(s.leftTo)
	s.states += uint64(len(s.weights))
	if !w.dense {
		s.leftFilter.reset(w)
		s.leftFilter.add(s.weights)
	}
	return true
}

// fillRight collects the right pairs of a window that pass the left filter. It fails
// if they are too many.
func (s *sweep) fillRight(w window, overlap int64) bool {
	high := s.meeting.knapsack.High
	limit := max(mostRights*s.meeting.window, len(s.rightTo))
	s.right.begin(s.rightTo, w.to+overlap)
	for last := false; !last; {
		var rooms []int64
		rooms, last = s.right.next(s.meeting.batch)
		for _, place := range s.passing(&s.leftFilter, rooms, w.dense) {
			short, long := s.right.at(place)
			s.rights = append(s.rights, pair{high - rooms[place], short, long})
		}
		if len(s.rights) > limit {
			return false
		}
	}
	s.right.end(s.rightFrom)
	s.states += uint64(s.right.listed())
	return true
}

// passing returns the places of the values of a batch that pass a filter, or of all.
func (s *sweep) passing(f *filter, values []int64, all bool) []int64 {
	if !all {
		return f.find(s.places, values)
	}
	places := s.places[:len(values)]
	for k := range places {
		places[k] = int64(k)
	}
	return places
}

// siftLeft collects those of the window's left pairs that may have a partner among the right ones.
func (s *sweep) siftLeft(w window, keepAll bool) {
	s.lefts = s.lefts[:0]
	if !keepAll {
		if len(s.rights) == 0 {
			return
		}
		s.enterRights(w)
	}
	for from := 0; from < len(s.weights); from += s.meeting.batch {
		batch := s.weights[from:min(from+s.meeting.batch, len(s.weights))]
		for _, place := range s.passing(&s.rightFilter, batch, keepAll) {
			short, long := s.left.at(int64(from) + place)
			s.lefts = append(s.lefts, pair{batch[place], short, long})
		}
	}
}

// enterRights fills the right filter.
func (s *sweep) enterRights(w window) {
	s.rightFilter.reset(w)
	for pairs := range slices.Chunk(s.rights, len(s.lightest)) {
		lightest := s.lightest[:len(pairs)]
		for k, p := range pairs {
			lightest[k] = s.meeting.knapsack.High - p.weight - w.gap
		}
		s.rightFilter.add(lightest)
	}
}
