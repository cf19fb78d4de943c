package restate

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Options say how a job searches. Each may be left out.
type Options struct {
	// Method makes the first search, and any later one that it can take. Nil is auto.
	Method     *method.Method
	Start      []model.Number
	Checkpoint string
	Report     func(run.Report)
	Warn       func(string)
}

// A Job is one solve of a valid model.
type Job struct {
	ctx     context.Context
	source  *model.Model
	goals   []model.Goal
	limits  search.Limits
	options Options
	sizes   sizes
	series  string // the model's fingerprint, if there is a checkpoint

	best  Solution
	first *stage // whose bound is the job's

	began    time.Time
	states   uint64 // of the searches that have ended
	method   string // that ran last
	split    string // how its shards were cut
	searched bool   // a search has been made that was not just a trial
}

// A Solution has passed the model's check. Its Values are nil for none.
type Solution struct{ Values, Objectives []model.Number }

// An Ending is what a job knows at its end.
type Ending struct {
	Solution
	Proved  bool         // that the solution is optimal, or that there is none
	Bound   model.Number // on the first goal
	Method  string
	Split   string
	States  uint64
	Elapsed time.Duration
}

// A Refusal says why the method of the options cannot take the restated model.
type Refusal string

func (r Refusal) Error() string { return string(r) }

// New returns a job that has not begun.
func New(ctx context.Context, source *model.Model, limits search.Limits, o Options) (*Job, error) {
	j := &Job{ctx: ctx, source: source, goals: source.Goals(), limits: limits, options: o, began: time.Now()}
	j.sizes, j.method = sizesAt(limits.Tuning), "auto"
	if o.Checkpoint != "" {
		j.series = lowered.Fingerprint(source)
	}
	if o.Start != nil {
		objectives, err := source.Check(o.Start)
		if err != nil {
			return nil, fmt.Errorf("the start is not a solution: %v", err)
		}
		j.best = Solution{o.Start, objectives}
	}
	return j, nil
}

// Solve finds an optimum. If its error is a stop, the ending has what is known.
func (j *Job) Solve() (Ending, error) {
	if j.limits.Sharded() && len(j.goals) > 1 {
		return Ending{}, errors.New("a model with several objectives cannot be cut into shards")
	}
	last, err := j.solveGoals(purpose{keep: oneOptimum})
	return j.ending(last.proved && err == nil), err
}

// solveGoals optimizes each goal among the solutions that the earlier ones tolerate, and
// returns the last search. The purpose is that of the last goal.
func (j *Job) solveGoals(aim purpose) (last outcome, err error) {
	var bands []band
	for goal := range j.goals {
		s := j.newStage(goal, bands, aim)
		last, err = s.solve()
		j.best = s.best
		if err != nil || !last.proved || s.best.Values == nil {
			j.best = s.better(s.best, s.glimpsed)
			break
		}
		bands = append(bands, s.tolerated())
	}
	return last, err
}

func (j *Job) ending(proved bool) Ending {
	return Ending{
		Solution: j.best, Proved: proved, Bound: j.bound(j.best),
		Method: j.method, Split: j.split, States: j.states, Elapsed: time.Since(j.began),
	}
}

// bound returns a value of the first goal that no solution beats, nor a given one.
func (j *Job) bound(known Solution) number {
	bound := j.first.bound
	if known.Values != nil {
		bound = greater(bound, j.gain(known, 0))
	}
	return bound.Mul(j.sense(0))
}

// sense returns the sign that makes a goal one to maximize.
func (j *Job) sense(goal int) number {
	if j.goals[goal].Minimize {
		return one.Neg()
	}
	return one
}

// gain returns a solution's value of a goal, times its sense.
func (j *Job) gain(s Solution, goal int) number { return s.Objectives[goal].Mul(j.sense(goal)) }
