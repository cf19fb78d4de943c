package main

import (
	"context"
	"errors"
	"fmt"
	"math"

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
			records, err := a.readShards(cmd.Context(), paths)
			if err != nil {
				return err
			}
			return a.show(combineRecords(records))
		},
	}
}

// readShards reads the results of runs with --shard. There is at least one.
func (a *app) readShards(ctx context.Context, paths []string) ([]*record, error) {
	var records []*record
	for _, path := range paths {
		read, err := a.readRecords(ctx, path)
		if err != nil {
			return nil, err
		}
		for _, rec := range read {
			if rec.Shard.Shards == 0 {
				return nil, errors.New(displayName(path) + " holds a result that is not of a run with --shard")
			}
		}
		records = append(records, read...)
	}
	if len(records) == 0 { // as shards that are killed leave them
		return nil, fmt.Errorf("%w: every file is empty, so every shard is missing", solve.ErrStopped)
	}
	return records, nil
}

// combineRecords joins the records of shards. There is no model to turn their names
// into vectors, so each stands in with its index, and the winner's leads back to it.
func combineRecords(records []*record) (*record, error) {
	results := make([]solve.Result, len(records))
	for k, rec := range records {
		results[k] = rec.result(k)
	}
	r, err := solve.Combine(results)
	combined := newRecord(records[0].Instance, r, unnamed)
	if r.Values != nil {
		winner := r.Values[0]
		combined.Values = records[winner].Values
	}
	return combined, err
}

// result returns a shard's record as a result, with an id in place of its values.
func (r *record) result(id int) solve.Result {
	out := solve.Result{
		Status:  r.Status,
		Method:  r.Method,
		Backend: r.Backend,
		States:  r.States,
		Elapsed: r.Seconds.duration(),
		Part:    r.Shard,
	}
	switch {
	case r.Bound != nil:
		out.Bound = *r.Bound
	case r.Shard.Minimize:
		out.Bound = model.Inf(-1)
	default:
		out.Bound = model.Inf(1)
	}
	if r.solved() {
		out.Objective = *r.Objective
		out.Values = []int64{int64(id)}
	}
	return out
}
