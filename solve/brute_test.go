package solve_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A smallModel is a small program in plain integers, which brute force solves without
// any code of the product.
type smallModel struct {
	high      []int64 // of each variable, from 0
	objective []term
	minimize  bool
	rows      []smallRow
}

type term struct {
	coef int64
	vars []int // from 1; negative for 1-x
}

type smallRow struct {
	terms     []term
	low, high int64
}

const far = 1<<63 - 1

func value(terms []term, x []int64) (sum int64) {
	for _, t := range terms {
		for _, v := range t.vars {
			if v > 0 {
				t.coef *= x[v-1]
			} else {
				t.coef *= 1 - x[-v-1]
			}
		}
		sum += t.coef
	}
	return sum
}

// values returns the objective of every solution, the best first.
func (p smallModel) values() (all []int64) {
	for x := make([]int64, len(p.high)); ; {
		if !slices.ContainsFunc(p.rows, func(r smallRow) bool { v := value(r.terms, x); return v < r.low || v > r.high }) {
			all = append(all, value(p.objective, x))
		}
		j := 0
		for ; j < len(x) && x[j] == p.high[j]; j++ {
			x[j] = 0
		}
		if j == len(x) {
			break
		}
		x[j]++
	}
	slices.Sort(all)
	if !p.minimize {
		slices.Reverse(all)
	}
	return all
}

func (p smallModel) model() *model.Model {
	m := new(model.Model)
	for _, high := range p.high {
		m.Integer("", 0, high)
	}
	expr := func(terms []term) (e model.Expr) {
		for _, t := range terms {
			var vars []model.Var
			for _, v := range t.vars {
				literal := m.Var(max(v, -v) - 1)
				if v < 0 {
					literal = literal.Not()
				}
				vars = append(vars, literal)
			}
			e.Add(model.Num(t.coef), vars...)
		}
		return e
	}
	if p.minimize {
		m.Minimize(expr(p.objective))
	} else {
		m.Maximize(expr(p.objective))
	}
	for _, r := range p.rows {
		m.Between("", expr(r.terms), model.Num(r.low), model.Num(r.high))
	}
	return m
}

func drawSmallModel(src instance.Source, most int) smallModel {
	n, kind := src.IntN(most+1), src.IntN(8)
	p := smallModel{high: slices.Repeat([]int64{1}, n), minimize: src.IntN(2) == 0}
	if kind == 0 {
		p.high = src.Numbers(n/2, 0, 5)
		n /= 2
	}
	planted := make([]int64, n)
	for j := range planted {
		planted[j] = src.Between(0, p.high[j])
	}
	draw := func(density int) (terms []term) {
		style, signed := src.IntN(5), src.IntN(2)
		for j := range n {
			sizes := []int64{
				src.Between(0, 2), src.Between(1, 20), src.Between(1, 1e6), src.Between(1, 1<<src.IntN(56)), 1<<52 + src.Between(0, 9),
			}
			coef := sizes[style] * int64(1-2*signed*src.IntN(2))
			if src.IntN(100) < density {
				terms = append(terms, term{coef, []int{j + 1}})
			}
		}
		for k := 0; kind <= 1 && n > 0 && k < src.IntN(n+1); k++ {
			t := term{coef: src.Between(-30, 30)}
			for range 2 + src.IntN(5)/4 {
				t.vars = append(t.vars, (1+src.IntN(n))*(1-2*(src.IntN(4)/3)))
			}
			terms = append(terms, t)
		}
		return terms
	}
	p.objective = draw([]int{0, 50, 100, 100, 100}[src.IntN(5)])
	rows, density := []int{0, 1, 1, 1, 2, 3, 5, 12}[src.IntN(8)], []int{25, 100}[src.IntN(2)]
	for range rows {
		r := smallRow{terms: draw(density)}
		if src.IntN(5) == 0 {
			r.terms = p.objective
		}
		at := value(r.terms, planted) + src.Between(-1, 8)/8 - src.Between(0, 12)/12
		slack := src.Between(0, max(at, -at)/3+1)
		r.low, r.high = []int64{-far, -far, at, at, at - slack}[src.IntN(5)], []int64{at, at, at + slack}[src.IntN(3)]
		if r.low == at && src.IntN(2) == 0 {
			r.high = far
		}
		p.rows = append(p.rows, r)
	}
	for j := 0; kind == 2 && j < n; {
		group := smallRow{low: src.Between(0, 1), high: 1}
		for size := 1 + src.IntN(4); size > 0 && j < n; size, j = size-1, j+1 {
			group.terms = append(group.terms, term{1, []int{j + 1}})
		}
		p.rows = append(p.rows, group)
	}
	return p
}

// methods are those that prove their answers.
var methods = slices.DeleteFunc(append([]solve.Method{solve.Auto}, solve.Methods()...), func(m solve.Method) bool { return m == solve.Greedy })

