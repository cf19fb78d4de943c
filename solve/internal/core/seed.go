package core

import (
	"math"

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

// rateMargin tilts the seed's rates toward keeping a state. Between the two sides of its
// test lie seven roundings, each of at most 2^-53 of its result, which is less.
const rateMargin = 0x1p-48

// seedRates returns no more than the loss for each unit of weight shed, and no less than
// the gain for each unit filled.
func seedRates(next [2]*item) (shed, fill float64) {
	shed = math.Inf(1)
	if it := next[inside]; it != nil {
		shed = float64(it.Profit) / float64(it.Weight) * (1 - rateMargin)
	}
	if it := next[outside]; it != nil {
		fill = float64(it.Profit) / float64(it.Weight) * (1 + rateMargin)
	}
	return shed, fill
}

// growSeed is growInner for the seed.
func (e *engine) growSeed(f flip, next [2]*item) {
	m, s := &e.inner, &e.inner.seed
	shed, fill := seedRates(next)
	old, out := s.states, s.spare[:0]
	room, leastGain := e.room, e.leastGain
	bit := uint64(1) << s.flips
	top := int64(math.MinInt64) // the greatest gain so far, which a heavier state must beat
	var used uint64             // the flips that some state which matters has made
	var best seedState
	for i, j := 0, 0; i < len(old) || j < len(old); {
		var st seedState
		if j == len(old) || i < len(old) && old[i].weight <= old[j].weight+f.weight {
			st = old[i]
			i++
		} else {
			st = seedState{old[j].weight + f.weight, old[j].gain + f.gain, old[j].made | bit}
			j++
		}
		if st.gain <= top {
			continue
		}
		top = st.gain
		rate := shed
		if st.weight <= room {
			rate = fill
			if st.gain >= leastGain {
				best, leastGain = st, st.gain+1
				used |= st.made
			}
		}
		if float64(room-st.weight)*rate >= float64(leastGain-st.gain) {
			if last := len(out) - 1; last >= 0 && out[last].weight == st.weight {
				out = out[:last]
			}
			out = append(out, st)
			used |= st.made
		}
	}
	e.work += 2 * uint64(len(old))
	s.states, s.spare = out, old

	if used&bit == 0 {
		m.recordIdle(f)
	} else {
		m.flips = append(m.flips, f)
		s.flips++
	}
	if leastGain > e.leastGain {
		e.offer(incumbent{inner: mark{weight: best.weight, gain: best.gain, made: best.made}})
	}
	if len(out) == 0 || len(out) > s.maxStates || s.flips == s.maxFlips {
		s.grown = true
		m.list.Assign(len(out), func(k int) (int64, int64) { return out[k].weight, out[k].gain })
	}
}
