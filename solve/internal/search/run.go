// Package search is what a method sees of a solve. A [Run] has three parts: the
// [Limits] that the method is given, the [Findings] to which it reports solutions
// and bounds, and its [Progress].
//
// A method can write only what is its own. It gets a copy of the limits, findings
// can only improve, and the owner of the run alone says where progress starts.
//
// [Run.Units] and [InOrder] use many cores without changing the answer.
package search

import (
	"context"
	"errors"
)

var (
	// ErrMemory stops a method that would pass the memory limit.
	ErrMemory = errors.New("the memory limit is reached")
	// ErrPlace reports a Place that is not one of this search.
	ErrPlace = errors.New("the checkpoint does not fit this search")
	// ErrBudget stops a method that was only tried for a while.
	ErrBudget = errors.New("the trial is over")
	// ErrClosed stops the parts of a method once its bound leaves nothing to look for. The method itself returns nil.
	ErrClosed = errors.New("the rest is of no interest")
	// ErrInternal is wrapped by the error of a search that has caught itself out.
	ErrInternal = errors.New("internal failure")
)

// IsStop reports whether an error is that of a search which a limit has ended: the
// memory or the context. Its findings still hold.
func IsStop(err error) bool {
	if err == nil {
		return false
	}
	return errors.Is(err, ErrMemory) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// A Run is one method's search, and is passed by value. A method that returns nil
// has proved that no solution of its shard is worth Findings.Floor() or more.
type Run struct {
	Ctx      context.Context
	Limits   Limits
	Findings *Findings
	Progress *Progress
}

// New returns a run that knows nothing yet, and that nobody watches.
func New(ctx context.Context, limits Limits) Run {
	findings := NewFindings(NoFloor, NoBound)
	return Run{Ctx: ctx, Limits: limits, Findings: &findings, Progress: new(Progress)}
}

// Sub returns a new run for a problem that a method needs solved whole.
func (r *Run) Sub() Run { return New(r.Ctx, r.Limits.Whole()) }

// Pause lets the owner of the run look at it, and returns the reason to stop, if
// any. A method calls it when its place and its findings agree, and in between watches Ctx.
func (r *Run) Pause() error {
	if r.Progress.watch != nil {
		r.Progress.watch()
	}
	if budget := r.Limits.Budget; budget > 0 && r.Progress.work > budget {
		return ErrBudget
	}
	return r.Ctx.Err()
}
