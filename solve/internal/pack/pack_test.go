package pack

import (
	"context"
	"errors"
	"flag"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/pack/stock/stocktest"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

var (
	programs = flag.Int("programs", 6000, "the number of random jobs")
	first    = flag.Uint64("first", 0, "the seed of the first")
)

// draw returns a small job with its optimum.
func draw(seed uint64) (j *Job, optimum int64) {
	src := instance.New(seed)
	g := toy.DrawGoods(src, 10, min(src.Between(0, 3), 1))
	j = &Job{Question: Question(src.IntN(3))}
	switch j.Question {
	case FewestBins:
		clear(g.Profits)
		j.Capacities, optimum = g.Capacities[:1], g.FewestBins()
	case MostProfit:
		j.Capacities = g.Capacities
		optimum, _ = g.MostProfit()
	case LeastLoad:
		clear(g.Profits)
		j.Parts = src.Between(1, 5)
		optimum = g.LeastLoad(int(j.Parts))
	}
	j.Items = stocktest.Items(g)
	return j, optimum
}

// check demands that a standing has a packing of its value.
func check(t *testing.T, seed uint64, j *Job, s *Standing) {
	t.Helper()
	p, k := &stock.Problem{Items: j.Items}, s.Packing()
	var value int64
	switch j.Question {
	case FewestBins:
		p, value = p.In(exact.Limit, j.Capacities[0]), k.Used()
	case LeastLoad:
		p, value = p.In(j.Parts, exact.Limit), p.Heaviest(k)
	case MostProfit:
		for _, capacity := range j.Capacities {
			p.Bins = append(p.Bins, stock.Bin{Capacity: capacity, Count: 1})
		}
		value = p.ProfitOf(k)
	}
	if holdsAll := stocktest.Check(t, seed, p, k); value != s.Value || !holdsAll && j.Question != MostProfit {
		t.Fatalf("seed %d: %v is no packing of %d for %+v", seed, k, s.Value, j)
	}
}

// solve checks every standing against the optimum.
func solve(t *testing.T, seed uint64, r search.Run, j *Job, optimum int64) (*Standing, error) {
	t.Helper()
	brackets := func(s *Standing) {
		check(t, seed, j, s)
		low, high := s.Bound, s.Value
		if j.Question == MostProfit {
			low, high = high, low
		}
		if optimum < low || optimum > high {
			t.Fatalf("seed %d: got %d with the bound %d, want %d for %+v", seed, s.Value, s.Bound, optimum, j)
		}
	}
	s, err := Solve(r, j, brackets)
	brackets(s)
	if (err == nil) != (s.Value == s.Bound) {
		t.Fatalf("seed %d: got %d with the bound %d, and %v", seed, s.Value, s.Bound, err)
	}
	return s, err
}

func TestEveryQuestionAgainstBruteForce(t *testing.T) {
	for k := range toy.Cases(*programs) {
		seed := *first + k
		j, optimum := draw(seed)
		if _, err := solve(t, seed, searchtest.Seeded(t, seed), j, optimum); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// Small jobs mostly end before this search has its turn.
func TestTheSearchFromTheNarrowestBinIsExactByItself(t *testing.T) {
	for k := range toy.Cases(*programs) {
		seed := *first + k
		j, optimum := draw(seed)
		if j.Question != MostProfit {
			continue
		}
		s := newSolver(searchtest.Seeded(t, seed), j, func(s *Standing) { check(t, seed, j, s) })
		k := s.beginKnapsacks()
		if !k.ended() && !k.fromNarrowest(exact.Limit) || s.standing().Value != optimum {
			t.Fatalf("seed %d: got %d, want %d for %+v", seed, s.standing().Value, optimum, j)
		}
	}
}

func TestAStoppedSearchHasAPackingAndATrueBound(t *testing.T) {
	stops := 0
	for k := range toy.Cases(*programs / 2) {
		seed := *first + k
		j, optimum := draw(seed)
		src := instance.New(seed)
		r := search.New(t.Context(), searchtest.Limits(tuning.Least))
		if seed%2 == 0 {
			r.Limits.Budget = uint64(src.Between(1, 1<<src.IntN(20)))
		} else {
			r.Limits.Memory = src.Between(1, 1<<src.IntN(20))
		}
		_, err := solve(t, seed, r, j, optimum)
		if errors.Is(err, search.ErrBudget) || errors.Is(err, search.ErrMemory) {
			stops++
		} else if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	if stops == 0 {
		t.Error("no search was stopped")
	}
}

// planted returns items that fill some bins exactly, so many to each.
func planted(src instance.Source, bins, each int, capacity int64) (items []stock.Item) {
	for range bins {
		cuts := append(src.Numbers(each-1, 0, capacity), 0, capacity)
		slices.Sort(cuts)
		for k := range each {
			items = append(items, stock.Item{Weight: cuts[k+1] - cuts[k], Count: 1})
		}
	}
	return items
}

func TestPlantedPackingsAreFound(t *testing.T) {
	for seed := range toy.Cases(10) {
		for _, shape := range []struct {
			bins, each int
			capacity   int64
		}{{2, 16, 1 << 50}, {4, 7, 1 << 40}, {10, 20, 1 << 16}, {20, 3, 1000}} {
			items := planted(instance.New(seed), shape.bins, shape.each, shape.capacity)
			parts := &Job{Question: LeastLoad, Items: items, Parts: int64(shape.bins)}
			bins := &Job{Question: FewestBins, Items: items, Capacities: []int64{shape.capacity}}
			for j, optimum := range map[*Job]int64{parts: shape.capacity, bins: int64(shape.bins)} {
				if _, err := solve(t, seed, searchtest.Usual(t), j, optimum); err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
			}
		}
	}
}

// Each 30 items fill 9 bins exactly, and first fit decreasing takes 11 (Johnson, 1973).
func TestLargeDemandsAreCounted(t *testing.T) {
	const times = 1_000_000_000_000
	j := &Job{Question: FewestBins, Capacities: []int64{400}}
	for weight, count := range map[int64]int64{201: 6, 102: 6, 101: 6, 98: 12} {
		j.Items = append(j.Items, stock.Item{Weight: weight, Count: count * times})
	}
	if s, err := solve(t, 0, searchtest.Usual(t), j, 9*times); err != nil || len(s.Packing()) > len(j.Items) {
		t.Errorf("got %v, %v", s.Packing(), err)
	}
}

func TestAnEndedContextStillGivesAPacking(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	j := &Job{Question: LeastLoad, Items: planted(instance.New(1), 4, 8, 1<<40), Parts: 4}
	if _, err := solve(t, 1, search.New(ctx, searchtest.Limits(tuning.Usual)), j, 1<<40); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Half of each item is a part, but no greedy fill finds that.
func TestLargeDemandsAreHalved(t *testing.T) {
	for seed := range toy.Cases(20) {
		src := instance.New(seed)
		j := &Job{Question: LeastLoad, Parts: 2}
		var half int64
		for _, weight := range src.Numbers(4+src.IntN(4), 1, 1_000_000) {
			count := src.Between(1e9, 1e10)
			half += weight * count
			j.Items = append(j.Items, stock.Item{Weight: weight, Count: 2 * count})
		}
		if _, err := solve(t, seed, searchtest.Usual(t), j, half); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// Nearly every node of this job's tree is solved without a pivot.
func TestATreeThatNeedsNoPivotsKeepsToItsBudget(t *testing.T) {
	items := []stock.Item{{Weight: 629, Count: 3e9}, {Weight: 853, Count: 4e9}, {Weight: 17, Count: 1e9}}
	j := &Job{Question: LeastLoad, Items: items, Parts: 5e8}
	if _, err := solve(t, 0, searchtest.Usual(t), j, (629*3+853*4+17)*2); err != nil {
		t.Error(err)
	}
}

// A bin holds three of the lighter items, or one with a heavier. With a common factor, their weight alone shows how many are needed.
func TestTheBoundOfLargeDemandsRisesAtOnce(t *testing.T) {
	const times = 1_000_000_000
	for _, weights := range [][2]int64{{60, 30}, {61, 31}} {
		items := []stock.Item{{Weight: weights[0], Count: times}, {Weight: weights[1], Count: 4 * times}}
		r := searchtest.Usual(t)
		r.Limits.Budget = 1e9
		if _, err := solve(t, 0, r, &Job{Question: FewestBins, Capacities: []int64{100}, Items: items}, 2*times); err != nil {
			t.Error(err)
		}
	}
}

// The greedy packing and the first bound of a small job are mostly too close for the tree to work between them.
func TestTheSearchForBinsClosesAWideGap(t *testing.T) {
	for seed := range toy.Cases(*programs) {
		j, optimum := draw(seed)
		if j.Question != FewestBins {
			continue
		}
		s := newSolver(searchtest.Seeded(t, seed), j, func(s *Standing) { check(t, seed, j, s) })
		b := s.beginBins()
		s.packing = nil
		for i, it := range s.problem.Items {
			s.packing = append(s.packing, stock.Load{Times: it.Count, Takes: []stock.Take{{Item: i, Count: 1}}})
		}
		s.best, s.bound = s.packing.Used(), min(s.bound, 1)
		for budget := int64(1); !s.ended(); budget *= growth {
			b.round(budget)
		}
		if got := s.standing(); got.Value != optimum || got.Bound != optimum {
			t.Fatalf("seed %d: got %d with the bound %d, want %d for %+v", seed, got.Value, got.Bound, optimum, j)
		}
	}
}

// Small jobs end before their sizes are rounded.
func TestRoundingGivesTrueVerdicts(t *testing.T) {
	seen := map[verdict]bool{}
	for seed := range toy.Cases(*programs) {
		j, optimum := draw(seed)
		if j.Question != LeastLoad || optimum == 0 {
			continue
		}
		p := newSolver(searchtest.Seeded(t, seed), j, func(s *Standing) { check(t, seed, j, s) }).beginParts()
		p.groups = 4 + int(seed%16)
		least := optimum / p.sorting.unit
		for capacity := max(least-1, p.problem.Items[0].Weight); capacity <= least; capacity++ {
			k, v := p.byRounding(capacity)
			seen[v] = true
			if v == refuted && capacity == least || v == fitted && !stocktest.Check(t, seed, p.within(capacity), k) {
				t.Fatalf("seed %d: got the verdict %d on %d, where %d is least for %+v", seed, v, capacity, least, j)
			}
		}
	}
	if !seen[fitted] || !seen[refuted] {
		t.Errorf("the verdicts were %v", seen)
	}
}
