package tabu

import (
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

// A state is a vector, with all that tells what a flip would do.
type state struct {
	*Landscape
	standing
	ways   []int64 // by variable: what a flip adds to it, 1 or -1
	broken int     // the rows that do not hold
	work   int     // of the flips, since it was last taken
}

// newState returns the vector of zeros.
func newState(l *Landscape) state {
	s := state{Landscape: l, standing: l.atZero, ways: slices.Repeat([]int64{1}, l.n)}
	s.change, s.lacking, s.sum = slices.Clone(s.change), slices.Clone(s.lacking), slices.Clone(s.sum)
	for i, sum := range s.sum {
		s.broken += s.breaks(int32(i), sum)
	}
	return s
}

func (s *state) isOne(j int) bool { return s.ways[j] < 0 }

// breaks returns 1 if a sum lies outside the bounds of a row, and else 0.
func (s *state) breaks(i int32, sum int64) int {
	row := &s.program.Rows[i]
	return int(program.Bit(sum < row.Min) | program.Bit(sum > row.Max))
}

// moveTo flips the variables in which a vector differs.
func (s *state) moveTo(x []bool) {
	for j, one := range x[:s.n] {
		if one != s.isOne(j) {
			s.flip(j)
		}
	}
}

func (s *state) flip(j int) {
	way := s.ways[j]
	s.ways[j] = -way
	s.worth += s.change[j]
	s.change[j] = -s.change[j]

	others, coefs := s.pairs.Of(j)
	change, ways := s.change[:s.n], s.ways[:s.n]
	for k, other := range others {
		change[other] += way * coefs[k] * ways[other]
	}
	for _, e := range s.columns[j] {
		before := s.sum[e.row]
		s.sum[e.row] += s.change[e.slot]
		s.change[e.slot] = -s.change[e.slot]
		s.broken += s.breaks(e.row, s.sum[e.row]) - s.breaks(e.row, before)
	}
	for _, u := range s.termsOf[j] {
		s.toggle(u.term, j, s.isOne(j) != u.negated)
	}
	const entryWork, termWork = 4, 8
	s.work += len(others) + entryWork*len(s.columns[j]) + termWork*len(s.termsOf[j])
}

// toggle takes note that a variable's literal in a term has changed. That matters to another
// literal only if all the rest are 1.
func (s *state) toggle(k int32, variable int, isOne bool) {
	t := &s.terms[k]
	othersLacking, coef := s.lacking[k], -t.coef
	if isOne {
		s.lacking[k]--
		othersLacking, coef = s.lacking[k], t.coef
	} else {
		s.lacking[k]++
	}
	if othersLacking > 1 {
		return
	}
	for place, literal := range t.literals {
		switch {
		case literal.Var() == variable:
		case othersLacking == 0:
			s.change[t.slots[place]] -= coef
		case s.isOne(literal.Var()) == literal.Negated():
			s.change[t.slots[place]] += coef
		}
	}
}
