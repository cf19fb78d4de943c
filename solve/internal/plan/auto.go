package plan

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// auto returns the plan for a user who names no method: cheap attempts that often
// end a solve at once, and then the method that Choose expects to be fastest.
func auto(s *method.Subject, limits search.Limits) Plan {
	p := s.Program
	choice := Choose(s, limits)
	var lastResort *method.Method
	if choice.Method == coreMethod && len(p.Rows) > 1 {
		lastResort = branchMethod
	}
	if choice.Method == coreMethod && len(p.Rows) == 1 && p.Len() <= match.MaxVariables {
		limits.Memory = min(limits.Memory, coreBytes(p, limits.Tuning))
	}
	plan := by(s, choice.Method, limits, lastResort)
	if p.Empty() {
		return plan
	}
	if isOneRow(p) && !limits.Sharded() {
		plan.Bound, plan.Probes = fillExactly(p, limits.Tuning)
	}
	if choice.Seconds > 0 {
		plan.Trials = trials(s, choice, limits)
	}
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
