// Package propagate tightens the bounds that rows force, in exact integers. It is the
// reasoning of Zieliński's procedure PLB (1975): a variable can go no further than its
// coefficient fits into the row's slack, a row is redundant once it holds whatever the
// free variables are, and the objective is one more row.
//
// A state's slacks are always those of its bounds, so that Undo is exact (state.go).
// Propagate makes only bounds that hold in every solution that agrees with the state and
// reaches its floor, and can say why (explain.go).
//
// The order of its steps decides what presolve finds within a budget, and so is part of
// the meaning of the checkpoints of method branch.
package propagate

// patientSteps is the number of steps on one way after which only large ones are Worthwhile.
const patientSteps = 64

// Worthwhile reports whether a bound that neither holds nor fails should be made. Rows can push each other's integers up
// by one unit at a time, through all their range. So after many steps on a way, the next must halve the range.
func (s *State) Worthwhile(b Bound) bool {
	last := s.latest[b.Way]
	return last == None || s.Steps[last].rank < patientSteps || b.Least-s.low[b.Way] >= -s.low[b.Way^1]-b.Least
}

// Wake makes the next Propagate look at every side.
func (s *State) Wake() {
	for side := range s.sides {
		s.touch(int32(side), None)
	}
}

// touch queues a side if its slack is too small for one of its terms.
func (s *State) touch(side, trigger int32) {
	if t := &s.tracks[side]; t.slack < t.farthest && !t.queued {
		t.queued = true
		t.trigger = trigger
		s.queue = append(s.queue, side)
	}
}

// Propagate makes the bounds that are forced, and reports false if some row cannot hold.
// If it reports true of a Complete state, that is a solution.
func (s *State) Propagate() bool {
	for len(s.queue) > 0 {
		side := s.pop()
		if s.tracks[side].slack < 0 {
			s.broken = side
			s.clearQueue()
			return false
		}
		if s.excess == nil || s.excess[side] > 0 {
			s.force(side)
		}
	}
	return true
}

// force keeps each variable of a side from going further than the slack allows.
func (s *State) force(side int32) {
	track, terms := &s.tracks[side], s.sides[side]
	if track.epoch != s.epoch {
		track.epoch = s.epoch
		track.passed = 0
	}
	slack := track.slack
	first := int(track.passed)
	k, firstFree := first, len(terms)
	for ; k < len(terms) && terms[k].reach > slack; k++ {
		t := &terms[k]
		if s.Value[t.way.Var()] != Free {
			continue
		}
		b := Bound{t.way.Opposite(), -s.low[t.way]}
		if t.size <= slack {
			firstFree = min(firstFree, k)
			width := -s.low[t.way^1] - s.low[t.way]
			if t.size*width <= slack {
				continue
			}
			b.Least -= slack / t.size
			if !s.Worthwhile(b) {
				continue
			}
		}
		s.step(b, Reason(side), track.trigger)
	}
	track.passed = int32(min(k, firstFree))
	s.visits += k - first + 1
}

// pop takes the latest side off the queue.
func (s *State) pop() int32 {
	side := s.queue[len(s.queue)-1]
	s.queue = s.queue[:len(s.queue)-1]
	s.tracks[side].queued = false
	return side
}

func (s *State) clearQueue() {
	for _, side := range s.queue {
		s.tracks[side].queued = false
	}
	s.queue = s.queue[:0]
}
