package main

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

func (a *app) combineCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "combine RESULT...",
		Short: "Join the results of a problem's shards",
		Long: "Join the JSON results of --shard runs. The answer is optimal or infeasible only if every shard is there\n" +
			"and finished; otherwise the missing ones are named, and the exit code is 3.",
		Example: `  zeroone solve examples/data/camping.lp --shard 1/2 --json > 1.json
  zeroone solve examples/data/camping.lp --shard 2/2 --json > 2.json
  zeroone combine 1.json 2.json`,
		Args: files(1, math.MaxInt),
		RunE: func(cmd *cobra.Command, paths []string) error {
			var records []*record
			var results []solve.Result
			for _, path := range paths {
				read, err := a.readRecords(cmd.Context(), path)
				if err != nil {
					return err
				}
				for _, rec := range read {
					if rec.Shard.Shards == 0 {
						return errors.New(displayName(path) + " holds a result that is not of a run with --shard")
					}
					results, records = append(results, rec.result(len(records))), append(records, rec)
				}
			}
			if len(results) == 0 { // as shards that are killed leave them
				return fmt.Errorf("%w: every file is empty, so every shard is missing", solve.ErrStopped)
			}
			r, err := solve.Combine(results)
			rec := newRecord(records[0].Instance, r, func(int) string { return "" })
			if r.Values != nil {
				rec.Values = records[r.Values[0]].Values
			}
			return a.show(rec, err)
		},
	}
}

// result returns a shard's record as a result, with an id in place of its values.
func (r *record) result(id int) solve.Result {
	out := solve.Result{Status: r.Status, Bound: model.Inf(1), Method: r.Method, Backend: r.Backend, States: r.States,
		Elapsed: time.Duration(r.Seconds * 1e9), Part: r.Shard}
	if r.Bound != nil {
		out.Bound = *r.Bound
	} else if r.Shard.Minimize {
		out.Bound = model.Inf(-1)
	}
	if r.Status == solve.Optimal || r.Status == solve.Feasible {
		out.Objective, out.Values = *r.Objective, []int64{int64(id)}
	}
	return out
}
