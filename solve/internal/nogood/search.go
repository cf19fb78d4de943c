package nogood

import (
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// Memory is what a search takes with it from one engine to the next. Checkpoints store it.
type Memory struct {
	Nogoods  []Nogood  `json:"nogoods"`
	Activity []float32 `json:"activity"` // by variable: how much it has been in conflicts
	Values   []int64   `json:"values"`   // by variable: the value to try first
	Restarts int64     `json:"restarts"`
	Glue     float64   `json:"glue"` // the mean of the latest nogoods; the lower, the better it is doing
}

// A Search needs no relaxation. It decides on the variable that has been in most conflicts, at the value
// that this last had, and starts again now and then with what it has learnt.
type Search struct {
	// Conflicts counts those so far.
	Conflicts uint64

	engine    *Engine
	order     *order
	values    []int64
	restarts  int64
	left      int // conflicts until the next restart
	glue      float64
	maxBounds int // of all nogoods
}

// NewSearch returns a search with an engine of its own, whose nogoods may have so many bounds. It
// returns nil if no solution is left.
func NewSearch(e *Engine, m Memory, maxBounds int) *Search {
	if !e.Propagate() || !e.Recall(m.Nogoods) {
		return nil
	}
	s := &Search{engine: e, order: newOrder(m.Activity), values: slices.Clone(m.Values), restarts: m.Restarts, glue: m.Glue, maxBounds: maxBounds}
	e.onUndo = s.release
	e.meter.Add(30 * len(s.values))
	return s
}

// release lets the variables of some steps be decided again, and notes their values.
func (s *Search) release(ways []propagate.Fixing) {
	e := s.engine
	for _, way := range ways {
		j := way.Var()
		s.values[j] = min(max(s.values[j], e.Lower(j)), e.Upper(j))
		s.order.insert(j)
	}
	e.meter.Add(8 * len(ways))
}

// Engine returns that of the search.
func (s *Search) Engine() *Engine { return s.engine }

// Memory returns what the search has learnt.
func (s *Search) Memory() Memory {
	return Memory{s.engine.mostUseful(s.maxNogoods(), s.maxBounds), s.order.activities(), slices.Clone(s.values), s.restarts, s.glue}
}

// Prefer sets the values to try first.
func (s *Search) Prefer(values []int64) {
	s.engine.Backtrack(0)
	copy(s.values, values)
}

var (
	// restartConflicts is the unit of the runs between restarts.
	restartConflicts = tuning.Knob{Name: "nogood restart conflicts", Usual: 50, Least: 1}
	// fewestNogoods is how many are kept at first.
	fewestNogoods = tuning.Knob{Name: "nogoods kept", Usual: 2000, Least: 2}
)

// maxNogoods grows with the restarts. Their bounds may not, so only a tree beside the search is sure to end.
func (s *Search) maxNogoods() int {
	const growthParts = 10
	fewest := float64(s.engine.meter.Tuned(&fewestNogoods))
	return int(fewest + float64(fewest/growthParts*math.Sqrt(float64(s.restarts))))
}

// luby returns the k-th of 1, 1, 2, 1, 1, 2, 4, ..., from 1 (Luby, Sinclair and Zuckerman, 1993).
func luby(k uint64) int {
	for k&(k+1) != 0 {
		k -= 1<<(bits.Len64(k)-1) - 1
	}
	return int(k+1) / 2
}

// An Ending is why Next has returned.
type Ending int

// The endings.
const (
	Solved    Ending = iota // the engine is Complete
	Exhausted               // no solution is worth its floor
	Paused
)

// The glue is averaged over about so many nogoods, and over fewer during the first so many restarts.
const glueWindow, restartsInWindow = 256, 8

// Next looks for a solution that is worth the engine's floor, until the work passes a mark.
func (s *Search) Next(until int64) Ending {
	e := s.engine
	for {
		if !e.Propagate() {
			if !s.learn() {
				return Exhausted
			}
			continue
		}
		switch {
		case e.Complete():
			return Solved
		case e.meter.Past(until):
			return Paused
		case s.left > 0:
			e.Decide(s.choose())
		case !s.restart():
			return Exhausted
		}
	}
}

// learn reports false if the conflict is at level 0.
func (s *Search) learn() bool {
	e := s.engine
	if e.Level == 0 {
		return false
	}
	lesson, _ := e.Analyse(math.MaxInt)
	if len(lesson.Bounds) == 0 {
		return false
	}
	e.involved(s.order.raise)
	s.order.age()
	e.Adopt(lesson)
	s.Conflicts++
	s.left--
	window := min(glueWindow, float64(s.restarts)*glueWindow/restartsInWindow)
	s.glue += (float64(lesson.Glue) - s.glue) / max(window, 1)
	if len(e.bounds) > 2*s.maxBounds {
		s.left = 0
	}
	return true
}

// restart reports false if no solution is left.
func (s *Search) restart() bool {
	e := s.engine
	e.Backtrack(0)
	s.restarts++
	s.left = e.meter.Tuned(&restartConflicts) * luby(uint64(s.restarts))
	if !e.Propagate() {
		return false
	}
	crowded := len(e.nogoods) > 2*s.maxNogoods() || len(e.bounds) > 2*s.maxBounds
	return !crowded || e.Forget(s.maxNogoods(), s.maxBounds)
}

// choose returns a bound that takes the most active free variable towards its value.
func (s *Search) choose() propagate.Bound {
	e := s.engine
	for e.Value[s.order.heap[0]] != propagate.Free {
		s.order.pop()
		e.meter.Add(40)
	}
	j := int(s.order.heap[0])
	if s.values[j] <= e.Lower(j) {
		return propagate.AtMost(j, e.Lower(j))
	}
	return propagate.AtLeast(j, min(s.values[j], e.Upper(j)))
}
