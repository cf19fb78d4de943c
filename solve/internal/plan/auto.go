package plan

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/branch"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// auto returns the plan for a user who names no method: cheap attempts that often
// end a solve at once, and then the method that Choose expects to be fastest.
func auto(s *method.Subject, limits search.Limits) Plan {
	p := s.Program
	chosen, seconds := Choose(s, limits)
	plan := Plan{Bound: search.NoBound}
	if p.Empty() {
		plan.Searches = searches(s, chosen, limits, nil)
		return plan
	}
	if len(p.Rows) == 1 && len(p.Products) == 0 && !limits.Sharded() {
		plan.Bound, plan.Probes = fillExactly(p, limits.Tuning)
	}
	if trial, worthIt := tryBranch(s, seconds, limits.Tuning); worthIt {
		plan.Trials = []Trial{trial}
	}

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

// Branch often ends long before a method of known cost would, and it is cheap to find
// out. Its trial gets a share of that method's time, or half of a short time.
const (
	trialShare   = 0.08
	shortTrial   = 1e-3 // seconds
	longestTrial = 60   // seconds

	workPerSecond = 1e9
)

// rootPercent scales the time that a trial of branch must have to be worth its root.
var rootPercent = tuning.Knob{Name: "auto root percent", Usual: 100, Least: 0}

// tryBranch returns the trial to make before a search of so many seconds.
func tryBranch(s *method.Subject, seconds float64, t tuning.Setting) (trial Trial, worthIt bool) {
	budget := max(seconds*trialShare, min(seconds/2, shortTrial))
	budget = min(budget, longestTrial)
	if budget == 0 {
		return Trial{}, false
	}
	root := branch.RootSeconds(s.Linear()) * (float64(rootPercent.At(t)) / 100)
	return Trial{Method: branchMethod, Program: s.Linear(), Budget: uint64(budget * workPerSecond)}, budget > root
}

// longListBytes is the memory of core past which its bounds are plainly no help.
var longListBytes = tuning.Knob{Name: "auto long list bytes", Usual: 256 << 20, Least: 0}

// coreBytes returns the memory at which core gives way to match, which needs none. That
// is later for a longer row, on which match takes longer.
func coreBytes(p *program.Program, t tuning.Setting) int64 {
	const bytesPerSubset = 4 // of a half
	return max(int64(longListBytes.At(t)), int64(bytesPerSubset)<<(p.Len()/2))
}
