package plan

// The tabu search with which the plan of a polynomial starts.

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/sphere"
)

var (
	// tabuSweeps is the fewest moves for each variable that is in a product.
	tabuSweeps = tuning.Knob{Name: "auto tabu sweeps", Usual: 8, Least: 0}
	// longTabuWork is the work from which a tabu search takes longer than an easy program does, and may well be stopped.
	longTabuWork = tuning.Knob{Name: "auto long tabu work", Usual: 20_000_000, Least: 0}
)

const (
	shortParts  = 4 // a long tabu search is preceded by one with this part of longTabuWork
	glanceParts = 8 // and then by a trial with this part of its own work
)

// startWithTabu gives the plan of a program its tabu searches, if it should have any.
func (plan *Plan) startWithTabu(s *method.Subject, limits search.Limits) {
	rest, folding := &plan.Search, program.Folding{Program: s.Program}
	if rest.Method == sphereMethod {
		folding = s.Folded()
	}
	p := folding.Program
	// Such a method visits its states whatever is known, and returns the first optimum of its shard in its own order.
	enumerates := rest.Method.Estimate != nil
	if len(p.Products) == 0 || rest.Program.Empty() || enumerates && limits.Sharded() {
		return
	}
	work, long := tabuWork(p, limits.Tuning), float64(longTabuWork.At(limits.Tuning))
	if work > long {
		plan.Bound = min(plan.Bound, sphere.PairBound(p))
	}
	if work > long && !enumerates && rest.Method.Resumes {
		glance := newTrial(rest.Method, rest.Program, work/glanceParts/effort.WorkPerSecond)
		plan.Tabus = []Tabu{{Folding: folding, Work: int64(long / shortParts), Glance: glance}}
	}
	plan.Tabus = append(plan.Tabus, Tabu{Folding: folding, Work: int64(work), Aside: enumerates && len(plan.Trials) == 0})
}

// tabuWork returns the work of a tabu search. It goes by the variables that are in products, since the other
// methods do well where those are few. The more there are, the more moves each needs.
func tabuWork(p *program.Program, t tuning.Setting) float64 {
	const (
		variablesPerSweep = 50
		productWork       = 2 // in a sweep
		coefWork          = 3 // in a move
		mostSeconds       = 1
	)
	multiplied := countMultiplied(p)
	sweeps := float64(tabuSweeps.At(t) + multiplied/variablesPerSweep)
	moveWork := float64(p.Factors()) + float64(coefWork*float64(p.Stored()))
	sweepWork := float64(float64(multiplied)*moveWork) + float64(productWork*len(p.Products))
	return min(sweeps*sweepWork, mostSeconds*effort.WorkPerSecond)
}

// countMultiplied returns the number of variables that are in some product.
func countMultiplied(p *program.Program) (count int) {
	seen := make([]bool, p.Factors())
	for _, literals := range p.Products {
		for _, l := range literals {
			count += int(program.Bit(!seen[l.Var()]))
			seen[l.Var()] = true
		}
	}
	return count
}
