package solve_test

import (
	"fmt"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

func want(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLazarevsExamples(t *testing.T) {
	graphic := &solve.Options{Method: solve.Graphic}
	m := linear(instance.Linear{Profits: []int64{5, 7, 6, 3}, Rows: [][]int64{{2, 3, 5, 7}}, Bounds: []int64{9}})
	r, err := solve.Model(t.Context(), m, graphic)
	want(t, fmt.Sprint(r.Objective, r.Values, err), "13 [0 1 1 0] <nil>")
	points, err := solve.Curve(t.Context(), m, nil)
	want(t, fmt.Sprint(points, err), "[{0 0} {2 5} {3 7} {5 12} {8 13}] <nil>")
	r, err = solve.Partition(t.Context(), []int{100, 70, 50, 20}, graphic)
	want(t, fmt.Sprint(r.Objective, r.States, err), "0 7 <nil>")
}

func TestMammadovsExample(t *testing.T) {
	items := cutItems(
		[]int64{15, 8, 12, 20, 17, 14, 6, 4, 5, 2},
		[]int64{10, 6, 10, 16, 14, 11, 4, 3, 4, 2},
		[]int64{8, 4, 7, 13, 12, 9, 3, 2, 3, 1},
	)
	run := func(goal solve.Goal, method solve.Method) solve.GuaranteeResult {
		r, err := solve.Guarantee(t.Context(), items, model.Num(30), goal, &solve.Options{Method: method})
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
	reach, gain := solve.Reach(model.Num(48)), solve.Gain(model.Num(20))
	want(t, fmt.Sprint(run(reach, solve.Bisection).Cuts), "[2 1 1 3 3 2 0 0 0 0]")
	want(t, run(reach, solve.Auto).Objective.String(), "5")
	r := run(gain, solve.GreedyBisection)
	want(t, fmt.Sprint(r.Target, r.Objective), "48 17")
	r = run(gain, solve.Auto)
	want(t, fmt.Sprint(r.Target, r.Objective), "49 6")
}
