package propagate

import (
	"cmp"
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A System is a linear program as upper bounds only, which it calls sides. The
// first is the objective. It never changes, so goroutines can share it.
type System struct {
	sides   [][]term   // the terms of each, the largest first
	largest []int64    // the size of each side's first term
	start   []margin   // of each side, when nothing is fixed
	uses    [][]use    // by the fixing that takes slack from the side
	ofRow   []rowSides // by the program's row
	least   int64      // of the objective
}

const (
	objectiveSide = 0
	noSide        = -1
)

// rowSides are the sides of a row's Min and Max, or noSide for a bound that it lacks.
type rowSides struct{ lower, upper int32 }

// A term takes its size from a side's slack if its fixing is made.
type term struct {
	size   int64
	fixing Fixing
}

// A use is a term as its fixing sees it.
type use struct {
	size int64
	side int32
}

// A margin is how far a side's bound is above its least sum, and below its greatest.
type margin struct{ slack, excess int64 }

// NewSystem returns the system of a linear program that is not Empty.
func NewSystem(ctx context.Context, p *program.Program) (*System, error) {
	s := &System{uses: make([][]use, 2*p.Len()), ofRow: make([]rowSides, len(p.Rows))}
	s.least, _, _ = exact.Range(p.Objective)
	s.addSide(program.Row{Coefs: p.Objective}, -1, -s.least)
	for i, row := range p.Rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.ofRow[i] = rowSides{noSide, noSide}
		if row.Min != program.NoMin {
			s.ofRow[i].lower = s.addSide(row, -1, -row.Min)
		}
		if row.Max != program.NoMax {
			s.ofRow[i].upper = s.addSide(row, 1, row.Max)
		}
	}
	if err := s.listUses(ctx); err != nil {
		return nil, err
	}
	return s, nil
}

// addSide adds the demand that sign times a row's sum be at most a bound.
func (s *System) addSide(row program.Row, sign, bound int64) (side int32) {
	terms := make([]term, 0, len(row.Coefs))
	m := margin{slack: bound, excess: -bound}
	var largest int64
	for j, coef := range row.Terms() {
		a := sign * coef
		if a == 0 {
			continue
		}
		size := max(a, -a)
		terms = append(terms, term{size, Fix(j, a > 0)})
		largest = max(largest, size)
		m.slack -= min(a, 0)
		m.excess += max(a, 0)
	}
	slices.SortFunc(terms, largestFirst)
	s.sides = append(s.sides, terms)
	s.largest = append(s.largest, largest)
	s.start = append(s.start, m)
	return int32(len(s.sides) - 1)
}

func largestFirst(a, b term) int {
	if a.size != b.size {
		return cmp.Compare(b.size, a.size)
	}
	return cmp.Compare(a.fixing, b.fixing)
}

// listUses sorts the terms of all sides by their fixing, into one allocation.
func (s *System) listUses(ctx context.Context) error {
	counts := make([]int, len(s.uses))
	total := 0
	for _, terms := range s.sides {
		total += len(terms)
		for _, t := range terms {
			counts[t.fixing]++
		}
	}
	room := make([]use, total)
	for f, n := range counts {
		s.uses[f] = room[:0:n]
		room = room[n:]
	}
	for side, terms := range s.sides {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, t := range terms {
			s.uses[t.fixing] = append(s.uses[t.fixing], use{t.size, int32(side)})
		}
	}
	return nil
}
