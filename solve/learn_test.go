package solve_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// These tests are of learn on models with quantities, which reach it as bits.

// quantities returns a program as a model.
func quantities(p *program.Integer) *model.Model {
	m := new(model.Model)
	var x []model.Var
	for _, span := range p.Spans {
		x = append(x, m.Integer("", 0, span))
	}
	m.Maximize(model.Dot(p.Objective, x))
	for _, row := range p.Rows {
		m.Between("", model.Dot(row.Dense(p.Len()), x), model.Num(row.Min), model.Num(row.Max))
	}
	return m
}

func TestLearnListsTheSolutionsOfQuantities(t *testing.T) {
	const most = 30
	for seed := range toy.Cases(600) {
		p := toy.DrawInteger(instance.New(seed), 11)
		m, points := quantities(p), toy.Points(p)
		if len(points) == 0 {
			continue
		}
		ctx, o := tuning.With(t.Context(), toy.Setting(seed)), &solve.Options{Method: solve.Learn}
		seen := map[string]bool{}
		for r, err := range solve.Best(ctx, m, most, o) {
			if err != nil || seen[fmt.Sprint(r.Values)] || !toy.IsAmong(r.Values, points[len(seen)].Value, points) {
				t.Fatalf("seed %d: solution %d is %+v, %v", seed, len(seen), r, err)
			}
			seen[fmt.Sprint(r.Values)] = true
		}
		optima := len(slices.DeleteFunc(slices.Clone(points), func(p toy.Point) bool { return p.Value < points[0].Value }))
		count, _, err := solve.Count(ctx, m, o)
		if err != nil || count.Int64() != int64(optima) || len(seen) != min(most, len(points)) {
			t.Fatalf("seed %d: got %d best and the count %v, %v; want %d optima", seed, len(seen), count, err, optima)
		}
	}
}

// flowShop returns jobs that go through machines in turn, in an order on each that big-M rows decide.
func flowShop(times [][]int64, horizon int64) *model.Model {
	m := new(model.Model)
	end := m.Integer("end", 0, horizon)
	m.Minimize(model.Dot([]int64{1}, []model.Var{end}))
	starts := make([][]model.Var, len(times))
	for job := range times {
		for range times[job] {
			starts[job] = append(starts[job], m.Integer("", 0, horizon))
		}
		for machine, next := range append(slices.Clone(starts[job][1:]), end) {
			own := starts[job][machine]
			m.AtLeast("", model.Dot([]int64{1, -1}, []model.Var{next, own}), model.Num(times[job][machine]))
			for other := range job {
				vars := []model.Var{starts[other][machine], own, m.Binary("")}
				m.AtLeast("", model.Dot([]int64{1, -1, 2 * horizon}, vars), model.Num(times[job][machine]))
				m.AtLeast("", model.Dot([]int64{-1, 1, -2 * horizon}, vars), model.Num(times[other][machine]-2*horizon))
			}
		}
	}
	return m
}

// shortestEnd tries every order of the jobs. On three machines, some best schedule has the same order on each.
func shortestEnd(times [][]int64, free [3]int64) int64 {
	if len(times) == 0 {
		return free[2]
	}
	var ends []int64
	for job, own := range times {
		var next [3]int64
		var ready int64
		for machine := range next {
			ready = max(ready, free[machine]) + own[machine]
			next[machine] = ready
		}
		ends = append(ends, shortestEnd(slices.Delete(slices.Clone(times), job, job+1), next))
	}
	return slices.Min(ends)
}

func TestAutoSchedulesJobs(t *testing.T) {
	for seed := range toy.Cases(30) {
		src := instance.New(seed)
		unit := []int64{1, 1e9}[seed%2]
		times := make([][]int64, 5)
		for job := range times {
			times[job] = src.Numbers(3, 5*unit, 60*unit)
		}
		r, err := solve.Model(t.Context(), flowShop(times, 500*unit), nil)
		wantOptimum(t, fmt.Sprint("seed ", seed), r, err, []int64{shortestEnd(times, [3]int64{})})
	}
}

// longShop takes learn some rounds.
func longShop() (m *model.Model, optimum int64) {
	src, times := instance.New(1), make([][]int64, 6)
	for job := range times {
		times[job] = src.Numbers(3, 5, 60)
	}
	return flowShop(times, 1000), shortestEnd(times, [3]int64{})
}

// The fixture holds a stage with open nodes and nogoods, and must always resume.
func TestAStoredStageResumes(t *testing.T) {
	m, optimum := longShop()
	text, err := os.ReadFile("testdata/v1-learn.checkpoint")
	o := solve.Options{Checkpoint: filepath.Join(t.TempDir(), "checkpoint")}
	if err != nil || os.WriteFile(o.Checkpoint, text, 0o644) != nil {
		t.Fatal(err)
	}
	r, err := solve.Model(t.Context(), m, &o)
	wantOptimum(t, "resumed", r, err, []int64{optimum})
	if r.Method != solve.Learn {
		t.Errorf("the method was %s", r.Method)
	}
}

// In the first, a solution fixes every variable of its node. In the second, bounds creep. Their optima come from
// solving the equalities for each value of what is left.
func TestLearnOnWideIntegers(t *testing.T) {
	type row struct {
		coefs     []int64
		low, high int64
	}
	for _, c := range []struct {
		objective, low, high []int64
		rows                 []row
		want                 int64
	}{
		{
			[]int64{6, 1, 0, 1224804567468204198}, []int64{0, 0, -278726544735778717, 0},
			[]int64{461168601842738790, 394506949014309998, 113941399003653507, 1},
			[]row{
				{[]int64{-1, 6, 3, 0}, 865797939086275143, 865797939086275146},
				{[]int64{-1, 1, 1, 0}, -112835910890009815, -112835910890009815},
				{[]int64{0, 2, 1, 0}, 360478088978083263, 360478088978083265},
			},
			2776300206576170538,
		},
		{
			[]int64{0, 0, -5, 7, 0}, make([]int64, 5), []int64{122, 2048, 826070, 1 << 20, 1 << 20},
			[]row{
				{[]int64{5, 11, 0, 10, 14}, 10334316, 14328859},
				{[]int64{1, 1, -1, -1172812402961, 879609302220}, -66988112426826047, -66988112426826047},
			},
			2653185,
		},
	} {
		m := new(model.Model)
		var x []model.Var
		for j := range c.objective {
			x = append(x, m.Integer("", c.low[j], c.high[j]))
		}
		m.Maximize(model.Dot(c.objective, x))
		for _, r := range c.rows {
			m.Between("", model.Dot(r.coefs, x), model.Num(r.low), model.Num(r.high))
		}
		r, err := solve.Model(t.Context(), m, &solve.Options{Method: solve.Learn})
		wantOptimum(t, fmt.Sprint(c.objective), r, err, []int64{c.want})
	}
}
