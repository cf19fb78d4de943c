package nogood

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A Nogood is some bounds, on different ways, that do not hold together. Checkpoints store it.
type Nogood struct {
	Bounds []propagate.Bound `json:"bounds"`
	Glue   int32             `json:"glue"` // the number of levels that it spanned when it was learnt
}

// A store keeps nogoods. Each watches its first two bounds, and is looked at only when one of those
// comes to hold (Moskewicz and others, 2001). One that has forced a step has first the bound that
// the step denies.
type store struct {
	nogoods []stored
	bounds  []bound   // of all of them
	watches [][]watch // by way
}

type stored struct {
	from, to int32
	glue     int32
	used     bool // in a conflict, since the last Forget
}

type watch struct {
	least  int64 // of the bound that is watched
	other  bound // of the same nogood; while it fails, there is nothing to do
	nogood int32
}

// add stores a nogood of two bounds or more.
func (s *store) add(bounds []bound, glue int32) int32 {
	k := int32(len(s.nogoods))
	from := int32(len(s.bounds))
	s.bounds = append(s.bounds, bounds...)
	s.nogoods = append(s.nogoods, stored{from: from, to: int32(len(s.bounds)), glue: glue})
	s.watch(k, bounds[0], bounds[1])
	s.watch(k, bounds[1], bounds[0])
	return k
}

func (s *store) watch(k int32, b, other bound) {
	s.watches[b.Way] = append(s.watches[b.Way], watch{b.Least, other, k})
}

func (s *store) boundsOf(k int32) []bound { return s.bounds[s.nogoods[k].from:s.nogoods[k].to] }

// use is boundsOf, for a conflict.
func (s *store) use(k int32) []bound {
	s.nogoods[k].used = true
	return s.boundsOf(k)
}

// Stored returns the number of nogoods, and of their bounds.
func (e *Engine) Stored() (nogoods, bounds int) { return len(e.nogoods), len(e.bounds) }

// visitWatches looks at the nogoods that watch a way, and reports false if all the bounds of one hold.
func (e *Engine) visitWatches(way propagate.Fixing) bool {
	watches, height := e.watches[way], e.Height(way)
	kept, work := watches[:0], 2+3*len(watches)
	holds := true
	for _, w := range watches {
		if !holds || w.least > height || e.Fails(w.other) {
			kept = append(kept, w)
			continue
		}
		bounds := e.boundsOf(w.nogood)
		if bounds[0].Way == way {
			bounds[0], bounds[1] = bounds[1], bounds[0]
		}
		w.other = bounds[0]
		if e.Fails(w.other) {
			kept = append(kept, w)
			continue
		}
		k := 2
		for k < len(bounds) && e.Holds(bounds[k]) {
			k++
		}
		work += 15 + k
		if k < len(bounds) {
			bounds[1], bounds[k] = bounds[k], bounds[1]
			e.watch(w.nogood, bounds[1], w.other)
			continue
		}
		kept = append(kept, w)
		holds = e.Raise(w.other.Not(), byNogood(w.nogood))
		if !holds {
			broken := w.nogood
			e.failure = func(causes []cause) []cause { return e.appendCauses(causes, e.use(broken)) }
		}
	}
	e.watches[way] = kept
	e.meter.Add(work)
	return holds
}

// Recall adds nogoods at level 0, and propagates. It reports false if no solution is left.
func (e *Engine) Recall(nogoods []Nogood) bool {
	var open []bound
	for _, n := range nogoods {
		if slices.ContainsFunc(n.Bounds, e.Fails) {
			continue
		}
		open = slices.DeleteFunc(append(open[:0], n.Bounds...), e.Holds)
		e.meter.Add(60 + 5*len(n.Bounds))
		switch len(open) {
		case 0:
			return false
		case 1:
			e.Raise(open[0].Not(), propagate.Assumed)
		default:
			e.add(open, n.Glue)
		}
	}
	return e.Propagate()
}

// A nogood of this glue is kept whether it is used or not.
const lastingGlue = 3

// mostUseful returns the most useful nogoods, up to some number of them and of their bounds.
func (e *Engine) mostUseful(nogoods, bounds int) []Nogood {
	ranked := slices.Clone(e.nogoods)
	isIdle := func(n stored) int8 {
		if n.used || n.glue <= lastingGlue {
			return 0
		}
		return 1
	}
	slices.SortFunc(ranked, func(a, b stored) int {
		return cmp.Or(cmp.Compare(isIdle(a), isIdle(b)), cmp.Compare(a.glue, b.glue), cmp.Compare(b.from, a.from))
	})
	e.meter.Add(200 * len(ranked))
	var best []Nogood
	for _, n := range ranked[:min(nogoods, len(ranked))] {
		bounds -= int(n.to - n.from)
		if bounds < 0 {
			break
		}
		best = append(best, Nogood{slices.Clone(e.bounds[n.from:n.to]), n.glue})
	}
	return best
}

// Forget keeps only the mostUseful nogoods. It is for level 0, and reports false if no solution is left.
func (e *Engine) Forget(nogoods, bounds int) bool {
	best := e.mostUseful(nogoods, bounds)
	e.nogoods, e.bounds = e.nogoods[:0], e.bounds[:0]
	for way := range e.watches {
		e.watches[way] = e.watches[way][:0]
	}
	e.meter.Add(len(e.watches))
	return e.Recall(best)
}
