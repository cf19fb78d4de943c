// Package sphere is the method for a quadratic objective with linear rows: branch and bound on a semidefinite bound,
// whose Cholesky factor also lets the last levels be enumerated, as in a sphere decoder.
//
// A linearised program is folded first. Long products are made quadratic (degree.go), needless penalties are
// cut (cap.go), and small components are solved apart (components.go).
//
// A part of the program is a form in spins of ±1 (form.go), whose spins get tied together (tie.go). Its relaxation
// (relax.go) gives a factor (factor.go), which proves a bound, fixes spins (fix.go) and guides a walk (walk.go).
// examine.go puts those steps in order for one node, worker.go searches a part, and tree.go the whole.
//
// Forms, and the values of solutions, are exact. Vectors and multipliers only guide. The four steps that cut anything
// off in floating point are relaxation.load, factor.decompose, factor.fix and walker.allow: each has a margin, which
// its comment proves. The margins are relative to a form's heaviest spin. Weights that are too light to be seen
// beside that are seen again in a part where it is tied.
package sphere

import (
	"sync"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/tabu"
)

// maxVariables is the most that a program may have, apart from its products.
const maxVariables = loop.DetourRows - 1

// Takes reports whether Solve can take a program as it is. Its products must be in the objective alone. Once it is folded
// or they are made quadratic, it must have few enough variables, and an objective that can be counted in quarters.
func Takes(p *program.Program) bool { return !hasProductInRow(p) && quadratic(p.Fold().Program) != nil }

// Fits reports whether Solve takes a program without folding it, as it must for a listing, and has the memory for it.
func Fits(p *program.Program, limits search.Limits) bool {
	if hasProductInRow(p) {
		return false
	}
	q := quadratic(p)
	return q != nil && workerBytes(q, limits.Tuning) <= limits.AtLeastFree(limits.Memory)
}

// PairBound returns a bound that takes no search: as if every two spins could suit their link. For a cut, that is
// the sum of the positive weights. The program may be of any size; with long products there is no bound.
func PairBound(p *program.Program) int64 {
	if p.HasLongProducts() || !fitsQuarters(p) {
		return search.NoBound
	}
	root := rootForm(&program.Program{Objective: p.Objective, Products: p.Products})
	return root.bound(root.span())
}

// fitsQuarters reports whether an objective can be counted in quarters.
func fitsQuarters(p *program.Program) bool {
	least, most, ok := exact.Range(p.Objective)
	return ok && most-least <= exact.Limit/quarters
}

func hasProductInRow(p *program.Program) bool {
	for _, row := range p.Rows {
		for j, coef := range row.Terms() {
			if j >= p.Factors() && coef != 0 {
				return true
			}
		}
	}
	return false
}

// A problem is what all workers share. They write only to the list, and then there is just one.
type problem struct {
	folding   program.Folding
	quadratic *program.Program // of its program; see degree.go
	root      *form            // of that
	conflicts []conflict       // that the root has capped
	least     int64            // of the objective
	deepest   int              // the most branchings within a task
	loops     *loop.Set
	landscape func() *tabu.Landscape
	list      *search.Findings // that lists solutions, or nil
}

// Solve is the method sphere.
func Solve(r search.Run, given *program.Program) error {
	folding := program.Folding{Program: given}
	if !r.Findings.Listing() {
		folding = given.Fold()
	}
	p := folding.Program
	q := quadratic(p)
	bytes := workerBytes(q, r.Limits.Tuning)
	if bytes > r.Limits.AtLeastFree(r.Limits.Memory) {
		return search.ErrMemory
	}
	shared := &problem{folding: folding, quadratic: q, loops: r.Limits.Loops}
	if p.HasLongProducts() {
		// A listing tells a wrong variable for a pair by the worth that it loses, which a cap could hide.
		shared.root = rootForm(q)
	} else {
		shared.root, shared.conflicts = cappedForm(q, depthOf(r.Findings))
	}
	shared.least, _, _ = exact.Range(p.Objective)
	shared.deepest, _ = pathShape(q, r.Limits.Tuning)
	shared.landscape = sync.OnceValue(func() *tabu.Landscape { return tabu.Survey(p) })
	if r.Findings.Listing() {
		shared.list = r.Findings
	}
	t := tree{run: r, problem: shared, workers: make([]*worker, r.Crew(bytes))}
	return t.search()
}
