package solve

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/list"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/restate"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// All yields every optimum of a model, as each is found. If there is none, it
// yields one Infeasible result. An error comes last; if it ends the search for the
// optimum, the result beside it is as from Model.
//
// A continuous variable is refused unless equalities define it.
func All(ctx context.Context, m *model.Model, o *Options) iter.Seq2[Result, error] {
	return listed(ctx, m, o, way{(*list.Lister).All, (*restate.Job).All})
}

// Best yields the k best distinct solutions, from the best down, or all if there are
// fewer. Those below the optimum are Feasible. Otherwise it is like All.
func Best(ctx context.Context, m *model.Model, k int, o *Options) iter.Seq2[Result, error] {
	if k < 1 {
		return func(yield func(Result, error) bool) {
			yield(Result{}, fmt.Errorf("cannot give the %d best solutions; ask for 1 or more", k))
		}
	}
	return listed(ctx, m, o, way{
		plain:    func(l *list.Lister, visit func(search.Solution) bool) error { return l.Best(k, visit) },
		restated: func(j *restate.Job, visit restate.Visitor) (*restate.Ending, error) { return j.Best(k, visit) },
	})
}

// Count returns the number of optima of a model, and one of them. If it is stopped,
// the count is of those found so far.
func Count(ctx context.Context, m *model.Model, o *Options) (*big.Int, Result, error) {
	opts, err := listingOptions(o)
	if err != nil {
		return new(big.Int), Result{}, err
	}
	s, err := solveForListing(ctx, m, &opts)
	if lowered.NeedsRestating(err) {
		return opts.countRestated(ctx, m)
	}
	r := s.result
	if r.Status != Optimal {
		return new(big.Int), r, err
	}
	count, err := s.lister.Count()
	r.States, r.Elapsed = s.job.States(), s.job.Elapsed()
	return count, r, stopped(err)
}

// A way lists solutions, of a model that is solved or of one that needs restating.
type way struct {
	plain    func(*list.Lister, func(search.Solution) bool) error
	restated restatedWay
}

// listed solves a model, and yields the solutions that a way of listing then visits.
func listed(ctx context.Context, m *model.Model, o *Options, w way) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		opts, err := listingOptions(o)
		if err != nil {
			yield(Result{}, err)
			return
		}
		s, err := solveForListing(ctx, m, &opts)
		if lowered.NeedsRestating(err) {
			opts.listRestated(ctx, m, w.restated, yield)
			return
		}
		if s.result.Status != Optimal {
			yield(s.result, err)
			return
		}
		more := true
		err = w.plain(s.lister, func(solution search.Solution) bool {
			r, err := s.resultFor(solution)
			more = yield(r, err) && err == nil
			return more
		})
		if more && err != nil {
			yield(Result{}, stopped(err))
		}
	}
}

// A solved model has a lister if its result is Optimal.
type solved struct {
	result  Result
	job     *run.Job
	optimum int64 // in the program
	lister  *list.Lister
}

// listingOptions returns a copy of some options, if they suit a search for many solutions.
func listingOptions(o *Options) (Options, error) {
	opts := options(o)
	if err := opts.whole("a search for many solutions"); err != nil {
		return opts, err
	}
	if named := method.Named(string(opts.Method)); named != nil && named.Guesses {
		return opts, &MethodError{opts.Method, "gives one solution, without proof; use auto"}
	}
	return opts, nil
}

func solveForListing(ctx context.Context, m *model.Model, o *Options) (solved, error) {
	j, err := o.newJob(ctx, m)
	if err != nil {
		return solved{}, err
	}
	r, err := solveJob(j, o)
	if r.Status != Optimal {
		return solved{result: r}, err
	}
	best, _ := j.Model.Solution(r.Values) // they have passed the check already
	return solved{result: r, job: j, optimum: best.Value, lister: list.New(j, method.Named(string(o.Method)), best.Value)}, nil
}

// resultFor returns a listed solution as a checked result.
func (s *solved) resultFor(solution search.Solution) (Result, error) {
	answer, err := s.job.Model.Check(solution, s.lister.Method())
	r := s.result
	r.Values, r.Objective = answer.Values, answer.Objective
	r.Method = Method(s.lister.Method())
	r.States, r.Elapsed = s.job.States(), s.job.Elapsed()
	if solution.Value < s.optimum {
		r.Status = Feasible
	}
	return r, err
}
