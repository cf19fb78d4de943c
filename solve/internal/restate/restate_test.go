package restate_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

var (
	programs = flag.Int("programs", 300, "how many random models of each kind to try")
	patience = flag.Duration("patience", 2*time.Minute, "the time after which a model counts as hung")
	first    = flag.Int("first", 0, "the seed of the first")
)

// A trial is one random model, under one setting of the knobs.
type trial struct {
	*testing.T
	*spec
	seed int
	ctx  context.Context
	m    *model.Model
}

func (t trial) fail(format string, args ...any) {
	t.Helper()
	t.Fatalf("seed %d: %s\n%v", t.seed, fmt.Sprintf(format, args...), t.spec)
}

// eachModel checks models of one kind. The check says whether the model was answered, which a share must be.
func eachModel(t *testing.T, draw func(*dice), share float64, check func(trial) bool) {
	t.Parallel()
	count, answered := *programs, 0
	if testing.Short() {
		count /= 30
	}
	for seed := *first; seed < *first+count; seed++ {
		d := &dice{Rand: rand.New(rand.NewPCG(uint64(seed), 16))}
		draw(d)
		ctx, cancel := context.WithTimeout(tuning.With(t.Context(), tuning.Setting(seed%3)), *patience)
		if check(trial{t, &d.spec, seed, ctx, d.model()}) {
			answered++
		}
		cancel()
	}
	t.Logf("%d of %d are answered", answered, count)
	if float64(answered) < share*float64(count) && !testing.Short() {
		t.Errorf("only %d of %d are answered", answered, count)
	}
}

func valuesOf(r solve.Result) (x []rat) {
	for _, value := range r.Numbers() {
		x = append(x, value.Rat())
	}
	return x
}

func equal(a, b rat) bool { return a.Num().Cmp(b.Num()) == 0 && a.Denom().Cmp(b.Denom()) == 0 }

func contains(tier [][]rat, x []rat) bool {
	return slices.ContainsFunc(tier, func(y []rat) bool { return slices.EqualFunc(x, y, equal) })
}

var oneThread = &solve.Options{Threads: 1}

// checkOptimum demands a solution of the first tier, and its objectives.
func (t trial) checkOptimum(r solve.Result, tiers [][][]rat) {
	if len(tiers) == 0 {
		if r.Status != solve.Infeasible {
			t.fail("got %+v, but there is no solution", r)
		}
		return
	}
	x := valuesOf(r)
	if r.Status != solve.Optimal || !contains(tiers[0], x) || r.Objective.Rat().Cmp(t.goals[0].at(x)) != 0 {
		t.fail("got %+v, want one of %v", r, tiers[0])
	}
	if len(t.goals) > 1 && len(r.Objectives) != len(t.goals) || len(t.goals) == 1 && r.Bound.Cmp(r.Objective) != 0 {
		t.fail("got %+v", r)
	}
}

// checkOptima demands the first tier from All, and its size from Count.
func (t trial) checkOptima(tiers [][][]rat) error {
	count, r, err := solve.Count(t.ctx, t.m, oneThread)
	if err != nil {
		return err
	}
	t.checkOptimum(r, tiers)
	if len(tiers) == 0 {
		return nil
	}
	var listed [][]rat
	for r, err := range solve.All(t.ctx, t.m, oneThread) {
		if x := valuesOf(r); err != nil || !contains(tiers[0], x) || contains(listed, x) {
			t.fail("All gives %v, %v after %v", x, err, listed)
		}
		listed = append(listed, valuesOf(r))
	}
	if len(listed) != len(tiers[0]) || count.Int64() != int64(len(listed)) {
		t.fail("%d are listed and %v counted, of %v", len(listed), count, tiers[0])
	}
	return nil
}

// best returns what Best lists, which are distinct solutions.
func (t trial) best(k int) (listed [][]rat, statuses []solve.Status, err error) {
	for r, err := range solve.Best(t.ctx, t.m, k, oneThread) {
		if err != nil || r.Values == nil {
			return listed, statuses, err
		}
		if x := valuesOf(r); !t.allows(x) || contains(listed, x) {
			t.fail("Best gives %v after %v", x, listed)
		}
		listed, statuses = append(listed, valuesOf(r)), append(statuses, r.Status)
	}
	return listed, statuses, nil
}

