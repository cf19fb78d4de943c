// Package branch is branch and bound for any linear program.
//
// A node propagates, solves its relaxation, and fixes variables by reduced cost
// (task.go, node.go). In a dense program, the tree first fixes how many variables are 1
// (planes.go), and a node with little left to try is enumerated against a bit-sliced
// block (leaf.go).
//
// The tree is searched in rounds, each for solutions within a gap of the root's
// bound (rounds.go). A narrow gap prunes as a good incumbent would; it widens until a
// solution lies within it. A round is a stack of open nodes, worked off in
// batches (batch.go). A batch's results are merged in order, so that neither threads nor
// checkpoints change the path of the search.
//
// All values here are those of the presolved program. Of two lower limits on them, the
// worthy value is the least that beats the incumbent, and a floor is the least that a
// round looks for. Only tree.go converts to and from the run's values.
package branch

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Solve solves a linear program.
func Solve(r search.Run, p *program.Program) error {
	reduced, err := presolve.Reduce(r.Ctx, p, r.Findings.Listing(), r.Limits.Tuning)
	if reduced == nil || err != nil {
		return err
	}
	stored := r.Progress.Place().Tree
	if r.Limits.Sharded() && stored == nil {
		warmUp(r, p)
	}
	t := newTree(r, reduced)
	slowRoot := simplex.Bytes(reduced.Program) > int64(t.tuned(&slowTableauBytes))
	if slowRoot && !r.Findings.Listing() {
		t.guess()
	}
	t.root, err = newRoot(r.Ctx, reduced.Program, r.Limits)
	if t.root == nil || err != nil {
		return err
	}
	defer t.release()
	t.workers = make([]*worker, r.Crew(t.root.workerBytes()))
	t.prove(t.root.bound())

	if stored == nil {
		err = t.plant()
	} else {
		err = t.resume(stored)
	}
	if err != nil {
		return err
	}
	r.Progress.Reach(search.Place{Tree: t.place})
	return t.search()
}

// warmUp gives a shard the solution that all shards start from, in a long search. Alone,
// it would have to prove the best of its own part, which may lie far below the optimum.
func warmUp(r search.Run, p *program.Program) {
	whole := r.Sub()
	whole.Limits.Budget = uint64(warmUpWork.At(r.Limits.Tuning))
	if errors.Is(Solve(whole, p), search.ErrBudget) {
		r.Findings.Offer(whole.Findings.Best())
	}
}

// plant sets up a new search. It starts with the dive of round 0, but a listing has no
// use for a first solution.
func (t *tree) plant() error {
	t.place = &search.Tree{Costs: make([]float32, 2*t.reduced.Len()), RoundFloor: t.worthy()}
	if t.run.Limits.Sharded() {
		t.place.Splits = t.root.chooseSplits(t.run.Limits.Shards)
	}
	t.run.Progress.SetSplit(splitOf(t.place.Splits))
	t.place.Open = t.divide(t.root.undivided())
	if t.run.Findings.Listing() {
		return t.startRound(t.worthy())
	}
	return nil
}

// resume sets up the search of a checkpoint.
func (t *tree) resume(stored *search.Tree) error {
	if !fits(stored, t.reduced.Len()) {
		return search.ErrPlace
	}
	t.place = stored
	t.run.Progress.SetSplit(splitOf(stored.Splits))
	if stored.Round == 0 {
		return nil
	}
	_, err := t.root.makePlanes(t.run.Ctx, stored.RoundFloor, stored.Splits)
	return err
}

// fits reports whether a checkpoint's tree can be one of a program of n variables.
func fits(stored *search.Tree, n int) bool {
	if len(stored.Costs) != 2*n || len(stored.RoundGaps) != stored.Round || len(stored.RoundWork) != stored.Round {
		return false
	}
	badVariable := func(j int32) bool { return j < 0 || int(j) >= n }
	badFixing := func(f propagate.Fixing) bool { return f < 0 || f.Var() >= n }
	badNode := func(node search.Node) bool { return slices.ContainsFunc(node.Fixed, badFixing) }
	return !slices.ContainsFunc(stored.Splits, badVariable) && !slices.ContainsFunc(stored.Open, badNode)
}

func (t *tree) release() {
	t.root.releaseBlocks()
	for _, w := range t.workers {
		if w != nil {
			stacks.Put(w.stack)
		}
	}
}

func isMostlyFilled(p *program.Program) bool { return 2*p.Stored() > len(p.Rows)*p.Len() }

// IsDense reports whether a linear program has few rows, which store most of their coefficients. That is the kind
// whose nodes the search can finish by enumeration.
func IsDense(p *program.Program) bool {
	return isMostlyFilled(p) && len(p.Rows) <= maxDenseRows.Usual && simplex.Bytes(p) <= int64(maxTableauBytes.Usual)
}

// newRoot returns nil if the relaxation has no solution.
func newRoot(ctx context.Context, p *program.Program, limits search.Limits) (*root, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r := &root{limits: limits, program: p, top: new(plane), ranges: map[[2]int]*plane{}}
	_, most, _ := exact.Range(p.Objective)
	r.top.costs.Bound = math.Nextafter(float64(most), math.Inf(1))
	tableauBytes := min(int64(r.tuned(&maxTableauBytes)), limits.AtLeastFree(limits.Memory/tableauShare))
	if simplex.Bytes(p) > tableauBytes {
		return r, r.setSystem(ctx)
	}

	r.dense = isMostlyFilled(p) && len(p.Rows) <= r.tuned(&maxDenseRows)
	if r.dense {
		r.columns = new(flip.Columns)
		r.columns.Set(p)
		if !r.columns.TryCounting() {
			r.columns = nil
		}
		r.program = p.With(program.Row{Coefs: slices.Repeat([]int64{1}, p.Len()), Max: int64(p.Len())})
	}
	r.top.tableau = r.newTableau(r.program)
	feasible, err := r.solve(ctx, r.top)
	if feasible && err == nil && !r.dense {
		feasible, err = r.cut(ctx)
	}
	if !feasible {
		return nil, err
	}
	return r, cmp.Or(err, r.setSystem(ctx))
}
