package plan

import (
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
	mergeMethod  = method.Named("merge")
	plbMethod    = method.Named("plb")
)

// hopeless is the time, in seconds, above which branch is the only hope.
const hopeless = 1e7

// Choose returns the method for a program, and the seconds that it should take, or 0
// if that depends on the data.
func Choose(s *method.Subject, limits search.Limits) (best *method.Method, seconds float64) {
	p := s.Program
	linear := len(p.Products) == 0
	switch {
	case linear && len(p.Rows) == 0:
		return coreMethod, 0
	case linear && len(p.Rows) == 1:
		return chooseForOneRow(p, limits.Tuning), 0
	case linear && coreMethod.Takes(p):
		return coreMethod, 0
	}
	best, seconds = branchMethod, hopeless
	for _, m := range method.Table {
		if m.Likely == nil || !m.Suits(s) {
			continue
		}
		if likely := m.Likely(m.Form(s), limits); likely < seconds {
			best, seconds = m, likely
		}
	}
	if best == branchMethod {
		return best, 0
	}
	return best, seconds
}

// The sizes at which the choice for one row changes.
var (
	// smallWeight is the size up to which core fills a capacity sooner than match is set up.
	smallWeight = tuning.Knob{Name: "auto small weight", Usual: 1 << 24, Least: 0}
	// manyAmounts is the length from which a subset sum of such weights goes to core.
	manyAmounts = tuning.Knob{Name: "auto many amounts", Usual: 49, Least: 0}
	// mergeVariables is the most for which merge takes a range that core cannot.
	mergeVariables = tuning.Knob{Name: "auto merge variables", Usual: 36, Least: 0}
	// matchVariables is the fewest for which match is worth setting up.
	matchVariables = tuning.Knob{Name: "auto match variables", Usual: 25, Least: 0}
)

const (
	// cellSeconds is core's time for each item and each weight, where no bound helps.
	cellSeconds = 1e-9
	// longestMatch is the time, in seconds, past which branch is the better hope for a row.
	longestMatch = 10
)

// chooseForOneRow prefers core, whose bounds end most knapsacks at once. Where no
// bound helps and the sums are too many to share a table, match is faster.
func chooseForOneRow(p *program.Program, t tuning.Setting) *method.Method {
	usual := branchMethod
	if coreMethod.Takes(p) {
		usual = coreMethod
	}
	if usual != coreMethod && p.Len() <= mergeVariables.At(t) {
		return mergeMethod
	}
	if p.Len() >= manyAmounts.At(t) && p.IsSubsetSum() && hasSmallWeights(p, t) {
		return coreMethod
	}
	suitsMatch := p.Len() >= matchVariables.At(t) && p.Len() <= match.MaxVariables
	if !suitsMatch || !p.Rows[0].Tight() && !p.IsSubsetSum() {
		return usual
	}
	usualSeconds := float64(longestMatch)
	if usual == coreMethod {
		usualSeconds = cellSeconds * float64(p.Len()) * float64(enumerate.Shape(p).Weights)
	}
	if match.Estimate(p).Seconds < usualSeconds {
		return matchMethod
	}
	return usual
}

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
