package run

import (
	"context"
	"time"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Options say where a job starts and who hears of it. Each may be left out.
type Options struct {
	Start      []int64 // a solution of the model
	Checkpoint string  // the name of a file
	Whole      string  // the fingerprint of the user's model, if the job is one of a series that solves it
	Report     func(Report)
	Warn       func(string)
}

// A Report is the state of a job, in the model's terms.
type Report struct {
	Method    string
	Elapsed   time.Duration
	States    uint64
	Done      float64
	Found     bool // whether there is an Objective yet
	Objective model.Number
	Bound     model.Number
}

// A Job is one solve of one model. New sets the exported fields, for others to read.
type Job struct {
	Ctx     context.Context
	Limits  search.Limits
	Model   lowered.Model
	Subject method.Subject // the model's program

	options Options
	began   time.Time

	findings     search.Findings
	progress     search.Progress
	earlierBound int64 // that an earlier run proved, of which no place is kept

	method     string // that is running, or ran last
	guessed    bool   // that method proves nothing
	keepsPlace bool   // it has the rest of the job, and could resume
	cutBy      string // the method that has cut the shards

	watch    func() // for the pauses of a search; nil if nobody hears of it
	reported time.Time
	saver    *saver // nil without a checkpoint
}

// States returns the work of all searches so far.
func (j *Job) States() uint64 { return j.progress.States() }

// Elapsed returns the time since New.
func (j *Job) Elapsed() time.Duration { return time.Since(j.began) }

// Known returns the values of the best solution so far, unchecked, or nil. It may be
// called during a report.
func (j *Job) Known() []int64 {
	if best := j.findings.Known(); best.Found() {
		return j.Model.Values(best.X)
	}
	return nil
}

// bound returns a value that no solution beats, unless it is the best one known.
func (j *Job) bound() int64 { return min(j.findings.Bound(), j.earlierBound) }

// run returns the job as a method sees it.
func (j *Job) run() search.Run {
	return search.Run{Ctx: j.Ctx, Limits: j.Limits, Findings: &j.findings, Progress: &j.progress}
}

// restart puts the progress at the start of a search. The states add up.
func (j *Job) restart() {
	j.progress = search.NewProgress(j.States(), search.Place{}, j.progress.Split(), j.watch)
}

func (j *Job) warn(line string) {
	if j.options.Warn != nil {
		j.options.Warn(line)
	}
}
