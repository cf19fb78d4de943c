package lowered

import (
	"errors"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// example minimizes 1.5 cans - 4 tent stove + 10, with cans + 2 tent >= 3.
func example(t *testing.T, cansName string) Model {
	t.Helper()
	m := new(model.Model)
	tent, stove := m.Binary("tent"), m.Binary("stove")
	cans := m.Integer(cansName, 1, 6)
	var cost model.Expr
	cost.Add(model.Num(1.5), cans)
	cost.Add(model.Num(-4), tent, stove)
	cost.Add(model.Num(10))
	m.Minimize(cost)
	m.AtLeast("food", model.Dot([]int{1, 2}, []model.Var{cans, tent}), model.Num(3))
	l, err := Of(m)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestSolutionsCrossBothWays(t *testing.T) {
	m := example(t, "cans")
	for choice := range int64(24) {
		tent, stove := choice&1, choice>>1&1
		cans := 1 + choice>>2
		values := []int64{tent, stove, cans}
		s, err := m.Solution(values)
		if feasible := cans+2*tent >= 3; feasible != (err == nil) {
			t.Fatalf("%v: got %v", values, err)
		}
		if err != nil {
			continue
		}
		want := model.Num(1.5*float64(cans) - float64(4*tent*stove) + 10)
		answer, err := m.Check(s, "test")
		if err != nil || !slices.Equal(answer.Values, values) || answer.Objective.Cmp(want) != 0 || s.Value > m.Most() {
			t.Errorf("%v: got %+v, %v; want %v", values, answer, err, want)
		}
	}
}

func TestCheckCatchesAWrongAnswer(t *testing.T) {
	m := example(t, "cans")
	overrated, _ := m.Solution([]int64{1, 1, 2})
	overrated.Value++
	infeasible := search.Solution{X: make([]bool, m.Program.Len())}
	for _, s := range []search.Solution{overrated, infeasible} {
		if answer, err := m.Check(s, "test"); !errors.Is(err, search.ErrInternal) || answer.Values != nil {
			t.Errorf("%+v: got %+v, %v", s, answer, err)
		}
	}
}

func TestCheckMendsAProductThatWasLeftUnset(t *testing.T) {
	m := example(t, "cans")
	s, _ := m.Solution([]int64{1, 1, 2})
	s.X[len(s.X)-1] = false
	s.Value = m.Program.Value(s.X)
	if answer, err := m.Check(s, "test"); err != nil || answer.Objective.Cmp(model.Num(9)) != 0 {
		t.Errorf("got %+v, %v", answer, err)
	}
}

// Stored files hold fingerprints. This one is the first release's.
func TestAFingerprintNeverChanges(t *testing.T) {
	m, other := example(t, "cans"), example(t, "tins")
	if got := m.Fingerprint(); got != "2e8ed58f7f9730d3d76edee834ce267e" || got == other.Fingerprint() {
		t.Errorf("got %s", got)
	}
}
