package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

func ExampleExplain() {
	var m model.Model
	ann, bob, cy := m.Binary("ann"), m.Binary("bob"), m.Binary("cy")
	m.AtLeast("two on duty", model.Dot([]int{1, 1, 1}, []model.Var{ann, bob, cy}), model.Num(2))
	m.AtMostOneOf("one key", ann, bob)
	m.AtLeast("a driver", model.Dot([]int{1, 1}, []model.Var{bob, cy}), model.Num(1))
	m.Exactly("cy is away", model.Sum(model.Times(1, cy)), model.Num(0))
	conflict, r, err := solve.Explain(context.Background(), &m, nil)
	fmt.Printf("%s %q %v %v\n", r.Status, conflict.Names, conflict.Irreducible, err)
	// Output: infeasible ["two on duty" "one key" "cy is away"] true <nil>
}

// holdTogether tries every value from 0 to 2 of a model's variables on some of its rows.
func holdTogether(m *model.Model, rows []int) bool {
	var part model.Model
	for j := range m.Len() {
		part.Declare(m.Variable(m.Var(j)))
	}
	for _, i := range rows {
		part.AddRow(m.Rows()[i])
	}
	values := make([]int64, m.Len())
	for {
		if _, err := part.Evaluate(values); err == nil {
			return true
		}
		j := slices.IndexFunc(values, func(v int64) bool { return v < 2 })
		if j < 0 {
			return false
		}
		clear(values[:j])
		values[j]++
	}
}

func TestConflictsAreIrreducible(t *testing.T) {
	explained := 0
	for seed := range 200 {
		r := rand.New(rand.NewPCG(uint64(seed), 6))
		var m model.Model
		vars := []model.Var{m.Binary(""), m.Binary(""), m.Integer("", 0, 2), m.Integer("", 0, 2), m.Binary("")}
		for range 4 + r.IntN(10) {
			var e model.Expr
			for range 3 {
				e.Add(model.Num(r.IntN(7)-3), vars[r.IntN(len(vars))])
			}
			switch bound := model.Num(r.IntN(4) - 1); r.IntN(12) {
			case 0:
				m.Indicator("", vars[0], e, bound, bound)
			case 1:
				m.SOS1("", vars[2:]...)
			default:
				m.AtMost("", e, bound)
			}
		}
		c, result, err := solve.Explain(tuning.With(t.Context(), tuning.Setting(seed%3)), &m, nil)
		if err != nil || (c != nil) != (result.Status == solve.Infeasible) {
			t.Fatalf("seed %d: got %+v, %+v, %v", seed, c, result, err)
		}
		if c == nil {
			continue
		}
		explained++
		if !c.Irreducible || holdTogether(&m, c.Rows) || c.Names[0] != fmt.Sprint("row ", c.Rows[0]+1) {
			t.Fatalf("seed %d: %+v is no conflict", seed, c)
		}
		for k := range c.Rows {
			if !holdTogether(&m, slices.Delete(slices.Clone(c.Rows), k, k+1)) {
				t.Fatalf("seed %d: %+v does not need row %d", seed, c, c.Rows[k])
			}
		}
	}
	if explained < 50 {
		t.Errorf("only %d models are infeasible", explained)
	}
}

func TestAConflictOfVariablesThatOnlyRowsBound(t *testing.T) {
	var m model.Model
	x, y := m.Declare(model.Variable{Max: model.Inf(1)}), m.Declare(model.Variable{Max: model.Inf(1), Continuous: true})
	vars := []model.Var{x, y}
	m.AtMost("room", model.Dot([]int{1, 1}, vars), model.Num(100))
	m.AtLeast("x first", model.Dot([]int{1, -1}, vars), model.Num(1))
	m.AtLeast("y first", model.Dot([]int{-1, 1}, vars), model.Num(0.5))
	c, _, err := solve.Explain(t.Context(), &m, nil)
	if err != nil || fmt.Sprint(c) != "&{[1 2] [x first y first] true}" {
		t.Errorf("got %v, %v", c, err)
	}
}

func TestAConflictOfBoundsHasNoRows(t *testing.T) {
	var m model.Model
	m.OneOf("any", m.Integer("none", 2, 1))
	if c, _, err := solve.Explain(t.Context(), &m, nil); err != nil || len(c.Rows) > 0 || !c.Irreducible {
		t.Errorf("got %v, %v", c, err)
	}
}

func TestAStoppedExplanationIsAConflictStill(t *testing.T) {
	var m model.Model
	x := m.Binaries(3)
	m.OneOf("fine", x...)
	m.AtLeast("too much", model.Dot([]int{1, 1, 1}, x), model.Num(4))
	m.OneOf("fine too", x...)
	ctx, cancel := context.WithCancel(t.Context())
	cancel() // which the proof that one row cannot hold does not wait for
	c, r, err := solve.Explain(ctx, &m, nil)
	if !errors.Is(err, solve.ErrStopped) || r.Status != solve.Infeasible || c.Irreducible || !slices.Contains(c.Rows, 1) {
		t.Errorf("got %v, %+v, %v", c, r, err)
	}
}
