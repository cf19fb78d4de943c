package solve_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// These problems are too large for brute force. A method that shares no search with the
// one under test gives the answer.

func linear(p instance.Linear) *model.Model {
	m := new(model.Model)
	x := m.Binaries(len(p.Profits))
	m.Maximize(model.Dot(p.Profits, x))
	for i, row := range p.Rows {
		if bound := model.Num(p.Bounds[i]); p.Equal {
			m.Exactly("", model.Dot(row, x), bound)
		} else {
			m.AtMost("", model.Dot(row, x), bound)
		}
	}
	return m
}

// agree solves a model by several methods, on one thread and on three. All but the first
// get the memory limit.
func agree(t *testing.T, seed uint64, m *model.Model, memory int64, methods ...solve.Method) {
	t.Helper()
	var first solve.Result
	for k, method := range methods {
		o := &solve.Options{Method: method, Threads: 1, MemoryLimit: memory * int64(min(k, 1))}
		r, err := solve.Model(t.Context(), m, o)
		if k == 0 {
			first = r
		}
		if err != nil || r.Status != first.Status || r.Objective.Cmp(first.Objective) != 0 {
			t.Fatalf("seed %d: %s gives %v %v, %v; %s gives %v %v", seed, method, r.Status, r.Objective, err, methods[0], first.Status, first.Objective)
		}
		o.Threads = 3
		if many, _ := solve.Model(t.Context(), m, o); !slices.Equal(many.Values, r.Values) {
			t.Fatalf("seed %d: %s gives %v on one thread, and %v on three", seed, method, r.Values, many.Values)
		}
	}
}

func TestLongListsAndLittleMemory(t *testing.T) {
	for seed := range toy.Cases(20) {
		src := instance.New(seed)
		p := src.Knapsack(instance.Classes["subset-sum"], 30+src.IntN(6), []int64{1e8, 1e16}[seed%2], src.Between(20, 80))
		for j := range p.Profits {
			p.Profits[j] += src.Int64N(3) * int64(seed/2%2)
		}
		agree(t, seed, linear(p), 0, solve.Merge, solve.Core, solve.Match, solve.Auto)
		agree(t, seed, linear(p), 1<<16, solve.Merge, solve.Merge, solve.Core)
	}
}

func TestManyRows(t *testing.T) {
	for seed := range toy.Cases(60) {
		src := instance.New(seed)
		dense := src.ChuBeasley(24+src.IntN(5), 2+src.IntN(8), src.Between(20, 80))
		agree(t, seed, linear(dense), 0, solve.Slice, solve.Branch, solve.Auto)
		split := src.MarketSplit(20+src.IntN(6), 2+src.IntN(2), 40)
		split.Profits = src.Numbers(len(split.Profits), 0, int64(seed%2)*50)
		agree(t, seed, linear(split), 0, solve.Gray, solve.Match, solve.Branch)

		// Sparse rows with mixed signs are where the cuts are made.
		sparse := instance.Linear{Profits: src.Numbers(24, -20, 90)}
		for range 14 {
			row := make([]int64, 24)
			for range 7 {
				row[src.IntN(24)] = src.Between(-40, 100)
			}
			sparse.Rows, sparse.Bounds = append(sparse.Rows, row), append(sparse.Bounds, src.Between(-10, 160))
		}
		agree(t, seed, linear(sparse), 0, solve.Slice, solve.Branch, solve.PLB)
	}
}

func TestSumsAtTheLimit(t *testing.T) {
	for seed := range toy.Cases(500) {
		src := instance.New(seed)
		p := smallModel{high: slices.Repeat([]int64{1}, 2+src.IntN(7)), minimize: seed%2 == 0}
		full := func() (terms []term) {
			cuts := append(src.Numbers(len(p.high)-1, 0, []int64{9, 1 << 62}[src.IntN(2)]), 0, 1<<62)
			slices.Sort(cuts)
			for j, signed := 0, src.IntN(3); j < len(p.high); j++ {
				terms = append(terms, term{(cuts[j+1] - cuts[j]) * []int64{1, -1, 1 - 2*src.Int64N(2)}[signed], []int{j + 1}})
			}
			return terms
		}
		p.objective = full()
		for range 1 + src.IntN(2) {
			r := smallRow{terms: [][]term{full(), p.objective}[src.IntN(2)]}
			at := value(r.terms, src.Numbers(len(p.high), 0, 1))
			r.low, r.high = []int64{-far, at, at - 1}[src.IntN(3)], []int64{far, at, at - 1}[src.IntN(3)]
			p.rows = append(p.rows, r)
		}
		for _, method := range methods {
			if r, err := solve.Model(eitherWay(t, seed), p.model(), &solve.Options{Method: method}); !refused(err) {
				wantOptimum(t, fmt.Sprint("seed ", seed, " ", method), r, err, p.values())
			}
		}
	}
}
