package plan

// The plans of programs with products. Sphere sees a polynomial as a whole. Learn sees each product as a
// variable with rows, which pays only where the products are few, or long and scattered.

import (
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/sphere"
)

const (
	// With rows, sphere needs so many products for each variable, and one for each row.
	productsPerVariable = 2
	// With products of three or more, it takes up to so many variables.
	mostWithLongProducts = 48
)

// suitsSphere reports whether sphere should be faster than learn on a program.
func suitsSphere(p *program.Program, limits search.Limits) bool {
	n, products := p.Factors(), len(p.Products)
	isLong := func(literals []program.Literal) bool { return len(literals) > 2 }
	switch {
	case products == 0:
		return false
	case len(p.Rows) > 0 && products < max(productsPerVariable*n, len(p.Rows)):
		return false
	case n > mostWithLongProducts && slices.ContainsFunc(p.Products, isLong):
		return false
	}
	return sphere.Fits(p, limits)
}

// surerSeconds is the time up to which gray is chosen, after a trial of sphere. That is usually far faster, but not
// where the best solutions differ by less than it can see in float32.
var surerSeconds = tuning.Knob{Name: "auto surer seconds", Usual: 3600, Least: 0}

// chooseForSphere is Choose for a program that suits sphere. It does not make the linear form, which can
// take longer than the whole solve.
func chooseForSphere(s *method.Subject, limits search.Limits) Choice {
	p := s.Program
	if grayMethod.Products(p) {
		if seconds := grayMethod.Likely(p, limits); seconds < float64(surerSeconds.At(limits.Tuning)) {
			return Choice{grayMethod, seconds}
		}
	}
	return Choice{Method: sphereMethod}
}

const (
	// sphereStartSeconds is about the least that sphere takes.
	sphereStartSeconds = 200e-6
	// With several rows, learn may win by its logic. So each of the two has a trial of so many seconds.
	rivalTrial = 0.25
)

// tryForSphere returns the trials of a program that suits sphere.
func tryForSphere(s *method.Subject, c Choice) []Trial {
	p := s.Program
	switch {
	case c.Seconds > sphereStartSeconds:
		return []Trial{newTrial(sphereMethod, p, likelyToWin.trial(c.Seconds))}
	case len(p.Rows) > 1:
		return []Trial{newTrial(sphereMethod, p, rivalTrial), newTrial(learnMethod, s.Linear(), rivalTrial)}
	}
	return nil
}

// longTabu is the work of a tabu search that may well be stopped, so that it needs a bound to go with it.
const longTabu = 5e6

// tabuSweeps is the fewest moves of the first tabu search for each variable.
var tabuSweeps = tuning.Knob{Name: "auto tabu sweeps", Usual: 8, Least: 0}

// tabuBefore returns the tabu search with which a plan starts. A large program gets more moves for each variable, since
// it needs them, and its search will be long.
func tabuBefore(p *program.Program, rest *Plan, t tuning.Setting) Tabu {
	if len(p.Products) == 0 || rest.Search.Program.Empty() {
		return Tabu{}
	}
	const (
		variablesPerSweep = 50
		productWork       = 2 // for a move of one of its variables
		coefWork          = 3 // for every move
		longestTabu       = 1 // second
	)
	n := float64(p.Factors())
	sweeps := float64(tabuSweeps.At(t) + p.Factors()/variablesPerSweep)
	sweepWork := float64(n*(n+float64(coefWork*p.Stored()))) + float64(productWork*len(p.Products))
	work := min(sweeps*sweepWork, longestTabu*workPerSecond)
	// A method of known cost visits its states whatever is known, and returns the first optimum in its own order.
	aside := rest.Search.Method.Estimate != nil && len(rest.Trials) == 0
	return Tabu{Program: p, Work: int64(work), Aside: aside}
}