// checkOrder demands that a list goes through the tiers in order, as far as k solutions.
func (t trial) checkOrder(listed [][]rat, statuses []solve.Status, tiers [][][]rat, k int) {
	place := 0
	for rank, tier := range tiers {
		for range tier[:min(len(tier), k-place)] {
			if place == len(listed) || !contains(tier, listed[place]) || (statuses[place] == solve.Optimal) != (rank == 0) {
				t.fail("Best gives %v, %v; place %d is for one of %v", listed, statuses, place, tier)
			}
			place++
		}
	}
}

const listedBest = 5

// checkFinite asks everything of a model whose solutions can all be tried.
func checkFinite(t trial) bool {
	tiers := t.ranked(t.solutions(0), 0)
	r, err := solve.Model(t.ctx, t.m, oneThread)
	if err != nil {
		t.fail("%v", err)
	}
	t.checkOptimum(r, tiers)
	listed, statuses, err := t.best(listedBest)
	if err := errors.Join(err, t.checkOptima(tiers)); err != nil {
		t.fail("%v", err)
	}
	t.checkOrder(listed, statuses, tiers, listedBest)
	t.checkRestated(r)
	return true
}

// checkRestated demands that the restated model has the same optimum.
func (t trial) checkRestated(want solve.Result) {
	if len(t.goals) > 1 {
		return
	}
	plain, err := solve.Restate(t.ctx, t.m, oneThread)
	if err != nil {
		t.fail("%v", err)
	}
	got, err := solve.Model(t.ctx, plain, oneThread)
	if err != nil || got.Status != want.Status || got.Objective.Cmp(want.Objective) != 0 {
		t.fail("restated, it gives %+v, %v; want %+v", got, err, want)
	}
}

func TestLogicAndGoals(t *testing.T) { eachModel(t, (*dice).logic, 1, checkFinite) }

func TestLargeNumbers(t *testing.T) { eachModel(t, (*dice).large, 1, checkFinite) }

// solveInShards combines the results of a model's shards.
func (t trial) solveInShards(shards int) solve.Result {
	var parts []solve.Result
	for shard := range shards {
		r, err := solve.Model(t.Context(), t.m, &solve.Options{Threads: 1, Shard: shard + 1, Shards: shards})
		if err != nil {
			t.fail("%v", err)
		}
		parts = append(parts, r)
	}
	r, err := solve.Combine(parts)
	if err != nil {
		t.fail("%v", err)
	}
	return r
}

// A shard makes one search, so it adds up every large row with carries, near miss or not.
func TestLargeRowsWithCarries(t *testing.T) {
	eachModel(t, (*dice).large, 1, func(t trial) bool {
		t.goals = []goal{{form: t.unit(1), absTol: whole(0)}}
		t.m = t.model()
		t.checkOptimum(t.solveInShards(2), t.ranked(t.solutions(0), 0))
		return true
	})
}

func isRefusal(err error) bool {
	_, named := errors.AsType[*model.VarError](err)
	return named
}

// The oracle sees only the solutions near 0. With those that the product gives, they must
// rank as the product says; and it must claim no end only where the oracle's gain still grows.
func TestIntegersWithoutBounds(t *testing.T) {
	const near, far = 7, 40
	eachModel(t, (*dice).open, 0.9, func(t trial) bool {
		seen := t.solutions(near)
		with := func(more ...[]rat) [][][]rat {
			unseen := slices.DeleteFunc(slices.Clone(more), func(x []rat) bool { return x == nil || contains(seen, x) })
			return t.ranked(slices.Concat(seen, unseen), 0)
		}
		for k := range t.goals {
			t.goals[k].absTol = whole(0) // which would make a tier depend on an optimum out of sight
		}
		t.m = t.model()
		r, err := solve.Model(t.ctx, t.m, oneThread)
		switch {
		case errors.Is(err, solve.ErrUnbounded):
			if len(t.vars) > 3 {
				return true // too many to try that far
			}
			nearer, farther := t.ranked(t.solutions(far/2), 0), t.ranked(t.solutions(far), 0)
			if len(farther) == 0 || len(nearer) > 0 && contains(farther[0], nearer[0][0]) {
				t.fail("%v, but the optima are %v", err, nearer)
			}
			return true
		case isRefusal(err):
			return false
		case err != nil || r.Values != nil && !t.allows(valuesOf(r)):
			t.fail("got %+v, %v", r, err)
		}
		t.checkOptimum(r, with(valuesOf(r)))
		t.checkRestated(r)

		listed, statuses, err := t.best(listedBest)
		if err == nil {
			t.checkOrder(listed, statuses, with(listed...), listedBest)
		}
		var optima [][]rat
		for r, err := range solve.All(t.ctx, t.m, oneThread) {
			if isRefusal(err) {
				return true
			}
			optima = append(optima, valuesOf(r))
		}
		if err := errors.Join(err, t.checkOptima(with(optima...))); err != nil && !isRefusal(err) {
			t.fail("%v", err)
		}
		return true
	})
}

