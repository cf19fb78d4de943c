// Package searchtest gives the tests of a method a run to work in, and checks what it leaves there.
package searchtest

import (
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Limits returns those of a whole search on one thread, with ample memory.
func Limits(setting tuning.Setting) search.Limits {
	const ample = 1 << 30
	backend := kernel.Backends()[0]
	return search.Limits{Backend: backend, Loops: asm.Loops(string(backend)), Threads: 1, Memory: ample, Tuning: setting, Shards: 1}
}

// Usual returns a run with the thresholds that users get.
func Usual(t testing.TB) search.Run { return search.New(t.Context(), Limits(tuning.Usual)) }

// Seeded returns the run of a seeded case, whose thresholds may be shrunk.
func Seeded(t testing.TB, seed uint64) search.Run {
	return search.New(t.Context(), Limits(toy.Setting(seed)))
}

// WantOptimum demands that a search has ended without an error on the first of a
// program's solutions, or on none if there are none.
func WantOptimum(t testing.TB, what string, p *program.Program, f *search.Findings, err error, solutions []toy.Solution) {
	t.Helper()
	best := f.Best()
	if err != nil || best.Found() != (len(solutions) > 0) {
		t.Fatalf("%s: got %+v, %v; there are %d solutions", what, best, err, len(solutions))
	}
	if !best.Found() {
		return
	}
	value, feasible := toy.Evaluate(p, best.X)
	if !feasible || value != best.Value || value != solutions[0].Value {
		t.Fatalf("%s: got %+v, want %d", what, best, solutions[0].Value)
	}
}

// WantListing demands that a method lists each of a program's solutions from some seeded
// value up, and each once.
func WantListing(t testing.TB, seed uint64, p *program.Program, solve func(search.Run, *program.Program) error) {
	t.Helper()
	all := toy.Solutions(p)
	least := int64(search.NoFloor)
	if len(all) > 0 {
		least = all[instance.New(seed).IntN(len(all))].Value
	}
	var got, want []string
	for _, s := range all {
		if s.Value >= least {
			want = append(want, fmt.Sprint(s.Value, s.X))
		}
	}
	r := Seeded(t, seed)
	*r.Findings = search.NewListing(least, search.NoBound, func(s search.Solution) int64 {
		got = append(got, fmt.Sprint(s.Value, s.X))
		return least
	})
	err := solve(r, p)
	slices.Sort(got)
	slices.Sort(want)
	if err != nil || !slices.Equal(got, want) {
		t.Fatalf("seed %d: got %v, %v; want %v", seed, got, err, want)
	}
}
