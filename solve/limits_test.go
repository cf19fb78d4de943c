package solve_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve"
)

func TestTheLeastMemory(t *testing.T) {
	for seed := range toy.Cases(100) {
		p := instance.New(seed).Knapsack(instance.Classes["almost-strongly"], 30+int(seed), 300, 50)
		if r, err := solve.Model(t.Context(), linear(p), &solve.Options{MemoryLimit: 1}); !errors.Is(err, solve.ErrMemoryLimit) {
			wantOptimum(t, fmt.Sprint("seed ", seed), r, err, []int64{slices.Max(toy.Bellman(p))})
		}
	}
}

func TestOneSolveLeavesNoDebtForTheNext(t *testing.T) {
	src := instance.New(1)
	easy := linear(src.Knapsack(instance.Classes["strongly-correlated"], 100, 1e6, 50))
	hard := linear(src.Knapsack(instance.Classes["subset-sum"], 34, 1e15, 50))
	for range 2 {
		if _, err := solve.Model(t.Context(), easy, &solve.Options{MemoryLimit: 8 << 20}); err != nil {
			t.Fatal(err)
		}
		if _, err := solve.Model(t.Context(), hard, &solve.Options{Method: solve.Core}); err != nil {
			t.Fatal(err)
		}
	}
}

func TestOpenNodesCountAsMemory(t *testing.T) {
	m := linear(instance.New(1).MarketSplit(3000, 8, 1000))
	if _, err := solve.Model(t.Context(), m, &solve.Options{MemoryLimit: 4 << 20}); !errors.Is(err, solve.ErrMemoryLimit) {
		t.Errorf("got %v", err)
	}
}

func TestAResumedShardCombines(t *testing.T) {
	m, parts := longRuns()[solve.Branch], make([]solve.Result, 2)
	for k := range parts {
		o := &solve.Options{Method: solve.Branch, Shard: k + 1, Shards: 2, Checkpoint: filepath.Join(t.TempDir(), "checkpoint")}
		if k == 0 {
			_, _ = solve.Model(after(300), m, o)
		}
		parts[k], _ = solve.Model(t.Context(), m, o)
	}
	whole, _ := solve.Model(t.Context(), m, nil)
	if r, err := solve.Combine(parts); err != nil || r.Objective.Cmp(whole.Objective) != 0 {
		t.Errorf("got %+v, %v; want %v", r, err, whole.Objective)
	}
}

func TestAFinishedCheckpointOpens(t *testing.T) {
	amounts, o := instance.New(1).Numbers(200, 1, 1e7), &solve.Options{Checkpoint: filepath.Join(t.TempDir(), "checkpoint")}
	for range 2 {
		r, err := solve.SubsetSum(t.Context(), amounts, 3e8, 0, o)
		wantOptimum(t, "subset sum", r, err, []int64{3e8})
	}
}
