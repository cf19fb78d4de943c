package kernel

import (
	"context"

	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/internal/tuning"
)

// A relaxation is the linear relaxation of a cube.
type relaxation struct {
	program program.Program // the cube, whose cost it negates
	free    []int8          // the values of its variables
	problem simplex.Problem
	tableau simplex.Tableau
	costs   flip.Costs
}

const (
	// A relaxation gets so many pivots for each variable. Its bound holds after any number.
	pivotsEach = 10
	// pauseCells is the number of cells to pivot between two pauses.
	pauseCells = 1 << 16
)

// relax reports whether the cube may hold a solution that is worth a floor. If so, it has
// set the costs.
func (r *relaxation) relax(ctx context.Context, loops *loop.Set, c *cube, floor int64) (open bool, err error) {
	r.restate(c)
	r.problem.Set(&r.program, loops, tuning.Of(ctx))
	r.tableau.Reset(&r.problem)
	status, _, err := r.tableau.Run(ctx, simplex.Cutoff(floor), pivotsEach*c.Variables, pauseCells)
	if err != nil {
		return false, err
	}
	if status == simplex.Infeasible && r.tableau.Refutes(&r.costs.Certificate, r.free) {
		return false, nil
	}
	r.tableau.Certify(&r.costs.Certificate, r.free)
	if r.costs.Gap(floor) < 0 {
		return false, nil
	}
	r.costs.Sort(c.Variables)
	return true, nil
}

func (r *relaxation) restate(c *cube) {
	p := &r.program
	p.Objective, p.Rows, r.free = p.Objective[:0], p.Rows[:0], r.free[:0]
	for _, cost := range c.row(0) {
		p.Objective = append(p.Objective, -cost)
		r.free = append(r.free, -1)
	}
	for k := 1; k <= c.Rows; k++ {
		p.Rows = append(p.Rows, program.Row{Coefs: c.row(k), Min: program.NoMin, Max: c.room[k]})
	}
}
