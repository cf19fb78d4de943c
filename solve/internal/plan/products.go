package plan

// The plans of programs with products. Sphere sees a polynomial as a whole. Learn sees each product as a
// variable with rows, which pays only where the products are few, or long and scattered.

import (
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
	switch {
	case products == 0:
		return false
	case len(p.Rows) > 0 && products < max(productsPerVariable*n, len(p.Rows)):
		return false
	case n > mostWithLongProducts && p.HasLongProducts():
		return false
	}
	return sphere.Fits(p, limits)
}

// isLinearised reports whether a linear program is plainly one for sphere, with a variable and rows for each product.
// With more than one other row, or few products, its relaxation may be good, so it is left to learn.
func isLinearised(s *method.Subject, limits search.Limits) bool {
	if len(s.Program.Products) > 0 {
		return false
	}
	p := s.Folded().Program
	return len(p.Rows) <= 1 && len(p.Products) >= productsPerVariable*p.Factors() && suitsSphere(p, limits)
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
	// With several rows, learn may win by its logic. So each of the two has a trial.
	rivalSeconds = 0.25
)

// tryForSphere returns the trials of a program that suits sphere.
func tryForSphere(s *method.Subject, c Choice) []Trial {
	p := s.Program
	switch {
	case c.Seconds > sphereStartSeconds:
		return []Trial{newTrial(sphereMethod, p, likelyToWin.trial(c.Seconds))}
	case len(p.Rows) > 1:
		return []Trial{newTrial(sphereMethod, p, rivalSeconds), newTrial(learnMethod, s.Linear(), rivalSeconds)}
	}
	return nil
}
