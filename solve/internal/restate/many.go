package restate

import (
	"fmt"
	"math/big"

	"github.com/zeroone/zeroone/solve/internal/list"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Many solutions come from the lister of a search. The optima of a stage's last search are the stage's own.

// A Visitor is given each solution, as an ending that is Proved if it is optimal. It
// returns whether it wants more.
type Visitor func(Ending) bool

// Count returns the number of optima, or of those found if it is stopped, and one of them.
func (j *Job) Count() (*big.Int, Ending, error) {
	last, err := j.solveGoals(purpose{listing: true, keep: everyOptimum})
	if err != nil || j.best.Values == nil {
		return new(big.Int), j.ending(err == nil), err
	}
	if last.loosened != nil { // so each must be looked at
		var count uint64
		err := last.optima(func(Solution) bool {
			count++
			return true
		})
		return new(big.Int).SetUint64(count), j.ending(true), err
	}
	before := last.job.States()
	count, err := last.lister().Count()
	j.states += last.job.States() - before
	return count, j.ending(true), err
}

// All visits every optimum. If there is none, or the first is not proved, it returns the
// ending of that search; and otherwise nil.
func (j *Job) All(visit Visitor) (*Ending, error) {
	last, err := j.solveGoals(purpose{listing: true, keep: everyOptimum})
	if err != nil || j.best.Values == nil {
		end := j.ending(err == nil)
		return &end, err
	}
	return nil, last.optima(func(s Solution) bool { return visit(j.endingAt(s, true)) })
}

// Best visits the k best solutions, from the best down. Otherwise it is like All.
func (j *Job) Best(k int, visit Visitor) (*Ending, error) {
	r := ranking{job: j, wanted: k, visit: visit}
	err := r.rank(0, nil, true)
	if r.begun {
		return nil, err
	}
	end := j.ending(err == nil)
	return &end, err
}

func (j *Job) endingAt(s Solution, optimal bool) Ending {
	end := j.ending(optimal)
	end.Solution = s
	return end
}

// lister returns that of a search which has proved an optimum.
func (o *outcome) lister() *list.Lister { return list.New(o.job, o.method, o.best) }

// optima visits the solutions that are optima of a search.
func (o *outcome) optima(visit func(Solution) bool) error {
	return o.list((*list.Lister).All, func(s Solution, _ number) bool { return s.Values == nil || visit(s) })
}

// list visits what a way of listing gives, as checked solutions of the model, each with its value
// in the search. One that only the loosened rows allow has no Values.
func (o *outcome) list(way func(*list.Lister, func(search.Solution) bool) error, visit func(Solution, number) bool) error {
	j, lister := o.stage.job, o.lister()
	j.method = lister.Method()
	var fault error
	earlier := j.states - o.job.States()
	err := way(lister, func(found search.Solution) bool {
		j.states = earlier + o.job.States()
		var solution Solution
		if values := o.problem.complete(o.job.Model.Values(found.X)); broken(o.loosened, values) == nil {
			solution, fault = o.stage.check(values)
		}
		return fault == nil && visit(solution, o.job.Model.Objective(found.Value))
	})
	if fault != nil {
		return fmt.Errorf("%w: in a listed solution, %v", search.ErrInternal, fault)
	}
	return err
}
