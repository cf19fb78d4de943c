package presolve_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// draw returns a small program. Every third has few kinds of columns, some of
// which differ in one number only.
func draw(src instance.Source) *program.Program {
	n := src.IntN(10)
	if src.IntN(3) > 0 {
		return toy.Draw(src, n)
	}
	kinds := src.Numbers(n, 0, 2)
	byKind := func() []int64 {
		ofKind := src.Numbers(3, -1, 3)
		coefs := make([]int64, n)
		for j, kind := range kinds {
			coefs[j] = ofKind[kind]
		}
		return coefs
	}
	p := &program.Program{Objective: byKind()}
	for range 1 + src.IntN(2) {
		low := src.Between(-2, int64(n))
		p.Rows = append(p.Rows, program.NewRow(nil, byKind(), low, low+src.Between(0, 6)))
	}
	return p
}

// lifted returns the solutions of a reduced program as the original's, the best
// first. It checks that they are solutions, of the stated value, and all different.
func lifted(t *testing.T, seed uint64, p *program.Program, r *presolve.Reduced) []toy.Solution {
	t.Helper()
	if r == nil {
		return nil
	}
	solutions := toy.Solutions(r.Program)
	seen := map[int]bool{}
	for k, s := range solutions {
		x := r.Lift(s.X)
		value, feasible := toy.Evaluate(p, x)
		if !feasible || value != s.Value+r.Offset || seen[number(x)] {
			t.Fatalf("seed %d: %v with offset %d lifts to %v: feasible %v, worth %d", seed, s, r.Offset, x, feasible, value)
		}
		seen[number(x)] = true
		solutions[k] = toy.Solution{Value: value, X: x}
	}
	return solutions
}

// number returns a vector as the bits of a number.
func number(x []bool) (bits int) {
	for j, set := range x {
		bits |= int(program.Bit(set)) << j
	}
	return bits
}

// reduce also checks that the program stays as it was.
func reduce(t *testing.T, p *program.Program, keepAll bool, setting tuning.Setting) *presolve.Reduced {
	t.Helper()
	before := fmt.Sprint(p)
	r, err := presolve.Reduce(t.Context(), p, keepAll, setting)
	if err != nil {
		t.Fatal(err)
	}
	if after := fmt.Sprint(p); after != before {
		t.Fatalf("the program %s became %s", before, after)
	}
	return r
}

func TestAnOptimumIsKept(t *testing.T) {
	for seed := range toy.Cases(5000) {
		p := draw(instance.New(seed))
		want := toy.Solutions(p)
		got := lifted(t, seed, p, reduce(t, p, false, toy.Setting(seed)))
		if len(want) > 0 && (len(got) == 0 || got[0].Value != want[0].Value) {
			t.Fatalf("seed %d: the optimum %v is lost", seed, want[0])
		}
	}
}

func TestEverySolutionIsKeptOnRequest(t *testing.T) {
	for seed := range toy.Cases(3000) {
		p := draw(instance.New(seed))
		want := toy.Solutions(p)
		got := lifted(t, seed, p, reduce(t, p, true, toy.Setting(seed)))
		if len(got) != len(want) {
			t.Fatalf("seed %d: %d solutions are left of %d", seed, len(got), len(want))
		}
	}
}

func TestRestrictKeepsTheSolutionsThatAgree(t *testing.T) {
	for seed := range toy.Cases(3000) {
		src := instance.New(seed)
		p := draw(src)
		values := slices.Repeat([]int8{propagate.Free}, p.Len())
		fixed := p
		for _, j := range src.Perm(p.Len())[:src.IntN(p.Len()+1)] {
			values[j] = int8(src.IntN(2))
			fixed = fixed.With(toy.Fix(j, values[j] == 1))
		}
		want := toy.Solutions(fixed)
		got := lifted(t, seed, fixed, presolve.Restrict(p, values))
		if len(got) != len(want) {
			t.Fatalf("seed %d: %d solutions at %v, want %d", seed, len(got), values, len(want))
		}
	}
}