// checkContinuous demands the optimum of each goal in turn, or a refusal.
func checkContinuous(t trial) bool {
	r, err := solve.Model(t.ctx, t.m, oneThread)
	if isRefusal(err) && !errors.Is(err, solve.ErrUnbounded) {
		return false
	}
	limited := *t.spec
	limited.rows = slices.Clone(t.rows)
	for k, g := range t.goals {
		want, unbounded := limited.optimum(g)
		if unbounded || want == nil {
			if errors.Is(err, solve.ErrUnbounded) != unbounded || !unbounded && r.Status != solve.Infeasible {
				t.fail("got %+v, %v; unbounded is %v", r, err, unbounded)
			}
			return true
		}
		if k < len(t.goals)-1 {
			want = add(want, opposite(g.absTol))
		}
		if err == nil && (r.Status != solve.Optimal || !t.allows(valuesOf(r)) || g.gain(valuesOf(r)).Cmp(want) < 0) {
			t.fail("got %+v, want a gain of %v", r, want)
		}
		limit := row{form: g.form, bounds: bounds{low: want}}
		if g.minimize {
			limit.bounds = bounds{high: opposite(want)}
		}
		limited.rows = append(limited.rows, limit)
	}
	if err != nil {
		t.fail("%v", err)
	}
	t.checkRestated(r)
	return true
}

func TestContinuousVariables(t *testing.T) { eachModel(t, (*dice).continuous, 0.7, checkContinuous) }

func TestPiecewiseLinearFunctions(t *testing.T) { eachModel(t, (*dice).pieces, 0.95, checkContinuous) }

// A variable that an equality defines changes neither the solutions nor their order.
func TestDefinedVariablesAreListedOnce(t *testing.T) {
	eachModel(t, (*dice).logic, 1, func(t trial) bool {
		d := &dice{Rand: rand.New(rand.NewPCG(uint64(t.seed), 17)), spec: *t.spec}
		n := len(d.vars)
		definition, divisor := d.form(d.small), whole(d.between(1, 3))
		solutions := t.solutions(0)

		d.vars = append(d.vars, variable{bounds: []bounds{{}, {low: whole(-2)}}[d.IntN(2)], continuous: true})
		for k := range d.rows {
			d.rows[k].coefs = append(d.rows[k].coefs, whole(0))
		}
		for k := range d.goals {
			d.goals[k].coefs = append(d.goals[k].coefs, d.small())
		}
		equality := form{coefs: append(slices.Clone(definition.coefs), opposite(divisor))}
		d.rows = append(d.rows, row{form: equality, bounds: bounds{whole(0), whole(0)}})
		for range d.IntN(3) {
			d.addRow(d.form(d.small), d.point(), d.slack)
		}
		if d.oneIn(3) {
			d.sets = append(d.sets, set{members: []int{n, 1}, neighbours: 1})
		}
		for k, x := range solutions {
			solutions[k] = append(x, quo(definition.at(x), divisor))
		}
		solutions = slices.DeleteFunc(solutions, func(x []rat) bool { return !d.allows(x) })

		t.spec, t.m = &d.spec, d.model()
		tiers := t.ranked(solutions, 0)
		listed, statuses, err := t.best(listedBest)
		if err := errors.Join(err, t.checkOptima(tiers)); err != nil {
			t.fail("%v", err)
		}
		t.checkOrder(listed, statuses, tiers, listedBest)
		return true
	})
}
