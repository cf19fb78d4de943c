package price

import (
	"flag"
	"math"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/pack/stock/stocktest"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

var (
	programs = flag.Int("programs", 2500, "the number of random problems")
	first    = flag.Uint64("first", 0, "the seed of the first")
)

// The finishers here add nothing to a packing, so the tree must find each by itself.

const forEver = math.MaxInt64

// newTree returns that of a seeded case. In some, the relaxation is worthless, which leaves all to the rules of last resort.
func newTree(t *testing.T, seed uint64, p *stock.Problem, all bool, finish Finisher) *Tree {
	r := searchtest.Seeded(t, seed)
	tree := New(p, all, nil, finish, r, effort.NewMeter(r.Ctx, r.Limits.Tuning))
	if seed%4 == 0 && p.Total().Count+int64(len(p.Bins)) <= 6 {
		tree.master.leastRent, tree.master.mostRent = 1e9, 1e9
	}
	return tree
}

func TestTheTreeLosesTheLeastProfit(t *testing.T) {
	for k := range toy.Cases(*programs) {
		seed := *first + k
		g := toy.DrawGoods(instance.New(seed), 9, 1)
		p := stocktest.Problem(g)
		all, best := p.Total().Profit, int64(0)
		tree := newTree(t, seed, p, false, func(k stock.Packing) int64 {
			stocktest.Check(t, seed, p, k)
			best = max(best, p.ProfitOf(k))
			return all - best - 1
		})
		settled := tree.Dive(all-1, forEver) || tree.Branch(all-best-1, forEver)
		if want, _ := g.MostProfit(); !settled || best != want || tree.Bound > all-want {
			t.Fatalf("seed %d: got %d with a loss of at least %d, want %d for %v", seed, best, tree.Bound, want, p)
		}
	}
}

func TestTheTreeTellsWhetherAllItemsFit(t *testing.T) {
	for k := range toy.Cases(*programs) {
		seed := *first + k
		g := toy.DrawGoods(instance.New(seed), 9, 1)
		clear(g.Profits)
		parts := 1 + int(seed%5)
		least := g.LeastLoad(parts)
		for _, capacity := range []int64{least - 1, least} {
			p, fitted := stocktest.Problem(g).In(int64(parts), capacity), false
			if p.Items[0].Weight > capacity {
				continue
			}
			tree := newTree(t, seed, p, true, func(k stock.Packing) int64 {
				fitted = stocktest.Check(t, seed, p, k) || fitted
				if fitted {
					return -1
				}
				return 0
			})
			settled := tree.Branch(0, forEver)
			if !settled || fitted != (capacity == least) || fitted && tree.Bound > int64(parts) {
				t.Fatalf("seed %d: got %t with a bound of %d for %v", seed, fitted, tree.Bound, p)
			}
		}
	}
}

func TestATreeWithoutRoomForItsPathClaimsNoMoreThanItKnows(t *testing.T) {
	cut := 0
	for seed := range toy.Cases(*programs) {
		g := toy.DrawGoods(instance.New(seed), 9, 1)
		p := stocktest.Problem(g)
		all, best := p.Total().Profit, int64(0)
		tree := newTree(t, seed, p, false, func(k stock.Packing) int64 {
			best = max(best, p.ProfitOf(k))
			return all - best - 1
		})
		tree.mostRules = int(seed % 2)
		settled := tree.Branch(all-1, forEver)
		if want, _ := g.MostProfit(); settled == tree.TooDeep || settled && best != want || tree.Bound > all-want {
			t.Fatalf("seed %d: got %d and %t, with a loss of at least %d; want %d for %v", seed, best, settled, tree.Bound, want, p)
		}
		if tree.TooDeep {
			cut++
		}
	}
	if cut == 0 {
		t.Error("no tree was too deep")
	}
}
