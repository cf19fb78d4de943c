package main

import (
	"context"
	"time"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// To find the nearest sum may be far harder than to rule out a target. So each side gets
// so many times as long as that took, or the least time if that is more.
const nearestPatience, leastNearestTime = 3, time.Second

// addNearest gives the record of an infeasible subset sum the nearest sums on either side of
// the target, where there are such and they can be proved in good time.
func (a *app) addNearest(ctx context.Context, r *record, in *list, l *limits, target model.Number) {
	if r.Status != solve.Infeasible || l.Shards > 1 {
		return
	}
	spent := r.Seconds.duration()
	if l.time > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, l.time-spent)
		defer cancel()
	}
	options := solve.Options{Backend: l.Backend, Threads: l.Threads, MemoryLimit: a.memory.forSearch()}
	nearest := func(low, high model.Number, minimize bool) *model.Number {
		m, _, sum := in.subsets()
		m.Between("sum", sum, low, high)
		m.Optimize(model.Goal{Expr: sum, Minimize: minimize})
		ctx, cancel := context.WithTimeout(ctx, max(nearestPatience*spent, leastNearestTime))
		defer cancel()
		found, _ := solve.Model(ctx, m, &options) // whose error leaves the answer as it is
		if found.Status != solve.Optimal {
			return nil
		}
		return &found.Objective
	}
	r.NearestBelow = nearest(model.Inf(-1), target, false)
	r.NearestAbove = nearest(target, model.Inf(1), true)
}
