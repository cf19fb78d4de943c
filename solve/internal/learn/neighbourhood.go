package learn

// A neighbourhood fixes most variables at the incumbent or at the relaxation's point, and leaves a small program
// that a solver of its own can search.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/cuts"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A neighbourhood returns a value for each variable, and the free ones in the order in which they are to be
// fixed there. All but farAway use the point of the worker's relaxation.
type neighbourhood func(w *worker, random *rand.Rand) (values []int64, order []int32)

// firstSize is the share of the free variables that a neighbourhood leaves free at first.
const firstSize = 0.2

// ranked returns the free variables by falling merit.
func (w *worker) ranked(merit func(j int) float64) []int32 {
	merits := make([]float64, w.Len())
	var order []int32
	for j := range w.Len() {
		if w.engine.Value[j] == propagate.Free {
			merits[j] = merit(j)
			order = append(order, int32(j))
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(merits[b], merits[a]), cmp.Compare(a, b)) })
	w.meter.Add(150 * len(order))
	return order
}

// nearPoint fixes the variables that would cost the relaxation most to move (after Berthold's RENS, 2014).
func nearPoint(w *worker, random *rand.Rand) ([]int64, []int32) {
	return w.rounded(), w.ranked(func(j int) float64 {
		if fraction := cuts.Fraction(w.lp.Point[j]); fraction > 0 {
			return -fraction
		}
		return w.lp.Loss(j) * (1 + random.Float64())
	})
}

// inAgreement fixes the variables on which the incumbent and the point agree (Danna, Rothberg and Le Pape, 2005).
func inAgreement(w *worker, random *rand.Rand) ([]int64, []int32) {
	return w.guide, w.ranked(func(j int) float64 {
		if distance := math.Abs(w.lp.Point[j] - float64(w.guide[j])); distance > nearWhole {
			return -distance * (1 + random.Float64())
		}
		return w.lp.Loss(j) * random.Float64()
	})
}

// farAway fixes the variables of the incumbent that are farthest, by way of rows, from a random one.
func farAway(w *worker, random *rand.Rand) ([]int64, []int32) {
	columns := w.Columns()
	reached := make([]float64, w.Len()) // when, from 1
	rowSeen := make([]bool, len(w.Rows))
	var waiting []int32 // rows
	time := 0.0
	reach := func(j int32) {
		if reached[j] > 0 {
			return
		}
		time++
		reached[j] = time
		// Only the variables that are in use lead on, or all would soon be reached.
		for _, cell := range columns[j] {
			if !rowSeen[cell.Row] && (w.guide[j] > 0 || len(waiting) == 0) {
				rowSeen[cell.Row] = true
				waiting = append(waiting, cell.Row)
			}
		}
	}
	for _, start := range random.Perm(w.Len()) {
		reach(int32(start))
		for len(waiting) > 0 {
			k := random.IntN(min(len(waiting), nearRows))
			waiting[0], waiting[k] = waiting[k], waiting[0]
			vars := w.Rows[waiting[0]].Vars
			waiting = waiting[1:]
			first := random.IntN(len(vars))
			for k := range vars {
				reach(vars[(first+k)%len(vars)])
			}
		}
	}
	w.meter.Add(20 * int(w.size))
	return w.guide, w.ranked(func(j int) float64 { return reached[j] })
}

// The next row is one of so many that have waited longest.
const nearRows = 8

// searchNeighbourhood searches one that leaves a share of the variables free, until the work passes a mark. It
// reports whether it got to the end. The worker is at the root, or goes there.
func (w *worker) searchNeighbourhood(around neighbourhood, size float64, seed uint64, until int64) (ended bool) {
	if !w.enter(nil) {
		return true
	}
	values, order := around(w, rand.New(rand.NewPCG(seed, seed)))
	box, possible := w.fixInOrder(values, order, int(size*float64(len(order))))
	if !possible {
		return true
	}
	part := presolve.Of(w.Integer).Within(box)
	w.meter.Add(10 * int(w.size))
	found, ended := w.solveWithin(part, w.floor, until)
	w.offer(found.x)
	return ended
}

// Fixing ends after so many variables that could not take their values, or would have left less than one in so many of
// those that are to be free.
const maxMisfits, overshoot = 20, 2

// fixInOrder fixes variables at some values, and propagates, until only a number are free. It returns the bounds, and
// whether they may hold a solution. It leaves the floor aside, which would soon fix the rest at what suits the objective.
func (w *worker) fixInOrder(values []int64, order []int32, free int) (_ presolve.Box, possible bool) {
	s := w.system.NewState()
	defer func() { w.meter.Add(s.TakeWork()) }()
	for _, b := range w.facts() {
		s.Raise(b, propagate.Assumed)
	}
	if !s.Propagate() {
		return presolve.Box{}, false
	}
	misfits := 0
	for _, j := range order {
		if w.Len()-s.Fixed() <= free || misfits > maxMisfits {
			break
		}
		mark := len(s.Trail)
		value := min(max(values[j], s.Lower(int(j))), s.Upper(int(j)))
		s.Raise(propagate.AtLeast(int(j), value), propagate.Assumed)
		s.Raise(propagate.AtMost(int(j), value), propagate.Assumed)
		if !s.Propagate() || overshoot*(w.Len()-s.Fixed()) < free {
			s.Undo(mark)
			misfits++
		}
	}
	return presolve.BoxOf(s), true
}
