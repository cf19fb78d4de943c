package propagate

import "slices"

// A Cause is a bound that holds, with the first step that made it hold.
type Cause struct {
	Bound
	Step int32
}

// A Premise is a cause with a weight: how much it contributes to some argument.
type Premise struct {
	Cause
	Weight int64
}

// An Explainer tells why the sides of a state have made their steps. It takes the bounds of
// its base for granted.
type Explainer struct {
	state *State
	low   []int64 // as in the state, at the base
	slack []int64 // of each side at the base; for the objective, without a floor
}

// NewExplainer returns the explainer of a state that is new.
func NewExplainer(s *State) *Explainer {
	e := &Explainer{state: s, low: slices.Clone(s.low), slack: make([]int64, len(s.sides))}
	for side, m := range s.start {
		e.slack[side] = m.slack
	}
	return e
}

// Settle makes the state's bounds the base. Its trail is then empty, and cannot be undone.
func (e *Explainer) Settle() {
	s := e.state
	for _, way := range s.Trail {
		rise := s.low[way] - e.low[way]
		for _, u := range s.uses[way] {
			e.slack[u.side] -= u.size * rise
		}
		e.low[way] = s.low[way]
		s.latest[way] = None
	}
	s.Trail = s.Trail[:0]
	s.Steps = s.Steps[:0]
}

// Base returns the least height on a way at the base.
func (e *Explainer) Base(way Fixing) int64 { return e.low[way] }

// Cause returns a bound that holds with its step, which is None if it holds at the base.
func (e *Explainer) Cause(b Bound) Cause {
	s := e.state
	at := s.latest[b.Way]
	for at != None && s.Steps[at].was >= b.Least {
		at = s.Steps[at].before
		s.visits++
	}
	return Cause{b, at}
}

// Explain appends earlier causes from which a side has drawn one.
func (e *Explainer) Explain(causes []Cause, c Cause) []Cause {
	s := e.state
	step := &s.Steps[c.Step]
	side, denied := int32(step.Reason), c.Not()
	room := e.room(side) - s.sizeIn(side, denied.Way)*(denied.Least-e.low[denied.Way])

	// In a long row of which only one can be set, the trigger saves a search for that one.
	if at := step.trigger; at != None && at < c.Step && room >= 0 {
		way := s.Trail[at]
		size := s.sizeIn(side, way)
		if way != denied.Way && size*(s.Steps[at].Least-e.low[way]) > room {
			return append(causes, e.Cause(Bound{way, e.low[way] + room/size + 1}))
		}
	}
	return e.exceed(causes, side, room, denied.Way, c.Step)
}

// ExplainFailure appends the causes that break the row on which Propagate has just failed.
func (e *Explainer) ExplainFailure(causes []Cause) []Cause {
	s := e.state
	return e.exceed(causes, s.broken, e.room(s.broken), None, int32(len(s.Trail)))
}

// room returns the slack of a side at the base, under the floor as it is now. That has
// only risen, so what an earlier one forced it forces too.
func (e *Explainer) room(side int32) int64 {
	if side == objectiveSide {
		return e.slack[side] - (e.state.floor - e.state.least)
	}
	return e.slack[side]
}

// exceed appends causes from before some step that take more than the room from a side.
// It passes over one way. The terms of the greatest reach come first, so few are needed.
func (e *Explainer) exceed(causes []Cause, side int32, room int64, except Fixing, before int32) []Cause {
	s := e.state
	terms := s.sides[side]
	k := 0
	for ; k < len(terms) && room >= 0; k++ {
		t := &terms[k]
		at := s.latest[t.way]
		for at >= before {
			at = s.Steps[at].before
			s.visits++
		}
		if at == None || t.way == except {
			continue
		}
		cause := Cause{Bound{t.way, s.Steps[at].Least}, at}
		taken := t.size * (cause.Least - e.low[t.way])
		if taken-t.size > room { // a weaker bound will do
			cause = e.Cause(Bound{t.way, e.low[t.way] + room/t.size + 1})
		}
		causes = append(causes, cause)
		room -= taken
	}
	s.visits += k
	return causes
}

// sizeIn returns the size of a way's term in a side, or 0 if it has none.
func (s *System) sizeIn(side int32, way Fixing) int64 {
	uses := s.uses[way]
	low, high := 0, len(uses)
	for low < high {
		if middle := (low + high) / 2; uses[middle].side < side {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(uses) && uses[low].side == side {
		return uses[low].size
	}
	return 0
}
