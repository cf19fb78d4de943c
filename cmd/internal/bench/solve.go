package bench

import (
	"context"
	"slices"
	"time"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// LeastSeconds is the least that a time counts as, so that two times have a ratio.
const LeastSeconds = 1e-9

// The number of runs behind a median.
const (
	mostRuns  = 10001 // however short they are
	leastRuns = 3     // unless they are long
	overtime  = 15    // how many times the given time is spent on reaching leastRuns
)

// median repeats a run for about the given time, and three times unless that would
// take long, and returns the middle of the times that it reports.
func median(least time.Duration, run func() (time.Duration, error)) (time.Duration, error) {
	var times []time.Duration
	began := time.Now()
	for {
		took, err := run()
		if err != nil {
			return took, err
		}
		times = append(times, took)
		spent := time.Since(began)
		timeLeft := len(times) < mostRuns && spent < least
		tooFew := len(times) < leastRuns && spent < overtime*least
		if !timeLeft && !tooFew {
			break
		}
	}
	slices.Sort(times)
	return times[(len(times)-1)/2], nil
}

// Solve repeats a solve, each time within a limit unless that is 0, and returns its
// result with the median time.
func Solve(ctx context.Context, m *model.Model, o *solve.Options, limit, least time.Duration) (r solve.Result, err error) {
	took, err := median(least, func() (_ time.Duration, err error) {
		ctx := ctx // each repeat has a limit of its own
		if limit > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, limit)
			defer cancel()
		}
		r, err = solve.Model(ctx, m, o)
		return r.Elapsed, err
	})
	r.Elapsed = took
	return r, err
}
