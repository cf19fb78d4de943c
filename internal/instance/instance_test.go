package instance_test

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
)

func within(v, low, high int64) bool { return low <= v && v <= high }

func sum(values []int64) (total int64) {
	for _, v := range values {
		total += v
	}
	return total
}

// wantSpan checks that values stay within two ends, and reach both.
func wantSpan(t *testing.T, name string, values []int64, low, high int64) {
	t.Helper()
	if least, most := slices.Min(values), slices.Max(values); least != low || most != high {
		t.Errorf("%s run from %d to %d, want %d to %d", name, least, most, low, high)
	}
}

// wantShare checks that each row's bound is a percentage of its sum.
func wantShare(t *testing.T, name string, p instance.Linear, percent int64) {
	t.Helper()
	for i, row := range p.Rows {
		if want := sum(row) * percent / 100; p.Bounds[i] != want {
			t.Errorf("%s: the bound of row %d is %d, want %d", name, i, p.Bounds[i], want)
		}
	}
}

func TestNumbersReachBothEnds(t *testing.T) {
	for _, low := range []int64{-2, math.MinInt64, math.MaxInt64 - 4} {
		wantSpan(t, "the numbers", instance.New(1).Numbers(200, low, low+4), low, low+4)
	}
}

func TestPisingersClasses(t *testing.T) {
	const r = 1000
	// What each class demands of a profit p and a weight w.
	rules := map[string]func(p, w int64) bool{
		"uncorrelated":        func(p, w int64) bool { return within(p, 1, r) && w <= r },
		"weakly-correlated":   func(p, w int64) bool { return within(p-w, -100, 100) && w <= r },
		"strongly-correlated": func(p, w int64) bool { return p == w+100 && w <= r },
		"almost-strongly":     func(p, w int64) bool { return within(p-w, 98, 102) && w <= r },
		"inverse-strongly":    func(p, w int64) bool { return w == p+100 && p <= r },
		"subset-sum":          func(p, w int64) bool { return p == w && w <= r },
		"profit-ceiling":      func(p, w int64) bool { return p%3 == 0 && within(p-w, 0, 2) },
		"multiple-strongly":   func(p, w int64) bool { return w%6 == 0 && p == w+300 || w%6 != 0 && p == w+200 },
		"similar-weights":     func(p, w int64) bool { return p <= 1000 && within(w, 100_000, 100_100) },
		"circle": func(p, w int64) bool {
			// p is 2/3 of the height at w of a circle of radius 2r, rounded down.
			squaredHeight := 4*r*r - (w-2*r)*(w-2*r)
			return within(4*squaredHeight, 9*p*p, 9*(p+1)*(p+1)-1)
		},
	}
	for name, class := range instance.Classes {
		rule, known := rules[name]
		if !known {
			t.Fatalf("%s has no rule", name)
		}
		k := instance.New(1).Knapsack(class, 2000, r, 30)
		wantShare(t, name, k, 30)
		for j, profit := range k.Profits {
			if weight := k.Rows[0][j]; profit < 1 || weight < 1 || !rule(profit, weight) {
				t.Fatalf("%s has an item of profit %d and weight %d", name, profit, weight)
			}
		}
	}
}

func TestASpannerHasTenMultiplesOfTwoItems(t *testing.T) {
	src := instance.New(1)
	k := src.Knapsack(src.Spanner(instance.Classes["uncorrelated"]), 500, 1000, 50)
	byRatio := map[float64][]int64{}
	for j, weight := range k.Rows[0] {
		ratio := float64(k.Profits[j]) / float64(weight)
		byRatio[ratio] = append(byRatio[ratio], weight)
	}
	if len(byRatio) != 2 {
		t.Fatalf("the items have %d ratios", len(byRatio))
	}
	for _, weights := range byRatio {
		base := slices.Min(weights)
		wantSpan(t, "the weights of one ratio", weights, base, 10*base)
		if slices.ContainsFunc(weights, func(w int64) bool { return w%base != 0 }) {
			t.Errorf("not all of %v are multiples of %d", weights, base)
		}
	}
}