func TestEveryMethodHasItsConstant(t *testing.T) {
	want := []solve.Method{
		solve.Gray, solve.Slice, solve.Merge, solve.Core, solve.Match, solve.Branch, solve.Learn, solve.Sphere, solve.Pack,
		solve.OPT1, solve.OPT2, solve.Greedy, solve.Pairs, solve.SortedPairs, solve.Graphic, solve.PLB,
	}
	if got := solve.Methods(); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func wantOptimum(t *testing.T, what string, r solve.Result, err error, all []int64) {
	t.Helper()
	if err != nil || len(all) == 0 && r.Status != solve.Infeasible ||
		len(all) > 0 && (r.Status != solve.Optimal || r.Objective.Cmp(model.Num(all[0])) != 0 || r.Bound.Cmp(r.Objective) != 0) {
		t.Fatalf("%s: got %+v, %v; want %v", what, r, err, all[:min(len(all), 1)])
	}
}

func refused(err error) bool {
	_, ok := errors.AsType[*solve.MethodError](err)
	return ok
}

func TestEveryMethodAgainstBruteForce(t *testing.T) {
	ran := map[solve.Method]int{}
	for seed := range toy.Cases(4000) {
		p := drawSmallModel(instance.New(seed), 12)
		all, m := p.values(), p.model()
		ctx := eitherWayIfSmall(t, seed, m)
		bits, _ := m.Linear()
		for _, method := range methods {
			if bits.Len() > 14 && method != solve.Auto && method != solve.Branch {
				continue
			}
			r, err := solve.Model(ctx, m, &solve.Options{Method: method})
			if refused(err) {
				continue
			}
			ran[method]++
			what := fmt.Sprintf("seed %d, %s", seed, method)
			wantOptimum(t, what, r, err, all)
			for _, b := range kernel.Backends()[:min(int(seed%4), len(kernel.Backends())-1)] {
				if other, _ := solve.Model(ctx, m, &solve.Options{Method: method, Backend: b}); !slices.Equal(other.Values, r.Values) {
					t.Fatalf("%s: %s gives %v, and %s gives %v", what, b, other.Values, r.Backend, r.Values)
				}
			}
		}
	}
	for _, method := range methods {
		// Hardly any of these models is a packing.
		if uint64(ran[method]) < toy.Cases(500) && method != solve.Pack {
			t.Errorf("%s took only %d programs", method, ran[method])
		}
	}
}

func TestShardsCoverTheProblem(t *testing.T) {
	for seed := range toy.Cases(1200) {
		src := instance.New(seed)
		p := drawSmallModel(src, 10)
		all, m := p.values(), p.model()
		ctx := eitherWayIfSmall(t, seed, m)
		o := solve.Options{Method: methods[seed%7], Shards: 1 + src.IntN(7)}
		if bits, _ := m.Linear(); bits.Len() > 16 {
			o.Method = solve.Auto
		}
		var parts []solve.Result
		for o.Shard = 1; o.Shard <= o.Shards; o.Shard++ {
			if r, err := solve.Model(ctx, m, &o); err == nil {
				parts = append(parts, r, r)
			} else if !refused(err) {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
		if parts == nil {
			continue
		}
		r, err := solve.Combine(parts)
		wantOptimum(t, fmt.Sprint("seed ", seed), r, err, all)
		r, err = solve.Combine(parts[2:])
		claimsProof := r.Status == solve.Optimal || r.Status == solve.Infeasible
		if o.Shards > 1 && (!errors.Is(err, solve.ErrStopped) || claimsProof) {
			t.Fatalf("seed %d: without a shard, got %+v, %v", seed, r, err)
		}
	}
}

func TestManySolutions(t *testing.T) {
	for seed := range toy.Cases(1500) {
		src := instance.New(seed)
		p := drawSmallModel(src, 10)
		all, m := p.values(), p.model()
		k := 1 + src.IntN(20)
		ctx := eitherWayIfSmall(t, seed, m)
		o := &solve.Options{Method: []solve.Method{solve.Auto, solve.Branch, solve.PLB}[seed%3]}
		optima := 0
		for optima < len(all) && all[optima] == all[0] {
			optima++
		}
		collect := func(results func(func(solve.Result, error) bool)) (got []int64) {
			seen := map[string]bool{}
			for r, err := range results {
				key := fmt.Sprint(r.Values)
				if err != nil || seen[key] {
					t.Fatalf("seed %d: %v again, or %v", seed, r.Values, err)
				}
				seen[key] = true
				if r.Values != nil {
					v, _ := r.Objective.Int64()
					got = append(got, v)
				}
			}
			return got
		}
		if diff := cmp.Diff(all[:min(k, len(all))], collect(solve.Best(ctx, m, k, o))); diff != "" {
			t.Fatalf("seed %d, the best %d: %s", seed, k, diff)
		}
		if diff := cmp.Diff(all[:optima], collect(solve.All(ctx, m, o))); diff != "" {
			t.Fatalf("seed %d, all optima: %s", seed, diff)
		}
		if count, _, err := solve.Count(ctx, m, o); err != nil || count.Int64() != int64(optima) {
			t.Fatalf("seed %d: counted %v, %v; want %d", seed, count, err, optima)
		}
	}
}
