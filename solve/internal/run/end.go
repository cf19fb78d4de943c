package run

import (
	"errors"
	"fmt"
	"slices"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// An Ending is what a job knows at its end, in the model's terms.
type Ending struct {
	Answer lowered.Answer
	Proved bool         // that the answer is optimal, or that there is none
	Bound  model.Number // no solution is better
	Method string       // that ran last
	Split  string       // how the shards were cut, if there are several
}

// End returns the checked ending of a job whose search has returned an error, or nil.
// If that error is a stop or a spent budget, it comes back with the ending, unless there
// is a proof all the same. Any other comes alone.
func (j *Job) End(searched error) (Ending, error) {
	if searched != nil && !search.IsStop(searched) && !errors.Is(searched, search.ErrBudget) {
		return Ending{}, searched
	}
	best, bound := j.findings.Known(), j.bound()
	end := Ending{Method: j.method}
	if j.Limits.Sharded() {
		end.Split = fmt.Sprintf("%s-%x", j.cutBy, j.progress.Split())
	}
	if !best.Found() {
		end.Proved, end.Bound = true, worst(j.Model.Source)
		if searched != nil {
			end.Proved, end.Bound = false, j.Model.Objective(bound)
		}
		return end, searched
	}

	var err error
	end.Answer, err = j.Model.Check(best, j.method)
	if err != nil {
		return Ending{}, err
	}
	end.Proved = !j.guessed && (searched == nil || j.provedAnyway(searched))
	end.Bound = end.Answer.Objective
	if end.Proved {
		return end, nil
	}
	if bound >= best.Value {
		end.Bound = j.Model.Objective(bound)
	}
	return end, searched
}

// provedAnyway reports whether a search that was stopped has a solution that meets
// its bound, and may give that as its answer.
func (j *Job) provedAnyway(stop error) bool {
	best := j.findings.Known()
	switch {
	case best.Value < j.bound():
		return false
	case j.Limits.Sharded():
		return false // it may not know its cut yet, which a finished shard must state
	case j.saver != nil && !errors.Is(stop, search.ErrMemory):
		// The search can go on, and need not end on a vector that it found as it stopped.
		return slices.Equal(j.Model.Values(best.X), j.options.Start)
	}
	return true
}

// worst returns the bound of a model that has no solution.
func worst(m *model.Model) model.Number {
	if _, minimize := m.Objective(); minimize {
		return model.Inf(1)
	}
	return model.Inf(-1)
}
