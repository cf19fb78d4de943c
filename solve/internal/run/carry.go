package run

import (
	"errors"
	"fmt"

	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/plan"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/tabu"
)

// carryOut makes the attempts of a plan, until one settles the job or is stopped.
func (j *Job) carryOut(p *plan.Plan) error {
	j.findings.Prove(p.Bound)
	for _, t := range p.Tabus {
		j.method = p.Search.Method.Name
		if err := j.guess(t); err != nil {
			return err
		}
		if t.Glance.Method == nil {
			continue
		}
		if gaveUp, err := j.try(t.Glance); !gaveUp {
			return err
		}
	}
	for _, probe := range p.Probes {
		if err := j.probe(probe); err != nil || j.findings.Closed() {
			return err
		}
	}
	if p.Packing.Method != nil {
		if err := j.relax(p.Packing); err != nil || j.findings.Closed() {
			return err
		}
	}
	for _, trial := range p.Trials {
		if gaveUp, err := j.try(trial); !gaveUp {
			return err
		}
	}
	err := j.search(&p.Search)
	if p.Relief.Method == nil || !errors.Is(err, search.ErrMemory) {
		return err
	}
	// A method that was stopped as well may not have handed over its solution.
	if err := j.Ctx.Err(); err != nil {
		return err
	}
	j.restart()
	return j.search(&p.Relief)
}

// guess makes a tabu search. Until that ends, its solutions are held aside, so that a resumed job finds the same.
func (j *Job) guess(t plan.Tabu) error {
	r := j.run()
	r.Limits.Budget = 0
	best, err := tabu.Solve(r, t.Folding, t.Work)
	j.findings.Salvage(best)
	if err == nil && !t.Aside {
		j.findings.Offer(best)
	}
	return err
}

func (j *Job) probe(p plan.Probe) error {
	part := presolve.Restrict(p.Program, p.Fixed)
	only := plan.Search{Method: p.Method, Program: part.Program, Memory: j.Limits.Memory}
	return j.within(part, &plan.Plan{Bound: search.NoBound, Search: only})
}

// relax searches a packing for as long as its budget and the memory allow.
func (j *Job) relax(p plan.Packing) error {
	r := j.run()
	r.Limits.Budget = p.Budget
	j.method = p.Method.Name
	err := p.Structure.Relax(r)
	j.restart()
	if isSpent(err) {
		return j.Ctx.Err()
	}
	return err
}

// isSpent reports the error of an attempt that has run out of its budget or of memory.
func isSpent(err error) bool {
	return errors.Is(err, search.ErrBudget) || errors.Is(err, search.ErrMemory)
}

// try makes a trial. Unless that gives up, the job ends with it.
func (j *Job) try(t plan.Trial) (gaveUp bool, err error) {
	r := j.run()
	if j.Limits.Sharded() {
		r = r.Sub() // every shard tries the whole program, so that all choose alike
	}
	r.Limits.Budget = t.Budget
	j.method = t.Method.Name
	err = t.Method.Search(r, t.Program)
	j.restart()
	if isSpent(err) {
		return true, nil
	}
	if err == nil && j.Limits.Sharded() {
		err = j.search(&plan.Search{Method: t.Method, Program: t.Program, Memory: j.Limits.Memory})
	}
	return false, err
}

// search gives the rest of the job to a method.
func (j *Job) search(s *plan.Search) error {
	j.method, j.guessed = s.Method.Name, s.Method.Guesses
	if j.Limits.Sharded() {
		j.cutBy = j.method
	}
	if s.Program.Empty() {
		return nil
	}
	j.announce(s.Method)
	if !s.Cut {
		r := j.run()
		r.Limits.Memory = s.Memory
		return s.Method.Search(r, s.Program)
	}
	for _, piece := range s.Pieces {
		if err := j.within(piece.Part, &piece.Plan); err != nil {
			return err
		}
	}
	return nil
}

// announce says what a checkpoint can keep from now on.
func (j *Job) announce(m *method.Method) {
	j.keepsPlace = m.Resumes
	if j.saver != nil && !m.Resumes {
		j.warn(fmt.Sprintf("method %s cannot resume: if it is stopped, the checkpoint keeps only its best solution", m.Name))
	}
}

// within carries out the plan of a part of the program, as a job of its own, and takes
// over its solutions. Reports and checkpoints remain those of the whole job.
func (j *Job) within(part *presolve.Reduced, p *plan.Plan) error {
	least := int64(search.NoFloor)
	if j.findings.Best().Found() {
		least = max(least, j.findings.Floor()-part.Offset)
	}
	inner := &Job{Ctx: j.Ctx, Limits: j.Limits.Whole(), findings: search.NewFindings(least, search.NoBound)}
	if j.watch != nil {
		inner.watch = func() {
			j.method = inner.method
			j.watch()
		}
	}
	inner.restart()
	err := inner.carryOut(p)

	lift := func(s search.Solution) search.Solution {
		if !s.Found() {
			return s
		}
		return search.Solution{Value: s.Value + part.Offset, X: part.Lift(s.X)}
	}
	j.method = inner.method
	j.findings.Offer(lift(inner.findings.Best()))
	j.findings.Salvage(lift(inner.findings.Spare()))
	j.progress.Count(inner.States())
	return err
}
