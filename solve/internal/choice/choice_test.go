package choice

import (
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// bestOf returns the optimum by trying every choice.
func bestOf(groups [][]Option, capacity int64) (best int64, found bool) {
	if len(groups) == 0 {
		return 0, capacity >= 0
	}
	for _, o := range groups[0] {
		if rest, fits := bestOf(groups[1:], capacity-o.Weight); fits && (!found || o.Profit+rest > best) {
			best, found = o.Profit+rest, true
		}
	}
	return best, found
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(1500) {
		src := instance.New(seed)
		size := int64(1) << src.Between(2, 52)
		var options []Option // by ID
		groups := make([][]Option, 1+src.IntN(6))
		for g := range groups {
			for range 1 + src.IntN(4) {
				o := Option{Weight: src.Between(-size/4, size), ID: int32(len(options))}
				o.Profit = o.Weight + src.Between(-size, size)>>(seed%2*10)
				options = append(options, o)
				groups[g] = append(groups[g], o)
			}
		}
		capacity := src.Between(0, size*int64(len(groups))/2)
		want, feasible := bestOf(groups, capacity)

		r := searchtest.Seeded(t, seed)
		ids, err := Solve(r, groups, capacity)
		if err != nil || (ids != nil) != feasible {
			t.Fatalf("seed %d: got %v, %v", seed, ids, err)
		}
		var weight, profit int64
		for _, id := range ids {
			weight += options[id].Weight
			profit += options[id].Profit
		}
		if feasible && (weight > capacity || profit != want || r.Findings.Bound() < want) {
			t.Fatalf("seed %d: got %d at the weight %d, with the bound %d; want %d", seed, profit, weight, r.Findings.Bound(), want)
		}
	}
}

func TestTheRelaxationFollowsTheHull(t *testing.T) {
	// The option of weight 3 is dominated, and that of weight 4 lies below the hull.
	group := []Option{{6, 12, 0}, {0, 0, 1}, {2, 6, 2}, {3, 5, 3}, {4, 7, 4}}
	r := Relax([][]Option{group}, 5)
	if r.Option(0).ID != 2 || len(r.Groups[0]) != 4 || r.Rate.Profit != 6 || r.Rate.Weight != 4 || !r.Feasible {
		t.Errorf("got %+v", r)
	}
}

func TestWhatIsTaken(t *testing.T) {
	group := func(least int64, vars ...int32) program.Row {
		return program.NewRow(vars, slices.Repeat([]int64{1}, len(vars)), least, 1)
	}
	weights := func(low, high int64) program.Row { return program.NewRow(nil, []int64{2, 3, 4, 5}, low, high) }
	for what, c := range map[string]struct {
		rows []program.Row
		want bool
	}{
		"groups and a capacity":     {[]program.Row{group(1, 0, 1), weights(0, 8), group(0, 2, 3)}, true},
		"a group and a demand":      {[]program.Row{group(1, 0, 1), weights(4, 99)}, true},
		"a group alone":             {[]program.Row{group(1, 0, 1)}, true},
		"no group":                  {[]program.Row{weights(0, 8)}, false},
		"a range":                   {[]program.Row{group(1, 0, 1), weights(4, 8)}, false},
		"groups that overlap":       {[]program.Row{group(1, 0, 1), group(0, 1, 2), weights(0, 8)}, false},
		"two rows beside the group": {[]program.Row{group(1, 0, 1), weights(0, 8), weights(4, 99)}, false},
	} {
		p := &program.Program{Objective: []int64{3, -1, 4, 6}, Rows: c.rows}
		if Takes(p) != c.want {
			t.Fatalf("%s: want %t", what, c.want)
		}
		if c.want {
			r := searchtest.Usual(t)
			searchtest.WantOptimum(t, what, p, r.Findings, SolveProgram(r, p), toy.Solutions(p))
		}
	}
}
