package restate_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// read returns the model of an LP file, whose lines are joined by semicolons.
func read(t *testing.T, text string) *model.Model {
	instances, err := format.Read(strings.NewReader(strings.ReplaceAll(text, ";", "\n")+"\nend"), "f.lp", nil)
	if err != nil {
		t.Fatal(err)
	}
	return instances[0].Model
}

// Each of these needs an argument that the others do not.
func TestEachArgument(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"a row":             {"max 2 x + 3 y; st; 2 x + 4 y <= 9; gen x y", "8"},
		"a square":          {"max x + y; st; [ x^2 + y^2 ] <= 1000; bounds; x free; gen x y", "44"},
		"a product":         {"max x + y; st; [ x * y ] <= 12; bounds; x >= 2; y >= 2; gen x y", "8"},
		"a cover":           {"min 3 x + 5 y; st; 2 x + 3 y >= 7; gen x y", "11"},
		"the relaxation":    {"max x; st; 3 x - 1000 y <= 5; 1001 y - 3 x <= 1e7; gen x y", "3333334668"},
		"free in a cone":    {"max x; st; 3 x + 7 y <= 10; 3 x - 11 y <= 8; -x + y <= 50; bounds; x free; y free; gen x y", "2"},
		"a first solution":  {"min x + y; st; 12345 x - 54322 y = 1; gen x y", "3332"},
		"proximity":         {"max x - y; st; 2 x - 2 y <= 7; y - z >= 1; bounds; z free; gen x y z", "3"},
		"no solution":       {"max x; st; x - y >= 1; y - x >= 1; gen x y", "infeasible"},
		"a ray":             {"max x; st; 7 x - 5 y = 1; gen x y", `unbounded: variable "x" can rise`},
		"a ray downward":    {"min t; st; t - 2 a <= 3; bounds; t free; bin a", `unbounded: variable "t" can fall`},
		"a ray that is off": {"max x; st; z = 0 -> x <= 4; z = 1 -> x <= 6; gen x; bin z", "6"},
		"in products":       {"max x; st; [ x * y ] <= 5; gen x y", `"x" has no upper bound`},
		"nothing known":     {"min -6 x + [ 2 x^2 ] / 2; st; gen x", `"x" has no upper bound, and none can be proved`},

		"a third":       {"min x; st; 3 x - a - b = 0; a + b >= 1; bin a b", "1/3"},
		"speeds":        {"min t; st; 3 t - 5 a - 4 b >= 0; 2 t + 5 a + 4 b >= 9; bin a b", "2"},
		"an odd cycle":  {"min x + y + z; st; x + y >= 1; y + z >= 1; x + z >= 1", "1.5"},
		"a total":       {"min t; st; t - 2 x - 3 y - 4 a = 0; x + y = 1; x - a <= 0; bin a", "3"},
		"a pressed one": {"min t; st; t - 2 x - 3 y - 4 a >= 0; x + y = 1; x - a <= 0; bin a", "3"},
		"shared loads":  {"min x + 2 y + 3 u + 4 v + 9 a; st; x + u = 1; y + v = 1; 3 x + 7 y - 9 a <= 5; bin a", "31/7"},
		"no grid":       {"max 3 x + 2 y; st; x + y <= 4; x + 3 y - a <= 6; bin a", `do not prove it to lie on a grid`},
		"a part":        {"max 5 a + 3 y; st; 5 a + 3 y <= 7; bounds; y <= 1; bin a", `"y" is continuous`},
		"parts alone":   {"max 5 x + 4 y; st; 4 x + 3 y <= 8", `"x" is continuous, and may be any part`},
		"overtime":      {"min 3 t - 5 a; st; 9 a - 2 t <= 8; bin a", "-3.5"},
		"a tolerance": {
			"min multi-objectives; f: Priority=1 AbsTol=0.5; 2 x + 3 y + 5 z; g:; x; st; x + y + z - a >= 1; bin a", "a tolerance of 0",
		},
		"in a product": {"max [ 2 a * y ] / 2; st; y - a <= 1; bin a", `"y" is continuous, and stands in a product`},

		"defined factors": {"max [ 2 y * z ] / 2; st; y - 1.5 n = 0; z - 0.5 m = 0; n + m <= 5; gen n m", "4.5"},
		"its own factor":  {"max y; st; y + [ a * y ] = 3; bin a", `"y" is continuous, and stands in a product`},
		"no value":        {"max x; st; bounds; 0.2 <= y <= 0.7; gen x y", "infeasible"},
		"a large trial":   {"min 1e20 x + 3 y; st; 12345 x - 54322 y = 1; gen x y", "271500000000000000001851"},
		"a far bound":     {"max x; st; 3 x <= 1e40; gen x", "3333333333333333333333333333333333333333"},
		"too large":       {"max x; st; r: 1e400 x + y <= 1e400; bin x y", `row "r" is too large`},
	} {
		r, err := solve.Model(t.Context(), read(t, c.text), nil)
		got := r.Objective.String()
		if r.Status == solve.Infeasible {
			got = "infeasible"
		}
		if err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %s, %v; want %s", name, got, err, c.want)
		}
	}
}

