// Package learn is branch and cut, with learning from conflicts, for any linear program. It suits those that
// are sparse or have integers. The parts fit together much as in SCIP (Achterberg, 2007), and take turns by counted
// work as in CP-SAT (Perron, Didier and Gay, 2023).
//
// The root (root.go) presolves, looks for first solutions, solves the relaxation and cuts it, and starts again
// whenever that has fixed many variables. It leaves a [stage.Stage]. From there the search goes in rounds
// (rounds.go) of tasks (tasks.go): some search open nodes of the tree, and others look for solutions or learn.
// A task depends only on the stage, the incumbent and the memory limit, and outcomes are merged in order, so neither threads nor checkpoints change
// the path of the search.
//
// Nothing is cut off but by propagation, by a nogood, or by a proof in integers from package relax.
//
// A solver's values are those of the program that it was given, and a worker's those of the reduced one.
package learn

import (
	"cmp"
	"context"
	"errors"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Solve solves a linear program.
func Solve(r search.Run, p *program.Program) error {
	m := effort.NewMeter(r.Ctx, r.Limits.Tuning)
	s := &solver{host: &runHost{run: r}, meter: m, limits: r.Limits, floor: search.NoFloor, until: noEnd}
	m.Ask(func(work int64) error {
		r.Progress.Spend(uint64(work))
		// A bound from elsewhere may be tighter than the tree's. A shard goes on, since it must state its cut.
		if s.floor > r.Findings.Bound() && !r.Limits.Sharded() {
			return search.ErrClosed
		}
		return r.Pause()
	})
	if r.Findings.Listing() {
		s.list = func(found solution) int64 {
			r.Findings.Offer(found.binary())
			if r.Findings.Closed() {
				return search.NoBound
			}
			return r.Findings.Floor()
		}
	}
	s.given = solutionOf(r.Findings.Best())
	stored := r.Progress.Place().Stage
	if stored != nil && !stored.Sound(p.Len()) {
		return search.ErrPlace
	}
	// Shards must be cut alike, whatever each was given to start from.
	if !r.Limits.Sharded() || stored != nil && stored.Divided {
		s.floor, s.best = r.Findings.Floor(), s.given
	}
	if stored == nil {
		s.plantWhole(p.Integer())
	} else {
		s.resume(stored)
	}
	if s.search() || errors.Is(m.Err(), search.ErrClosed) {
		r.Findings.Offer(s.best.binary())
		return nil
	}
	return cmp.Or(m.Err(), search.ErrInternal)
}

// A solution is a vector with its objective. The vector is nil for none.
type solution struct {
	x     []int64
	value int64
}

func (s solution) found() bool { return s.x != nil }

func solutionOf(s search.Solution) solution {
	if !s.Found() {
		return solution{}
	}
	return solution{program.Numbers(s.X), s.Value}
}

func (s solution) binary() search.Solution {
	if !s.found() {
		return search.Solution{}
	}
	return search.Solution{Value: s.value, X: program.Bits(s.x)}
}

// A host is what a solver works for.
type host interface {
	// sight takes a solution that lies beyond the last stage.
	sight(solution)
	// prove takes a value that no solution beats.
	prove(bound int64)
	// count takes some nodes.
	count(states uint64)
	// reach takes a stage, which will not change, with the incumbent that goes with it.
	reach(*stage.Stage, solution)
	// divide takes the mark of a cut into shards.
	divide(split uint64)
	// perform does the tasks of a round, each of which needs about some memory. It passes merge their
	// outcomes in order, until that returns false or the meter stops.
	perform(m *effort.Meter, tasks []task, bytes int64, merge func(k int, o outcome) bool)
}

// A runHost is a run of the method.
type runHost struct{ run search.Run }

// sight keeps the solution out of the incumbent's place: a search that was resumed with it would go another way.
func (h *runHost) sight(s solution)    { h.run.Findings.Salvage(s.binary()) }
func (h *runHost) prove(bound int64)   { h.run.Findings.Prove(bound) }
func (h *runHost) count(states uint64) { h.run.Progress.Count(states) }
func (h *runHost) divide(split uint64) { h.run.Progress.SetSplit(split) }

func (h *runHost) reach(st *stage.Stage, best solution) {
	if h.run.Limits.Sharded() && !st.Divided {
		return // the incumbent that a checkpoint would pair it with may be one that was given
	}
	h.run.Findings.Offer(best.binary())
	h.run.Progress.Reach(search.Place{Stage: st})
}

// A performed task has its solution as a run takes it.
type performed struct {
	outcome
	finding search.Solution
}

// Finding returns that solution.
func (p performed) Finding() search.Solution { return p.finding }

func (h *runHost) perform(m *effort.Meter, tasks []task, bytes int64, merge func(int, outcome) bool) {
	jobs := search.Jobs[performed]{To: uint64(len(tasks))}
	jobs.Start = func(_ int, k uint64) search.Job[performed] {
		return func(ctx context.Context) (performed, error) {
			own := effort.NewMeter(ctx, m.Tuning)
			o := tasks[k].do(own)
			return performed{o, o.best.binary()}, own.Err()
		}
	}
	jobs.Merge = func(k uint64, p performed) (more bool, err error) {
		m.Add(int(p.work))
		more = merge(int(k), p.outcome)
		m.Poll()
		return more, m.Err()
	}
	if err := search.InOrder(&h.run, h.run.Crew(bytes), jobs); err != nil {
		m.Stop(err)
	}
}

// An innerHost is that of a solver within another, which looks at it only when it has ended.
type innerHost struct{ states uint64 }

func (*innerHost) sight(solution)               {}
func (*innerHost) prove(int64)                  {}
func (*innerHost) reach(*stage.Stage, solution) {}
func (*innerHost) divide(uint64)                {}
func (h *innerHost) count(states uint64)        { h.states += states }

func (*innerHost) perform(m *effort.Meter, tasks []task, _ int64, merge func(int, outcome) bool) {
	for k, t := range tasks {
		if !merge(k, t.do(m)) || m.Stopped() {
			return
		}
	}
}
