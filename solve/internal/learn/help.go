package learn

// The searches that need no relaxation help a root: before that is solved, while it takes long, and if it prunes nothing.

import (
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/jump"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/nogood"
)

// helpers are what those searches keep from one turn to the next.
type helpers struct {
	helped int64 // their work so far

	jumper        *jump.Search   // nil until it is needed
	learner       *nogood.Search // likewise
	farAway       stage.Account
	farAwayCredit int64 // the work that those neighbourhoods are owed
}

// The first search without a relaxation may do some work, and some more for each unit of size.
var guessWork = tuning.Knob{Name: "learn guess work", Usual: 100_000, Least: 0}

var guessWorkEach = tuning.Knob{Name: "learn guess work each", Usual: 75, Least: 0}

// guess looks for a first solution.
func (r *root) guess() {
	if !r.isLate && r.depth == 0 {
		r.help(int64(r.meter.Tuned(&guessWork)) + int64(r.meter.Tuned(&guessWorkEach))*r.size)
	}
}

// help spends half of some work on the local search, and half on another that needs no relaxation.
func (r *root) help(work int64) {
	began := r.meter.Work()
	share := work / 2
	if r.jumper == nil {
		r.jumper = jump.New(r.Integer, r.startingPoint(), 0, r.meter)
	}
	r.jump(r.jumper, r.meter.Work()+share)
	switch {
	case r.guide == nil || r.least == r.most:
		r.learn(share)
	case r.lp != nil && r.depth == 0:
		r.searchFarAway(share)
	}
	r.helped += r.meter.Work() - began
}

// searchFarAway spends some work on the neighbourhoods that need no relaxation.
func (r *root) searchFarAway(work int64) {
	a := &r.farAway
	r.farAwayCredit += work
	for r.farAwayCredit > 0 && !r.exhausted && !r.meter.Stopped() {
		began, floor := r.meter.Work(), r.floor
		ended := r.searchNeighbourhood(farAway, a.Size, uint64(a.Tasks), began+leastTaskWorkOf(r.ground, r.meter))
		settleAccount(a, &outcome{work: r.meter.Work() - began, ended: ended}, r.floor > floor)
		r.farAwayCredit -= r.meter.Work() - began + 1
	}
}

func (r *root) learn(work int64) {
	if r.learner == nil && !r.exhausted {
		r.learner = r.newLearner(nogood.New(r.system, r.meter), r.firstMemory())
	}
	if !r.exhausted {
		r.searchByLearning(r.learner, r.meter.Work()+work)
	}
}

// patience is the work of a root after which its helpers get a turn.
var patience = tuning.Knob{Name: "learn patience", Usual: 20_000_000, Least: 1000}

const (
	// The helpers' share of a root's work is one in so many: with an incumbent, and without.
	helpParts, eagerHelpParts = 5, 2
)

// catchUp gives them their share if that is due, and reports whether it was.
func (r *root) catchUp() bool {
	parts := int64(helpParts)
	if r.guide == nil {
		parts = eagerHelpParts
	}
	owed := (r.meter.Work()-r.began-r.helped)/parts - r.helped
	if owed <= int64(r.meter.Tuned(&patience))/parts || r.exhausted {
		return false
	}
	if !r.listing {
		r.help(owed)
	}
	return true
}

// isFlat reports whether the relaxation has done nothing for the bound.
func (r *root) isFlat() bool { return r.node.Bound >= r.engine.Ceiling() }

// learnIfFlat then gives the search by learning as much work as a dive would have.
func (r *root) learnIfFlat() {
	if r.isFlat() {
		r.learn(r.nearWork())
	}
}
