package run

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/plan"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A script makes methods that do as they are told, and notes what each was given.
type script struct{ calls []string }

// method returns one that sets every variable, and then ends with an error or with nil.
func (s *script) method(name string, end error) *method.Method {
	return &method.Method{Name: name, Search: func(r search.Run, p *program.Program) error {
		l := r.Limits
		s.calls = append(s.calls, fmt.Sprintf("%s(%d/%d, budget %d, at %d)", name, l.Shard, l.Shards, l.Budget, r.Progress.Place().Next))
		x := slices.Repeat([]bool{true}, p.Len())
		r.Findings.Offer(search.Solution{Value: p.Value(x), X: x})
		r.Progress.Count(1)
		r.Progress.Reach(search.Place{Next: 5})
		return end
	}}
}

var three = &program.Program{Objective: []int64{1, 2, 4}}

func bareJob(ctx context.Context, shard, shards int) *Job {
	limits := search.Limits{Shard: shard, Shards: shards}
	return &Job{Ctx: ctx, Limits: limits, findings: search.NewFindings(search.NoFloor, search.NoBound)}
}

func TestAttemptsFollowOneAnother(t *testing.T) {
	fault := errors.New("fault")
	const tried, first = "trial(0/1, budget 9, at 0)", " first(0/1, budget 0, at 0)"
	for _, c := range []struct {
		shards                  int
		trial, first, wantError error
		want                    string
	}{
		{1, nil, nil, nil, tried},
		{1, fault, nil, fault, tried},
		{1, search.ErrBudget, nil, nil, tried + first},
		{1, search.ErrMemory, context.Canceled, context.Canceled, tried + first},
		{1, search.ErrBudget, search.ErrMemory, nil, tried + first + " second(0/1, budget 0, at 0)"},
		{2, nil, nil, nil, tried + " trial(1/2, budget 0, at 0)"},
		{2, search.ErrBudget, nil, nil, tried + " first(1/2, budget 0, at 0)"},
	} {
		var s script
		j := bareJob(t.Context(), c.shards-1, c.shards)
		err := j.carryOut(&plan.Plan{
			Bound:  search.NoBound,
			Trials: []plan.Trial{{Method: s.method("trial", c.trial), Program: three, Budget: 9}},
			Search: plan.Search{Method: s.method("first", c.first), Program: three},
			Relief: plan.Search{Method: s.method("second", nil), Program: three},
		})
		got := strings.Join(s.calls, " ")
		if got != c.want || !errors.Is(err, c.wantError) || !strings.HasPrefix(s.calls[len(s.calls)-1], j.method+"(") {
			t.Errorf("%+v: got %s, %v, and %s ran last", c, got, err, j.method)
		}
	}
}

func TestNothingTakesOverFromAStoppedSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var s script
	err := bareJob(ctx, 0, 1).carryOut(&plan.Plan{
		Search: plan.Search{Method: s.method("first", search.ErrMemory), Program: three},
		Relief: plan.Search{Method: s.method("second", nil), Program: three},
	})
	if !errors.Is(err, context.Canceled) || len(s.calls) != 1 {
		t.Errorf("got %v, after %v", err, s.calls)
	}
}

func TestAProbeSettlesOnlyAtTheBound(t *testing.T) {
	for bound, wantCalls := range map[int64]int{5: 1, 7: 2} {
		var s script
		j := bareJob(t.Context(), 0, 1)
		err := j.carryOut(&plan.Plan{
			Bound:  bound,
			Probes: []plan.Probe{{Method: s.method("probe", nil), Program: three, Fixed: []int8{propagate.Free, 0, 1}}},
			Search: plan.Search{Method: s.method("search", nil), Program: three},
		})
		if err != nil || len(s.calls) != wantCalls || j.findings.Best().Value != bound {
			t.Errorf("with the bound %d: got %+v, %v, after %v", bound, j.findings.Best(), err, s.calls)
		}
	}
}

func TestAHandOverWithinAPieceKeepsTheCut(t *testing.T) {
	var s script
	cutter := s.method("cutter", search.ErrMemory)
	part := presolve.Restrict(three, []int8{1, 0, propagate.Free})
	inner := plan.Plan{
		Bound:  search.NoBound,
		Search: plan.Search{Method: cutter, Program: part.Program},
		Relief: plan.Search{Method: s.method("relief", nil), Program: part.Program},
	}
	j := bareJob(t.Context(), 1, 4)
	err := j.carryOut(&plan.Plan{
		Bound:  search.NoBound,
		Search: plan.Search{Method: cutter, Program: three, Cut: true, Pieces: []plan.Piece{{Part: part, Plan: inner}}},
	})
	got := fmt.Sprint(s.calls, j.findings.Best(), j.States(), " ", j.cutBy, " ", j.method)
	if want := "[cutter(0/1, budget 0, at 0) relief(0/1, budget 0, at 0)] {5 [true false true]} 2 cutter relief"; err != nil || got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}
