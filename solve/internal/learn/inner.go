package learn

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/branch"
	"github.com/zeroone/zeroone/solve/internal/core"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// solveInner searches a reduction for a solution of its original that is worth a floor, until the work passes a mark.
// It returns the best that it has found, the nodes that it took, and whether it got to the end.
func solveInner(r *presolve.Reduction, m *effort.Meter, limits search.Limits, depth int, floor, until int64) (_ solution, nodes uint64, ended bool) {
	h := new(innerHost)
	s := &solver{host: h, meter: m, limits: limits.Whole(), depth: depth, floor: floor, until: until}
	s.plant(r, nil)
	ended = s.search()
	return s.best, h.states, ended
}

// solveWithin is solveInner for a part of the worker's program.
func (w *worker) solveWithin(part *presolve.Reduction, floor, until int64) (_ solution, ended bool) {
	found, nodes, ended := solveInner(part, w.meter, w.limits, w.depth+1, floor, until)
	w.nodes += nodes
	return found, ended
}

var (
	// delegateWork is the most that another method gets for a root.
	delegateWork = tuning.Knob{Name: "learn delegate work", Usual: 200_000_000, Least: 0}
	// delegateCells is the most rows times variables at which branch, with its dense tableau, is the faster.
	delegateCells = tuning.Knob{Name: "learn delegate cells", Usual: 30_000, Least: 0}
)

// delegate lets core or branch try a neighbourhood, or a program that has come down to their kind.
func (r *root) delegate() {
	work := min(int64(r.meter.Tuned(&delegateWork)), r.solver.until-r.meter.Work())
	if !r.isLate && r.depth == 0 || work <= 0 || slices.Max(r.Spans) > 1 {
		return
	}
	p := &program.Program{Objective: r.Objective, Rows: r.Rows}
	solve := branch.Solve
	switch {
	case core.Takes(p):
		solve = core.Solve
	case !branch.IsDense(p) && int64(len(p.Rows))*int64(p.Len()) > int64(r.meter.Tuned(&delegateCells)):
		return
	}
	run := search.New(r.meter.Ctx, r.limits.Whole())
	run.Limits.Threads, run.Limits.Budget = 1, uint64(work)
	*run.Findings = search.NewFindings(r.floor, r.most)
	err := solve(run, p)

	spent := float64(run.Progress.Spent()) + float64(effort.WorkPerSecond*branch.RootSeconds(p))
	r.meter.Add(int(min(spent, math.MaxInt32)))
	r.nodes += run.Progress.States()
	if errors.Is(err, search.ErrInternal) {
		r.meter.Stop(err)
	}
	r.meter.Poll()
	r.offer(solutionOf(run.Findings.Best()).x)
	r.exhausted = r.exhausted || err == nil
}

// componentWork is the most that a component may take to be solved apart.
var componentWork = tuning.Knob{Name: "learn component work", Usual: 200_000_000, Least: 0}

// solveComponents solves apart the components of a program, but for the largest, and returns the program without
// them. It stops at the first that takes too long. It returns nil if one has no solution, or the meter stops.
func (s *solver) solveComponents(r *presolve.Reduction) *presolve.Reduction {
	if s.list != nil {
		return r
	}
	parts := presolve.Components(r.Integer)
	if len(parts) == 1 {
		return r
	}
	slices.SortStableFunc(parts, func(a, b presolve.Component) int { return cmp.Compare(a.Len(), b.Len()) })
	box := presolve.Whole(r.Integer)
	for _, part := range parts[:len(parts)-1] {
		until := min(s.meter.Work()+int64(s.meter.Tuned(&componentWork)), s.until)
		found, nodes, ended := solveInner(presolve.Of(part.Integer), s.meter, s.limits, s.depth, search.NoFloor, until)
		s.host.count(nodes)
		if s.meter.Stopped() || ended && !found.found() {
			return nil
		}
		if !ended {
			break
		}
		for k, j := range part.Vars {
			box.Fix(int(j), found.x[k])
		}
	}
	return r.Within(box)
}
