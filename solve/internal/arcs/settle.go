package arcs

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/choice"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A settlement is what is left of a knapsack once the linear bound on the grid, which
// holds in truth too, has ruled out the options that cannot beat an incumbent.
type settlement struct {
	groups      [][]Option
	linear      *choice.Relaxation
	gap         exact.Wide        // the most that a better solution can lose
	open        [][]choice.Option // of each group, those that lose no more
	denominator *big.Int          // of the weights of the groups that have several
}

// A state is a partial choice, as a change to the linear solution.
type state struct {
	weight *big.Int // over the common denominator
	profit int64
	loss   exact.Wide // of the linear bound on the grid
	last   *change
}

type change struct {
	group, option int32
	before        *change
}

// A state takes stateBytes, and a byte more for this many bits of the denominator.
const stateBytes, bitsPerByte = 200, 4

// settle returns the optimum, given a choice that fits.
func settle(r search.Run, k *knapsack, incumbent []int32) ([]int32, error) {
	_, toBeat := Total(k.groups, incumbent)
	s := newSettlement(k, toBeat)
	states := []state{{weight: new(big.Int)}}
	for g, options := range s.open {
		if len(options) < 2 {
			continue
		}
		bytesEach := int64(stateBytes + s.denominator.BitLen()/bitsPerByte)
		if int64(len(states)*len(options))*bytesEach > r.Limits.Memory {
			return incumbent, search.ErrMemory
		}
		next := s.extend(states, g)
		r.Progress.Count(uint64(len(next)))
		states = undominated(next)
		if err := r.Pause(); err != nil {
			return incumbent, err
		}
	}

	chosen := make([]int32, len(k.groups))
	for g := range chosen {
		chosen[g] = s.linear.Option(g).ID
	}
	weight, profit := Total(k.groups, chosen)
	room := s.whole(weight.Sub(k.capacity, weight))
	for _, st := range slices.Backward(states) {
		if st.weight.Cmp(room) <= 0 && profit+st.profit > toBeat {
			for c := st.last; c != nil; c = c.before {
				chosen[c.group] = c.option
			}
			return chosen, nil
		}
	}
	return incumbent, nil
}

func newSettlement(k *knapsack, toBeat int64) *settlement {
	s := &settlement{groups: k.groups, linear: choice.Relax(k.rounded(), k.grid), open: k.rounded(), denominator: big.NewInt(1)}
	s.gap = s.linear.Loss(k.grid-s.linear.Weight, toBeat+1-s.linear.Profit)
	for g := range s.open {
		s.open[g] = slices.DeleteFunc(s.open[g], func(o choice.Option) bool { return s.gap.Less(s.loss(g, o)) })
		if len(s.open[g]) < 2 {
			continue
		}
		for _, o := range s.open[g] {
			own := k.groups[g][o.ID].Weight.Denom()
			shared := new(big.Int).GCD(nil, nil, own, s.denominator)
			s.denominator.Mul(s.denominator, new(big.Int).Quo(own, shared))
		}
	}
	return s
}

// loss returns what an option of a group takes off the linear bound.
func (s *settlement) loss(g int, o choice.Option) exact.Wide {
	chosen := s.linear.Option(g)
	return s.linear.Loss(o.Weight-chosen.Weight, o.Profit-chosen.Profit)
}

// whole returns a weight over the common denominator, rounded down.
func (s *settlement) whole(weight *big.Rat) *big.Int {
	n := new(big.Int).Mul(weight.Num(), s.denominator)
	return n.Div(n, weight.Denom())
}

// extend returns the states with each open option of a group, as far as the gap allows.
func (s *settlement) extend(states []state, g int) (next []state) {
	from := s.groups[g][s.linear.Option(g).ID]
	for _, o := range s.open[g] {
		to := s.groups[g][o.ID]
		weight := s.whole(new(big.Rat).Sub(to.Weight, from.Weight))
		loss := s.loss(g, o)
		for _, st := range states {
			total := st.loss.Add(loss)
			if s.gap.Less(total) {
				continue
			}
			next = append(next, state{
				weight: new(big.Int).Add(st.weight, weight),
				profit: st.profit + to.Profit - from.Profit,
				loss:   total,
				last:   &change{int32(g), o.ID, st.last},
			})
		}
	}
	return next
}

// undominated sorts states by weight, and keeps those that are worth more than all lighter ones.
func undominated(states []state) []state {
	slices.SortFunc(states, func(a, b state) int { return cmp.Or(a.weight.Cmp(b.weight), cmp.Compare(b.profit, a.profit)) })
	kept := states[:1]
	for _, st := range states[1:] {
		if st.profit > kept[len(kept)-1].profit {
			kept = append(kept, st)
		}
	}
	return kept
}
