package propagate_test

import (
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/propagate/propagatetest"
)

// boundsOf demands that some causes hold from before a step, and returns their bounds.
func boundsOf(t *testing.T, s *propagate.State, causes []propagate.Cause, before int) (bounds []propagate.Bound) {
	t.Helper()
	for _, c := range causes {
		if int(c.Step) >= before || s.Trail[c.Step] != c.Way || s.Steps[c.Step].Least < c.Least {
			t.Fatalf("%+v is no cause before step %d", c, before)
		}
		bounds = append(bounds, c.Bound)
	}
	return bounds
}

func TestEachStepFollowsFromItsCauses(t *testing.T) {
	explained, failures := 0, 0
	for seed := range toy.Cases(3000) {
		c := propagatetest.Draw(t, seed, 11)
		s := c.System.NewState()
		e := propagate.NewExplainer(s)
		s.SetFloor(c.Floor())
		holds := s.Propagate()
		if holds {
			e.Settle()
		}
		for holds && !s.Complete() {
			s.Raise(c.Decision(s), propagate.Assumed)
			holds = s.Propagate()
		}
		if holds && !toy.IsAmong(s.Lowest(), s.Ceiling(), c.Points) {
			t.Fatalf("seed %d: %v is no solution worth %d", seed, s.Lowest(), s.Ceiling())
		}
		if !holds {
			failures++
			if left := c.Meeting(boundsOf(t, s, e.ExplainFailure(nil), len(s.Trail))...); len(left) > 0 {
				t.Fatalf("seed %d: %v meets the causes of a failure", seed, left[0])
			}
		}
		for at, step := range slices.Clone(s.Steps) {
			if step.Reason == propagate.Assumed {
				continue
			}
			explained++
			b := propagate.Bound{Way: s.Trail[at], Least: step.Least - c.Random.Between(0, step.Rise()-1)}
			causes := boundsOf(t, s, e.Explain(nil, e.Cause(b)), at)
			if left := c.Meeting(append(causes, b.Not())...); len(left) > 0 {
				t.Fatalf("seed %d: %v meets %v, but not %v", seed, left[0], causes, b)
			}
		}
	}
	if explained == 0 || failures == 0 {
		t.Errorf("%d steps and %d failures were explained", explained, failures)
	}
}

func TestRowsThatPushEachOtherEndSoon(t *testing.T) {
	const span = 1e15
	p := &program.Integer{Objective: []int64{0, 0}, Spans: []int64{span, span}}
	for _, vars := range [][]int32{{0, 1}, {1, 0}} {
		p.Rows = append(p.Rows, p.NewRow(vars, []int64{1, -1}, 1, program.NoMax))
	}
	system, err := propagate.NewSystem(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	s := system.NewState()
	s.Propagate()
	if len(s.Trail) > 1000 {
		t.Errorf("it took %d steps", len(s.Trail))
	}
}
