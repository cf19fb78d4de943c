package plan

import (
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// For returns the plan of a method that has no refusal of the program, or the plan of
// auto if the method is nil.
func For(s *method.Subject, m *method.Method, limits search.Limits) Plan {
	var p Plan
	if m == nil {
		p = auto(s, limits)
	} else {
		p = by(s, m, limits, nil)
	}
	p.startWithTabu(s, limits)
	return p
}

// auto returns the plan for a user who names no method: cheap attempts that often
// end a solve at once, and then the method that Choose expects to be fastest.
func auto(s *method.Subject, limits search.Limits) Plan {
	p := s.Program
	choice := Choose(s, limits)
	var lastResort *method.Method
	mayLackMemory := choice.Method == packMethod || choice.Method == coreMethod && len(p.Rows) > 1
	if mayLackMemory {
		lastResort = general(p)
	}
	searchLimits := limits // also those of the relief
	if choice.Method == coreMethod && len(p.Rows) == 1 && p.Len() <= match.MaxVariables {
		searchLimits.Memory = min(limits.Memory, coreBytes(p, limits.Tuning))
	}
	plan := by(s, choice.Method, searchLimits, lastResort)
	if p.Empty() {
		return plan
	}
	if isOneRow(p) && !limits.Sharded() {
		plan.Bound, plan.Probes = fillExactly(p, limits.Tuning)
	}
	plan.Packing = relaxAsPacking(s, choice, limits)
	plan.Trials = trials(s, choice, limits)
	return plan
}

// longListBytes is the memory of core past which its bounds are plainly no help.
var longListBytes = tuning.Knob{Name: "auto long list bytes", Usual: 256 << 20, Least: 0}

// coreBytes returns the memory at which core gives way to match, which needs none. That
// is later for a longer row, on which match takes longer.
func coreBytes(p *program.Program, t tuning.Setting) int64 {
	const bytesPerSubset = 4 // of a half
	return max(int64(longListBytes.At(t)), int64(bytesPerSubset)<<(p.Len()/2))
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
