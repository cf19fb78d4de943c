// Package presolve makes a linear program smaller and its rows tighter, in exact
// integers. Its probing, fixing and tightening are those of Savelsbergh (1994), and most
// of the rest is surveyed by Achterberg, Bixby, Gu, Rothberg and Weninger (2020).
//
// Every solution of a reduced program lifts to a solution of the original, whose
// objective the lifting gives, and some optimum of the original is among them. A pass that
// keeps all solutions leaves just one for each of the original's. The original is never
// written to.
//
// Each technique is a file. [Begin] and [Reduction.Simplify] use them on integers; [Reduce] uses the few
// that keep a program 0-1.
package presolve

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A pass restates a program that is not Empty. It may leave it Empty.
type pass struct {
	make      func(r *Reduction, m *effort.Meter, keepAll bool)
	dropsSome bool // of the solutions, whatever keepAll says
}

// opening are the passes that are made once. Symmetry is looked for before a budget can break it.
var opening = []pass{
	{make: (*Reduction).tightenBounds},
	{make: (*Reduction).orderColumns, dropsSome: true},
}

// round are the passes that are made for as long as they shrink the program.
var round = []pass{
	{make: (*Reduction).tightenBounds},
	{make: (*Reduction).mergeRows},
	{make: (*Reduction).takeStrides},
	{make: (*Reduction).matchParities},
	{make: (*Reduction).substitute},
	{make: (*Reduction).dropDominated, dropsSome: true},
	{make: (*Reduction).probeBothWays},
}

// closing are the passes that come last.
var closing = []pass{
	{make: (*Reduction).mergeCliques},
	{make: (*Reduction).divideObjective},
}

// simplifyRounds ends a long chain of reductions, since each round restates the whole program.
var simplifyRounds = tuning.Knob{Name: "simplify rounds", Usual: 12, Least: 0}

// A round must take away one part in so many of the program, for another to follow.
const shrinkParts = 50

// Begin returns the first reduction of a program, whose rows are tidy. The bits of a quantity become an integer
// before that, since tidying can make them unlike. It returns nil if the meter stops it.
func Begin(p *program.Integer, m *effort.Meter, keepAll bool) *Reduction {
	r := Of(p)
	if !r.mergeColumns(m, keepAll) {
		return nil
	}
	return r
}

// Simplify reduces a program whose rows are tidy by every pass, or with keepAll by those that keep every
// solution. It reports false if it finds that there is none, or if the meter stops it.
func (r *Reduction) Simplify(m *effort.Meter, keepAll bool) bool {
	if !r.makeAll(opening, m, keepAll) {
		return false
	}
	for range m.Tuned(&simplifyRounds) {
		before := r.size()
		if !r.makeAll(round, m, keepAll) {
			return false
		}
		if before-r.size() <= before/shrinkParts {
			break
		}
	}
	return r.makeAll(closing, m, keepAll)
}

func (r *Reduction) size() int { return r.Len() + len(r.Rows) }

// passWork is what a pass is taken to spend on each coefficient, besides what it counts.
const passWork = 20

func (r *Reduction) makeAll(passes []pass, m *effort.Meter, keepAll bool) bool {
	for _, p := range passes {
		if r.Empty() || m.Stopped() {
			return false
		}
		if !p.dropsSome || !keepAll {
			p.make(r, m, keepAll)
			m.Add(passWork * (r.Stored() + r.size()))
		}
	}
	return !r.Empty() && !m.Stopped()
}

// budgetPercent scales the work of the passes that could take the square of a program's size.
var budgetPercent = tuning.Knob{Name: "simplify budget percent", Usual: 100, Least: 1}

// allow returns the work at which such a pass ends: after some, and some more for each coefficient.
func (r *Reduction) allow(m *effort.Meter, some, each int64) int64 {
	return m.Work() + (some+each*int64(r.Stored()))*int64(m.Tuned(&budgetPercent))/100
}
