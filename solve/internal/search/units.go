package search

import "context"

// An Outcome is the result of one unit of work.
type Outcome struct {
	Best   Solution
	States uint64
}

// Finding returns the outcome's solution.
func (o Outcome) Finding() Solution { return o.Best }

// A Worker searches a unit for its best solution that is worth the floor. Which
// of equal solutions it returns must not depend on the floor.
type Worker func(ctx context.Context, unit uint64, floor int64) (Outcome, error)

// Units searches the units below total. That gives a method its threads, its shards
// and its place: a shard has every Shards-th unit, and starts where its place says.
// The answer is that of the first unit to reach the optimum. Each goroutine gets its
// own worker, which needs about the given memory.
func (r Run) Units(total uint64, workerBytes int64, newWorker func() Worker) error {
	if r.Findings.Closed() {
		return nil
	}
	shards, shard := uint64(r.Limits.Shards), uint64(r.Limits.Shard)
	mine := (total + shards - 1 - shard) / shards
	workers := make([]Worker, r.Crew(workerBytes))

	start := func(thread int, k uint64) Job[Outcome] {
		floor := r.Findings.Floor()
		return func(ctx context.Context) (Outcome, error) {
			if workers[thread] == nil {
				workers[thread] = newWorker()
			}
			return workers[thread](ctx, k*shards+shard, floor)
		}
	}
	merge := func(k uint64, out Outcome) (more bool, err error) {
		r.Findings.Offer(out.Best)
		r.Progress.Count(out.States)
		r.Progress.Reach(Place{Next: k + 1})
		r.Progress.SetDone(float64(k+1) / float64(mine))
		if r.Findings.Closed() || k+1 == mine {
			return false, nil
		}
		return true, r.Pause()
	}
	return InOrder(&r, len(workers), Jobs[Outcome]{From: r.Progress.Place().Next, To: mine, Start: start, Merge: merge})
}

// Crew returns how many goroutines may work, if each needs the given memory. Together
// they take at most half of the limit.
func (r *Run) Crew(workerBytes int64) int {
	if r.Findings.Listing() {
		return 1
	}
	affordable := r.Limits.Memory / 2 / max(workerBytes, 1)
	return int(max(1, min(int64(r.Limits.Threads), affordable)))
}
