package solve_test

import (
	"errors"
	"fmt"
	"math/big"
	"path/filepath"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// These tests are of what must not change a result: shards, stops and threads.

// groupedFill returns groups whose profits are their weights. No bound prunes it,
// it has many optima, and core's lists for it grow to some megabytes.
func groupedFill(seed uint64, groups int, size int64) *model.Model {
	const options = 4
	m := new(model.Model)
	x, weights := m.Binaries(groups*options), instance.New(seed).Numbers(groups*options, 1, size)
	m.Maximize(model.Dot(weights, x))
	m.AtMost("", model.Dot(weights, x), model.Num(size*int64(groups)/2))
	for group := range slices.Chunk(x, options) {
		m.OneOf("", group...)
	}
	return m
}

func TestShardsThatRunOutOfMemoryStillCombine(t *testing.T) {
	if testing.Short() {
		t.Skip("branch takes half a minute on this under an emulator")
	}
	mixed := 0
	for seed := range toy.Cases(10) {
		m, parts := groupedFill(seed, 9, 1e6), make([]solve.Result, 5)
		ran := map[solve.Method]bool{}
		for k := range parts {
			r, err := solve.Model(t.Context(), m, &solve.Options{MemoryLimit: 1 << 20, Shard: k + 1, Shards: len(parts)})
			if err != nil {
				t.Fatal(err)
			}
			parts[k] = r
			ran[r.Method] = true
		}
		whole, _ := solve.Model(t.Context(), m, nil)
		optimum, _ := whole.Objective.Int64()
		r, err := solve.Combine(parts)
		wantOptimum(t, fmt.Sprint("seed ", seed), r, err, []int64{optimum})
		if len(ran) > 1 {
			mixed++
		}
	}
	if mixed == 0 {
		t.Error("the shards always ended with the same method")
	}
}

// resumesAlike stops a search at up to some tens of points, and resumes each.
func resumesAlike(t *testing.T, what string, m *model.Model, o solve.Options) {
	t.Helper()
	const plenty, stops = 1 << 60, 12
	count := after(plenty)
	want, err := solve.Model(count, m, &o)
	if err != nil {
		t.Fatalf("%s: %v", what, err)
	}
	folder, looks := t.TempDir(), plenty-count.left.Load()
	for at := int64(0); at < looks; at += 1 + at/stops {
		o.Checkpoint = filepath.Join(folder, fmt.Sprint(at))
		_, _ = solve.Model(after(at), m, &o)
		if got, err := solve.Model(t.Context(), m, &o); err != nil || !slices.Equal(got.Values, want.Values) {
			t.Fatalf("%s, stopped after %d looks: got %v, %v; want %v", what, at, got.Values, err, want.Values)
		}
	}
}

func TestAStopInCoreChangesNothing(t *testing.T) {
	o := solve.Options{Threads: 1, MemoryLimit: 1 << 20}
	for seed := range toy.Cases(10) {
		p := instance.New(seed).Knapsack(instance.Classes["profit-ceiling"], 38, 1e6, 50)
		resumesAlike(t, fmt.Sprint("seed ", seed), linear(p), o)
	}
	if !testing.Short() {
		resumesAlike(t, "groups, which go on with branch", groupedFill(1, 12, 3e4), o)
	}
}

func TestAStopAfterTheDiveChangesNothing(t *testing.T) {
	for seed := range toy.Cases(10) {
		p := instance.New(seed).ChuBeasley(40, 8, 50)
		for j, profit := range p.Profits {
			p.Profits[j] = profit*12/1000 + 1 // so that there are ties
		}
		resumesAlike(t, fmt.Sprint("seed ", seed), linear(p), solve.Options{Method: solve.Branch, Threads: 1})
	}
}

func TestAStoppedCapacityHasATrueBound(t *testing.T) {
	stops := 0
	for seed := range toy.Cases(300) {
		src := instance.New(seed)
		var network []solve.Arc
		delay := new(big.Rat)
		for _, arc := range src.Network(8, 2) {
			a := solve.Arc{Flow: model.Num(arc.Flow)}
			for k, c := range arc.Capacities {
				a.Options = append(a.Options, solve.ArcOption{Capacity: model.Num(c), Cost: model.Num(arc.Costs[k])})
			}
			network = append(network, a)
			delay.Add(delay, big.NewRat(arc.Flow, arc.Capacities[src.IntN(2)]-arc.Flow))
		}
		limit, _ := model.ParseNumber(delay.FloatString(25))
		ctx, o := eitherWay(t, seed), &solve.Options{Method: []solve.Method{solve.Auto, solve.Gray}[seed%2]}
		whole, _ := solve.Capacity(ctx, network, model.Num(1), limit, o)
		short := after(src.Between(0, 15))
		short.Context, o.MemoryLimit = ctx, src.Between(1, 5000)
		r, err := solve.Capacity(short, network, model.Num(1), limit, o)
		if errors.Is(err, solve.ErrStopped) {
			stops++
		} else if err != nil || r.Status != whole.Status || r.Objective.Cmp(whole.Objective) != 0 {
			t.Fatalf("seed %d: got %+v, %v; want %+v", seed, r, err, whole)
		}
		if whole.Status == solve.Optimal && (r.Bound.Cmp(whole.Objective) > 0 || r.Objective.Cmp(whole.Objective) < 0) {
			t.Fatalf("seed %d: got %+v; the optimum is %v", seed, r, whole.Objective)
		}
	}
	if stops == 0 {
		t.Error("no search was stopped")
	}
}

func TestAStoppedShardClaimsNoOtherCut(t *testing.T) {
	m, parts := new(model.Model), make([]solve.Result, 2)
	x := m.Binaries(4)
	m.AtMost("", model.Dot([]int{3, 5, 7, 2}, x), model.Num(9))
	m.AtLeast("", model.Dot([]int{4, 2, 3, 6}, x), model.Num(5))
	for k, looks := range []int64{0, 1 << 60} {
		parts[k], _ = solve.Model(after(looks), m, &solve.Options{Method: solve.Branch, Start: []int64{0, 0, 0, 1}, Shard: k + 1, Shards: 2})
	}
	if r, err := solve.Combine(parts); err != nil && !errors.Is(err, solve.ErrStopped) || r.Values == nil {
		t.Errorf("got %+v, %v", r, err)
	}
}
