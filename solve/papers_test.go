package solve_test

import (
	"fmt"
	"slices"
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

func TestGroppensExample(t *testing.T) {
	for method, plans := range map[solve.Method]string{solve.Pairs: "16", solve.SortedPairs: "6"} {
		r, err := solve.Knapsack(t.Context(), []int{7, 2, 4, 5}, []int{2, 4, 8, 3}, 12, &solve.Options{Method: method})
		want(t, fmt.Sprint(r.Objective, r.Values, r.States, err), "14 [1 1 0 1] "+plans+" <nil>")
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

	// His example (4), which defeats branch and bound, takes a few points an item.
	const n = 20_000
	profits := instance.New(1).Numbers(n, 1, 1e6)
	r, err = solve.Knapsack(t.Context(), profits, slices.Repeat([]int64{2}, n), n+1, graphic)
	slices.Sort(profits)
	var best int64
	for _, p := range profits[n/2:] {
		best += p
	}
	if wantOptimum(t, "example (4)", r, err, []int64{best}); r.States > 3*n {
		t.Errorf("it took %d points", r.States)
	}
}

func TestMammadovsExample(t *testing.T) {
	items := cutItems([]int64{15, 8, 12, 20, 17, 14, 6, 4, 5, 2}, []int64{10, 6, 10, 16, 14, 11, 4, 3, 4, 2}, []int64{8, 4, 7, 13, 12, 9, 3, 2, 3, 1})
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
