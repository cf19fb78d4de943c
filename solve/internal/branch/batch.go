package branch

import (
	"context"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/search"
)

// batch searches the nodes on top of the stack, each for a limited time, and puts
// back what they leave open. If it is stopped, the stack stays as it was.
func (t *tree) batch() error {
	place := t.place
	size, budget := t.batchLimits()
	rest := place.Open[:max(len(place.Open)-size, 0)]
	results, err := t.exploreAll(place.Open[len(rest):], budget, stackedBytes(rest))
	if err != nil {
		for _, e := range results {
			t.run.Progress.Count(e.states)
			t.run.Findings.Salvage(e.best)
		}
		return err
	}

	var mostWork uint64
	for _, e := range results {
		t.run.Progress.Count(e.states)
		t.run.Findings.Offer(e.best)
		if e.work > mostWork { // it has learnt most
			place.Costs, mostWork = e.costs, e.work
		}
	}
	for _, e := range slices.Backward(results) {
		rest = append(rest, e.open...)
		t.run.Progress.Spend(e.work)
		if place.Round > 0 {
			place.RoundWork[place.Round-1] += e.work
		}
	}
	floor := max(place.RoundFloor, t.worthy())
	place.Open = slices.DeleteFunc(rest, func(node search.Node) bool { return node.Bound < floor })
	return nil
}

// batchLimits returns the nodes of the next batch, and the work for each. A round's
// batches start with one node, which keeps a short search depth-first, and then widen.
func (t *tree) batchLimits() (size int, budget uint64) {
	size, budget = 1, uint64(t.tuned(&taskWork))
	if round := t.place.Round; round == 0 {
		budget = t.root.diveWork()
	} else if !t.run.Findings.Listing() {
		tasksSoFar := t.place.RoundWork[round-1] / budget
		size = int(min(1+2*tasksSoFar, uint64(t.tuned(&maxBatch))))
	}
	if trial := t.run.Limits.Budget; trial > 0 {
		budget = min(budget, trial)
	}
	return size, budget
}

// exploreAll returns the results of some nodes, from the last to the first, or as many
// as came before an error. Other open nodes hold some bytes already.
func (t *tree) exploreAll(nodes []search.Node, budget uint64, held int64) (results []explored, err error) {
	worthy := t.worthy()
	start := func(thread int, k uint64) search.Job[explored] {
		return func(ctx context.Context) (explored, error) {
			if t.workers[thread] == nil {
				t.workers[thread] = newWorker(t)
			}
			return t.workers[thread].explore(ctx, nodes[len(nodes)-1-int(k)], worthy, budget)
		}
	}
	merge := func(_ uint64, e explored) (more bool, err error) {
		results = append(results, e)
		held += stackedBytes(e.open)
		if held > 2*t.openBytes() {
			return false, search.ErrMemory
		}
		return !e.best.Found() || e.best.Value < t.run.Findings.Bound(), nil
	}
	err = search.InOrder(&t.run, len(t.workers), search.Jobs[explored]{To: uint64(len(nodes)), Start: start, Merge: merge})
	return results, err
}

func stackedBytes(nodes []search.Node) (bytes int64) {
	for _, node := range nodes {
		bytes += nodeBytes(len(node.Fixed))
	}
	return bytes
}
