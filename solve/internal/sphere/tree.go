package sphere

// The open parts of the tree are searched in rounds. A round is the parts with the highest bounds, a task for each, all
// with the floor at its start. Their outcomes are merged in order, so neither the threads nor a stop change the search.

import (
	"cmp"
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// roundSize is the most parts of a round.
var roundSize = tuning.Knob{Name: "sphere round size", Usual: 256, Least: 1}

// A tree is a search on the run's own goroutine.
type tree struct {
	run      search.Run
	problem  *problem
	workers  []*worker // by thread; nil until it works
	frontier search.Frontier
}

func (t *tree) worker(thread int) *worker {
	if t.workers[thread] == nil {
		t.workers[thread] = newWorker(t.problem)
	}
	return t.workers[thread]
}

func (t *tree) search() error {
	if err := t.begin(); err != nil {
		return err
	}
	for !t.run.Findings.Closed() {
		if len(t.frontier.Round) == 0 {
			t.nextRound()
		}
		if len(t.frontier.Round) == 0 {
			return nil
		}
		if err := t.pause(); err != nil {
			return err
		}
		if err := t.finishRound(); err != nil {
			return err
		}
	}
	return nil
}

// begin sets the frontier from the place, or else from the root's task.
func (t *tree) begin() error {
	stored := t.run.Progress.Place().Frontier
	if stored == nil {
		return t.plant(0, t.problem.root.spins)
	}
	if stored.Settled != nil {
		if t.isForeign(search.Part{Spins: stored.Settled}) {
			return search.ErrPlace
		}
		return t.plant(stored.Tried, stored.Settled)
	}
	if slices.ContainsFunc(stored.Round, t.isForeign) || slices.ContainsFunc(stored.Open, t.isForeign) {
		return search.ErrPlace
	}
	t.frontier = search.Frontier{Round: stored.Round, Floor: stored.Floor, Open: slices.Clone(stored.Open)}
	return nil
}

// plant settles the components after some that have been tried, and does the task of all the rest. A shard does only its first
// node, which gives a bound to the shard's parts.
func (t *tree) plant(tried int, whole []program.Literal) error {
	r := &t.run
	if !r.Findings.Listing() {
		var err error
		whole, err = t.settleComponents(tried, whole)
		if whole == nil {
			return err
		}
	}
	var ownParts []search.Part
	if r.Limits.Sharded() {
		var split uint64
		ownParts, split = cut(t.problem.root, whole, r.Limits)
		r.Progress.SetSplit(split)
	}
	// This task has the run to itself, so it can report as it goes. Its solution stays aside until it ends.
	w, meter := t.worker(0), effort.NewMeter(r.Ctx, r.Limits.Tuning)
	meter.Ask(func(work int64) error {
		r.Progress.Spend(uint64(work))
		r.Findings.Salvage(w.out.best)
		return r.Pause()
	})
	part := search.Part{Spins: whole, Bound: search.NoBound}
	out := w.do(task{part: part, floor: r.Findings.Floor(), alone: r.Limits.Sharded(), prove: r.Findings.Prove}, meter)
	r.Progress.Count(out.states)
	if meter.Err() != nil {
		r.Findings.Salvage(out.best)
		return meter.Err()
	}
	r.Findings.Offer(out.best)
	t.frontier.Open = out.open
	if r.Limits.Sharded() && len(out.open) > 0 {
		for k := range ownParts {
			ownParts[k].Bound = out.open[0].Bound
		}
		t.frontier.Open = ownParts
	}
	return nil
}

// isForeign reports whether a stored part cannot be one of this program.
func (t *tree) isForeign(part search.Part) bool {
	n := len(t.problem.root.spins)
	isOutside := func(l program.Literal) bool { return l < 0 || l.Var() > n }
	return len(part.Spins) != n || slices.ContainsFunc(part.Spins, isOutside)
}

// nextRound drops the parts that the floor has closed, and picks the best of the rest.
func (t *tree) nextRound() {
	floor := t.run.Findings.Floor()
	open := slices.DeleteFunc(slices.Clone(t.frontier.Open), func(part search.Part) bool { return part.Bound < floor })
	slices.SortStableFunc(open, func(a, b search.Part) int { return cmp.Compare(b.Bound, a.Bound) })
	size := min(len(open), roundSize.At(t.run.Limits.Tuning))
	t.frontier = search.Frontier{Round: open[:size], Floor: floor, Open: open[size:]}
}

// finishRound does the tasks of the round.
func (t *tree) finishRound() error {
	r, round, floor := &t.run, t.frontier.Round, t.frontier.Floor
	start := func(thread int, k uint64) search.Job[outcome] {
		w, next := t.worker(thread), task{part: round[k], floor: floor}
		if r.Findings.Listing() {
			next.floor = r.Findings.Floor() // a listing has one thread, and is never resumed
		}
		return func(ctx context.Context) (outcome, error) {
			meter := effort.NewMeter(ctx, r.Limits.Tuning)
			out := w.do(next, meter)
			return out, meter.Err()
		}
	}
	merge := func(k uint64, out outcome) (more bool, err error) {
		r.Findings.Offer(out.best)
		r.Progress.Count(out.states)
		r.Progress.Spend(uint64(out.work))
		t.frontier.Round = round[k+1:]
		t.frontier.Open = append(t.frontier.Open, out.open...)
		if r.Findings.Closed() || len(t.frontier.Round) == 0 {
			return false, nil
		}
		return true, t.pause()
	}
	return search.InOrder(r, len(t.workers), search.Jobs[outcome]{To: uint64(len(round)), Start: start, Merge: merge})
}

// pause states the place and its bound, and returns the reason to stop, if any.
func (t *tree) pause() error {
	r, frontier := &t.run, t.frontier
	r.Progress.Reach(search.Place{Frontier: &frontier})
	bound := r.Findings.Floor() - 1
	for _, parts := range [...][]search.Part{frontier.Round, frontier.Open} {
		for _, part := range parts {
			bound = max(bound, part.Bound)
		}
	}
	r.Findings.Prove(bound)
	const openParts, spinBytes, partBytes = 2, 4, 64 // the open parts may take one in so many of the memory
	bytes := int64(len(frontier.Open)) * int64(partBytes+spinBytes*len(t.problem.root.spins))
	if bytes > r.Limits.AtLeastFree(r.Limits.Memory/openParts) {
		return search.ErrMemory
	}
	return r.Pause()
}
