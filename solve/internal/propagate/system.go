package propagate

import (
	"cmp"
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

// A System is a linear program as upper bounds only, which it calls sides. The
// first is the objective. It never changes, so goroutines can share it.
type System struct {
	sides [][]term   // the terms of each, those of the greatest reach first
	start []margin   // of each side, when nothing is fixed
	uses  [][]use    // by the way that takes slack from the side
	ofRow []rowSides // by the program's row
	spans []int64
	least int64 // of the objective
}

const (
	objectiveSide = 0
	noSide        = -1
)

// rowSides are the sides of a row's Min and Max, or noSide for a bound that it lacks.
type rowSides struct{ lower, upper int32 }

// A term takes its size from a side's slack for each unit that its variable goes its way.
type term struct {
	size  int64
	reach int64 // the size times the variable's span
	way   Fixing
}

// A use is a term as its way sees it.
type use struct {
	size int64
	side int32
}

// A margin is how far a side's bound is above its least sum, and below its greatest.
type margin struct{ slack, excess int64 }

// rowsPerLook is the number of rows between two looks at the context.
const rowsPerLook = 64

// NewSystem returns the system of a program that is not Empty.
func NewSystem(ctx context.Context, p *program.Integer) (*System, error) {
	s := &System{ofRow: make([]rowSides, len(p.Rows)), spans: p.Spans}
	sides, terms := 1, p.Len()
	for i := range p.Rows {
		p.Rows[i].Sides(func(_, _ int64) {
			sides++
			terms += len(p.Rows[i].Coefs)
		})
	}
	s.sides = make([][]term, 0, sides)
	s.start = make([]margin, 0, sides)
	room := make([]term, terms)
	add := func(row *program.Row, sign, bound int64) int32 {
		side := s.addSide(row, sign, bound, room[:0])
		room = room[len(s.sides[side]):]
		return side
	}

	objective := p.ObjectiveRow()
	s.least, _ = p.Range(objective)
	add(&objective, -1, -s.least)
	for i := range p.Rows {
		if i%rowsPerLook == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		row := &p.Rows[i]
		s.ofRow[i] = rowSides{noSide, noSide}
		if row.Min != program.NoMin {
			s.ofRow[i].lower = add(row, -1, -row.Min)
		}
		if row.Max != program.NoMax {
			s.ofRow[i].upper = add(row, 1, row.Max)
		}
	}
	if err := s.listUses(ctx); err != nil {
		return nil, err
	}
	return s, nil
}

// addSide adds the demand that sign times a row's sum be at most a bound. It appends the
// terms to an empty list.
func (s *System) addSide(row *program.Row, sign, bound int64, terms []term) (side int32) {
	m := margin{slack: bound, excess: -bound}
	for j, coef := range row.Terms() {
		a := sign * coef
		if a == 0 {
			continue
		}
		size := max(a, -a)
		terms = append(terms, term{size, size * s.spans[j], Fix(j, a > 0)})
		m.slack -= min(a, 0) * s.spans[j]
		m.excess += max(a, 0) * s.spans[j]
	}
	slices.SortFunc(terms, farthestFirst)
	s.sides = append(s.sides, terms)
	s.start = append(s.start, m)
	return int32(len(s.sides) - 1)
}

func farthestFirst(a, b term) int {
	if a.reach != b.reach {
		return cmp.Compare(b.reach, a.reach)
	}
	return cmp.Compare(a.way, b.way)
}

// listUses sorts the terms of all sides by their way.
func (s *System) listUses(ctx context.Context) error {
	counts := make([]int32, 2*len(s.spans))
	for _, terms := range s.sides {
		for _, t := range terms {
			counts[t.way]++
		}
	}
	s.uses = program.Carve[use](counts)
	for side, terms := range s.sides {
		if side%rowsPerLook == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for _, t := range terms {
			s.uses[t.way] = append(s.uses[t.way], use{t.size, int32(side)})
		}
	}
	return nil
}

// Locks returns the number of rows that a variable may break by going a way.
func (s *System) Locks(way Fixing) int {
	uses := s.uses[way]
	if len(uses) > 0 && uses[0].side == objectiveSide {
		return len(uses) - 1
	}
	return len(uses)
}
