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
	likelyToWin = patience{share: 2, short: 50e-3, longShare: 0.08}
	mayWin      = patience{share: 0.5, short: 1e-3, longShare: 0.05}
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
	prunes := pruningHelps(p, t)
	seconds := mayWin.trial(c.Seconds)
	if prunes {
		seconds = likelyToWin.trial(c.Seconds)
	}
	switch oneRow := isOneRow(p); {
	case oneRow && !prunes:
		return nil // and a single row has nothing to propagate
	case oneRow && coreMethod.Takes(p):
		// To core's bound, all choices of equally efficient items look alike.
		if !p.Rows[0].Tight() || p.IsSubsetSum() || limits.Sharded() {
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

// pruningHelps reports whether a linear bound is likely to cut off much. That takes a linear
// objective, and rows that leave many solutions.
func pruningHelps(p *program.Program, t tuning.Setting) bool {
	return len(p.Products) == 0 && !p.Indifferent() && match.Matches(p) >= float64(manySolutions.At(t))
}

func newTrial(m *method.Method, p *program.Program, seconds float64) Trial {
	return Trial{Method: m, Program: p, Budget: max(uint64(seconds*workPerSecond), 1)}
}
