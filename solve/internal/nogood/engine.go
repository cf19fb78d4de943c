// Package nogood learns from conflicts, as a SAT solver does (Marques-Silva and Sakallah, 1999),
// over the bounds of integers (Ohrimenko, Stuckey and Codish, 2009).
//
// A nogood is a set of bounds that no solution worth the state's floor meets together. An [Engine]
// adds levels of decisions and a store of nogoods to a state. Each step on its trail has a reason,
// so it can trace any conflict back to a nogood (analyse.go). A [Search] is a whole solver made of
// that alone.
package nogood

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

type (
	bound = propagate.Bound
	cause = propagate.Cause
)

// An Engine is a state with levels. What holds at level 0 is never undone, and is not on the trail.
type Engine struct {
	*propagate.State
	Decisions []propagate.Bound // of each level from 1

	explainer *propagate.Explainer
	meter     *effort.Meter
	levels    []level
	watched   int // steps of the trail that the nogoods have seen
	baseFixed int
	onUndo    func(ways []propagate.Fixing)

	premises   []propagate.Premise // of all arguments
	arguments  []argument
	inferences []inference

	failure func([]cause) []cause // appends the causes of the last conflict
	store
	analysis
}

// A level is how long the lists were before a decision.
type level struct{ trail, premises, arguments, inferences int }

// An argument is some premises from which the caller has drawn bounds, or a conflict.
type argument struct {
	from, to int
	sorted   bool // the lightest first
}

// An inference is the reason of one such bound. Premises may be dropped while they weigh no more than spare.
type inference struct {
	argument int
	spare    int64
}

// The reasons from this one down are nogoods and inferences, in turn.
const firstOwn = propagate.Assumed - 1

func byNogood(k int32) propagate.Reason  { return firstOwn - propagate.Reason(2*k) }
func byInference(k int) propagate.Reason { return firstOwn - 1 - propagate.Reason(2*k) }

// New returns an engine at level 0, which is yet to be propagated.
func New(system *propagate.System, m *effort.Meter) *Engine {
	s := system.NewState()
	e := &Engine{State: s, explainer: propagate.NewExplainer(s), meter: m}
	e.watches = make([][]watch, 2*len(s.Value))
	e.placeOf = make([]int32, 2*len(s.Value))
	return e
}

// Base returns the least height on a way at level 0.
func (e *Engine) Base(way propagate.Fixing) int64 { return e.explainer.Base(way) }

// BaseFixed returns the number of variables that are fixed at level 0.
func (e *Engine) BaseFixed() int { return e.baseFixed }

// Decide opens a level for a bound that does not fail. The state is propagated.
func (e *Engine) Decide(b propagate.Bound) {
	e.levels = append(e.levels, level{len(e.Trail), len(e.premises), len(e.arguments), len(e.inferences)})
	e.Decisions = append(e.Decisions, b)
	e.Level++
	e.Raise(b, propagate.Assumed)
}

// Backtrack undoes the levels above one.
func (e *Engine) Backtrack(to int) {
	if to >= len(e.levels) {
		return
	}
	l := e.levels[to]
	if e.onUndo != nil {
		e.onUndo(e.Trail[l.trail:])
	}
	e.Undo(l.trail)
	e.watched = min(e.watched, l.trail)
	e.premises, e.arguments, e.inferences = e.premises[:l.premises], e.arguments[:l.arguments], e.inferences[:l.inferences]
	e.levels, e.Decisions = e.levels[:to], e.Decisions[:to]
	e.Level = int32(to)
}

// Propagate makes all that the rows and the nogoods force. If it reports false, the level must be
// undone; at level 0, no solution is worth the floor.
func (e *Engine) Propagate() bool {
	holds := e.propagate()
	e.meter.Add(e.TakeWork())
	if holds && e.Level == 0 {
		e.explainer.Settle()
		e.watched, e.baseFixed = 0, e.Fixed()
		e.premises, e.arguments, e.inferences = e.premises[:0], e.arguments[:0], e.inferences[:0]
	}
	return holds
}

func (e *Engine) propagate() bool {
	for {
		if !e.State.Propagate() {
			e.failure = e.explainer.ExplainFailure
			return false
		}
		known := len(e.Trail)
		for e.watched < known {
			e.watched++
			if !e.visitWatches(e.Trail[e.watched-1]) {
				return false
			}
		}
		if len(e.Trail) == known {
			return true
		}
	}
}

// Argue starts an argument from the premises that a function appends. Past some number in all,
// it leaves them out, and what follows is put down to the decisions.
func (e *Engine) Argue(maxPremises int, appendTo func([]propagate.Premise) []propagate.Premise) {
	a := argument{from: len(e.premises), to: noPremises}
	if a.from < maxPremises {
		e.premises = appendTo(e.premises)
		a.to = len(e.premises)
		e.meter.Add(2*len(e.Trail) + 15*(a.to-a.from))
	}
	e.arguments = append(e.arguments, a)
}

const noPremises = -1

// Infer makes a bound that does not fail, and follows from the last argument even without premises
// of some total weight.
func (e *Engine) Infer(b propagate.Bound, spare int64) {
	e.Raise(b, byInference(len(e.inferences)))
	e.inferences = append(e.inferences, inference{len(e.arguments) - 1, spare})
}

// Contradict makes a conflict that follows from the last argument likewise.
func (e *Engine) Contradict(spare int64) {
	in := inference{len(e.arguments) - 1, spare}
	e.failure = func(causes []cause) []cause { return e.appendPremises(causes, in, int(e.Level)) }
}

// explain appends the earlier causes of one that is no decision.
func (e *Engine) explain(causes []cause, c cause) []cause {
	step := &e.Steps[c.Step]
	code := int(firstOwn - step.Reason)
	switch {
	case step.Reason >= 0:
		return e.explainer.Explain(causes, c)
	case code%2 == 0:
		return e.appendCauses(causes, e.use(int32(code / 2))[1:])
	}
	return e.appendPremises(causes, e.inferences[code/2], int(step.Level))
}

// appendCauses appends some bounds that hold, but for those that do at level 0.
func (e *Engine) appendCauses(causes []cause, bounds []bound) []cause {
	for _, b := range bounds {
		if c := e.explainer.Cause(b); c.Step != propagate.None {
			causes = append(causes, c)
		}
	}
	return causes
}

// appendPremises appends those that an inference at some level cannot spare.
func (e *Engine) appendPremises(causes []cause, in inference, level int) []cause {
	a := &e.arguments[in.argument]
	if a.to == noPremises {
		return e.appendCauses(causes, e.Decisions[:level])
	}
	premises := e.premises[a.from:a.to]
	if !a.sorted {
		slices.SortFunc(premises, func(a, b propagate.Premise) int {
			return cmp.Or(cmp.Compare(a.Weight, b.Weight), cmp.Compare(b.Step, a.Step))
		})
		a.sorted = true
		e.meter.Add(60 * len(premises))
	}
	for _, p := range premises {
		in.spare -= p.Weight
		if in.spare < 0 {
			causes = append(causes, p.Cause)
		}
	}
	return causes
}
