package plan

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/sphere"
)

// hopeless is the time, in seconds, above which a search that prunes is the only hope.
const hopeless = 1e7

// Choose returns the method for a program. Core is the first choice where it applies, since
// its bounds end most knapsacks at once. Pack is for items in bins, and sphere for most polynomials.
// Otherwise it is the cheapest method of known cost.
func Choose(s *method.Subject, limits search.Limits) Choice {
	p := s.Program
	coreTakes := len(p.Products) == 0 && coreMethod.Takes(p)
	switch {
	case isOneRow(p) && !coreTakes:
		return chooseForRange(s, limits)
	case isOneRow(p) && matchMethod.Takes(p) && needsExactFit(p):
		return chooseForExactFit(s, limits)
	case coreTakes:
		return Choice{Method: coreMethod}
	case isPacking(s, limits):
		return Choice{Method: packMethod}
	case suitsSphere(p, limits):
		return chooseForSphere(s, limits)
	}
	known := cheapest(s, limits, hopeless, mergeMethod)
	if known.Method == nil && isLinearised(s, limits) {
		return Choice{Method: sphereMethod}
	}
	return known.or(general(s.Linear()))
}

// matchListingSeconds is the longest that match may take to list solutions.
var matchListingSeconds = tuning.Knob{Name: "match listing seconds", Usual: 100, Least: 0}

// A Listing is a way to list solutions.
type Listing struct {
	Method  *method.Method
	Program *program.Program // in which each solution of the model has one vector
	AnyBand bool             // the method takes as long for a narrow band of values as for a wide one
}

// ForListing returns the way to list the solutions of a program, for a user who has named a method or, with nil, none.
func ForListing(p *program.Program, named *method.Method, limits search.Limits) Listing {
	p = p.With(p.Canonical...)
	sphereIsChosen := named == nil && listsBySphere(p, limits)
	sphereIsNamed := named == sphereMethod && sphere.Fits(p, limits)
	if sphereIsChosen || sphereIsNamed {
		return Listing{Method: sphereMethod, Program: p}
	}
	linear := p.Linear(false)
	m, anyBand := lister(linear, named, limits.Tuning)
	// Match would try every value of the products, where propagation knows them from their factors.
	if m == matchMethod && named != matchMethod && len(p.Products) > p.Factors() {
		m, anyBand = branchMethod, false
	}
	return Listing{Method: m, Program: linear, AnyBand: anyBand}
}

// lister returns the method that lists the solutions of a linear program, for a user
// who has named a method or, with nil, none. It also reports whether that method takes
// as long for a narrow band of values as for a wide one.
func lister(p *program.Program, named *method.Method, t tuning.Setting) (m *method.Method, anyBand bool) {
	switch {
	case named == plbMethod || p.Len() == 0:
		return plbMethod, false
	case named == learnMethod:
		return learnMethod, false
	case named != branchMethod && match.Takes(p) && match.ListingSeconds(p) < float64(matchListingSeconds.At(t)):
		return matchMethod, true
	case named == nil && general(p) == learnMethod && (!isSmall(p, t) || hasQuantities(p)):
		return learnMethod, false
	}
	return branchMethod, false
}
