package run

import (
	"cmp"
	"fmt"
	"time"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/checkpoint"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// reportEvery is the time between two reports of progress.
var reportEvery = tuning.Knob{Name: "report every", Usual: int(100 * time.Millisecond), Least: 0}

// saveEvery is the time between two checkpoints.
const saveEvery = 2 * time.Second

// reportAndSave does whichever is due, at a pause of a search.
func (j *Job) reportAndSave() {
	now := time.Now()
	if j.options.Report != nil && now.Sub(j.reported) >= time.Duration(reportEvery.At(j.Limits.Tuning)) {
		j.reported = now
		j.options.Report(j.report(now))
	}
	if s := j.saver; s != nil && now.Sub(s.saved) >= saveEvery {
		// After a failure the search goes on: its work is not lost yet.
		err := j.save(false)
		if err != nil && !s.failed {
			j.warnUnsaved(err)
		}
		s.failed = err != nil
	}
}

func (j *Job) report(now time.Time) Report {
	r := Report{Method: j.method, Elapsed: now.Sub(j.began), States: j.States(), Done: j.progress.Done()}
	bound := j.bound()
	if value, found := j.findings.Seen(); found {
		r.Found, r.Objective = true, j.Model.Objective(value)
		bound = max(bound, value)
	}
	r.Bound = j.Model.Objective(bound)
	return r
}

// A saver is the state of a job's checkpoint file.
type saver struct {
	common checkpoint.State // to every checkpoint of the job
	saved  time.Time
	failed bool // the last write did
}

// revision is that of the checkpoints written. See reopenIfInDoubt.
const revision = 1

func newSaver(fingerprint string, limits search.Limits) *saver {
	common := checkpoint.State{Problem: fingerprint, Shard: limits.Shard + 1, Shards: limits.Shards, Revision: revision}
	return &saver{common: common}
}

func (j *Job) save(finished bool) error {
	state := j.saver.common
	state.Finished = finished
	state.Bound = j.bound()
	state.States = j.States()
	state.Split = j.progress.Split()
	incumbent := j.findings.Known()
	switch {
	case finished:
		state.Method, state.Place = cmp.Or(j.cutBy, j.method), j.progress.Place()
	case j.keepsPlace:
		state.Method, state.Place = j.method, j.progress.Place()
		incumbent = j.findings.Best() // which goes with the place
	}
	if incumbent.Found() {
		state.Values = j.Model.Values(incumbent.X)
	}
	if spare := j.findings.Spare(); spare.Better(incumbent) {
		state.Spare = j.Model.Values(spare.X)
	}
	j.saver.saved = time.Now()
	return checkpoint.Save(j.options.Checkpoint, &state)
}

// saveLast saves a job that has ended, if it has a checkpoint.
func (j *Job) saveLast(finished bool) {
	if j.saver == nil {
		return
	}
	if err := j.save(finished); err != nil {
		j.warnUnsaved(err)
	}
}

func (j *Job) warnUnsaved(err error) {
	j.warn(fmt.Sprintf("the checkpoint cannot be saved, so the previous one stands: %v", err))
}
