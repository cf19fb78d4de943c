package packing

import (
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/bitset"

	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A Part of a search is the sets that have some items, and may have some of the others.
type Part struct {
	Taken []int32
	Left  bitset.Set // none of them clashes with one that is taken
	Bound int64      // on the weight of those sets
}

// A Taker gets a set that weighs the floor or more, which lasts until it returns. It returns the new floor.
type Taker func(set []int32, weight int64) (floor int64)

// A Searcher finds each set that weighs its floor or more. Its items are numbered as in its graph.
type Searcher struct {
	Nodes uint64

	// Promises, if it is set, reports false for a set that is of no interest, whichever of some items join it.
	Promises func(set []int32, left bitset.Set) bool

	floor int64 // it only rises
	take  Taker
	graph *Graph
	meter *effort.Meter
	until int64
	taken []int32
	open  []Part

	levels     []*level
	bare, fits bitset.Set // the items whose weight is not covered yet, and those that may join a group
	rest       []int64    // the weight of each that is not
	group      []int32
}

// A level is the search at one depth.
type level struct {
	left  bitset.Set
	tries []try // by rising bound
}

// A try is an item to take, with a bound on what it and those before it can add.
type try struct {
	item  int32
	bound int64
}

// NewSearcher returns a searcher for sets from some weight up.
func NewSearcher(g *Graph, m *effort.Meter, floor int64, take Taker) *Searcher {
	n := len(g.Items)
	return &Searcher{floor: floor, take: take, graph: g, meter: m, bare: bitset.New(n), fits: bitset.New(n), rest: make([]int64, n)}
}

// Search searches a part until the work passes a mark, and returns the parts of it that are left.
func (s *Searcher) Search(part Part, until int64) []Part {
	s.until = until
	s.open = nil
	s.taken = append(s.taken[:0], part.Taken...)
	var weight int64
	for _, item := range part.Taken {
		weight += s.graph.weights[item]
	}
	copy(s.level(0).left, part.Left)
	s.descend(0, weight, part.Bound)
	return s.open
}

func (s *Searcher) level(depth int) *level {
	if depth == len(s.levels) {
		s.levels = append(s.levels, &level{left: bitset.New(len(s.graph.Items))})
	}
	return s.levels[depth]
}

// descend searches the sets that add items of a level to those taken. It always tries one,
// so that any amount of work gets somewhere.
func (s *Searcher) descend(depth int, weight, bound int64) {
	s.Nodes++
	if weight >= s.floor {
		s.floor = s.take(s.taken, weight)
	}
	here, next := s.level(depth), s.level(depth+1)
	s.cover(here, s.floor-weight)
	for k, t := range slices.Backward(here.tries) {
		bound = min(bound, weight+t.bound)
		if bound < s.floor {
			return
		}
		if k+1 < len(here.tries) && s.meter.Past(s.until) {
			s.open = append(s.open, Part{slices.Clone(s.taken), slices.Clone(here.left), bound})
			return
		}
		here.left.Remove(int(t.item))
		for w, clashing := range s.graph.clashes[t.item] {
			next.left[w] = here.left[w] &^ clashing
		}
		s.taken = append(s.taken, t.item)
		if s.Promises == nil || s.Promises(s.taken, next.left) {
			s.descend(depth+1, weight+s.graph.weights[t.item], bound)
		}
		s.taken = s.taken[:len(s.taken)-1]
	}
}

// The work of a node, and of putting an item into a group.
const nodeWork, joinWork = 30, 4

// cover covers the weights of a level's items by groups. Those that are covered before the
// groups add up to what is needed cannot supply that alone, so only the others are tried.
func (s *Searcher) cover(l *level, needed int64) {
	bare, rest := s.bare, s.rest
	copy(bare, l.left)
	l.tries = l.tries[:0]
	for item := range l.left.All() {
		rest[item] = s.graph.weights[item]
		if rest[item] > 0 {
			continue
		}
		bare.Remove(item)
		if rest[item] >= needed {
			l.tries = append(l.tries, try{int32(item), 0})
		}
	}
	var covered int64
	joins := 0
	for first := 0; first < len(bare); {
		if bare[first] == 0 {
			first++
			continue
		}
		share := s.gather(first)
		covered += share
		joins += len(s.group)
		for _, item := range s.group {
			rest[item] -= share
			if rest[item] > 0 {
				continue
			}
			bare[item/bitset.WordBits] &^= 1 << (item & (bitset.WordBits - 1))
			if covered >= needed {
				l.tries = append(l.tries, try{item, covered})
			}
		}
	}
	s.meter.Add(nodeWork + joins*(joinWork+len(bare)/2))
}

// gather makes a group of bare items that all clash, from some word on. It returns the least
// weight that one of them has left.
func (s *Searcher) gather(first int) (share int64) {
	fits, group := s.fits, s.group[:0]
	copy(fits, s.bare)
	share = math.MaxInt64
	for w := first; w < len(fits); w++ {
		for word := fits[w]; word != 0; {
			item := w*bitset.WordBits + bits.TrailingZeros64(word)
			group = append(group, int32(item))
			share = min(share, s.rest[item])
			clashing := s.graph.clashes[item][:len(fits)]
			word &= clashing[w]
			for later := w + 1; later < len(fits); later++ {
				fits[later] &= clashing[later]
			}
		}
	}
	s.group = group
	return share
}
