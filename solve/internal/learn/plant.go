package learn

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/jump"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/presolve"
)

// plantWhole makes the first stage of a program.
func (s *solver) plantWhole(p *program.Integer) {
	s.meter.Poll()
	if !s.hasRoomFor(p) {
		return
	}
	if r := presolve.Begin(p, s.meter, s.list != nil); r != nil {
		s.plant(r, nil)
	}
}

// maxReplants ends a long chain of roots, each of which fixes a little more.
var maxReplants = tuning.Knob{Name: "learn replants", Usual: 30, Least: 0}

// plant makes the stage of a reduction that is its own to reduce. The stage before, if any, lends it its costs.
func (s *solver) plant(r *presolve.Reduction, before *stage.Stage) {
	s.stage, s.ground = nil, nil
	began, replants := s.meter.Work(), 0
	thorough := false
	if before != nil {
		replants = before.Replants + 1
		thorough = s.isStuck(before)
	}
	if before == nil && !s.tryAtOnce(r) {
		return
	}
	for ; r.Simplify(s.meter, s.list != nil); replants++ {
		r = s.solveComponents(r)
		if r == nil {
			return
		}
		g := s.newGround(r)
		if g == nil {
			return
		}
		root := s.newRoot(g)
		root.isLate = replants > 0
		root.isThorough = thorough
		if s.list == nil {
			root.shape = shapeOf(r.Integer)
		}
		root.replantAt = s.replantAt(g, replants, rootFixedParts)
		if before != nil {
			root.costs = newCosts(carryCosts(before, r))
		}
		if !root.work() || s.meter.Stopped() {
			return
		}
		if !root.isWorthReplanting() {
			s.stage, s.ground = root.stage(), g
			s.stage.RootWork, s.stage.Replants = s.meter.Work()-began, replants
			s.stage.Thorough = thorough || before != nil && before.Thorough
			return
		}
		r = root.reduced()
	}
}

// largeSize is that of a program whose presolve takes long.
var largeSize = tuning.Knob{Name: "learn large size", Usual: 200_000, Least: 0}

// earlyWorkEach is the work of a local search before that, for each unit of size.
const earlyWorkEach = 250

// tryAtOnce does what should not wait for presolve, and reports whether anything is left. A packer ends most small
// programs of its kind, and a large program gets a solution.
func (s *solver) tryAtOnce(r *presolve.Reduction) bool {
	if s.list != nil || r.Empty() {
		return true
	}
	shape := shapeOf(r.Integer)
	packs := shape != nil && len(shape.others) == 0
	isLarge := s.depth == 0 && sizeOf(r.Integer) > int64(s.meter.Tuned(&largeSize))
	if !packs && !isLarge {
		return true
	}
	g := s.newGround(r)
	if g == nil {
		return false
	}
	root := s.newRoot(g)
	switch {
	case !root.isOpen():
		return false
	case packs:
		root.packBriefly(shape)
	default:
		root.jump(jump.New(r.Integer, root.startingPoint(), 0, s.meter), s.meter.Work()+earlyWorkEach*g.size)
	}
	return root.isOpen()
}

// A root starts again once it has fixed one in so many of its variables.
const rootFixedParts = 5

// replantAt returns the number of fixed variables at which a ground is given up for a smaller one, or 0 for never.
func (s *solver) replantAt(g *ground, replants, parts int) int {
	if replants >= s.meter.Tuned(&maxReplants) {
		return 0
	}
	return g.Len()/parts + 1
}

// carryCosts returns the costs of a stage for the variables that a further reduction has left.
func carryCosts(before *stage.Stage, r *presolve.Reduction) []stage.Cost {
	bySlot := make([]stage.Cost, 2*r.Size)
	for j, slot := range before.Reduction.Slots {
		copy(bySlot[2*slot:][:2], before.Costs[2*j:])
	}
	var costs []stage.Cost
	for _, slot := range r.Slots {
		costs = append(costs, bySlot[2*slot:][:2]...)
	}
	return costs
}
