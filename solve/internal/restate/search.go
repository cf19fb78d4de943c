package restate

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A query is one search of a finished problem, with an objective that is not large.
type query struct {
	objective sum
	excess    number // no solution's gain is above its objective by more

	// A trial looks at some of the solutions only, so it proves no bound. It has neither
	// shards nor a checkpoint, and ends without an error once its budget, if not 0, is spent.
	trial  bool
	budget uint64
}

// An outcome is the end of a search.
type outcome struct {
	stage    *stage
	problem  *problem // as it was searched
	loosened []looseRow
	excess   number // of its query
	job      *run.Job
	method   *method.Method // that was named for it, or nil

	values []number // of the best solution, for every variable; nil for none
	best   int64    // its value in the job's program
	proved bool     // that it is optimal, or that there is none
}

// mostMisses is how many searches may end on a near miss before all rows are made exact.
const mostMisses = 3

// search answers a query, and keeps the solution if it is the stage's best.
//
// Large rows are rounded outward at first, which keeps the problem's shape: a knapsack stays
// one. Its optimum nearly always meets the true rows too, and is then theirs. If it breaks
// some, there may be very many such near misses, so from then on those rows are exact.
func (s *stage) search(p *problem, q query) (outcome, error) {
	for misses := 0; ; misses++ {
		if misses == mostMisses || s.job.limits.Sharded() && !q.trial { // a shard can make only one search
			p.makeRowsExact()
		}
		small := p.clone()
		small.objective = q.objective
		loosened := small.fitRows(s.job.sizes)
		var start []int64
		if s.best.Values != nil {
			start = small.encode(s.best.Values)
		}
		out, err := s.run(small, q, start)
		out.loosened, out.excess = loosened, q.excess
		if out.values == nil {
			return out, err
		}
		missed := broken(loosened, out.values)
		switch {
		case missed == nil:
			if s.opening.job == nil && !q.trial {
				s.opening = out
			}
			return out, cmp.Or(s.keep(out.values), err)
		case err != nil:
			return outcome{}, err
		}
		for _, i := range missed {
			p.rows[i].exact = true
		}
	}
}

// keep checks the values of a problem's solution, and keeps them if they are the best.
func (s *stage) keep(values []number) error {
	solution, fault := s.check(values)
	if fault != nil {
		return fmt.Errorf("%w: in the answer to the restated model, %v", search.ErrInternal, fault)
	}
	s.best = s.better(s.best, solution)
	return nil
}

// run searches a problem that has no large sum, from a start that need not be a solution of it.
func (s *stage) run(p *problem, q query, start []int64) (out outcome, err error) {
	j := s.job
	m := p.plain()
	options := run.Options{Warn: j.options.Warn}
	if _, err := m.Evaluate(start); err == nil {
		options.Start = start
	}
	if j.options.Report != nil {
		options.Report = func(r run.Report) { s.report(r, &out, q) }
	}
	limits := j.limits
	if q.trial {
		limits = limits.Whole()
		limits.Budget = j.limits.Budget
		if q.budget > 0 {
			limits.Budget = q.budget
		}
	} else {
		options.Checkpoint, options.Whole = j.options.Checkpoint, j.series
	}

	out.stage, out.problem = s, p
	out.job, err = run.New(j.ctx, m, limits, options)
	if err != nil {
		return outcome{}, p.placeError(err)
	}
	out.method, err = j.methodFor(out.job, q)
	if err != nil {
		return outcome{}, err
	}
	end, err := out.job.Solve(out.method)
	j.states += out.job.States()
	if q.budget > 0 && errors.Is(err, search.ErrBudget) {
		err = nil
	}
	if err != nil && !search.IsStop(err) {
		return outcome{}, err
	}

	j.method, out.proved = end.Method, end.Proved
	if !q.trial {
		s.bound = lesser(s.bound, end.Bound.Add(q.excess))
	}
	if limits.Sharded() {
		j.split = end.Split + "-" + out.job.Model.Fingerprint()
	}
	if end.Answer.Values != nil {
		best, _ := out.job.Model.Solution(end.Answer.Values) // they have passed the check already
		out.values, out.best = p.complete(end.Answer.Values), best.Value
	}
	return out, err
}

// methodFor returns the method to name for a search, or nil for auto.
func (j *Job) methodFor(job *run.Job, q query) (*method.Method, error) {
	named := j.options.Method
	if q.trial || named == nil {
		return method.ForBudget(job.Limits), nil
	}
	isFirst := !j.searched
	j.searched = true
	reason := named.Refusal(&job.Subject, job.Limits)
	switch {
	case reason == "":
		return named, nil
	case isFirst:
		return nil, Refusal(reason)
	}
	return nil, nil
}

// report passes on the report of a search that is running, in the terms of the model's first goal.
func (s *stage) report(r run.Report, running *outcome, q query) {
	j := s.job
	if live := running.job.Known(); live != nil {
		if solution, fault := s.check(running.problem.complete(live)); fault == nil {
			s.glimpsed = s.better(s.glimpsed, solution)
		}
	}
	if !q.trial {
		s.bound = lesser(s.bound, r.Bound.Add(q.excess))
	}
	shown := s.better(s.best, s.glimpsed)
	r.Found, r.Objective, r.Bound = shown.Values != nil, zero, j.bound(shown)
	if r.Found {
		r.Objective = shown.Objectives[0]
	}
	r.States, r.Elapsed = j.states+r.States, time.Since(j.began)
	j.options.Report(r)
}
