package method

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// These tests hold every entry of the table to what it says of its method.

func TestEntriesAreComplete(t *testing.T) {
	for _, m := range Table {
		faults := map[string]bool{
			"no search, or a name that is taken":   m.Search == nil || Named(m.Name) != m,
			"a rule without words, or the reverse": (m.Takes == nil) != (m.Needs == ""),
			"an estimate without a gauge":          (m.Estimate == nil) != (m.Gauge.Kind == Unpredictable),
			"an unknown relief":                    m.Relief != "" && Named(m.Relief) == nil,
			"an unknown method to time":            m.Gauge.NoSlowerThan != "" && Named(m.Gauge.NoSlowerThan) == nil,
			"a guess that auto could choose":       m.Guesses && m.Likely != nil,
			// Shards that it has begun to cut could not be handed over.
			"a relief, though it resumes": m.Relief != "" && m.Resumes,
		}
		for fault, has := range faults {
			if has {
				t.Errorf("%s has %s", m.Name, fault)
			}
		}
	}
}

// A trial is a small program, and a method that takes it and proves its answer.
type trial struct {
	what      string
	seed      uint64
	method    *Method
	program   *program.Program
	solutions []toy.Solution
}

func eachTrial(t *testing.T, cases int, try func(trial)) {
	ran := map[*Method]bool{}
	for seed := range toy.Cases(cases) {
		src := instance.New(seed)
		// Few programs of every family are plain packings.
		for _, p := range []*program.Program{toy.Draw(src, 1+src.IntN(10)), toy.DrawBins(src, 6+src.IntN(4))} {
			solutions := toy.Solutions(p)
			for _, m := range Table {
				if !m.Guesses && m.Suits(&Subject{Program: p}) {
					ran[m] = true
					try(trial{fmt.Sprintf("seed %d, %s", seed, m.Name), seed, m, p, solutions})
				}
			}
		}
	}
	for _, m := range Table {
		if !m.Guesses && !ran[m] {
			t.Errorf("%s took no program", m.Name)
		}
	}
}

func TestASearchProvesTheOptimum(t *testing.T) {
	eachTrial(t, 400, func(c trial) {
		r := searchtest.Seeded(t, c.seed)
		err := c.method.Search(r, c.program)
		searchtest.WantOptimum(t, c.what, c.program, r.Findings, err, c.solutions)
	})
}

func TestASearchMissesNothingAtItsFloor(t *testing.T) {
	eachTrial(t, 200, func(c trial) {
		if len(c.solutions) == 0 {
			return
		}
		for above, want := range [][]toy.Solution{c.solutions, nil} {
			r := searchtest.Seeded(t, c.seed)
			*r.Findings = search.NewFindings(c.solutions[0].Value+int64(above), search.NoBound)
			err := c.method.Search(r, c.program)
			searchtest.WantOptimum(t, c.what, c.program, r.Findings, err, want)
		}
	})
}

func TestAMethodThatResumesCutsItsShards(t *testing.T) {
	eachTrial(t, 200, func(c trial) {
		if !c.method.Resumes {
			return
		}
		const shards = 3
		all := search.NewFindings(search.NoFloor, search.NoBound)
		var splits []uint64
		var failures error
		for shard := range shards {
			r := searchtest.Seeded(t, c.seed)
			r.Limits.Shard, r.Limits.Shards = shard, shards
			failures = errors.Join(failures, c.method.Search(r, c.program))
			all.Offer(r.Findings.Best())
			splits = append(splits, r.Progress.Split())
		}
		searchtest.WantOptimum(t, c.what, c.program, &all, failures, c.solutions)
		if len(slices.Compact(splits)) > 1 {
			t.Fatalf("%s: the shards were cut in several ways", c.what)
		}
	})
}

func TestAnEstimateCoversTheStates(t *testing.T) {
	p := toy.Of(instance.New(1).Knapsack(instance.Classes["subset-sum"], 14, 1e12, 50))
	for _, m := range Table {
		if m.Estimate == nil {
			continue
		}
		r := searchtest.Usual(t)
		err := m.Search(r, p)
		states, estimate := float64(r.Progress.States()), m.Estimate(p).States
		atMost := m.Gauge.Kind == ByWorstCase || m.Gauge.NoSlowerThan != ""
		if err != nil || states > estimate || states < estimate && !atMost {
			t.Errorf("%s took %v states, %v; the estimate is %v", m.Name, states, err, estimate)
		}
	}
}

func TestProductsAreLinearizedOnceOrKept(t *testing.T) {
	s := &Subject{Program: &program.Program{Objective: []int64{-1, -1, 3}, Products: [][]program.Literal{{0, 2}}}}
	linear := Named("branch").Form(s)
	if len(linear.Products) > 0 || Named("slice").Form(s) != linear || Named("gray").Form(s) != s.Program {
		t.Errorf("got %+v", linear)
	}
}

func TestRefusals(t *testing.T) {
	long := toy.Of(instance.New(1).Trofymchuk(65, 50))
	empty := long.With(program.Row{Min: 1, Max: 0})
	for _, c := range []struct {
		method  string
		program *program.Program
		shards  int
		want    string
	}{
		{"gray", long, 1, "takes up to 64 variables, and this problem has 65 binary variables and 1 rows; use auto"},
		{"gray", empty, 1, ""},
		{"greedy", long, 1, ""},
		{"greedy", long, 2, "proves nothing, so its shards could not be combined"},
	} {
		if got := Named(c.method).Refusal(&Subject{Program: c.program}, search.Limits{Shards: c.shards}); got != c.want {
			t.Errorf("%s in %d shards: got %q, want %q", c.method, c.shards, got, c.want)
		}
	}
}
