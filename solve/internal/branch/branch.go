// Package branch is branch and bound for any linear program.
//
// A node propagates, solves its relaxation, and fixes variables by reduced cost
// (worker.go). In a dense program, the tree first fixes how many variables are 1,
// and a node with little left to try is enumerated against a bit-sliced block
// (block.go, leaf.go).
//
// The tree is searched in rounds, each for solutions within a gap of the root's
// bound. A narrow gap prunes as a good incumbent would; it widens until a
// solution lies within it. A round is a stack of open nodes, worked off in
// batches. A batch's results are merged in order, so that neither threads nor
// checkpoints change the path of the search.
package branch

import (
	"context"
	"errors"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/simplex"
)

// A tree is the search of one program. Its values are those of the reduced program.
type tree struct {
	search.Run
	*search.Tree
	*model
	reduced     *presolve.Reduced
	least, most int64 // of the objective
	workers     []*worker
}

// Solve solves a linear program.
func Solve(r search.Run, p *program.Program) error {
	reduced, err := presolve.Reduce(r.Ctx, p, r.Findings.Listing(), r.Limits.Tuning)
	if reduced == nil || err != nil {
		return err
	}
	if r.Limits.Shards > 1 && r.Progress.Place().Tree == nil {
		// Alone, a shard would have to prove the best of its own part, which may lie
		// far below the optimum. So in a long search all start from one good solution.
		whole := r.Sub()
		whole.Limits.Budget = uint64(warmUpWork.At(r.Limits.Tuning))
		if errors.Is(Solve(whole, p), search.ErrBudget) {
			r.Findings.Offer(whole.Findings.Best())
		}
	}
	t := &tree{Run: r, reduced: reduced}
	t.least, t.most, _ = exact.Range(reduced.Objective)
	if !r.Findings.Listing() && simplex.Bytes(reduced.Program) > int64(slowTableauBytes.At(r.Limits.Tuning)) {
		t.guess()
	}
	if t.model, err = newModel(r.Ctx, reduced.Program, r.Limits); t.model == nil || err != nil {
		return err
	}
	defer t.release()
	if t.blockBytes = r.Limits.Memory / 2; r.Limits.Budget > 0 { // a byte of block takes about a nanosecond
		t.blockBytes = min(t.blockBytes, int64(r.Limits.Budget/2))
	}
	t.workers = make([]*worker, r.Crew(t.workerBytes()))
	t.lower(t.ceiling())

	if t.Tree = r.Progress.Place().Tree; t.Tree == nil {
		t.Tree = &search.Tree{Costs: make([]float32, 2*reduced.Len())}
		if r.Limits.Shards > 1 {
			t.Splits = t.chooseSplits(r.Limits.Shards)
		}
		t.RoundFloor, t.Open = t.floor(), t.divide([]search.Node{{Count: anyCount, Bound: t.ceiling()}})
		if r.Findings.Listing() {
			err = t.startRound(t.floor())
		}
	} else if !t.fits() {
		return search.ErrPlace
	} else if t.Round > 0 {
		_, err = t.makePlanes(t.Ctx, t.RoundFloor, t.Splits)
	}
	var split uint64
	for _, j := range t.Splits {
		split = split*1_000_003 + uint64(j) + 1
	}
	r.Progress.SetSplit(split)
	if err != nil {
		return err
	}
	r.Progress.Reach(search.Place{Tree: t.Tree})
	return t.search()
}

func (t *tree) release() {
	t.releaseBlocks()
	for _, w := range t.workers {
		if w != nil {
			stacks.Put(w.stack)
		}
	}
}

// floor returns the least value that is of interest in any round.
func (t *tree) floor() int64 {
	return min(max(t.Findings.Floor(), t.least+t.reduced.Offset), t.most+t.reduced.Offset+1) - t.reduced.Offset
}

// lower lowers the run's bound.
func (t *tree) lower(bound int64) { t.Findings.Prove(max(bound, t.least-1) + t.reduced.Offset) }

// fits reports whether a checkpoint's tree is one of this program.
func (t *tree) fits() bool {
	n := int32(t.reduced.Len())
	return len(t.Costs) == 2*int(n) && len(t.RoundGaps) == t.Round && len(t.RoundWork) == t.Round &&
		!slices.ContainsFunc(t.Splits, func(j int32) bool { return j < 0 || j >= n }) &&
		!slices.ContainsFunc(t.Open, func(node search.Node) bool {
			return slices.ContainsFunc(node.Fixed, func(f propagate.Fixing) bool { return f < 0 || f.Var() >= int(n) })
		})
}

