package plan

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/enumerate"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// The methods for which there are rules of their own. Any other is chosen by the
// seconds that its entry gives.
var (
	branchMethod = method.Named("branch")
	coreMethod   = method.Named("core")
	matchMethod  = method.Named("match")
	plbMethod    = method.Named("plb")
)

// A Choice is the method that auto relies on.
type Choice struct {
	Method  *method.Method
	Seconds float64 // that it should take, or 0 if that depends on the data
}

// Above these times, in seconds, branch is the better hope for one row, and the only one for more.
const longestForOneRow, longestForMore = 100, 1e7

// Choose returns the method for a program. Core is the first choice where it applies, since
// its bounds end most knapsacks at once. Otherwise it is the cheapest method of known cost.
func Choose(s *method.Subject, limits search.Limits) Choice {
	p := s.Program
	switch takes := len(p.Products) == 0 && coreMethod.Takes(p); {
	case takes && isOneRow(p) && needsExactFit(p):
		return chooseForExactFit(s, limits)
	case takes:
		return Choice{Method: coreMethod}
	case isOneRow(p):
		return cheapest(s, limits, longestForOneRow, branchMethod)
	}
	return cheapest(s, limits, longestForMore, branchMethod)
}

func isOneRow(p *program.Program) bool { return len(p.Rows) == 1 && len(p.Products) == 0 }

// cheapest returns the fastest method of known cost, or another if none takes less than some seconds.
func cheapest(s *method.Subject, limits search.Limits, seconds float64, otherwise *method.Method) Choice {
	best := Choice{Method: otherwise}
	for _, m := range method.Table {
		if m.Likely == nil || !m.Suits(s) {
			continue
		}
		if likely := m.Likely(m.Form(s), limits); likely < seconds {
			best, seconds = Choice{m, likely}, likely
		}
	}
	return best
}

// needsExactFit reports whether the bounds of a single row say little until some choice
// of items fills it. A few items of nearly the same efficiency are as bad as a subset sum.
func needsExactFit(p *program.Program) bool {
	return p.Rows[0].Tight() || p.Len() <= fewItems && equallyEfficient(p) || p.IsSubsetSum()
}

// Among more than fewItems, some choice soon fills the row well enough to tell apart
// efficiencies that differ by less than one part in efficiencyParts.
const fewItems, efficiencyParts = 22, 100

func equallyEfficient(p *program.Program) bool {
	row := &p.Rows[0]
	efficiency := func(k int) float64 { return float64(p.Objective[row.Var(k)]) / float64(row.Coefs[k]) }
	for k := 1; k < len(row.Coefs); k++ {
		first := efficiency(0)
		if alike := math.Abs(efficiency(k)-first)*efficiencyParts < math.Abs(first); !alike {
			return false
		}
	}
	return true
}

var (
	// smallWeight is the size up to which core fills a capacity sooner than match is set up.
	smallWeight = tuning.Knob{Name: "auto small weight", Usual: 1 << 24, Least: 0}
	// manyAmounts is the length from which a subset sum of such weights goes to core.
	manyAmounts = tuning.Knob{Name: "auto many amounts", Usual: 45, Least: 0}
	// tablePercent scales the time of core's table.
	tablePercent = tuning.Knob{Name: "auto table percent", Usual: 100, Least: 0}
)

// cellSeconds is core's time for each item and each weight. Where the sums are that few,
// solutions are many, and it prunes most of the table.
const cellSeconds = 0.4e-9

// chooseForExactFit keeps core where the sums are so few that they share a table.
func chooseForExactFit(s *method.Subject, limits search.Limits) Choice {
	p, t := s.Program, limits.Tuning
	fillsSoon := p.Len() >= manyAmounts.At(t) && p.IsSubsetSum() && hasSmallWeights(p, t)
	if fillsSoon || !matchMethod.Takes(p) {
		return Choice{Method: coreMethod}
	}
	table := cellSeconds * float64(p.Len()) * float64(enumerate.Shape(p).Weights) * percent(&tablePercent, t)
	return cheapest(s, limits, table, coreMethod)
}

func percent(k *tuning.Knob, t tuning.Setting) float64 { return float64(k.At(t)) / 100 }

func hasSmallWeights(p *program.Program, t tuning.Setting) bool {
	small := int64(smallWeight.At(t))
	return !slices.ContainsFunc(p.Rows[0].Coefs, func(a int64) bool { return max(a, -a) > small })
}

// matchListingSeconds is the longest that match may take to list solutions.
var matchListingSeconds = tuning.Knob{Name: "match listing seconds", Usual: 100, Least: 0}

// Lister returns the method that lists the solutions of a linear program, for a user
// who has named a method or, with nil, none. It also reports whether that method takes
// as long for a narrow band of values as for a wide one.
func Lister(p *program.Program, named *method.Method, t tuning.Setting) (m *method.Method, anyBand bool) {
	switch {
	case named == plbMethod || p.Len() == 0:
		return plbMethod, false
	case named != branchMethod && match.Takes(p) && match.ListingSeconds(p) < float64(matchListingSeconds.At(t)):
		return matchMethod, true
	}
	return branchMethod, false
}
