package instance

// The families of one row.

import "math"

// knapsack returns items with a capacity that is a percentage of their weight.
func knapsack(profits, weights []int64, percent int64) Linear {
	return Linear{Profits: profits, Rows: [][]int64{weights}, Bounds: []int64{share(weights, percent)}}
}

// Trofymchuk returns a knapsack with profits 5..10 and weights 1..20.
func (s Source) Trofymchuk(n int, percent int64) Linear {
	return knapsack(s.Numbers(n, 5, 10), s.Numbers(n, 1, 20), percent)
}

// Groppen returns a knapsack with all coefficients in 1..10.
func (s Source) Groppen(n int, percent int64) Linear {
	return knapsack(s.Numbers(n, 1, 10), s.Numbers(n, 1, 10), percent)
}

// A Class draws one item of a knapsack class, with data in about 1..r.
type Class func(s Source, r int64) (profit, weight int64)

// byWeight is a class in which the profit depends on a uniform weight.
func byWeight(profit func(s Source, r, w int64) int64) Class {
	return func(s Source, r int64) (int64, int64) {
		w := s.Between(1, r)
		return max(profit(s, r, w), 1), w
	}
}

// Classes are those of D. Pisinger, "Where are the hard knapsack problems?" (2005).
var Classes = map[string]Class{
	"uncorrelated":        byWeight(func(s Source, r, _ int64) int64 { return s.Between(1, r) }),
	"weakly-correlated":   byWeight(func(s Source, r, w int64) int64 { return w + s.Between(-r/10, r/10) }),
	"strongly-correlated": byWeight(func(_ Source, r, w int64) int64 { return w + r/10 }),
	"almost-strongly":     byWeight(func(s Source, r, w int64) int64 { return w + r/10 + s.Between(-r/500, r/500) }),
	"subset-sum":          byWeight(func(_ Source, _, w int64) int64 { return w }),
	"profit-ceiling":      byWeight(func(_ Source, _, w int64) int64 { return (w + 2) / 3 * 3 }),
	"multiple-strongly": byWeight(func(_ Source, r, w int64) int64 {
		if w%6 == 0 {
			return w + 3*r/10
		}
		return w + 2*r/10
	}),
	"circle": byWeight(func(_ Source, r, w int64) int64 {
		return int64(math.Sqrt(float64(w)*float64(4*r-w)) * 2 / 3)
	}),
	"inverse-strongly": func(s Source, r int64) (int64, int64) {
		p := s.Between(1, r)
		return p, p + r/10
	},
	"similar-weights": func(s Source, r int64) (int64, int64) {
		return s.Between(1, 1000), s.Between(100*r, 100*r+r/10)
	},
}

// Knapsack returns n items of a class, and a percentage of their weight.
func (s Source) Knapsack(class Class, n int, r, percent int64) Linear {
	profits, weights := make([]int64, n), make([]int64, n)
	for j := range n {
		profits[j], weights[j] = class(s, r)
	}
	return knapsack(profits, weights, percent)
}

// Spanner returns Pisinger's class in which every item is a multiple, up to 10,
// of one of two items of another class.
func (s Source) Spanner(class Class) Class {
	type item struct{ profit, weight int64 }
	var bases []item // drawn at the first call, when r is known
	return func(_ Source, r int64) (int64, int64) {
		for len(bases) < 2 {
			p, w := class(s, r)
			bases = append(bases, item{(p + 4) / 5, (w + 4) / 5})
		}
		base := bases[s.IntN(2)]
		times := s.Between(1, 10)
		return times * base.profit, times * base.weight
	}
}

// Jooken returns a knapsack after Jooken, Leyman and De Causmaecker (2022):
// groups of nearly equal items that each fill about half of what the group
// before does, and a fifth of small items.
func (s Source) Jooken(n, groups int, capacity int64) Linear {
	const noise = 100
	profits := s.Numbers(n, 1, noise)
	weights := s.Numbers(n, 1, noise)
	large := n - n/5
	for j := range large {
		group := j * (groups - 1) / large
		base := capacity>>(1+group) + capacity/1000
		profits[j] += base
		weights[j] += base
	}
	return Linear{Profits: profits, Rows: [][]int64{weights}, Bounds: []int64{capacity}}
}
