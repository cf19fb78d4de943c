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
	chosen := choice.Method
	plan := Plan{Bound: search.NoBound}
	if p.Empty() {
		plan.Searches = searches(s, chosen, limits, nil)
		return plan
	}
	if len(p.Rows) == 1 && len(p.Products) == 0 && !limits.Sharded() {
		plan.Bound, plan.Probes = fillExactly(p, limits.Tuning)
	}
	plan.Trials = trials(s, choice, limits)

	var lastResort *method.Method
	if chosen == coreMethod && len(p.Rows) > 1 {
		lastResort = branchMethod
	}
	if chosen == coreMethod && len(p.Rows) == 1 && p.Len() <= match.MaxVariables {
		limits.Memory = min(limits.Memory, coreBytes(p, limits.Tuning))
	}
	plan.Searches = searches(s, chosen, limits, lastResort)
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
