package run

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/checkpoint"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// newJob returns that of a knapsack whose optimum is 13, of the second and third items.
func newJob(t *testing.T, o Options) *Job {
	t.Helper()
	m := new(model.Model)
	x := m.Binaries(4)
	m.Maximize(model.Dot([]int{5, 7, 6, 3}, x))
	m.AtMost("", model.Dot([]int{2, 3, 5, 7}, x), model.Num(9))
	j, err := New(t.Context(), m, searchtest.Limits(tuning.Least), o)
	if err != nil {
		t.Fatal(err)
	}
	return j
}

func TestEndings(t *testing.T) {
	twelve, best := []int64{1, 1, 0, 0}, []int64{0, 1, 1, 0}
	fault := errors.New("fault")
	for _, c := range []struct {
		start    []int64
		bound    int64
		searched error
		want     string
	}{
		{best, 15, nil, "13 up to 13, true, <nil>"},
		{nil, 15, nil, "0 up to -inf, true, <nil>"},
		{nil, 15, context.Canceled, "0 up to 15, false, context canceled"},
		{twelve, 15, search.ErrMemory, "12 up to 15, false, the memory limit is reached"},
		{best, 13, context.Canceled, "13 up to 13, true, <nil>"},
		{best, 13, fault, "0 up to 0, false, fault"},
	} {
		j := newJob(t, Options{Start: c.start})
		j.Begin("test").Findings.Prove(c.bound)
		end, err := j.End(c.searched)
		if got := fmt.Sprintf("%v up to %v, %t, %v", end.Answer.Objective, end.Bound, end.Proved, err); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestAGuessProvesNothingAndFinishesNoCheckpoint(t *testing.T) {
	var warnings []string
	o := Options{Checkpoint: filepath.Join(t.TempDir(), "checkpoint"), Warn: func(w string) { warnings = append(warnings, w) }}
	end, err := newJob(t, o).Solve(method.Named("greedy"))
	saved, _ := checkpoint.Load(o.Checkpoint)
	if err != nil || end.Proved || saved.Finished || !slices.Equal(saved.Values, end.Answer.Values) || len(warnings) != 1 {
		t.Errorf("got %+v, %v; saved %+v; warned %q", end, err, saved, warnings)
	}
}

func TestReportsAreTrue(t *testing.T) {
	var reports []Report
	_, err := newJob(t, Options{Report: func(r Report) { reports = append(reports, r) }}).Solve(method.Named("plb"))
	if err != nil || len(reports) == 0 || !reports[len(reports)-1].Found {
		t.Fatalf("got %+v, %v", reports, err)
	}
	optimum := model.Num(13)
	for _, r := range reports {
		if r.Method != "plb" || r.Bound.Cmp(optimum) < 0 || r.Objective.Cmp(optimum) > 0 {
			t.Errorf("got %+v", r)
		}
	}
}

// stored returns a job whose checkpoint has a state, as far as that is not the job's own.
func stored(t *testing.T, state checkpoint.State, start []int64) *Job {
	t.Helper()
	j := newJob(t, Options{Checkpoint: filepath.Join(t.TempDir(), "checkpoint"), Start: start})
	state.Problem = j.Model.Fingerprint()
	state.Shard, state.Shards = 1, max(state.Shards, 1)
	if err := checkpoint.Save(j.options.Checkpoint, &state); err != nil {
		t.Fatal(err)
	}
	return j
}

func TestWhoMayGoOnFromACheckpoint(t *testing.T) {
	for _, c := range []struct {
		state       checkpoint.State
		named, want string
	}{
		{checkpoint.State{Method: "gray"}, "auto", "gray"},
		{checkpoint.State{Method: "match"}, "core", "match"},
		{checkpoint.State{}, "plb", "plb"},
		{checkpoint.State{Method: "slice", Finished: true}, "plb", "slice"},
		{checkpoint.State{Method: "match"}, "branch", `checkpoint of method "match"`},
		{checkpoint.State{Method: "gray"}, "core", `checkpoint of method "gray"`},
		{checkpoint.State{Method: "later"}, "auto", `checkpoint of method "later"`},
		{checkpoint.State{Shards: 2}, "auto", "checkpoint of shard 1/2"},
		{checkpoint.State{Spare: []int64{1, 1, 1, 1}}, "auto", "its solution is wrong"},
	} {
		c.state.Bound = 20
		end, err := stored(t, c.state, nil).Solve(method.Named(c.named))
		if err == nil && end.Method != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %s, %v", c, end.Method, err)
		}
	}
}

// Without a place the search starts again, and must take the path that it took before.
func TestOnlyASolutionWithAPlaceBecomesTheIncumbent(t *testing.T) {
	for owner, wantBest := range map[string]bool{"gray": true, "": false} {
		j := stored(t, checkpoint.State{Method: owner, Values: []int64{1, 1, 0, 0}, Bound: 14, States: 7}, nil)
		_, err := j.resume(nil)
		if err != nil || j.findings.Best().Found() != wantBest || j.findings.Known().Value != 12 || j.bound() != 14 || j.States() != 7 {
			t.Errorf("for %q: got %+v, %v", owner, j.findings, err)
		}
	}
}

func TestABetterStartBeatsTheCheckpoint(t *testing.T) {
	j := stored(t, checkpoint.State{Method: "gray", Values: []int64{1, 1, 0, 0}, Bound: 14}, []int64{0, 1, 1, 0})
	if _, err := j.resume(nil); err != nil || j.findings.Best().Value != 13 {
		t.Errorf("got %+v, %v", j.findings.Best(), err)
	}
}
