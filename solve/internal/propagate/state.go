package propagate

import "slices"

// Free is the Value of a variable that is not fixed.
const Free = -1

// A State is the bounds of the variables, and the trail of steps that led to them.
type State struct {
	*System
	Value []int8   // Free, or else not; for a 0-1 variable that is fixed, its value
	Trail []Fixing // the way of each step, in the order in which they were made
	Steps []Step   // the rest of each
	Level int32    // that the next step gets; it is the owner's to set

	low    []int64 // the least height on each way
	latest []int32 // the last step on each way, or None
	fixed  int     // variables

	tracks []track // of each side
	excess []int64 // of each side; nil unless redundant rows are asked for
	queue  []int32 // sides that may force something
	epoch  uint32  // changes with each Undo
	broken int32   // the side on which Propagate last failed
	floor  int64   // that the objective must reach
	visits int     // to terms, since TakeWork
}

// A Step raises the least height on some way.
type Step struct {
	Least  int64
	Reason Reason
	Level  int32

	was     int64
	before  int32 // the step on the same way, or None
	rank    int32 // the number of earlier steps on that way
	trigger int32 // the step that made the reason's side look at its terms
}

// Rise returns by how much.
func (s *Step) Rise() int64 { return s.Least - s.was }

// None stands for no step.
const None = -1

// A Reason says why a step was made. Those that are not negative are sides, which
// [Explainer.Explain] knows. Those below Assumed are free for the state's owner.
type Reason int32

// Assumed is the reason of a step that follows from nothing.
const Assumed Reason = -1

// A track is what a state knows of one side.
type track struct {
	slack    int64
	farthest int64 // the reach of its first term
	trigger  int32
	queued   bool

	// The first so many terms were fixed in this epoch, and so still are if it lasts.
	passed int32
	epoch  uint32
}

// NewState returns a state in which nothing is fixed.
func (s *System) NewState() *State {
	n := len(s.spans)
	state := &State{
		System: s,
		Value:  slices.Repeat([]int8{Free}, n),
		Trail:  make([]Fixing, 0, n),
		Steps:  make([]Step, 0, n),
		low:    make([]int64, 2*n),
		latest: slices.Repeat([]int32{None}, 2*n),
		tracks: make([]track, len(s.sides)),
		floor:  s.least,
	}
	for j, span := range s.spans {
		state.low[Fix(j, false)] = -span
	}
	for side, terms := range s.sides {
		state.tracks[side].slack = s.start[side].slack
		if len(terms) > 0 {
			state.tracks[side].farthest = terms[0].reach
		}
	}
	state.Wake()
	return state
}

// NewStateWithRedundancy returns a new state that can also tell which rows are
// Redundant, at twice the cost of a step.
func (s *System) NewStateWithRedundancy() *State {
	state := s.NewState()
	state.excess = make([]int64, len(s.sides))
	for side, m := range s.start {
		state.excess[side] = m.excess
	}
	return state
}

// A visit to a term is this much work, and a step counts for this many more visits.
const visitWork, stepVisits = 3, 5

// TakeWork returns the work since the last call, as package effort counts it.
func (s *State) TakeWork() int {
	work := visitWork * s.visits
	s.visits = 0
	return work
}

// Lower returns the least value that is left to a variable.
func (s *State) Lower(j int) int64 { return s.low[2*j+1] }

// Upper returns the greatest.
func (s *State) Upper(j int) int64 { return -s.low[2*j] }

// Height returns the least height on a way.
func (s *State) Height(way Fixing) int64 { return s.low[way] }

// Holds reports whether a bound is met by every value that is left.
func (s *State) Holds(b Bound) bool { return s.low[b.Way] >= b.Least }

// Fails reports whether it is met by none.
func (s *State) Fails(b Bound) bool { return s.low[b.Way^1]+b.Least > 0 }

// Set fixes a 0-1 variable, and reports false if it has the other value already.
func (s *State) Set(f Fixing) bool { return s.Raise(f.Bound(), Assumed) }

// Raise makes a bound hold, and reports false if it Fails.
func (s *State) Raise(b Bound, why Reason) bool {
	if s.Fails(b) {
		return false
	}
	if !s.Holds(b) {
		s.step(b, why, None)
	}
	return true
}

