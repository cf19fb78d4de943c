// Package plan decides how a program is to be solved, and solves nothing.
//
// A plan is a pure function of the program, the memory, the shard and the tuning. It
// does not depend on the machine, the back end or the threads, and its budgets are
// of counted work, so every run of a problem and every shard follows the same one.
// Package run carries it out.
package plan

import (
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Plan is the attempts on a program, in the order of its fields. It ends with the
// first attempt that settles the program.
type Plan struct {
	// Bound is a value that no solution beats, or search.NoBound.
	Bound int64
	// Probes come first. One settles the program if it finds a solution worth the bound.
	Probes []Probe
	// Trials settle the program if they end within their budget and the memory.
	Trials []Trial
	// Search is what every plan has.
	Search Search
	// Relief takes over if that runs out of memory. Its Method is nil for none.
	Relief Search
}

// A Probe searches the part of a linear program in which some variables are fixed.
type Probe struct {
	Method  *method.Method
	Program *program.Program
	Fixed   []int8 // 0, 1 or propagate.Free for each variable
}

// A Trial is a search that may do only so much work. In the plan of a shard, its method
// is one that Resumes.
type Trial struct {
	Method  *method.Method
	Program *program.Program
	Budget  uint64 // as in search.Limits
}

// A Search is a method's run to the end.
type Search struct {
	Method  *method.Method
	Program *program.Program
	Memory  int64 // in bytes

	// Cut says that the method cannot search a shard, so that it gets the shard's
	// Pieces instead, of which there may be none.
	Cut    bool
	Pieces []Piece
}

// A Piece is a part of a shard, as a whole program with a plan of its own.
type Piece struct {
	Part *presolve.Reduced
	Plan Plan
}

// For returns the plan of a method that has no refusal of the program, or the plan of
// auto if the method is nil.
func For(s *method.Subject, m *method.Method, limits search.Limits) Plan {
	if m == nil {
		return auto(s, limits)
	}
	return by(s, m, limits, nil)
}

// by returns the plan of one method. A last resort, if there is one, takes over where the
// method has no relief of its own.
func by(s *method.Subject, m *method.Method, limits search.Limits, lastResort *method.Method) Plan {
	p := Plan{Bound: search.NoBound, Search: Search{Method: m, Program: m.Form(s), Memory: limits.Memory}}
	if p.Search.Program.Empty() {
		return p
	}
	if limits.Sharded() && !m.Resumes {
		// One shard may need another method and the next not. So that happens within
		// a piece, and the cut stays the same for all.
		p.Search.Cut = true
		p.Search.Pieces = pieces(s.Linear(), m, limits, lastResort)
		return p
	}
	next := lastResort
	if m.Relief != "" && len(p.Search.Program.Rows) == 1 {
		if relief := method.Named(m.Relief); relief.Suits(s) {
			next = relief
		}
	}
	if next != nil {
		p.Relief = Search{Method: next, Program: next.Form(s), Memory: limits.Memory}
	}
	return p
}

// pieces cuts a shard out of a linear program. It is every Shards-th choice of the
// first few variables, which makes at most two.
func pieces(p *program.Program, m *method.Method, limits search.Limits, lastResort *method.Method) []Piece {
	fixed := min(bits.Len(uint(limits.Shards-1)), p.Len())
	values := slices.Repeat([]int8{propagate.Free}, p.Len())
	var all []Piece
	for choice := limits.Shard; choice < 1<<fixed; choice += limits.Shards {
		for j := range fixed {
			values[j] = int8(choice >> j & 1)
		}
		piece := Piece{Part: presolve.Restrict(p, values)}
		s := &method.Subject{Program: piece.Part.Program}
		if m.Accepts(s) {
			piece.Plan = by(s, m, limits.Whole(), lastResort)
		} else {
			piece.Plan = auto(s, limits.Whole())
		}
		all = append(all, piece)
	}
	return all
}
