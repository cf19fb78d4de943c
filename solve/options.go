package solve

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/machine"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Options say how to solve. A nil *Options is all defaults.
type Options struct {
	Method      Method
	Backend     kernel.Backend
	Threads     int   // 0 means all cores
	MemoryLimit int64 // in bytes; 0 means half of what the machine, its cgroup and its ulimit allow

	// Start is a solution to begin with: a value for each variable.
	Start []int64
	// ExactStart takes its place, for values that need not be whole.
	ExactStart []model.Number

	// Checkpoint names a file in which the search saves itself every few seconds
	// and when it stops, and from which it resumes.
	Checkpoint string

	// Shard, from 1 to Shards, limits the search to one of that many disjoint
	// parts of the problem. The result is then of that part: see Combine.
	Shard, Shards int

	// Progress is called about ten times a second, by one goroutine at a time.
	Progress func(Progress)
	// Warn receives a line for a trouble that does not stop the search, such as
	// a checkpoint that could not be saved.
	Warn func(string)
}

// Progress is the state of a search.
type Progress struct {
	Method    Method
	Elapsed   time.Duration
	States    uint64
	Done      float64 // the share of the work that is finished, or 0 if that is unknown
	Found     bool    // whether there is an Objective yet
	Objective model.Number
	Bound     model.Number
}

// options returns a copy that the caller may change.
func options(o *Options) Options {
	if o == nil {
		return Options{}
	}
	return *o
}

// newJob returns the job of a model under the options.
func (o *Options) newJob(ctx context.Context, m *model.Model) (*run.Job, error) {
	limits, err := o.limits(ctx)
	if err != nil {
		return nil, err
	}
	start := o.Start
	if o.ExactStart != nil {
		if _, err := m.Check(o.ExactStart); err != nil {
			return nil, fmt.Errorf("the start is not a solution: %v", err)
		}
		start, _ = wholeValues(o.ExactStart) // which they are, if the model can be lowered
	}
	return run.New(ctx, m, limits, run.Options{Start: start, Checkpoint: o.Checkpoint, Report: reportTo(o.Progress), Warn: o.Warn})
}

// exactStart returns whichever start the options have, or nil.
func (o *Options) exactStart() []model.Number {
	if o.ExactStart != nil || o.Start == nil {
		return slices.Clone(o.ExactStart)
	}
	return numbersOf(o.Start)
}

func numbersOf[N model.Numeric](values []N) []model.Number {
	numbers := make([]model.Number, len(values))
	for j, v := range values {
		numbers[j] = model.Num(v)
	}
	return numbers
}

const (
	maxShards  = 1 << 16
	maxThreads = 1 << 10
)

func (o *Options) limits(ctx context.Context) (search.Limits, error) {
	if o.Threads < 0 || o.MemoryLimit < 0 {
		return search.Limits{}, errors.New("the number of threads and the memory limit cannot be negative")
	}
	if o.Shards < 0 || o.Shards > maxShards || o.Shard < min(o.Shards, 1) || o.Shard > o.Shards {
		return search.Limits{}, fmt.Errorf("there is no shard %d of %d; they are numbered from 1, up to %d", o.Shard, o.Shards, maxShards)
	}
	backend, err := o.Backend.Resolve()
	if err != nil {
		return search.Limits{}, err
	}
	limits := search.Limits{
		Backend: backend,
		Loops:   asm.Loops(string(backend)),
		Threads: min(o.Threads, maxThreads),
		Memory:  o.MemoryLimit,
		Shard:   max(o.Shard-1, 0),
		Shards:  max(o.Shards, 1),
		Tuning:  tuning.Of(ctx),
	}
	if limits.Threads == 0 {
		limits.Threads = runtime.GOMAXPROCS(0)
	}
	if limits.Memory == 0 {
		limits.Memory = machine.Memory() / 2
	}
	return limits, nil
}

// reportTo returns what passes a job's reports on to a user's function, which may be nil.
func reportTo(progress func(Progress)) func(run.Report) {
	if progress == nil {
		return nil
	}
	return func(r run.Report) {
		progress(Progress{
			Method: Method(r.Method), Elapsed: r.Elapsed, States: r.States, Done: r.Done,
			Found: r.Found, Objective: r.Objective, Bound: r.Bound,
		})
	}
}

// whole returns an error if the options ask for what only a single search of a
// model can do. Checkpoints it drops, with a warning.
func (o *Options) whole(job string) error {
	if o.Checkpoint != "" && o.Warn != nil {
		o.Warn(job + " cannot resume, so no checkpoint is written")
	}
	o.Checkpoint = ""
	if o.Shards > 1 {
		return fmt.Errorf("%s cannot be cut into shards", job)
	}
	return nil
}
