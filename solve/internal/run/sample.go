package run

import (
	"context"
	"errors"
	"time"

	"github.com/zeroone/zeroone/solve/internal/plan"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Sample is the work of a search that was timed.
type Sample struct {
	Best    search.Solution
	States  uint64
	Seconds float64 // that those states took
}

// Time carries out a plan until it or the context ends, from a solution or from none.
func Time(ctx context.Context, p plan.Plan, limits search.Limits, start search.Solution) Sample {
	j := &Job{Ctx: ctx, Limits: limits, findings: search.NewFindings(search.NoFloor, search.NoBound)}
	j.findings.Offer(start)
	var paused time.Time
	j.watch = func() { paused = time.Now() }
	j.restart()

	began := time.Now()
	err := j.carryOut(&p)
	ended := time.Now()
	if errors.Is(err, context.DeadlineExceeded) && !paused.IsZero() {
		ended = paused // later work was cut short, and is not among the states
	}
	return Sample{Best: j.findings.Best(), States: j.States(), Seconds: ended.Sub(began).Seconds()}
}
