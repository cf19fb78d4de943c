package solve_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A gridFamily draws a model of n variables, for each size of the grid up to a limit.
type gridFamily struct {
	name string
	most int
	draw func(src instance.Source, n int) *model.Model
}

// An instance has from one of these sizes up to gridJitter more variables.
var gridSizes = []int{12, 16, 20, 24, 28, 32, 36, 40, 48, 60}

const gridJitter = 3

var gridFamilies = []gridFamily{
	{"uncorrelated", 60, knapsackOf("uncorrelated", 1e3)},
	{"strongly-correlated", 60, knapsackOf("strongly-correlated", 1e3)},
	{"strongly-correlated-large", 60, knapsackOf("strongly-correlated", 1e9)},
	{"profit-ceiling", 60, knapsackOf("profit-ceiling", 1e6)},
	{"circle", 60, knapsackOf("circle", 1e6)},
	{"subset-sum-small", 60, knapsackOf("subset-sum", 1e3)},
	{"subset-sum-medium", 60, knapsackOf("subset-sum", 1e6)},
	{"subset-sum-large", 60, knapsackOf("subset-sum", 1e12)},
	{"equality-small", 60, rangeOf(1e3, 0)},
	{"equality-large", 48, rangeOf(1e6, 0)},
	{"narrow-range", 48, rangeOf(1e9, 1e4)},
	{"wide-range", 60, rangeOf(1e6, 1e5)},
	{"2-rows", 60, chuBeasley(2)},
	{"5-rows", 60, chuBeasley(5)},
	{"10-rows", 60, chuBeasley(10)},
	{"30-rows", 40, chuBeasley(30)},
	{"market-split", 40, marketSplit},
	{"fixed-count", 60, fixedCount},
	{"groups", 60, groupsOfFour},
	{"set-cover", 60, setCover},
	{"qubo", 28, qubo},
}

func knapsackOf(class string, r int64) func(instance.Source, int) *model.Model {
	return func(src instance.Source, n int) *model.Model {
		return linear(src.Knapsack(instance.Classes[class], n, r, 50))
	}
}

// rangeOf draws knapsacks that must be filled to within a slack.
func rangeOf(r, slack int64) func(instance.Source, int) *model.Model {
	return func(src instance.Source, n int) *model.Model {
		p := src.Knapsack(instance.Classes["uncorrelated"], n, r, 50)
		m := new(model.Model)
		x := m.Binaries(n)
		m.Maximize(model.Dot(p.Profits, x))
		m.Between("", model.Dot(p.Rows[0], x), model.Num(p.Bounds[0]-slack), model.Num(p.Bounds[0]))
		return m
	}
}

func chuBeasley(rows int) func(instance.Source, int) *model.Model {
	return func(src instance.Source, n int) *model.Model {
		return linear(src.ChuBeasley(n, rows, 25*src.Between(1, 3)))
	}
}

func marketSplit(src instance.Source, n int) *model.Model {
	return linear(src.MarketSplit(n, n/10+1, 100))
}

func variables(m *model.Model, from, to int) (vars []model.Var) {
	for j := from; j < to; j++ {
		vars = append(vars, m.Var(j))
	}
	return vars
}

func sumOf(vars []model.Var) (sum model.Expr) {
	for _, v := range vars {
		sum.Add(model.Num(1), v)
	}
	return sum
}

func fixedCount(src instance.Source, n int) *model.Model {
	m := knapsackOf("weakly-correlated", 1e3)(src, n)
	m.Exactly("", sumOf(variables(m, 0, n)), model.Num(n/2))
	return m
}

func groupsOfFour(src instance.Source, n int) *model.Model {
	m := linear(src.Knapsack(instance.Classes["weakly-correlated"], n, 1e3, 25))
	for j := 0; j < n; j += 4 {
		m.OneOf("", variables(m, j, min(j+4, n))...)
	}
	return m
}

func setCover(src instance.Source, n int) *model.Model {
	const setsEach = 4
	m := new(model.Model)
	x := m.Binaries(n)
	m.Minimize(model.Dot(src.Numbers(n, 1, 100), x))
	for range n {
		var sets []model.Var
		for _, j := range src.Perm(n)[:setsEach] {
			sets = append(sets, x[j])
		}
		m.AtLeast("", sumOf(sets), model.Num(1))
	}
	return m
}

func qubo(src instance.Source, n int) *model.Model {
	m := new(model.Model)
	x := m.Binaries(n)
	var cost model.Expr
	for i, row := range src.QUBO(n, 100, 50) {
		for j, q := range row {
			if q != 0 {
				cost.Add(model.Num(q), x[i], x[j])
			}
		}
	}
	m.Minimize(cost)
	return m
}

var gridSeed = flag.Uint64("grid", 1, "the seed of BenchmarkAuto's instances")

// BenchmarkAuto solves a grid of families and sizes by auto and by every method that
// proves its answer. It reports the share on which auto takes at most twice the best time.
func BenchmarkAuto(b *testing.B) {
	for b.Loop() {
		var cells, within, worst float64
		for k, family := range gridFamilies {
			for _, size := range gridSizes {
				if size > family.most {
					break
				}
				src := instance.New(*gridSeed<<32 | uint64(k)<<16 | uint64(size))
				n := size + src.IntN(gridJitter+1)
				ratio, times := compareAuto(b, family.draw(src, n))
				b.Logf("%s %d: %.2f times the best; µs:%s", family.name, n, ratio, times)
				cells++
				if ratio <= 2 {
					within++
				}
				worst = max(worst, ratio)
			}
		}
		b.ReportMetric(cells, "instances")
		b.ReportMetric(100*within/cells, "%-within-twice")
		b.ReportMetric(worst, "worst-ratio")
	}
}

// A contender is a method with its least time so far.
type contender struct {
	method solve.Method
	least  time.Duration
}

// compareAuto returns auto's time over the best method's, and the times as text. The
// methods take turns, so that a busy spell of the machine slows all alike.
func compareAuto(b *testing.B, m *model.Model) (ratio float64, times string) {
	const rounds, hopeless = 7, 4
	took, proved := timeOf(b, m, solve.Auto, time.Minute)
	if !proved {
		b.Fatal("auto gives no proof")
	}
	limit := hopeless*took + time.Millisecond
	field := []contender{{solve.Auto, took}}
	for _, method := range solve.Methods() {
		if took, proved := timeOf(b, m, method, limit); proved && took < limit {
			field = append(field, contender{method, took})
		}
	}
	for range rounds {
		for k, c := range field {
			if took, proved := timeOf(b, m, c.method, limit); proved {
				field[k].least = min(c.least, took)
			}
		}
	}
	best := field[0].least
	for _, c := range field {
		best = min(best, c.least)
		times += fmt.Sprintf(" %s %.1f", c.method, c.least.Seconds()*1e6)
	}
	return field[0].least.Seconds() / best.Seconds(), times
}

// timeOf returns the least time of a few solves on one thread, each within a limit.
func timeOf(b *testing.B, m *model.Model, method solve.Method, limit time.Duration) (least time.Duration, proved bool) {
	const enough = 2 * time.Millisecond
	least = math.MaxInt64
	for began := time.Now(); time.Since(began) < enough; {
		ctx, cancel := context.WithTimeout(b.Context(), limit)
		r, err := solve.Model(ctx, m, &solve.Options{Method: method, Threads: 1})
		cancel()
		if err != nil || r.Status == solve.Feasible {
			break
		}
		least, proved = min(least, r.Elapsed), true
	}
	return least, proved
}
