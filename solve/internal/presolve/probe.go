package presolve

// Probing tries each value of a 0-1 variable, and looks at what the rows then force.

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/clash"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A watcher sees each probe before it is undone, and says when there have been enough.
type watcher interface {
	saw(f propagate.Fixing, implied []propagate.Fixing, holds bool)
	done() bool
}

// probe tries both values of each 0-1 variable, and keeps the other if one fails. It
// reports false if both do.
func probe(s *propagate.State, w watcher) bool {
	for f := propagate.Fixing(0); f.Var() < len(s.Value) && !w.done(); f++ {
		if !clash.IsBit(s, f.Var()) {
			continue
		}
		mark := len(s.Trail)
		holds := assume(s, f)
		w.saw(f, s.Trail[mark:], holds)
		s.Undo(mark)
		if !holds && !assume(s, f.Opposite()) {
			return false
		}
	}
	return true
}

// assume makes a fixing and all that it forces, and reports false if a row breaks.
func assume(s *propagate.State, f propagate.Fixing) bool { return s.Set(f) && s.Propagate() }

// Probing may do some work, and some more for each coefficient. Each thing that it finds
// earns it more for each coefficient of a mean column, up to a multiple of the first allowance.
const (
	probingWork, probingWorkEach = 500_000, 60
	probingReward                = 3000
	probingMultiple              = 20
)

// probeBothWays probes, and also takes what both values of a variable force: a bound, or
// another variable that follows it.
func (r *Reduction) probeBothWays(m *effort.Meter, _ bool) {
	s := r.propagated(m)
	if s == nil {
		return
	}
	c := &comparer{
		program: r.Integer, state: s, meter: m,
		until:  r.allow(m, probingWork, probingWorkEach),
		latest: r.allow(m, probingMultiple*probingWork, probingMultiple*probingWorkEach),
		reward: probingReward * int64(1+r.Stored()/max(r.Len(), 1)),
		atZero: make([]sighting, 2*r.Len()),
		linked: make([]bool, r.Len()),
	}
	feasible := probe(s, c)
	for _, b := range c.bounds {
		feasible = feasible && s.Raise(b, propagate.Assumed)
	}
	switch {
	case !feasible || !s.Propagate():
		r.refute()
	case len(s.Trail) > 0 || len(c.links) > 0:
		r.Integer = r.With(c.links...)
		r.restate(BoxOf(s), Tidy)
	}
}

// A comparer compares what the two values of a variable force.
type comparer struct {
	program       *program.Integer
	state         *propagate.State
	meter         *effort.Meter
	until, latest int64 // the work at which to end, and the most that rewards can make that
	reward        int64

	atZero []sighting // by way
	linked []bool     // by variable: whether it follows another
	bounds []propagate.Bound
	links  []program.Row
}

// A sighting is the height on some way when a variable was 0.
type sighting struct {
	under  propagate.Fixing // that variable at 1, so that the zero value is no sighting
	height int64
}

func (c *comparer) done() bool { return c.meter.Past(min(c.until, c.latest)) }

func (c *comparer) saw(f propagate.Fixing, implied []propagate.Fixing, holds bool) {
	s := c.state
	c.meter.Add(s.TakeWork())
	if !holds {
		c.until += c.reward
		return
	}
	for _, way := range implied[1:] {
		height := s.Height(way)
		if f.Value() == 0 {
			c.atZero[way] = sighting{f.Opposite(), height}
			continue
		}
		if same := c.atZero[way]; same.under == f {
			c.bounds = append(c.bounds, propagate.Bound{Way: way, Least: min(height, same.height)})
		}
		if c.atZero[way.Opposite()].under == f && c.program.Spans[way.Var()] == 1 {
			c.link(f.Var(), way)
		}
	}
}

// link notes that a fixing is made exactly if a leader is 1.
func (c *comparer) link(leader int, follower propagate.Fixing) {
	if c.linked[leader] || c.linked[follower.Var()] {
		return
	}
	c.linked[follower.Var()] = true
	c.until += c.reward
	vars := []int32{int32(follower.Var()), int32(leader)}
	if follower.Value() == 1 {
		c.links = append(c.links, c.program.NewRow(vars, []int64{1, -1}, 0, 0))
	} else {
		c.links = append(c.links, c.program.NewRow(vars, []int64{1, 1}, 1, 1))
	}
}
