package branch

import (
	"context"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A root is the program with its relaxations, which the workers share. It changes only
// between rounds.
type root struct {
	limits  search.Limits
	program *program.Program // with cuts, and last the count of a dense program
	dense   bool
	system  *propagate.System
	top     *plane            // for any count
	planes  map[int]*plane    // of this round
	ranges  map[[2]int]*plane // by least and greatest count; nil where there is no solution
	columns *flip.Columns     // nil if blocks cannot be used
}

func (r *root) tuned(k *tuning.Knob) int { return k.At(r.limits.Tuning) }

func (r *root) setSystem(ctx context.Context) (err error) {
	r.system, err = propagate.NewSystem(ctx, r.program.Integer())
	return err
}

func (r *root) newTableau(p *program.Program) *simplex.Tableau {
	return simplex.New(p, r.limits.Loops, r.limits.Tuning).NewTableau()
}

// allFree returns the values of the root node.
func (r *root) allFree() []int8 { return slices.Repeat([]int8{propagate.Free}, r.program.Len()) }

// point returns the solution of the root's relaxation.
func (r *root) point() []float64 {
	point := make([]float64, r.program.Len())
	r.top.tableau.Point(point, r.allFree())
	return point
}

// solve solves a plane's relaxation, and reports false if it has no solution.
func (r *root) solve(ctx context.Context, p *plane) (feasible bool, err error) {
	free := r.allFree()
	status, _, err := p.tableau.Run(ctx, math.Inf(-1), r.pivots(rootPivots, rootPivotsEach), r.tuned(&pauseCells))
	if status == simplex.Infeasible && p.tableau.Refutes(&p.costs.Certificate, free) {
		return false, err
	}
	p.tableau.Certify(&p.costs.Certificate, free)
	return true, err
}

// pivots returns a limit on pivots: some, and some more for each variable.
func (r *root) pivots(some, each int) int {
	usual := int64(some + each*r.program.Len())
	return int(usual * int64(r.tuned(&pivotPercent)) / 100)
}

// belowAll is less than any objective, and within an int64.
const belowAll = -0x1.1p62

// roundDown rounds a bound down to a value that an objective can have, or just below all.
func roundDown(bound float64) int64 { return int64(math.Floor(min(max(bound, belowAll), exact.Limit))) }

// bound returns the bound of the root's relaxation.
func (r *root) bound() int64 {
	_, most, _ := exact.Range(r.program.Objective)
	return min(roundDown(r.top.costs.Bound), most)
}

// undivided returns the root as the one node of a round.
func (r *root) undivided() []search.Node { return []search.Node{{Count: anyCount, Bound: r.bound()}} }
