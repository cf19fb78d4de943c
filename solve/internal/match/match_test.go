package match

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

func TestAListingHasEachSolutionOnce(t *testing.T) {
	for seed := range toy.Cases(600) {
		src := instance.New(seed)
		p := toy.Draw(src, 1+src.IntN(11))
		if len(p.Rows) > 0 && Takes(p) {
			searchtest.WantListing(t, seed, p, Solve)
		}
	}
}

func TestQuartersListWhatTheirModeAsks(t *testing.T) {
	items := []program.Item{{Weight: 1, Profit: 5}, {Weight: 2, Profit: 1}, {Weight: 3, Profit: 7}, {Weight: 9, Profit: 99}}
	for m, want := range map[mode]string{
		everySubset: "0:[0] 1:[1] 2:[2] 3:[3 4] 4:[5] 5:[6] ",
		everyWeight: "0:[0] 1:[1] 2:[2] 3:[3] 4:[5] 5:[6] ",
		undominated: "0:[0] 1:[1] 3:[4] 4:[5] ",
	} {
		q, err := newQuarter(t.Context(), items, 5, m)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for k := range int32(q.len()) {
			got += fmt.Sprintf("%d:%v ", q.weights[k], q.all(k))
		}
		if got != want {
			t.Errorf("mode %d: got %s, want %s", m, got, want)
		}
	}
}

func TestUnitsTileTheWeightsFromTheMiddle(t *testing.T) {
	for _, u := range []units{{span{0, 1}, 16}, {span{5, 1000}, 16}, {span{7, 7 + 32*9}, 32}} {
		var spans []span
		for unit := range u.count {
			if s := u.span(unit); s.from < s.to {
				spans = append(spans, s)
			}
		}
		slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
		next := u.all.from
		for _, s := range spans {
			if s.from == next {
				next = s.to
			}
		}
		if next != u.all.to || u.span(1).from >= u.span(0).from || u.span(2).from <= u.span(0).from {
			t.Errorf("%+v: got %v", u, spans)
		}
	}
}

func TestTheSorterIsStable(t *testing.T) {
	for seed := range toy.Cases(200) {
		src := instance.New(seed)
		pairs := make([]pair, src.IntN(300))
		for k := range pairs {
			pairs[k] = pair{weight: src.Between(0, 1<<src.IntN(60)), short: int32(k)} // far from even
		}
		want := slices.SortedStableFunc(slices.Values(pairs), func(a, b pair) int { return cmp.Compare(a.weight, b.weight) })
		s := sorter{fullBucket: int32(fullBucket.At(toy.Setting(seed)))}
		if got := s.sort(pairs); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v", seed, got)
		}
	}
}

// The range is so wide that most of the right half suits each left pair.
func TestThreadsDoNotShareOutTheMemory(t *testing.T) {
	const n = 36
	p := &program.Program{Objective: make([]int64, n), Rows: []program.Row{
		program.NewRow(nil, instance.New(1).Numbers(n, 1e9, 2e9), n*0.7e9, n*0.9e9),
		program.NewRow(nil, slices.Repeat([]int64{1}, n), 0, n-1),
	}}
	var want []bool
	for _, threads := range []int{1, 2, 64} {
		r := searchtest.Usual(t)
		r.Limits.Threads, r.Limits.Memory = threads, 32<<20
		r.Findings.Prove(0)
		searchtest.WantOptimum(t, fmt.Sprint(threads, " threads"), p, r.Findings, Solve(r, p), []toy.Solution{{}})
		if want == nil {
			want = r.Findings.Best().X
		}
		if got := r.Findings.Best().X; !slices.Equal(got, want) {
			t.Errorf("on %d threads: got %v, want %v", threads, got, want)
		}
	}
}

func TestSolutionsAreEstimatedWithinAFactorOfTwo(t *testing.T) {
	p := toy.Of(instance.New(1).MarketSplit(16, 1, 100))
	half := p.Rows[0].Max
	for _, target := range []int64{half, half / 2} {
		p.Rows[0].Min, p.Rows[0].Max = target, target
		if got, want := Solutions(p), float64(len(toy.Solutions(p))); got < want/2 || got > 2*want {
			t.Errorf("for the target %d: got %v, and there are %v", target, got, want)
		}
	}
}
