package solve

import (
	"context"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/plan"
	"github.com/zeroone/zeroone/solve/internal/predict"
)

// A Certainty says how far an Estimate can be relied on.
type Certainty string

// The certainties.
const (
	Expected      Certainty = "expected"
	UpperLimit    Certainty = "upper limit"
	DependsOnData Certainty = "depends on the data" // the estimate has no figures
)

// An Estimate is the cost of a method on one problem and this machine.
type Estimate struct {
	Method                 Method
	Certainty              Certainty
	States, Bytes, Seconds float64
	Chosen                 bool // whether Auto would run it, if a short trial of another does not end first
}

// Plan predicts the cost of each method that can take a model, or of the one that
// the options name. It measures the machine for less than a second. For a model that
// takes several searches, the estimates are of the first; its bounds may take a search for a solution.
func Plan(ctx context.Context, m *model.Model, o *Options) ([]Estimate, error) {
	opts := options(o)
	opts.Shard, opts.Shards = 0, 0
	j, err := opts.newJob(ctx, m)
	if lowered.NeedsRestating(err) {
		return planRestated(ctx, m, opts)
	}
	if err != nil {
		return nil, err
	}
	named, err := opts.Method.entry(j)
	if err != nil {
		return nil, err
	}
	methods := method.Table
	if named != nil {
		methods = []*method.Method{named}
	}

	chosen := plan.Choose(&j.Subject, j.Limits).Method
	start, _ := j.Model.Solution(j.Known()) // the job has checked it
	predictor := predict.Predictor{Ctx: ctx, Limits: j.Limits, Subject: &j.Subject, Start: start}
	var estimates []Estimate
	for _, entry := range methods {
		if !entry.Accepts(&j.Subject) {
			continue
		}
		p, known := predictor.Of(entry)
		estimates = append(estimates, Estimate{
			Method: Method(entry.Name), Certainty: certaintyOf(p, known), Chosen: entry == chosen,
			States: p.Cost.States, Bytes: p.Cost.Bytes, Seconds: p.Cost.Seconds,
		})
	}
	return estimates, stopped(ctx.Err())
}

// planRestated predicts the first search of a model that needs restating.
func planRestated(ctx context.Context, m *model.Model, o Options) ([]Estimate, error) {
	j, err := o.newRestated(ctx, m)
	if err != nil {
		return nil, err
	}
	first, err := j.FirstSearch()
	if err != nil {
		return nil, stopped(err)
	}
	o.Start, o.ExactStart = nil, nil
	return Plan(ctx, first, &o)
}

func certaintyOf(p predict.Prediction, known bool) Certainty {
	switch {
	case !known:
		return DependsOnData
	case p.AtMost:
		return UpperLimit
	}
	return Expected
}
