package core

import (
	"github.com/zeroone/zeroone/internal/tuning"
)

// A seed is the inner module's list while that is very short. A call of the vector
// merge then costs more than the states do, and most knapsacks end here. Its states
// carry their flips, and one scalar pass merges and prunes them.
type seed struct {
	states, spare []seedState
	flips         int
	grown         bool // into the module's list

	maxStates, maxFlips int
}

type seedState struct {
	weight, gain int64
	made         uint64 // a bit for each flip
}

// The seed grows into the list once it has more states than this, or this many flips.
var (
	seedStates = tuning.Knob{Name: "core seed states", Usual: 32, Least: 0}
	seedFlips  = tuning.Knob{Name: "core seed flips", Usual: 64, Least: 1} // the bits of made
)

func (s *seed) reset(t tuning.Setting) {
	if s.states == nil {
		s.states, s.spare = make([]seedState, 2*seedStates.Usual), make([]seedState, 2*seedStates.Usual)
	}
	s.maxStates, s.maxFlips = seedStates.At(t), seedFlips.At(t)
	s.states = append(s.states[:0], seedState{})
	s.flips, s.grown = 0, false
}

// find returns the flips of a state that is at least as good as the given one.
func (s *seed) find(weight, gain int64) (made uint64, found bool) {
	for _, st := range s.states {
		if st.gain >= gain {
			return st.made, st.weight <= weight
		}
	}
	return 0, false
}
