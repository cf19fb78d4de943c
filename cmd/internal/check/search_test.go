package check

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/oracle"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/solve"
)

var (
	programs  = flag.Uint64("programs", 12_000, "how many random programs TestSearches draws")
	firstSeed = flag.Uint64("first", 0, "the seed of the first of them")
)

// size returns the variables of a program: mostly more than brute force can take,
// but few enough for the oracle to be quick.
func size(src instance.Source) int {
	between := func(least, most int) int { return least + src.IntN(most-least+1) }
	switch perMille := src.IntN(1000); {
	case perMille < 150:
		return between(0, 12)
	case perMille < 940:
		return between(13, 24)
	case perMille < 980:
		return between(25, 32)
	case perMille < 983: // few, since the oracle's two halves are slow here
		return between(33, 40)
	}
	return between(41, 90) // which only the oracle's table can answer
}

// mostFailures is the number of mismatches after which TestSearches gives up.
const mostFailures = 10

// TestSearches asks one question of each program. A seed that fails can be run
// alone, with -first SEED -programs 1.
func TestSearches(t *testing.T) {
	end := *firstSeed + *programs
	if testing.Short() {
		end = *firstSeed + *programs/100
	}
	backends := kernel.Backends()
	var next, failures atomic.Uint64
	next.Store(*firstSeed)
	var group sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		group.Go(func() {
			for {
				seed := next.Add(1) - 1
				if seed >= end || failures.Load() >= mostFailures {
					return
				}
				src := instance.New(seed)
				s := oneOf(src, searchSuites...)
				backend := oneOf(src, backends...)
				trial := s.make(src, size(src))
				if got := attempt(trial, subject{backend: backend}); got != trial.want {
					failures.Add(1)
					t.Errorf("seed %d, %s on %s\ninput: %s\n  got: %s\n want: %s",
						seed, s.name, backend, trial.input(), got, trial.want)
				}
			}
		})
	}
	group.Wait()
	t.Logf("%d programs, %d mismatches", min(next.Load(), end)-*firstSeed, failures.Load())
}

// A search that never ended would pass as one that is stopped with a true bound. With their knobs
// shrunk, about 6% take longer than they are given, and up to 13% of one method's.
func TestNearlyAllSearchesEnd(t *testing.T) {
	const cases, fewestToJudge = 300, 10
	drawn, stopped, allStopped := map[solve.Method]int{}, map[solve.Method]int{}, 0
	for seed := range uint64(cases) {
		s := newSearch(instance.New(seed), 13+int(seed%6))
		drawn[s.method]++
		if _, stop, _ := s.solve(s.after(patience), s.options(kernel.Go, 1)); errors.Is(stop, context.Canceled) {
			stopped[s.method]++
			allStopped++
		}
	}
	if allStopped > cases/12 {
		t.Errorf("%d of %d searches were stopped", allStopped, cases)
	}
	for method, n := range drawn {
		if n >= fewestToJudge && stopped[method] > n/3 {
			t.Errorf("%d of %d searches by %s were stopped", stopped[method], n, method)
		}
	}
}

func TestEveryQuestionCatchesAMissedOptimum(t *testing.T) {
	questions := []question{(*search).optimum, (*search).stop, (*search).resume, (*search).shards, (*search).many}
	for k, ask := range questions {
		t.Run(fmt.Sprint(searchSuites[k].name), func(t *testing.T) {
			const cases = 20
			caught := 0
			for seed := range uint64(cases) {
				s := newSearch(instance.New(seed), 8)
				better := oracle.Level{Value: 1<<62 + 1, Count: 1}
				if s.Minimize {
					better.Value = -better.Value
				}
				s.Levels = []oracle.Level{better}
				if ask(s, instance.New(seed), kernel.Go) != nil {
					caught++
				}
			}
			if caught < cases*3/4 {
				t.Errorf("caught only %d of %d", caught, cases)
			}
		})
	}
}

func TestEveryMethodThatProvesHasALot(t *testing.T) {
	for _, m := range solve.Methods() {
		if m != solve.Greedy && !slices.Contains(methodLots, m) {
			t.Errorf("method %s is never checked", m)
		}
	}
}
