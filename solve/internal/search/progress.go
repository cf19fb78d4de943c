package search

import "math"

// Progress is how far a search has come. The zero value is at the start.
type Progress struct {
	states uint64
	work   uint64
	done   float64
	place  Place
	split  uint64

	watch func() // called at each pause, if it is set
	hired bool   // whether the work has proved long enough for more goroutines
}

// NewProgress returns the progress of a search that follows others, which have counted
// some states. It starts from a place, with the split that goes with it. If watch is
// not nil, each pause calls it.
func NewProgress(states uint64, from Place, split uint64, watch func()) Progress {
	return Progress{states: states, place: from, split: split, watch: watch}
}

// Count adds to the states, which stop at their greatest value.
func (p *Progress) Count(states uint64) { p.states += min(states, math.MaxUint64-p.states) }

// States returns the work so far in the methods' own units, as users see it.
func (p *Progress) States() uint64 { return p.states }

// Spend adds to the work that Limits.Budget limits. It is in rough nanoseconds, but
// counted from the operations made, so that a budget ends alike on every machine.
func (p *Progress) Spend(work uint64) { p.work += work }

// Spent returns that work.
func (p *Progress) Spent() uint64 { return p.work }

// SetDone states the share of the search that is finished.
func (p *Progress) SetDone(share float64) { p.done = share }

// Done returns that share, or 0 if it is unknown.
func (p *Progress) Done() float64 { return p.done }

// Reach states the work that is done. With the incumbent, it is all that a resumed
// search needs.
func (p *Progress) Reach(place Place) { p.place = place }

// Place returns the work that is done, in this run or in an earlier one.
func (p *Progress) Place() Place { return p.place }

// SetSplit states how a method has cut its shards, if it has more ways than one.
func (p *Progress) SetSplit(split uint64) { p.split = split }

// Split tells apart the ways in which a method might cut its shards.
func (p *Progress) Split() uint64 { return p.split }
