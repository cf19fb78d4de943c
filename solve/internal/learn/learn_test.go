package learn

import (
	"encoding/json"
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/propagate/propagatetest"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

var (
	programs = flag.Int("programs", 2500, "the number of random programs of integers")
	first    = flag.Uint64("first", 0, "the seed of the first")
)

// A recorder is a host that keeps the least bound, and each stage as a checkpoint would.
type recorder struct {
	innerHost
	bound  int64
	stages [][]byte
	bests  []solution
}

func (h *recorder) prove(bound int64) { h.bound = min(h.bound, bound) }

func (h *recorder) reach(st *stage.Stage, best solution) {
	const most = 20
	if len(h.stages) < most {
		text, _ := json.Marshal(st) // if that fails, so does reading it
		h.stages, h.bests = append(h.stages, text), append(h.bests, best)
	}
}

// newSolver returns one whose thresholds are mostly shrunk, so that a small program gets past the root.
func newSolver(t *testing.T, seed uint64) (*solver, *recorder) {
	setting := tuning.Setting(seed) // with 0 the usual one, and with 1 the least
	if seed%4 < 2 {
		setting = tuning.Setting(seed % 4)
	}
	h := &recorder{bound: search.NoBound}
	return &solver{host: h, meter: effort.NewMeter(t.Context(), setting), limits: searchtest.Limits(setting), floor: search.NoFloor, until: noEnd}, h
}

func TestTheOptimumIsFoundAndEveryStageLeadsToIt(t *testing.T) {
	resumed := 0
	for k := range toy.Cases(*programs) {
		seed := *first + k
		c := propagatetest.Draw(t, seed, 15)
		s, h := newSolver(t, seed)
		s.plantWhole(c.Integer)
		if !s.search() || s.best.found() != (len(c.Points) > 0) {
			t.Fatalf("seed %d: got %v, %v; there are %d solutions", seed, s.best, s.meter.Err(), len(c.Points))
		}
		if len(c.Points) > 0 && (!toy.IsAmong(s.best.x, c.Points[0].Value, c.Points) || h.bound < s.best.value) {
			t.Fatalf("seed %d: got %v with the bound %d, want %v", seed, s.best, h.bound, c.Points[0])
		}
		if len(h.stages) == 0 {
			continue
		}
		resumed++
		at := c.Random.IntN(len(h.stages))
		var st stage.Stage
		if err := json.Unmarshal(h.stages[at], &st); err != nil || !st.Sound(c.Len()) {
			t.Fatalf("seed %d: the stage %s is not sound: %v", seed, h.stages[at], err)
		}
		again, _ := newSolver(t, seed)
		again.take(h.bests[at])
		again.resume(&st)
		if !again.search() || !slices.Equal(again.best.x, s.best.x) {
			t.Fatalf("seed %d: from stage %d it got %v, and unbroken %v", seed, at, again.best, s.best)
		}
	}
	if resumed == 0 {
		t.Error("no search got past its root")
	}
}

func TestEverySolutionOfIntegersIsListedOnce(t *testing.T) {
	for k := range toy.Cases(*programs / 2) {
		seed := *first + k
		c := propagatetest.Draw(t, seed, 12)
		s, _ := newSolver(t, seed)
		s.floor = c.Floor()
		var got, want []string
		s.list = func(found solution) int64 {
			got = append(got, fmt.Sprint(found.value, found.x))
			return s.floor
		}
		s.plantWhole(c.Integer)
		ended := s.search()
		for _, p := range c.Points {
			want = append(want, fmt.Sprint(p.Value, p.X))
		}
		slices.Sort(got)
		slices.Sort(want)
		if !ended || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, %v; want %v", seed, got, s.meter.Err(), want)
		}
	}
}

func TestShardsOfIntegersHoldTheOptimum(t *testing.T) {
	divided := 0
	for k := range toy.Cases(*programs / 3) {
		seed := *first + k
		c := propagatetest.Draw(t, seed, 15)
		shards, best := 2+c.Random.IntN(3), int64(search.NoFloor)
		for shard := range shards {
			s, _ := newSolver(t, seed)
			s.limits.Shard, s.limits.Shards = shard, shards
			s.plantWhole(c.Integer)
			if !s.search() {
				t.Fatalf("seed %d: %v", seed, s.meter.Err())
			}
			if s.stage != nil && s.stage.Divided {
				divided++
			}
			if s.best.found() {
				best = max(best, s.best.value)
			}
		}
		if len(c.Points) > 0 && best != c.Points[0].Value {
			t.Fatalf("seed %d: got %d, want %v", seed, best, c.Points[0])
		}
	}
	if divided == 0 {
		t.Error("no search was divided")
	}
}

func TestThreadsDoNotChangeTheVector(t *testing.T) {
	for seed := range toy.Cases(400) {
		p := toy.Draw(instance.New(seed), 14)
		var vectors [2][]bool
		for k := range vectors {
			r := searchtest.Seeded(t, seed)
			r.Limits.Threads = 1 + 3*k
			err := Solve(r, p)
			if k == 0 {
				searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, r.Findings, err, toy.Solutions(p))
			}
			vectors[k] = r.Findings.Best().X
		}
		if !slices.Equal(vectors[0], vectors[1]) {
			t.Fatalf("seed %d: got %v", seed, vectors)
		}
	}
}
