package assignment

import (
	"cmp"
	"iter"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A side is a row, negated or not, whose sum is to be from low to high.
type side struct {
	index     int
	row       *program.Row
	sign      int64
	low, high int64
}

func (s *Structure) side(index int, sign int64) side {
	row := &s.program.Rows[index]
	least, most, _ := exact.Range(row.Coefs)
	low, high := max(row.Min, least), min(row.Max, most)
	if sign < 0 {
		low, high = -high, -low
	}
	return side{index, row, sign, low, high}
}

// terms yields each variable whose coefficient is not 0.
func (sd *side) terms() iter.Seq2[int, int64] {
	return func(yield func(int, int64) bool) {
		for j, a := range sd.row.Terms() {
			if a != 0 && !yield(j, sd.sign*a) {
				return
			}
		}
	}
}

// isCapped reports whether the side has an upper bound that some vector breaks.
func (sd *side) isCapped() bool {
	return sd.sign > 0 && sd.row.Max != program.NoMax || sd.sign < 0 && sd.row.Min != program.NoMin
}

// isFloored reports whether the side has a lower bound that some vector breaks.
func (sd *side) isFloored() bool {
	return sd.sign > 0 && sd.row.Min != program.NoMin || sd.sign < 0 && sd.row.Max != program.NoMax
}

// A candidate is a side that may be an item's or a bin's.
type candidate struct {
	side
	length  int   // its positive coefficients
	largest int64 // of those
	costs   int   // its other coefficients
}

// candidates returns the rows that are not yet stated, and that can be turned so that every cost has a negative
// coefficient and every other variable a positive one.
func (s *Structure) candidates() []candidate {
	all := make([]candidate, 0, len(s.program.Rows))
	for index := range s.program.Rows {
		if c, ok := s.candidate(index); ok {
			all = append(all, c)
		}
	}
	return all
}

func (s *Structure) candidate(index int) (c candidate, ok bool) {
	if s.stated[index] {
		return c, false
	}
	var sign int64
	for j, a := range s.program.Rows[index].Terms() {
		if a == 0 {
			continue
		}
		own := int64(cmp.Compare(a, 0))
		if s.isCost(j) {
			own = -own
			c.costs++
		} else {
			c.length++
			c.largest = max(c.largest, int64(exact.Abs(a)))
		}
		if sign == -own {
			return c, false
		}
		sign = own
	}
	c.side = s.side(index, sign)
	return c, c.length > 0
}

// isCost reports whether a variable is one that pays for bins or for room.
func (s *Structure) isCost(j int) bool { return !s.seeksProfit && s.program.Objective[j] < 0 }
