package run

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/checkpoint"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// An earlier run leaves a job finished, or at a place of some method, or at its start.
type earlier struct {
	finished bool
	owner    *method.Method // whose place the job is at; nil for none
}

// resume loads the checkpoint, if the options name one. If that does not exist yet, it
// makes sure that it can be written.
func (j *Job) resume(named *method.Method) (earlier, error) {
	path := j.options.Checkpoint
	if path == "" {
		return earlier{}, nil
	}
	j.saver = newSaver(j.Model.Fingerprint(), j.Limits)
	j.saver.common.Whole = j.options.Whole
	old, err := checkpoint.Load(path)
	if old != nil && old.Whole != "" && old.Whole == j.options.Whole {
		old = j.findInSeries(old)
	}
	if old == nil && err == nil {
		if err := j.save(false); err != nil {
			return earlier{}, fmt.Errorf("the checkpoint cannot be written: %w", err)
		}
		return earlier{}, nil
	}
	if err == nil {
		reopenIfInDoubt(old, j.Model.Program)
		err = j.verify(old, named)
	}
	if err == nil {
		err = j.adopt(old)
	}
	if err != nil {
		return earlier{}, fmt.Errorf("%s: %w; it is left as it is, so name another checkpoint file, or delete it", path, err)
	}
	return earlier{finished: old.Finished, owner: method.Named(old.Method)}, nil
}

// findInSeries returns the state of this job among those of a series, or nil if it has
// none yet. Its checkpoints will keep the others that have finished.
func (j *Job) findInSeries(latest *checkpoint.State) *checkpoint.State {
	common := &j.saver.common
	series := append(latest.Earlier, *latest)
	series[len(series)-1].Earlier = nil
	for k := range series {
		state := &series[k]
		if state.Problem == common.Problem || state.Shard != common.Shard || state.Shards != common.Shards {
			return state // of which verify refuses the second kind
		}
		if !state.Finished {
			j.warn("the checkpoint's last search is of another restatement of the model, so it starts again")
			continue
		}
		state.Place = search.Place{}
		common.Earlier = append(common.Earlier, *state)
	}
	return nil
}

// reopenIfInDoubt takes back a proof that may rest on a fault that has been mended. The
// solution stays. Before revision 1, core could miss every solution of a row with two bounds.
func reopenIfInDoubt(old *checkpoint.State, p *program.Program) {
	if old.Revision >= 1 || !old.Finished || old.Method != "core" {
		return
	}
	foundNone := old.Values == nil || old.Shards > 1 // in some part of its shard
	hasRange := slices.ContainsFunc(p.Rows, func(row program.Row) bool { return row.Tight() && !row.Equality() })
	if foundNone && hasRange {
		old.Finished = false
		old.Method = ""
		old.Bound = search.NoBound
	}
}

// verify returns an error if a checkpoint is not one of this job.
func (j *Job) verify(old *checkpoint.State, named *method.Method) error {
	want := j.saver.common
	if old.Problem != want.Problem || old.Whole != want.Whole {
		return errors.New("it is the checkpoint of another problem")
	}
	if old.Shard != want.Shard || old.Shards != want.Shards {
		return fmt.Errorf("it is the checkpoint of shard %d/%d", old.Shard, old.Shards)
	}
	if old.Finished || old.Method == "" {
		return nil
	}
	owner := method.Named(old.Method)
	if owner == nil || owner.Refusal(&j.Subject, j.Limits) != "" || !mayGoOn(owner, named) {
		return fmt.Errorf("it is the checkpoint of method %q", old.Method)
	}
	return nil
}

// mayGoOn reports whether the owner of a place may finish a job for which a method is
// named, or with nil none. A method that relieves others goes on for any that keeps no place.
func mayGoOn(owner, named *method.Method) bool {
	if named == nil || named == owner {
		return true
	}
	relieves := slices.ContainsFunc(method.Table, func(m *method.Method) bool { return m.Relief == owner.Name })
	return relieves && !named.Resumes
}

// adopt puts the job where a checkpoint left it.
func (j *Job) adopt(old *checkpoint.State) error {
	best, bestErr := j.Model.Solution(old.Values)
	spare, spareErr := j.Model.Solution(old.Spare)
	if err := cmp.Or(bestErr, spareErr); err != nil {
		return fmt.Errorf("its solution is wrong: %v", err)
	}
	if old.Method == "" {
		// Without a place, the search starts again. What was known is held aside, since
		// it would lead the search down another path, to another of equal optima.
		j.findings.Salvage(spare)
		j.findings.Salvage(best)
		j.earlierBound = old.Bound
		j.progress = search.NewProgress(old.States, search.Place{}, old.Split, j.watch)
		return nil
	}
	start := j.findings.Best()
	j.findings = search.NewFindings(search.NoFloor, min(j.findings.Bound(), old.Bound))
	j.findings.Offer(best) // first, since it goes with the place
	j.findings.Offer(start)
	j.findings.Salvage(spare)
	j.progress = search.NewProgress(old.States, old.Place, old.Split, j.watch)
	j.method, j.cutBy = old.Method, old.Method
	return nil
}
