// Package propagate fixes the variables that a row forces, in exact integers. It
// is the reasoning of Zieliński's procedure PLB: a variable is forced if its
// coefficient is larger than the row's slack, a row is redundant once it holds
// whatever the free variables are, and the objective is one more row.
package propagate

import (
	"cmp"
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A Fixing gives a variable a value. It is twice the variable, plus the value, and
// checkpoints store it as that number.
type Fixing int32

// Var returns the variable.
func (f Fixing) Var() int { return int(f >> 1) }

// Value returns the value, 0 or 1.
func (f Fixing) Value() int8 { return int8(f & 1) }

// Opposite returns the fixing of the same variable to the other value.
func (f Fixing) Opposite() Fixing { return f ^ 1 }

// Fix returns the fixing of a variable to a value.
func Fix(variable int, value bool) Fixing { return Fixing(2*variable) + Fixing(program.Bit(value)) }

// Free is the Value of a variable that is not fixed.
const Free = -1

// A System is a linear program as upper bounds only, which it calls sides. Side 0
// is the objective. It never changes, so goroutines can share it.
type System struct {
	sides   [][]term // the largest first
	largest []int64
	uses    [][]use    // by the fixing that takes slack from the side
	ofRow   [][2]int32 // the sides of each row's Min and Max, or -1
	start   []margin
	least   int64 // of the objective
}

// A term takes its size from a side's slack if its fixing is made.
type term struct {
	size   int64
	fixing Fixing
}

type use struct {
	size int64
	side int32
}

// A margin is how far a side's bound is above its least sum, and below its greatest.
type margin struct{ slack, excess int64 }

// NewSystem returns the system of a linear program that is not Empty.
func NewSystem(ctx context.Context, p *program.Program) (*System, error) {
	s := &System{uses: make([][]use, 2*p.Len()), ofRow: make([][2]int32, len(p.Rows))}
	counts := make([]int, 2*p.Len())
	add := func(row program.Row, sign, bound int64) int32 {
		terms := make([]term, 0, len(row.Coefs))
		m := margin{bound, -bound}
		for j, a := range row.Terms() {
			if a *= sign; a != 0 {
				terms, m = append(terms, term{max(a, -a), Fix(j, a > 0)}), margin{m.slack - min(a, 0), m.excess + max(a, 0)}
				counts[Fix(j, a > 0)]++
			}
		}
		slices.SortFunc(terms, func(a, b term) int {
			if a.size != b.size {
				return cmp.Compare(b.size, a.size)
			}
			return cmp.Compare(a.fixing, b.fixing)
		})
		s.sides, s.start, s.largest = append(s.sides, terms), append(s.start, m), append(s.largest, 0)
		if len(terms) > 0 {
			s.largest[len(s.largest)-1] = terms[0].size
		}
		return int32(len(s.sides) - 1)
	}
	s.least, _, _ = exact.Range(p.Objective)
	add(program.Row{Coefs: p.Objective}, -1, -s.least)
	for i, row := range p.Rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if s.ofRow[i] = [2]int32{-1, -1}; row.Min != program.NoMin {
			s.ofRow[i][0] = add(row, -1, -row.Min)
		}
		if row.Max != program.NoMax {
			s.ofRow[i][1] = add(row, 1, row.Max)
		}
	}
	total := 0
	for _, n := range counts {
		total += n
	}
	all := make([]use, total)
	for f, n := range counts {
		s.uses[f], all = all[:0:n], all[n:]
	}
	for side, terms := range s.sides {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, t := range terms {
			s.uses[t.fixing] = append(s.uses[t.fixing], use{t.size, int32(side)})
		}
	}
	return s, nil
}

// A State is a partial assignment.
type State struct {
	*System
	Value []int8 // 0, 1 or Free
	Trail []Fixing

	margins []margin
	queue   []int32 // sides that may force something
	queued  []bool
	floor   int64
}

// NewState returns a state in which nothing is fixed.
func (s *System) NewState() *State {
	st := &State{System: s, Value: slices.Repeat([]int8{Free}, len(s.uses)/2), margins: slices.Clone(s.start), queued: make([]bool, len(s.sides)), floor: s.least}
	st.Wake()
	return st
}

// Wake makes the next Propagate look at every side.
func (s *State) Wake() {
	for side := range s.sides {
		s.touch(int32(side))
	}
}

func (s *State) touch(side int32) {
	if s.margins[side].slack < s.largest[side] && !s.queued[side] {
		s.queued[side], s.queue = true, append(s.queue, side)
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
	s.loosen(0, s.floor-floor)
	s.floor = floor
}

// Shift moves both bounds of a row that has two.
func (s *State) Shift(row int, lower, upper int64) {
	s.loosen(s.ofRow[row][0], -lower)
	s.loosen(s.ofRow[row][1], upper)
}

// Set fixes a variable, and reports false if it has the other value already.
func (s *State) Set(f Fixing) bool {
	if v := s.Value[f.Var()]; v != Free {
		return v == f.Value()
	}
	s.Value[f.Var()], s.Trail = f.Value(), append(s.Trail, f)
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
	s.touch(0) // the floor may have risen meanwhile
}

// Propagate fixes all that is forced, and reports false if some row cannot hold.
func (s *State) Propagate() bool {
	for len(s.queue) > 0 {
		side := s.queue[len(s.queue)-1]
		s.queue, s.queued[side] = s.queue[:len(s.queue)-1], false
		m := s.margins[side]
		if m.slack < 0 {
			for _, side := range s.queue {
				s.queued[side] = false
			}
			s.queue = s.queue[:0]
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

// Redundant reports whether a row holds whatever the free variables are.
func (s *State) Redundant(row int) bool {
	lower, upper := s.ofRow[row][0], s.ofRow[row][1]
	return (lower < 0 || s.margins[lower].excess <= 0) && (upper < 0 || s.margins[upper].excess <= 0)
}

// Ceiling returns the greatest objective that the fixed variables allow.
func (s *State) Ceiling() int64 { return s.floor + s.margins[0].slack }

// Complete reports whether every variable is fixed.
func (s *State) Complete() bool { return len(s.Trail) == len(s.Value) }

// Dearest returns the fixing that gains most in the objective, of a free variable.
// Where none matters, it sets the first to 0. The state is not Complete.
func (s *State) Dearest() Fixing {
	for _, t := range s.sides[0] {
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
