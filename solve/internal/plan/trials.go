package plan

import (
	"math"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/branch"
	"github.com/zeroone/zeroone/solve/internal/effort"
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
	// On one row the method may take far less than its estimate, so a trial stays short.
	onOneRow = patience{share: 2, short: 10e-3}
)

const (
	longestTrial = 60 // seconds

	// Branch is tried only before a method that takes this many times its root.
	rootMargin = 1.4
)

// trial returns the seconds of a trial before a method that takes so many.
func (p patience) trial(seconds float64) float64 {
	brief := min(seconds*p.share, p.short)
	return min(max(brief, seconds*p.longShare), longestTrial)
}

var (
	// rootPercent scales the time that a trial of branch must have to be worth its root.
	rootPercent = tuning.Knob{Name: "auto root percent", Usual: 100, Least: 0}
	// longEnumeration is the seconds of a method before which learn is tried too.
	longEnumeration = tuning.Knob{Name: "auto long enumeration", Usual: 1, Least: 0}
	// manySolutions is the number from which one of them is so near the linear bound that
	// a search can prune by it.
	manySolutions = tuning.Knob{Name: "auto many solutions", Usual: 1 << 11, Least: 0}
)

// trials returns those to make before the chosen method. Of the methods whose time depends
// on the data, only learn, sphere and pack have any, since the others prune already and start at once.
func trials(s *method.Subject, c Choice, limits search.Limits) []Trial {
	p, t := s.Program, limits.Tuning
	switch {
	case suitsSphere(p, limits):
		return tryForSphere(s, c, t)
	case c.Method == learnMethod:
		return tryBeforeLearn(s.Linear(), t)
	case packsHundreds(s, c, t):
		return []Trial{newTrial(learnMethod, p, packingTrial)}
	case c.Seconds == 0:
		return nil
	case len(p.Products) > 0:
		return tryBranch(s, c, mayWin, t)
	case isOneRow(p):
		return tryOnOneRow(s, c, limits)
	}
	// Match then ends at its first pair, so branch can only win by propagation.
	endsEarly := c.Method == matchMethod && match.EveryMatchWanted(p)
	switch {
	case endsEarly && mostlyNonZero(p):
		return tryBranch(s, c, unlikelyToWin, t)
	case endsEarly || !hasManySolutions(p, t):
		return tryBranch(s, c, mayWin, t)
	}
	return tryBranch(s, c, likelyToWin, t)
}

// tryOnOneRow makes a trial only where the bound can prune, or will soon be met. To the bound,
// all choices of equally efficient items look alike.
func tryOnOneRow(s *method.Subject, c Choice, limits search.Limits) []Trial {
	p := s.Program
	switch {
	case p.IsSubsetSum():
		if limits.Sharded() || !hasManyFits(p, limits.Tuning) {
			return nil
		}
	case p.IsKnapsack() || !hasManySolutions(p, limits.Tuning):
		return nil
	case !coreMethod.Takes(p):
		return tryBranch(s, c, onOneRow, limits.Tuning)
	case limits.Sharded():
		return nil // core could not go on with the shard alone
	}
	return []Trial{newTrial(coreMethod, p, onOneRow.trial(c.Seconds))}
}

func tryBranch(s *method.Subject, c Choice, p patience, t tuning.Setting) []Trial {
	seconds := p.trial(c.Seconds)
	root := branch.RootSeconds(s.Linear()) * percent(&rootPercent, t)
	if seconds <= root || c.Seconds <= rootMargin*root {
		return nil
	}
	all := []Trial{newTrial(branchMethod, s.Linear(), seconds)}
	if c.Seconds > float64(longEnumeration.At(t)) && general(s.Linear()) == learnMethod {
		all = append(all, newTrial(learnMethod, s.Linear(), unlikelyToWin.trial(c.Seconds)))
	}
	return all
}

func newTrial(m *method.Method, p *program.Program, seconds float64) Trial {
	return Trial{Method: m, Program: p, Budget: max(uint64(seconds*effort.WorkPerSecond), 1)}
}

func hasManySolutions(p *program.Program, t tuning.Setting) bool {
	return match.Solutions(p) >= float64(manySolutions.At(t))
}

// hasManyFits reports whether a subset sum has so many subsets for each sum that core, which
// looks ahead, should soon find an exact fit.
func hasManyFits(p *program.Program, t tuning.Setting) bool {
	const subsetsEach = 32
	least, most, _ := exact.Range(p.Rows[0].Coefs)
	return hasSmallWeights(p, t) && math.Ldexp(1, p.Len()) >= subsetsEach*float64(most-least)
}

// mostlyNonZero reports whether more than half of the rows' coefficients are not 0.
func mostlyNonZero(p *program.Program) bool {
	n := 0
	for _, row := range p.Rows {
		for _, a := range row.Coefs {
			n += int(program.Bit(a != 0))
		}
	}
	return 2*n > len(p.Rows)*p.Len()
}
