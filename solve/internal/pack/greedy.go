package pack

// Each bin in turn takes the heaviest items that fit, which is first fit decreasing. Given some steps, it then tries others
// beside its heaviest for a fuller load, as Fleszar and Hindi (2002) do. A load is repeated while its items last.

import (
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// fillSteps are those of each bin, for a fuller load.
var fillSteps = tuning.Knob{Name: "pack fill steps", Usual: 100, Least: 0}

// firstFit is the steps of a bin that keeps its first load.
const firstFit = 0

type filler struct {
	rest     *stock.Problem
	next     []int // leads from an item that has run out towards one that has not
	lightest int   // of those that are left

	path, best []stock.Take
	bestRoom   int64
	steps      int // that the bin has left
	visits     int
}

// greedy returns a packing, and what that leaves of the problem.
func (s *solver) greedy(p *stock.Problem, steps int) (k stock.Packing, rest *stock.Problem) {
	f := &filler{rest: p.After(nil), next: make([]int, len(p.Items)), lightest: len(p.Items) - 1}
	for i := range f.next {
		f.next[i] = i + 1
	}
	for bin := range p.Bins {
		for f.rest.Bins[bin].Count > 0 && f.fill(p.Bins[bin].Capacity, steps) {
			load := stock.Load{Bin: bin, Times: f.rest.Bins[bin].Count, Takes: append([]stock.Take(nil), f.best...)}
			k = append(k, f.rest.Claim(load))
			if s.meter.Ctx.Err() != nil {
				steps = firstFit
			}
		}
	}
	const itemWork, visitWork, loadWork = 10, 70, 150
	s.meter.Add(itemWork*len(p.Items) + visitWork*f.visits + loadWork*len(k))
	return k, f.rest
}

// from returns the first item from some place on that is left, or the number of items.
func (f *filler) from(place int) int {
	found := place
	for found < len(f.next) && f.rest.Items[found].Count == 0 {
		found = f.next[found]
	}
	for place < found {
		place, f.next[place] = f.next[place], found
	}
	return found
}

// fill finds the load of a bin, and reports whether anything fits.
func (f *filler) fill(capacity int64, steps int) bool {
	heaviest := f.from(f.rest.FirstWithin(capacity))
	if heaviest == len(f.next) {
		return false
	}
	for f.rest.Items[f.lightest].Count == 0 {
		f.lightest--
	}
	f.best, f.bestRoom, f.steps = f.best[:0], capacity, steps
	f.take(heaviest, capacity)
	return true
}

func (f *filler) done() bool { return len(f.best) > 0 && (f.steps <= 0 || f.bestRoom == 0) }

// take tries each number of an item that fits.
func (f *filler) take(item int, room int64) {
	it := f.rest.Items[item]
	for count := min(it.Count, room/it.Weight); count > 0 && !f.done(); count-- {
		f.visits++
		if len(f.best) > 0 {
			f.steps--
		}
		f.path = append(f.path, stock.Take{Item: item, Count: count})
		f.extend(item+1, room-count*it.Weight)
		f.path = f.path[:len(f.path)-1]
	}
}

// extend goes on with the items from some place.
func (f *filler) extend(place int, room int64) {
	item := f.from(max(place, f.rest.FirstWithin(room)))
	if item == len(f.next) {
		if room < f.bestRoom {
			f.best, f.bestRoom = append(f.best[:0], f.path...), room
		}
		return
	}
	f.take(item, room)
	if f.done() {
		return
	}
	// A lighter item is of use only if it leaves room for one more.
	leavesRoom := f.rest.FirstWithin(room - f.rest.Items[f.lightest].Weight)
	for item = f.from(max(item+1, leavesRoom)); item < len(f.next) && !f.done(); item = f.from(item + 1) {
		f.take(item, room)
	}
}

// packGreedily returns the better of both kinds of fill, for a problem with a bin for each item.
func (s *solver) packGreedily(p *stock.Problem) stock.Packing {
	first, _ := s.greedy(p, firstFit)
	fuller, _ := s.greedy(p, s.meter.Tuned(&fillSteps))
	if fuller.Used() < first.Used() {
		return fuller
	}
	return first
}
