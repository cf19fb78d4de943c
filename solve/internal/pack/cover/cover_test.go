package cover

import (
	"errors"
	"math"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/pack/stock/stocktest"
)

const ample = math.MaxInt32

// fit lists the subsets for one problem, and asks about another.
func fit(t *testing.T, listed, asked *stock.Problem, until, memory int64) (stock.Packing, error) {
	halves, err := NewHalves(listed, effort.NewMeter(t.Context(), tuning.Usual), until, memory)
	if err != nil {
		return nil, err
	}
	list, err := halves.List(listed, until)
	if err != nil {
		return nil, err
	}
	return list.Fit(asked, until)
}

func TestUnequalBinsAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(3000) {
		g := toy.DrawGoods(instance.New(seed), 8, 1)
		p := stocktest.Problem(g)
		k, err := fit(t, p, p, ample, ample)
		if _, want := g.MostProfit(); err != nil || stocktest.Check(t, seed, p, k) != want {
			t.Fatalf("seed %d: got %v, %v for %v", seed, k, err, p)
		}
	}
}

func TestAListAnswersForNarrowerBins(t *testing.T) {
	for seed := range toy.Cases(1500) {
		src := instance.New(seed)
		g, parts := toy.DrawGoods(src, 8, 1), src.Between(1, 4)
		p, least := stocktest.Problem(g), g.LeastLoad(int(parts))
		for _, capacity := range []int64{least - 1, least} {
			k, err := fit(t, p.In(parts, least+src.Between(0, least/4)), p.In(parts, capacity), ample, ample)
			if err != nil || stocktest.Check(t, seed, p.In(parts, capacity), k) != (capacity == least) {
				t.Fatalf("seed %d: got %v, %v in %d for %v", seed, k, err, capacity, p)
			}
		}
	}
}

func TestASearchThatIsCutShortRefutesNothing(t *testing.T) {
	for seed := range toy.Cases(1000) {
		src := instance.New(seed)
		g := toy.DrawGoods(src, 8, 1)
		p := stocktest.Problem(g).In(3, g.LeastLoad(3))
		k, err := fit(t, p, p, src.Between(0, 5000), src.Between(0, 5000))
		if !errors.Is(err, ErrTooLong) && !stocktest.Check(t, seed, p, k) {
			t.Fatalf("seed %d: got %v, %v for %v", seed, k, err, p)
		}
	}
}

func TestEveryBitOfASetIsUsed(t *testing.T) {
	p := &stock.Problem{Bins: []stock.Bin{{Capacity: 2*1000 + MostItems - 1, Count: MostItems / 2}}}
	for i := range int64(MostItems) {
		p.Items = append(p.Items, stock.Item{Weight: 1000 + MostItems - 1 - i, Count: 1})
	}
	if k, err := fit(t, p, p, ample, ample); err != nil || !stocktest.Check(t, 0, p, k) {
		t.Errorf("got %v, %v", k, err)
	}
}
