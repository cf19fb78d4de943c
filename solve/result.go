package solve

import (
	"errors"
	"fmt"
	"time"

	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/restate"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Status says what is known of a problem.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Feasible   Status = "feasible" // a solution, without proof that it is the best
	Unknown    Status = "unknown"
)

// A Result is an answer.
type Result struct {
	Status    Status
	Objective model.Number // of Values
	Bound     model.Number // no solution is better; infinite if there is none
	Values    []int64      // one for each variable or item; nil if there is no solution

	// Exact is nil unless some value is no int64, as that of a continuous variable may not be.
	// It then has them all, and Values has them rounded down. See Numbers.
	Exact []model.Number
	// Objectives has the value of each goal of a model that has several. Objective and Bound are of the first.
	Objectives []model.Number

	Method  Method // that ran last
	Backend kernel.Backend
	States  uint64 // the work done, in the method's own unit
	Elapsed time.Duration
	Part    Part // set if the result is of one shard
}

// Numbers returns the exact value of each variable, or nil if there is no solution.
func (r Result) Numbers() []model.Number {
	if r.Exact != nil || r.Values == nil {
		return r.Exact
	}
	return numbersOf(r.Values)
}

var (
	// ErrUnbounded is wrapped by the error of a model whose objective can be improved without
	// end, along with a *model.VarError that names a variable which then grows.
	ErrUnbounded = restate.ErrUnbounded
	// ErrStopped is wrapped by the error of a search that ended before its proof,
	// along with the context's error or ErrMemoryLimit.
	ErrStopped = errors.New("stopped before the proof")
	// ErrMemoryLimit says that going on would pass Options.MemoryLimit.
	ErrMemoryLimit = search.ErrMemory
	// ErrInternal is wrapped by the error of an answer that failed its check,
	// which is a bug in this package or a fault in the hardware.
	ErrInternal = search.ErrInternal
)

// A Part says which shard of which problem a result is of.
type Part struct {
	Shard    int    `json:"index"` // from 1
	Shards   int    `json:"of"`
	Problem  string `json:"problem"` // a fingerprint of the model
	Split    string `json:"split"`   // how the shards were cut
	Minimize bool   `json:"minimize"`
}

// resultOf returns the result of a job that has ended, with an error or with nil.
func resultOf(j *run.Job, o *Options, end run.Ending, err error) (Result, error) {
	if err != nil && !search.IsStop(err) {
		return Result{}, err
	}
	r := Result{
		Status:    statusOf(end.Answer.Values != nil, end.Proved),
		Objective: end.Answer.Objective,
		Bound:     end.Bound,
		Values:    end.Answer.Values,
		Method:    Method(end.Method),
		Backend:   j.Limits.Backend,
		States:    j.States(),
		Elapsed:   j.Elapsed(),
		Part:      o.part(j.Model.Source, end.Split),
	}
	return r, stopped(err)
}

// part says which shard of a model the options ask for, if any.
func (o *Options) part(m *model.Model, split string) Part {
	if o.Shards == 0 {
		return Part{}
	}
	_, minimize := m.Objective()
	return Part{Shard: o.Shard, Shards: o.Shards, Problem: lowered.Fingerprint(m), Split: split, Minimize: minimize}
}

func statusOf(found, proved bool) Status {
	switch {
	case found && proved:
		return Optimal
	case found:
		return Feasible
	case proved:
		return Infeasible
	}
	return Unknown
}

// stopped wraps the error of a search that a limit has ended.
func stopped(err error) error {
	if search.IsStop(err) {
		return fmt.Errorf("%w: %w", ErrStopped, err)
	}
	return err
}
