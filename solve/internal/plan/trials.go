package plan

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/branch"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A search that prunes often ends long before a method of known cost would, and only a
// trial can tell. A patience says how much of that method's time the trial gets: a
// share of it up to a short time, and a smaller one beyond.
type patience struct{ share, short, longShare float64 }

var (
	// A trial that ends just too soon is the worst of both. So where pruning is likely to
	// help, it may take longer than the method would, so long as that is short.
	likelyToWin   = patience{share: 2, short: 50e-3, longShare: 0.08}
	mayWin        = patience{share: 0.5, short: 1e-3, longShare: 0.05}
	unlikelyToWin = patience{longShare: 0.05}
)

const (
	// A trial of branch is made only if it, and the method, last this many times its root.
	rootMargin = 1.4

	longestTrial  = 60 // seconds
	workPerSecond = 1e9
)

// trial returns the seconds of a trial before a method that takes so many.
func (p patience) trial(seconds float64) float64 {
	brief := min(seconds*p.share, p.short)
	return min(max(brief, seconds*p.longShare), longestTrial)
}

var (
	// rootPercent scales the time that a trial of branch must have to be worth its root.
	rootPercent = tuning.Knob{Name: "auto root percent", Usual: 100, Least: 0}
	// manySolutions is the number from which one of them is so near the linear bound that
	// a search can prune by it.
	manySolutions = tuning.Knob{Name: "auto many solutions", Usual: 1 << 11, Least: 0}
)

// trials returns those to make before a chosen method of known cost.
func trials(s *method.Subject, c Choice, limits search.Limits) []Trial {
	p, t := s.Program, limits.Tuning
	patience := patienceFor(p, c.Method, t)
	seconds := patience.trial(c.Seconds)
	if isOneRow(p) && coreMethod.Takes(p) {
		// To core's bound, all choices of equally efficient items look alike.
		prunes := patience == likelyToWin && p.Rows[0].Tight() && !p.IsSubsetSum()
		if !prunes || limits.Sharded() {
			return nil
		}
		return []Trial{newTrial(coreMethod, p, seconds)}
	}
	root := branch.RootSeconds(s.Linear()) * percent(&rootPercent, t)
	if min(seconds, c.Seconds) <= rootMargin*root {
		return nil
	}
	return []Trial{newTrial(branchMethod, s.Linear(), seconds)}
}

// patienceFor goes by the chance of pruning. A linear bound cuts off much where the rows
// leave many solutions, but without an objective match too ends at its first. Where the
// bound is no help, sparse rows may still be, since they propagate.
func patienceFor(p *program.Program, chosen *method.Method, t tuning.Setting) patience {
	many := match.Matches(p) >= float64(manySolutions.At(t))
	endsEarly := chosen == matchMethod && p.Indifferent()
	switch {
	case len(p.Products) > 0:
		return mayWin
	case many && !endsEarly:
		return likelyToWin
	case p.MostlyFilled():
		return unlikelyToWin
	}
	return mayWin
}

func newTrial(m *method.Method, p *program.Program, seconds float64) Trial {
	return Trial{Method: m, Program: p, Budget: max(uint64(seconds*workPerSecond), 1)}
}
