package learn

import (
	"math"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A solver is the search of one program.
type solver struct {
	host   host
	meter  *effort.Meter
	limits search.Limits
	depth  int   // the number of solvers that it works within
	until  int64 // the work at which it gives up

	// list, if it is set, takes every solution that is worth the floor, and returns the new floor.
	list func(solution) int64

	floor int64 // the least value that is of interest
	best  solution
	given solution // to start from

	// Both are nil once nothing is left to search, or the meter has stopped the root.
	stage  *stage.Stage
	ground *ground
}

const noEnd = math.MaxInt64

// take takes a solution if it is worth the floor, and reports whether it was.
func (s *solver) take(found solution) bool {
	switch {
	case !found.found() || found.value < s.floor:
		return false
	case s.list != nil:
		s.floor = s.list(found)
	default:
		s.best, s.floor = found, found.value+1
		s.host.sight(found)
	}
	return true
}

// reporter returns the report of a worker whose solutions go straight to the solver.
func (s *solver) reporter(g *ground) func(solution) int64 {
	return func(found solution) int64 {
		s.take(g.lift(found))
		return g.floorOf(s.floor)
	}
}

// prove passes on a bound of the reduced program. Solutions below the floor may have been cut off.
func (s *solver) prove(g *ground, bound int64) {
	s.host.prove(max(g.LiftValue(min(max(bound, g.least), g.most)), s.floor-1))
}

// A ground is a reduced program, with what all its workers share. It never changes.
type ground struct {
	*presolve.Reduction
	system      *propagate.System
	least, most int64 // of the objective
	size        int64 // its coefficients, variables and rows
	limits      search.Limits
	depth       int
}

// A worker takes about so many bytes for each unit of its ground's size, and at least so many in all.
const bytesEach, leastBytes = 160, 1 << 16

// newGround returns nil if the meter stops, as it does if there is no room for a worker.
func (s *solver) newGround(r *presolve.Reduction) *ground {
	g := &ground{Reduction: r, size: sizeOf(r.Integer), limits: s.limits, depth: s.depth}
	if !s.hasRoomFor(r.Integer) {
		return nil
	}
	g.least, g.most = r.Range(r.ObjectiveRow())
	g.system = r.System(s.meter)
	if g.system == nil {
		return nil
	}
	const systemWork = 25
	s.meter.Add(systemWork * int(g.size))
	return g
}

func sizeOf(p *program.Integer) int64 { return int64(p.Stored() + p.Len() + len(p.Rows)) }

// hasRoomFor stops the meter unless the memory will do for a program.
func (s *solver) hasRoomFor(p *program.Integer) bool {
	if bytesEach*sizeOf(p) > s.limits.AtLeastFree(s.limits.Memory) {
		s.meter.Stop(search.ErrMemory)
	}
	return s.meter.Err() == nil
}

// Each thing that grows as the search goes on may take one part in so many of the memory.
const memoryParts = 16

// room returns how many items of some size may be kept: as many as are wanted, if the memory allows.
func (g *ground) room(wanted, itemBytes int64) int {
	return int(min(wanted, max(g.limits.Memory/memoryParts, leastBytes)/itemBytes, math.MaxInt32))
}

// floorOf returns a solver's floor as a value of the reduced program.
func (g *ground) floorOf(floor int64) int64 { return g.Floor(floor, g.least, g.most) }

// lift returns a solution of the reduced program as its solver's.
func (g *ground) lift(s solution) solution {
	if !s.found() {
		return s
	}
	return solution{g.Lift(s.x), g.LiftValue(s.value)}
}

// guideOf returns a vector within the spans that is like a solver's solution, or nil for none.
func (g *ground) guideOf(s solution) []int64 {
	if !s.found() {
		return nil
	}
	return g.clamp(g.Project(s.x))
}

// clamp moves a vector into the spans, and returns it.
func (g *ground) clamp(x []int64) []int64 {
	for j, span := range g.Spans {
		x[j] = min(max(x[j], 0), span)
	}
	return x
}