func TestTheKnapsacksOfThePapers(t *testing.T) {
	k := instance.New(1).Trofymchuk(500, 40)
	wantSpan(t, "Trofymchuk's profits", k.Profits, 5, 10)
	wantSpan(t, "Trofymchuk's weights", k.Rows[0], 1, 20)
	wantShare(t, "Trofymchuk", k, 40)

	k = instance.New(1).Groppen(500, 60)
	wantSpan(t, "Groppen's profits", k.Profits, 1, 10)
	wantSpan(t, "Groppen's weights", k.Rows[0], 1, 10)
	wantShare(t, "Groppen", k, 60)
}

func TestJookensGroupsHalve(t *testing.T) {
	const capacity, perGroup = 1_000_000, 10
	bases := []int64{501_000, 251_000, 126_000, 63_500, 0}
	k := instance.New(1).Jooken(perGroup*len(bases), len(bases), capacity)
	for j, weight := range k.Rows[0] {
		base := bases[j/perGroup]
		if !within(weight-base, 1, 100) || !within(k.Profits[j]-base, 1, 100) {
			t.Errorf("item %d has profit %d and weight %d, want a little over %d", j, k.Profits[j], weight, base)
		}
	}
	if k.Bounds[0] != capacity {
		t.Errorf("the capacity is %d", k.Bounds[0])
	}
}

func TestChuBeasleysProfitsFollowTheWeights(t *testing.T) {
	const rows = 3
	p := instance.New(1).ChuBeasley(5000, rows, 25)
	wantShare(t, "Chu and Beasley", p, 25)
	wantSpan(t, "the weights", slices.Concat(p.Rows...), 1, 1000)
	var bonuses []int64
	for j, profit := range p.Profits {
		mean := (p.Rows[0][j] + p.Rows[1][j] + p.Rows[2][j]) / rows
		bonuses = append(bonuses, profit-mean)
	}
	wantSpan(t, "the profits above the mean weight", bonuses, 1, 500)
}

func TestAMarketSplitHalvesEachRow(t *testing.T) {
	p := instance.New(1).MarketSplit(50, 6, 10)
	wantShare(t, "market split", p, 50)
	wantSpan(t, "the coefficients", slices.Concat(p.Rows...), 0, 9)
	wantSpan(t, "the profits", p.Profits, 0, 0)
	if !p.Equal || len(p.Rows) != 6 {
		t.Errorf("%d rows, with Equal %v", len(p.Rows), p.Equal)
	}
}

func TestAQUBOIsATriangleOfItsDensity(t *testing.T) {
	const n, r = 100, 1 << 40 // so wide a range that no entry is drawn as 0
	filled := int64(0)
	for i, row := range instance.New(1).QUBO(n, r, 30) {
		wantSpan(t, "the entries below the diagonal", append(row[:i:i], 0), 0, 0)
		if row[i] == 0 {
			t.Errorf("row %d has nothing on the diagonal", i)
		}
		for _, entry := range row[i+1:] {
			if entry != 0 {
				filled++
			}
		}
	}
	if percent := 100 * filled / (n * (n - 1) / 2); !within(percent, 27, 33) {
		t.Errorf("%d%% are filled, want about 30%%", percent)
	}
	wantSpan(t, "the entries", slices.Concat(instance.New(1).QUBO(20, 3, 100)...), -3, 3)
}

func TestAnArcsOptionsCarryItsFlowAndRise(t *testing.T) {
	const options = 8
	for i, arc := range instance.New(1).Network(200, options) {
		rising := slices.IsSorted(arc.Capacities) && slices.IsSorted(arc.Costs)
		distinct := len(slices.Compact(slices.Clone(arc.Capacities))) == options
		if !rising || !distinct || arc.Capacities[0] <= arc.Flow {
			t.Fatalf("arc %d is %v", i, arc)
		}
	}
}
