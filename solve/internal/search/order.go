package search

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/zeroone/zeroone/internal/tuning"
)

// A Result is what a job returns. Even if it is cut short, it may have a solution.
type Result interface{ Finding() Solution }

// A Job is a piece of a search that can run beside others.
type Job[T Result] func(context.Context) (T, error)

// Jobs are those with the numbers from From up to To. Calls of Start and of Merge never
// overlap, so both may use the run.
type Jobs[T Result] struct {
	From, To uint64
	Start    func(thread int, k uint64) Job[T]
	Merge    func(k uint64, result T) (more bool, err error)
}

// soloTime is how long work must have lasted to be worth more goroutines.
var soloTime = tuning.Knob{Name: "solo time", Usual: int(time.Millisecond), Least: 0}

// InOrder runs jobs on some threads, and merges their results in order of number,
// until Merge returns false or an error. So what is merged does not depend on the
// threads. It salvages the solutions of the results that an error leaves unmerged.
func InOrder[T Result](r *Run, threads int, jobs Jobs[T]) error {
	began := time.Now()
	solo := time.Duration(soloTime.At(r.Limits.Tuning))
	for ; jobs.From < jobs.To; jobs.From++ {
		k := jobs.From
		shareable := threads > 1 && k+1 < jobs.To
		if shareable && (r.Progress.hired || time.Since(began) >= solo) {
			r.Progress.hired = true
			return share(r, threads, jobs)
		}
		result, err := jobs.Start(0, k)(r.Ctx)
		if err != nil {
			r.Findings.Salvage(result.Finding())
			return err
		}
		if more, err := jobs.Merge(k, result); !more || err != nil {
			return err
		}
	}
	return nil
}

// A crew is some goroutines that share jobs. Each holds the lock unless it runs a job.
type crew[T Result] struct {
	jobs   Jobs[T]
	cancel context.CancelFunc // ends the jobs that still run

	lock    sync.Mutex
	started uint64 // the number of the next job to start
	merged  uint64 // and of the next to merge
	waiting map[uint64]ending[T]
	doomed  bool // some job has failed, so no later one can be merged
	over    bool
	failure error
}

type ending[T Result] struct {
	result T
	err    error
}

func share[T Result](r *Run, threads int, jobs Jobs[T]) error {
	ctx, cancel := context.WithCancel(r.Ctx)
	defer cancel()
	c := &crew[T]{jobs: jobs, cancel: cancel, started: jobs.From, merged: jobs.From, waiting: map[uint64]ending[T]{}}
	var group sync.WaitGroup
	for thread := 1; thread < threads; thread++ {
		group.Go(func() { c.work(ctx, thread) })
	}
	c.work(ctx, 0)
	group.Wait()
	if c.failure != nil {
		for _, k := range slices.Sorted(maps.Keys(c.waiting)) {
			r.Findings.Salvage(c.waiting[k].result.Finding())
		}
	}
	return c.failure
}

func (c *crew[T]) work(ctx context.Context, thread int) {
	c.lock.Lock()
	defer c.lock.Unlock()
	for !c.over && !c.doomed && c.started < c.jobs.To {
		k := c.started
		c.started++
		job := c.jobs.Start(thread, k)
		c.lock.Unlock()
		result, err := job(ctx)
		c.lock.Lock()
		c.doomed = c.doomed || err != nil
		c.waiting[k] = ending[T]{result, err}
		c.mergeReady()
	}
}

// mergeReady merges the results whose turn has come. A job's error waits for its turn
// too, since an earlier job may end the search.
func (c *crew[T]) mergeReady() {
	for !c.over {
		job, ready := c.waiting[c.merged]
		if !ready {
			return
		}
		if job.err != nil {
			c.end(job.err)
			return
		}
		delete(c.waiting, c.merged)
		more, err := c.jobs.Merge(c.merged, job.result)
		c.merged++
		if !more || err != nil {
			c.end(err)
		}
	}
}

func (c *crew[T]) end(failure error) {
	c.over, c.failure = true, failure
	c.cancel()
}