// The numbers of these grow at each row, and would take minutes to follow.
func TestChainsOfGrowingNumbersAreRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("a hundred rows of long fractions are slow under emulation")
	}
	for row, want := range map[string]string{
		"s%d - [ s%d ^ 2 ] <= 0; gen s%[1]d; st":          "has no upper bound",
		"s%d - 1.037 s%d - 5 q%[1]d = 0; bin q%[1]d; st":  "too fine",
		"s%d - 1.037 s%d - 5 q%[1]d <= 0; bin q%[1]d; st": "too fine",
	} {
		const periods = 400
		text := fmt.Sprintf("max; s%d; gen; s0; st; s0 <= 3", periods)
		for k := range periods {
			text += ";" + fmt.Sprintf(row, k+1, k)
		}
		if _, err := solve.Model(t.Context(), read(t, text), nil); !isRefusal(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", row, err)
		}
	}
}

// The boxes that are guessed for this are too large to be searched.
func TestAnOutlandishBoxIsRefused(t *testing.T) {
	m := read(t, "min 0 u; st; x - y = 1e400; gen x y u")
	if count, _, err := solve.Count(t.Context(), m, nil); !isRefusal(err) {
		t.Errorf("got %v, %v", count, err)
	}
}

// Three million million values leave the rows of the digits room only for a smaller base.
func TestCarriesOfAWideVariable(t *testing.T) {
	m := read(t, "max x; st; 3141592653589793 x + 2718281828459045235360 y <= 1e28; y >= 1; bounds; x <= 1e13; y <= 3; gen x y")
	r, err := solve.Model(t.Context(), m, &solve.Options{Shard: 1, Shards: 2})
	other, otherErr := solve.Model(t.Context(), m, &solve.Options{Shard: 2, Shards: 2})
	r, combineErr := solve.Combine([]solve.Result{r, other})
	if err := errors.Join(err, otherErr, combineErr); err != nil || r.Objective.String() != "3183097996581" {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestOptimaWithoutEndAreNotCounted(t *testing.T) {
	for _, text := range []string{"max a; st; x - a >= 0; gen x; bin a", "max a; st; x - a <= 1; bin a"} {
		if count, _, err := solve.Count(t.Context(), read(t, text), nil); !isRefusal(err) {
			t.Errorf("%s: got %v, %v", text, count, err)
		}
	}
}

// twoGoals returns a model of several searches: each of its goals has 17 digits.
func twoGoals(goals int) *model.Model {
	r := rand.New(rand.NewPCG(3, 4))
	m := new(model.Model)
	x := m.Binaries(12)
	draw := func() model.Expr {
		var e model.Expr
		for _, v := range x {
			e.Add(model.Num(100*r.Float64()).Add(model.Num(1e-19)), v)
		}
		return e
	}
	for range 3 {
		m.AtMost("", draw(), model.Num(300))
	}
	all := []model.Goal{{Expr: draw(), AbsTol: model.Num(40)}, {Expr: draw(), Minimize: true}}
	m.Optimize(all[0], all[1:goals]...)
	return m
}

// stopAfter returns options whose search ends at some report, and notes every report.
func stopAfter(t *testing.T, reports int, seen func(solve.Progress)) (context.Context, *solve.Options) {
	ctx, cancel := context.WithCancel(tuning.With(t.Context(), tuning.Least))
	t.Cleanup(cancel)
	return ctx, &solve.Options{Threads: 1, Progress: func(p solve.Progress) {
		seen(p)
		reports--
		if reports <= 0 {
			cancel()
		}
	}}
}

func TestAStoppedSeriesHasATrueBoundAndResumes(t *testing.T) {
	m := twoGoals(2)
	want, err := solve.Model(tuning.With(t.Context(), tuning.Least), m, oneThread)
	if err != nil {
		t.Fatal(err)
	}
	checkpoint, stops := filepath.Join(t.TempDir(), "c"), 0
	isTrue := func(objective, bound model.Number) {
		if bound.Cmp(want.Bound) < 0 || objective.Cmp(want.Bound) > 0 {
			t.Fatalf("%v with a bound of %v, where the optimum is %v", objective, bound, want.Bound)
		}
	}
	for ; ; stops++ {
		ctx, o := stopAfter(t, 1+2*stops, func(p solve.Progress) { isTrue(p.Objective, p.Bound) })
		o.Checkpoint, o.Warn = checkpoint, func(line string) {
			if strings.Contains(line, "starts again") {
				t.Error(line)
			}
		}
		got, err := solve.Model(ctx, m, o)
		isTrue(got.Objective, got.Bound)
		if errors.Is(err, solve.ErrStopped) {
			continue
		}
		if err != nil || fmt.Sprint(got.Values, got.Objectives) != fmt.Sprint(want.Values, want.Objectives) || stops < 2 {
			t.Fatalf("after %d stops: got %+v, %v; want %+v", stops, got, err, want)
		}
		break
	}
	if _, err := solve.Model(t.Context(), twoGoals(1), &solve.Options{Checkpoint: checkpoint}); err == nil {
		t.Error("the checkpoint serves another model")
	}
}

func TestShardsOfARestatedModelCombine(t *testing.T) {
	eachModel(t, (*dice).continuous, 0.7, func(t trial) bool {
		t.m.Optimize(t.m.Goals()[0])
		want, err := solve.Model(t.Context(), t.m, oneThread)
		if err != nil {
			return errors.Is(err, solve.ErrUnbounded)
		}
		got := t.solveInShards(3)
		if got.Status != want.Status || got.Objective.Cmp(want.Objective) != 0 || got.Values != nil && !t.allows(valuesOf(got)) {
			t.fail("got %+v, want %+v", got, want)
		}
		return true
	})
}

func TestWhatTakesSeveralSearchesHasNoShards(t *testing.T) {
	for goals := 1; goals <= 2; goals++ {
		_, err := solve.Model(t.Context(), twoGoals(goals), &solve.Options{Shard: 1, Shards: 2})
		if err == nil || !strings.Contains(err.Error(), "cannot be cut into shards") {
			t.Errorf("with %d goals: %v", goals, err)
		}
	}
}

func TestAStartNeedNotBeOnTheGrid(t *testing.T) {
	m := read(t, "min t; st; t - 3 a >= 1; t + 2 a >= 4; bin a")
	r, err := solve.Model(t.Context(), m, &solve.Options{ExactStart: []model.Number{model.Num(4.25), model.Num(1)}})
	if err != nil || r.Status != solve.Optimal || r.Objective.String() != "4" {
		t.Errorf("got %+v, %v", r, err)
	}
	if _, err := solve.Model(t.Context(), m, &solve.Options{Start: []int64{3, 1}}); err == nil {
		t.Error("a start that breaks a row is taken")
	}
}

func TestANamedMethodMakesTheFirstSearch(t *testing.T) {
	_, err := solve.Model(t.Context(), twoGoals(1), &solve.Options{Method: solve.Core})
	if _, refused := errors.AsType[*solve.MethodError](err); !refused {
		t.Errorf("core takes three rows: %v", err)
	}
	m := read(t, "max multi-objectives; a: Priority=1; x + y; b:; x - y; st; 2 x + 3 y <= 13; gen x y")
	r, err := solve.Model(t.Context(), m, &solve.Options{Method: solve.Core})
	if err != nil || fmt.Sprint(r.Objectives) != "[6 6]" {
		t.Errorf("got %+v, %v", r, err)
	}
}
