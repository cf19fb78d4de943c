// Package propagate fixes the variables that a row forces, in exact integers. It
// is the reasoning of Zieliński's procedure PLB (1975): a variable is forced if its
// coefficient is larger than the row's slack, a row is redundant once it holds
// whatever the free variables are, and the objective is one more row.
//
// A state's margins are always those of its fixed variables and its bounds, so
// that Undo is exact. Propagate fixes a variable only to the value that it has in
// every solution that agrees with the state and reaches its floor.
package propagate

import "slices"

// Free is the Value of a variable that is not fixed.
const Free = -1

// A State is a partial assignment.
type State struct {
	*System
	Value []int8   // 0, 1 or Free
	Trail []Fixing // in the order in which they were made

	margins []margin // of each side
	queue   []int32  // sides that may force something
	queued  []bool   // of each side
	floor   int64    // that the objective must reach
}

// NewState returns a state in which nothing is fixed.
func (s *System) NewState() *State {
	state := &State{
		System:  s,
		Value:   slices.Repeat([]int8{Free}, len(s.uses)/2),
		margins: slices.Clone(s.start),
		queued:  make([]bool, len(s.sides)),
		floor:   s.least,
	}
	state.Wake()
	return state
}

// Wake makes the next Propagate look at every side.
func (s *State) Wake() {
	for side := range s.sides {
		s.touch(int32(side))
	}
}

// touch queues a side if its slack is too small for one of its terms.
func (s *State) touch(side int32) {
	if s.margins[side].slack < s.largest[side] && !s.queued[side] {
		s.queued[side] = true
		s.queue = append(s.queue, side)
	}
}

// loosen moves the bound of a side up.
func (s *State) loosen(side int32, by int64) {
	s.margins[side].slack += by
	s.margins[side].excess -= by
	s.touch(side)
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

// Set fixes a variable, and reports false if it has the other value already.
func (s *State) Set(f Fixing) bool {
	if v := s.Value[f.Var()]; v != Free {
		return v == f.Value()
	}
	s.Value[f.Var()] = f.Value()
	s.Trail = append(s.Trail, f)
	for _, u := range s.uses[f] {
		s.margins[u.side].slack -= u.size
		s.touch(u.side)
	}
	for _, u := range s.uses[f.Opposite()] {
		s.margins[u.side].excess -= u.size
	}
	return true
}

// Undo frees the variables after the first n of the trail.
func (s *State) Undo(n int) {
	for _, f := range s.Trail[n:] {
		s.Value[f.Var()] = Free
		for _, u := range s.uses[f] {
			s.margins[u.side].slack += u.size
		}
		for _, u := range s.uses[f.Opposite()] {
			s.margins[u.side].excess += u.size
		}
	}
	s.Trail = s.Trail[:n]
	s.touch(objectiveSide) // the floor may have risen meanwhile
}

// Propagate fixes all that is forced, and reports false if some row cannot hold.
func (s *State) Propagate() bool {
	for len(s.queue) > 0 {
		side := s.pop()
		m := s.margins[side]
		if m.slack < 0 {
			s.clearQueue()
			return false
		}
		for _, t := range s.sides[side] {
			if t.size <= m.slack || m.excess <= 0 {
				break
			}
			if s.Value[t.fixing.Var()] == Free {
				s.Set(t.fixing.Opposite())
			}
		}
	}
	return true
}

// pop takes the latest side off the queue.
func (s *State) pop() int32 {
	side := s.queue[len(s.queue)-1]
	s.queue = s.queue[:len(s.queue)-1]
	s.queued[side] = false
	return side
}

func (s *State) clearQueue() {
	for _, side := range s.queue {
		s.queued[side] = false
	}
	s.queue = s.queue[:0]
}

// Redundant reports whether a row holds whatever the free variables are.
func (s *State) Redundant(row int) bool {
	return s.alwaysHolds(s.ofRow[row].lower) && s.alwaysHolds(s.ofRow[row].upper)
}

func (s *State) alwaysHolds(side int32) bool { return side == noSide || s.margins[side].excess <= 0 }

// Ceiling returns the greatest objective that the fixed variables allow.
func (s *State) Ceiling() int64 { return s.floor + s.margins[objectiveSide].slack }

// Complete reports whether every variable is fixed.
func (s *State) Complete() bool { return len(s.Trail) == len(s.Value) }

// Dearest returns the fixing that gains most in the objective, of a free variable.
// Where none matters, it sets the first to 0. The state is not Complete.
func (s *State) Dearest() Fixing {
	for _, t := range s.sides[objectiveSide] {
		if s.Value[t.fixing.Var()] == Free {
			return t.fixing.Opposite()
		}
	}
	return Fix(slices.Index(s.Value, Free), false)
}

// Vector returns the variables, with false for the free ones.
func (s *State) Vector() []bool {
	x := make([]bool, len(s.Value))
	for j, v := range s.Value {
		x[j] = v == 1
	}
	return x
}