// step makes a bound hold that neither holds nor fails.
func (s *State) step(b Bound, why Reason, trigger int32) {
	way, was := b.Way, s.low[b.Way]
	at := int32(len(s.Trail))
	s.Trail = append(s.Trail, way)
	step := Step{Least: b.Least, Reason: why, Level: s.Level, was: was, before: s.latest[way], trigger: trigger}
	if step.before != None {
		step.rank = s.Steps[step.before].rank + 1
	}
	s.Steps = append(s.Steps, step)
	s.low[way] = b.Least
	s.latest[way] = at
	if b.Least+s.low[way^1] == 0 {
		s.Value[way.Var()] = way.Value()
		s.fixed++
	}
	rise := b.Least - was
	s.visits += stepVisits + len(s.uses[way])
	for _, u := range s.uses[way] {
		s.tracks[u.side].slack -= u.size * rise
		s.touch(u.side, at)
	}
	if s.excess != nil {
		s.addExcess(way, -rise)
	}
}

func (s *State) addExcess(way Fixing, times int64) {
	for _, u := range s.uses[way.Opposite()] {
		s.excess[u.side] += u.size * times
	}
}

// Undo takes back the steps after the first n of the trail.
func (s *State) Undo(n int) {
	for at := len(s.Trail) - 1; at >= n; at-- {
		way, step := s.Trail[at], &s.Steps[at]
		if s.Value[way.Var()] != Free {
			s.Value[way.Var()] = Free
			s.fixed--
		}
		s.low[way] = step.was
		s.latest[way] = step.before
		rise := step.Rise()
		for _, u := range s.uses[way] {
			s.tracks[u.side].slack += u.size * rise
		}
		if s.excess != nil {
			s.addExcess(way, rise)
		}
	}
	s.Trail = s.Trail[:n]
	s.Steps = s.Steps[:n]
	s.epoch++
	s.touch(objectiveSide, None) // the floor may have risen meanwhile
}

// loosen moves the bound of a side up.
func (s *State) loosen(side int32, by int64) {
	s.tracks[side].slack += by
	if s.excess != nil {
		s.excess[side] -= by
	}
	s.touch(side, None)
}

// SetFloor demands that the objective reach a value, at most 1 above its greatest.
func (s *State) SetFloor(floor int64) {
	floor = max(floor, s.least)
	s.loosen(objectiveSide, s.floor-floor)
	s.floor = floor
}

// Shift moves both bounds of a row that has two.
func (s *State) Shift(row int, lower, upper int64) {
	s.loosen(s.ofRow[row].lower, -lower)
	s.loosen(s.ofRow[row].upper, upper)
}

// Redundant reports whether a row holds whatever the free variables are.
func (s *State) Redundant(row int) bool {
	return s.alwaysHolds(s.ofRow[row].lower) && s.alwaysHolds(s.ofRow[row].upper)
}

func (s *State) alwaysHolds(side int32) bool { return side == noSide || s.excess[side] <= 0 }

// Ceiling returns the greatest objective that the bounds allow.
func (s *State) Ceiling() int64 { return s.floor + s.tracks[objectiveSide].slack }

// Complete reports whether every variable is fixed.
func (s *State) Complete() bool { return s.fixed == len(s.Value) }

// Fixed returns the number of variables that are.
func (s *State) Fixed() int { return s.fixed }

// Dearest returns the way that gains most in the objective, of a free variable.
// Where none matters, it takes the first down. The state is not Complete.
func (s *State) Dearest() Fixing {
	for _, t := range s.sides[objectiveSide] {
		if s.Value[t.way.Var()] == Free {
			return t.way.Opposite()
		}
	}
	return Fix(slices.Index(s.Value, Free), false)
}

// Vector returns 0-1 variables, with false for the free ones.
func (s *State) Vector() []bool {
	x := make([]bool, len(s.Value))
	for j, v := range s.Value {
		x[j] = v == 1
	}
	return x
}

// Lowest returns the least value that is left to each variable.
func (s *State) Lowest() []int64 {
	x := make([]int64, len(s.Value))
	for j := range x {
		x[j] = s.Lower(j)
	}
	return x
}