// search works off the rounds. Round 0 is a short dive for a first solution.
func (t *tree) search() error {
	for !t.Findings.Closed() {
		if len(t.Open) > 0 {
			if err := t.batch(); err != nil {
				return err
			}
		}
		bound := t.RoundFloor - 1
		for _, node := range t.Open {
			bound = max(bound, node.Bound)
		}
		t.lower(bound)
		if len(t.Open) == 0 && t.RoundFloor <= t.floor() {
			return nil
		}
		if t.Round == 0 {
			// The dive is over, even if the search is stopped before the next round. It
			// counts as a finished round that looked only above its own bound.
			t.RoundFloor, t.Open = bound+1, nil
		}
		if len(t.Open) == 0 && !t.Findings.Closed() {
			if err := t.startRound(t.nextFloor()); err != nil {
				return err
			}
		}
		if err := t.Pause(); err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) startRound(floor int64) error {
	roots, err := t.makePlanes(t.Ctx, floor, t.Splits)
	if err != nil {
		return err
	}
	for _, p := range t.planes {
		if p.block != nil {
			t.Progress.Spend(40 * uint64(len(p.block.table.State)))
		}
	}
	t.Round, t.RoundFloor, t.Open = t.Round+1, floor, t.divide(roots)
	t.RoundGaps, t.RoundWork = append(t.RoundGaps, float64(t.ceiling()-floor)), append(t.RoundWork, 0)
	return nil
}

// divide returns this shard's part of some nodes: every Shards-th choice of the
// variables in Splits.
func (t *tree) divide(nodes []search.Node) (mine []search.Node) {
	for _, node := range nodes {
		for choice := t.Limits.Shard; choice < 1<<len(t.Splits); choice += t.Limits.Shards {
			part, scrambled := node, choice^choice>>3^choice>>5
			for k, j := range t.Splits {
				part.Fixed = append(slices.Clip(part.Fixed), propagate.Fix(int(j), scrambled>>k&1 == 1))
			}
			mine = append(mine, part)
		}
	}
	return mine
}

// batch searches the nodes on top of the stack, each for a limited time. Batches
// start with one node, which keeps a short search depth-first, and then widen.
func (t *tree) batch() error {
	budget, size := uint64(taskWork.At(t.Limits.Tuning)), 1
	if t.Round == 0 {
		budget = t.diveWork()
	} else if !t.Findings.Listing() {
		size = int(min(1+t.RoundWork[t.Round-1]/budget*2, uint64(maxBatch.At(t.Limits.Tuning))))
	}
	if t.Limits.Budget > 0 {
		budget = min(budget, t.Limits.Budget)
	}
	rest := t.Open[:max(len(t.Open)-size, 0)]
	nodes, worthy := t.Open[len(rest):], t.floor()
	var results []explored
	var held int64
	for _, node := range rest {
		held += nodeBytes(len(node.Fixed))
	}
	err := search.InOrder(&t.Run, len(t.workers), search.Jobs[explored]{To: uint64(len(nodes)),
		Start: func(thread int, k uint64) search.Job[explored] {
			return func(ctx context.Context) (explored, error) {
				if t.workers[thread] == nil {
					t.workers[thread] = newWorker(t)
				}
				return t.workers[thread].explore(ctx, nodes[len(nodes)-1-int(k)], worthy, budget)
			}
		},
		Merge: func(_ uint64, e explored) (bool, error) {
			for _, node := range e.Open {
				held += nodeBytes(len(node.Fixed))
			}
			if results = append(results, e); held > 2*t.Limits.AtLeastFree(t.Limits.Memory/4) {
				return false, search.ErrMemory
			}
			return !e.Best.Found() || e.Best.Value < t.Findings.Bound(), nil
		}})
	var work uint64
	for _, e := range results {
		if t.Progress.Count(e.States); err != nil {
			t.Findings.Salvage(e.Best)
		} else if t.Findings.Offer(e.Best); e.Work > work {
			t.Costs, work = e.Costs, e.Work
		}
	}
	if err != nil {
		return err
	}
	for _, e := range slices.Backward(results) {
		t.Progress.Spend(e.Work)
		if rest = append(rest, e.Open...); t.Round > 0 {
			t.RoundWork[t.Round-1] += e.Work
		}
	}
	floor := max(t.RoundFloor, t.floor())
	t.Open = slices.DeleteFunc(rest, func(node search.Node) bool { return node.Bound < floor })
	return nil
}
