// Package run carries out plans. It owns what all methods have in common: the reports
// of progress, the checkpoints, and the shards of a method that cannot cut its own.
//
// [Job.Solve] is the whole way: resume (resume.go), have a plan made, carry it out
// (carry.go) while reporting and saving (watch.go), and end (end.go). Each of those
// files uses only the later ones, and the job's state (job.go).
package run

import (
	"context"
	"fmt"
	"time"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/plan"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// New returns a job that has not begun.
func New(ctx context.Context, source *model.Model, limits search.Limits, o Options) (*Job, error) {
	j := &Job{Ctx: ctx, Limits: limits, options: o, began: time.Now(), earlierBound: search.NoBound}
	var err error
	j.Model, err = lowered.Of(source)
	if err != nil {
		return nil, err
	}
	start, err := j.Model.Solution(o.Start)
	if err != nil {
		return nil, fmt.Errorf("the start is not a solution: %v", err)
	}
	j.Subject = method.Subject{Program: j.Model.Program}
	j.findings = search.NewFindings(search.NoFloor, j.Model.Most())
	j.findings.Offer(start)
	j.reported = j.began
	if o.Report != nil || o.Checkpoint != "" {
		j.watch = j.reportAndSave
	}
	j.restart()
	return j, nil
}

// Solve solves the job's model by a method that has no refusal of it, or by auto if the
// method is nil. The results are as from End.
func (j *Job) Solve(named *method.Method) (Ending, error) {
	earlier, err := j.resume(named)
	if err != nil {
		return Ending{}, err
	}
	if earlier.finished {
		return j.End(nil)
	}
	if earlier.owner != nil {
		named = earlier.owner
	}
	p := plan.For(&j.Subject, named, j.Limits)
	if earlier.owner != nil {
		p.Tabus = nil // the incumbent goes with the place
	}
	err = j.carryOut(&p)
	j.saveLast(err == nil && !j.guessed)
	return j.End(err)
}

// Begin returns a run on the job's findings, for a search that is no entry of the
// table. Reports and results give it the name.
func (j *Job) Begin(name string) search.Run {
	j.method = name
	j.restart()
	return j.run()
}

// List is Begin with findings of its own, for a search that lists solutions once the
// optimum is known.
func (j *Job) List(name string, listing search.Findings) search.Run {
	if optimum, found := j.findings.Seen(); found {
		listing.Glimpse(optimum)
	}
	j.findings = listing
	return j.Begin(name)
}
