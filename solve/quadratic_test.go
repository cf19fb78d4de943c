package solve_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// greatest returns the most that a function takes on the vectors of n bits.
func greatest(n int, f func(bit func(j int) int64) int64) int64 {
	most := int64(math.MinInt64)
	for x := range int64(1) << n {
		most = max(most, f(func(j int) int64 { return x >> j & 1 }))
	}
	return most
}

func TestQuadraticJobsOnSlices(t *testing.T) {
	for seed := range uint64(60) {
		src := instance.New(seed)
		n := src.IntN(9)
		var q [][]int64
		var edges []model.Edge[int64]
		for i := range n {
			q = append(q, src.Numbers(n, -9, 9))
			edges = append(edges, model.Edge[int64]{From: i, To: src.IntN(n), Weight: q[i][0]}, model.Edge[int64]{From: src.IntN(n), To: i, Weight: 3})
		}
		weights, capacity := src.Numbers(n, 1, 9), src.Between(0, 20)
		form := func(bit func(int) int64) (sum int64) {
			for k := range n * n {
				sum += q[k/n][k%n] * bit(k/n) * bit(k%n)
			}
			return sum
		}
		o := &solve.Options{Method: []solve.Method{solve.Auto, solve.Sphere}[seed%2]}

		r, err := solve.QUBO(t.Context(), q, o)
		wantOptimum(t, "QUBO", r, err, []int64{-greatest(n, func(bit func(int) int64) int64 { return -form(bit) })})
		r, err = solve.MaxCut(t.Context(), n, edges, o)
		wantOptimum(t, "max-cut", r, err, []int64{greatest(n, func(bit func(int) int64) (sum int64) {
			for _, e := range edges {
				sum += e.Weight * (bit(e.From) ^ bit(e.To))
			}
			return sum
		})})
		r, err = solve.QuadraticKnapsack(t.Context(), q, weights, capacity, o)
		wantOptimum(t, "knapsack", r, err, []int64{greatest(n, func(bit func(int) int64) int64 {
			room := capacity
			for j, weight := range weights {
				room -= weight * bit(j)
			}
			return form(bit) * min(max(room+1, 0), 1) // the empty set is worth 0
		})})
	}
}

func TestQuadraticJobsNameWhatIsWrong(t *testing.T) {
	ctx, errOf := t.Context(), func(_ solve.Result, err error) error { return err }
	for want, err := range map[string]error{
		"-1 vertices":                    errOf(solve.MaxCut[int](ctx, -1, nil, nil)),
		"from 0 to 2 at index 0":         errOf(solve.MaxCut(ctx, 2, []model.Edge[int]{{To: 2}}, nil)),
		"the weight NaN at index 0":      errOf(solve.MaxCut(ctx, 2, []model.Edge[float64]{{To: 1, Weight: math.NaN()}}, nil)),
		"at index 1 has 1 numbers":       errOf(solve.QUBO(ctx, [][]int{{1, 2}, {3}}, nil)),
		"+Inf at [0][1]":                 errOf(solve.QUBO(ctx, [][]float64{{1, math.Inf(1)}, {math.Inf(-1), 0}}, nil)),
		"at index 0 has 2 numbers":       errOf(solve.QuadraticKnapsack(ctx, [][]int{{1, 2}}, []int{1}, 1, nil)),
		"2 coefficients for 1 variables": errOf(solve.QuadraticKnapsack(ctx, [][]int{{1}}, []int{1, 2}, 1, nil)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// cutOf returns the model of a random graph.
func cutOf(vertices, edges int) *model.Model {
	var graph []model.Edge[int64]
	for _, e := range instance.New(1).Graph(vertices, edges, 1) {
		graph = append(graph, model.Edge[int64](e))
	}
	m := new(model.Model)
	m.Maximize(model.Cut(graph, m.Binaries(vertices)))
	return m
}

// A random side for each vertex cuts half of the edges.
func TestAPolynomialThatIsStoppedAtOnceHasAGoodSolutionAndABound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	const vertices, edges = 1000, 2500
	for _, method := range []solve.Method{solve.Auto, solve.Learn, solve.Branch} {
		r, err := solve.Model(ctx, cutOf(vertices, edges), &solve.Options{Method: method})
		if !errors.Is(err, solve.ErrStopped) || r.Objective.Cmp(model.Num(edges*7/10)) < 0 || r.Bound.Cmp(model.Num(edges)) != 0 {
			t.Errorf("%s: got %v with the bound %v, %v", method, r.Objective, r.Bound, err)
		}
	}
}

func TestSphereListsAsBranchDoes(t *testing.T) {
	m := cutOf(12, 30)
	best := func(method solve.Method) (values []string) {
		for r, err := range solve.Best(t.Context(), m, 40, &solve.Options{Method: method}) {
			if err != nil || r.Method != method {
				t.Fatalf("%s: got %s, %v", method, r.Method, err)
			}
			values = append(values, r.Objective.String())
		}
		return values
	}
	if got, want := best(solve.Sphere), best(solve.Branch); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// longPolynomial has pairs and triples, whose variables are named in a checkpoint.
func longPolynomial() (m *model.Model, optimum int64) {
	const n = 17
	src := instance.New(5)
	m = new(model.Model)
	x := m.Binaries(n)
	var objective model.Expr
	var factors [][]int
	coefs := src.Numbers(100, -20, 20)
	for k, coef := range coefs {
		own := src.Perm(n)[:3]
		own[2] = own[2-k%2]
		factors = append(factors, own)
		objective.Add(model.Num(coef), x[own[0]], x[own[1]], x[own[2]])
	}
	m.Maximize(objective)
	return m, greatest(n, func(bit func(int) int64) (sum int64) {
		for k, own := range factors {
			sum += coefs[k] * bit(own[0]) * bit(own[1]) * bit(own[2])
		}
		return sum
	})
}

// The fixture holds open parts, and a solution that is not the best. It must always resume.
func TestAStoredFrontierResumes(t *testing.T) {
	m, optimum := longPolynomial()
	text, err := os.ReadFile("testdata/v1-sphere.checkpoint")
	o := solve.Options{Checkpoint: filepath.Join(t.TempDir(), "checkpoint")}
	if err != nil || os.WriteFile(o.Checkpoint, text, 0o644) != nil {
		t.Fatal(err)
	}
	r, err := solve.Model(t.Context(), m, &o)
	wantOptimum(t, "resumed", r, err, []int64{optimum})
	if r.Method != solve.Sphere {
		t.Errorf("the method was %s", r.Method)
	}
}