func atMost(bound int64, coefs ...int64) program.Row {
	return program.NewRow(nil, coefs, program.NoMin, bound)
}

func atLeast(bound int64, coefs ...int64) program.Row {
	return program.NewRow(nil, coefs, bound, program.NoMax)
}

func equal(sum int64, coefs ...int64) program.Row { return program.NewRow(nil, coefs, sum, sum) }

// spell returns a reduced program as its objective, offset and rows.
func spell(r *presolve.Reduced) string {
	if r == nil {
		return "no solution"
	}
	text := fmt.Sprintf("%v%+d", r.Objective, r.Offset)
	for _, row := range r.Rows {
		text += ", "
		if row.Min != program.NoMin {
			text += fmt.Sprint(row.Min, " <= ")
		}
		text += fmt.Sprint(row.Dense(r.Len()))
		if row.Max != program.NoMax {
			text += fmt.Sprint(" <= ", row.Max)
		}
	}
	return text
}

// Doing nothing would pass the tests above. Each of these needs one reduction.
func TestEachReductionIsMade(t *testing.T) {
	type rows = []program.Row
	for _, test := range []struct {
		name      string
		objective []int64
		rows      rows
		want      string
	}{
		{"a common factor", []int64{1, 2, 3}, rows{atMost(29, 10, 10, 10)}, "[1 2 3]+0, [1 1 1] <= 2"},
		{"a factor that the sum lacks", []int64{1, 2, 3}, rows{equal(7, 2, 4, 6)}, "no solution"},
		{"a tighter upper bound", []int64{1, 2, 3}, rows{atMost(10, 5, 3, 4)}, "[1 2 3]+0, [1 1 1] <= 2"},
		{"a tighter lower bound", []int64{-1, -2, -3}, rows{atLeast(2, 9, 1, 1)}, "[-1 -2 -3]+0, 2 <= [2 1 1]"},
		{"a forced variable", []int64{1, 2, 3}, rows{atMost(1, 1, 1, 5)}, "[1 2]+0, [1 1] <= 1"},
		{
			"a value that fails when probed", []int64{9, 2, 3},
			rows{atMost(0, 1, -1, 0), atMost(0, 1, 0, -1), atMost(1, 0, 1, 1)},
			"[2 3]+0, [1 1] <= 1",
		},
		{
			"two values that fail when probed", []int64{1, 2, 3},
			rows{equal(1, 1, 1, 0), equal(1, 0, 1, 1), equal(1, 1, 0, 1)},
			"no solution",
		},
		{"values that nothing opposes", []int64{1, 2, -3, 4}, rows{atMost(0, 1, 1, 1, -1)}, "[1 2]+4, [1 1] <= 1"},
		{
			"equal columns", slices.Repeat([]int64{3}, 9), rows{equal(5, slices.Repeat([]int64{1}, 9)...)},
			"[3 6 12 6]+0, 5 <= [1 2 4 2] <= 5",
		},
	} {
		p := &program.Program{Objective: test.objective, Rows: test.rows}
		if got := spell(reduce(t, p, false, tuning.Usual)); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestRestrictKeepsTheCoefficients(t *testing.T) {
	p := &program.Program{Objective: []int64{1, 2, 3}, Rows: []program.Row{atMost(11, 4, 3, 6), atLeast(1, 1, 1, 1)}}
	got := spell(presolve.Restrict(p, []int8{propagate.Free, 1, propagate.Free}))
	if want := "[1 3]+2, [4 6] <= 8"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// Without the error, a caller would take nil for a proof that there is no solution.
func TestAnEndedContextIsReported(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := &program.Program{Objective: []int64{1, 2}, Rows: []program.Row{atMost(1, 1, 1)}}
	if _, err := presolve.Reduce(ctx, p, false, tuning.Usual); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
