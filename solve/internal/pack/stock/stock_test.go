package stock_test

import (
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/pack/stock/stocktest"
)

// inPairs packs each item with its like, where two fit.
func inPairs(p *stock.Problem) (k stock.Packing) {
	for i, it := range p.Items {
		each := min(2, p.Widest()/it.Weight)
		if it.Count >= each {
			k = append(k, stock.Load{Times: it.Count / each, Takes: []stock.Take{{Item: i, Count: each}}})
		}
		if it.Count%each > 0 {
			k = append(k, stock.Load{Times: 1, Takes: []stock.Take{{Item: i, Count: 1}}})
		}
	}
	return k
}

func TestRoundingBracketsTheItems(t *testing.T) {
	for seed := range toy.Cases(2000) {
		src := instance.New(seed)
		p := stocktest.Problem(toy.DrawGoods(src, 20, 1))
		p = p.In(p.Total().Count, p.Widest())
		up, down, groups := p.Rounded(1 + src.IntN(8))
		for g, members := range groups {
			for _, member := range members {
				if w := p.Items[member.Item].Weight; w > up.Items[g].Weight || w < down.Items[g].Weight {
					t.Fatalf("seed %d: %d is not between %v and %v", seed, w, down.Items[g], up.Items[g])
				}
			}
		}
		coarse := inPairs(up)
		dealt := groups.Deal(coarse)
		if !stocktest.Check(t, seed, p, dealt) || dealt.Used() != coarse.Used() || down.Total().Count != p.Total().Count {
			t.Fatalf("seed %d: %v was dealt as %v", seed, coarse, dealt)
		}
	}
}

func TestDealingCountsAndDoesNotList(t *testing.T) {
	groups := stock.Groups{{{Item: 4, Count: 3e15 + 1}, {Item: 7, Count: 3e15 - 1}}}
	dealt := groups.Deal(stock.Packing{{Times: 2e15, Takes: []stock.Take{{Item: 0, Count: 3}}}})
	if len(dealt) != 3 || dealt.Used() != 2e15 || dealt[1].Takes[0] != (stock.Take{Item: 4, Count: 1}) {
		t.Errorf("got %v", dealt)
	}
}

func TestManyLightItemsAreNotRoundedUpToAHeavyOne(t *testing.T) {
	p := &stock.Problem{Items: []stock.Item{{Weight: 1e15, Count: 2}}}
	for weight := int64(1000); weight > 0; weight-- {
		p.Items = append(p.Items, stock.Item{Weight: weight, Count: 1e6})
	}
	if up, _, _ := p.Rounded(1); up == nil || up.Items[0] != p.Items[0] {
		t.Errorf("got %v", up)
	}
	p.Items = []stock.Item{{Weight: 3 << 60, Count: 1}, {Weight: 2, Count: 1}, {Weight: 1, Count: 1}}
	if up, _, _ := p.Rounded(1); up != nil {
		t.Errorf("got %v, whose weight is too great", up)
	}
}
