// Package instance makes seeded problems of the families in the literature. A
// seed gives the same problem on every machine.
package instance

import (
	"math"
	"math/rand/v2"

	"github.com/zeroone/zeroone/internal/exact"
)

// A Linear problem maximizes Profits·x, with each row at most its bound, or
// equal to it.
type Linear struct {
	Profits []int64
	Rows    [][]int64
	Bounds  []int64
	Equal   bool
}

// A Source draws problems.
type Source struct{ *rand.Rand }

// New returns the source of a seed.
func New(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, 0x7a65726f6f6e65))} }

// Between returns a number from low to high, both included.
func (s Source) Between(low, high int64) int64 { return low + int64(s.Uint64N(uint64(high-low)+1)) }

// Numbers returns n numbers from low to high.
func (s Source) Numbers(n int, low, high int64) []int64 {
	values := make([]int64, n)
	for j := range values {
		values[j] = s.Between(low, high)
	}
	return values
}

// share returns a percentage of the sum of values.
func share(values []int64, percent int64) int64 {
	var sum int64
	for _, v := range values {
		sum += v
	}
	return exact.Mul(sum, percent).Floor(100)
}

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
	var seeds [][2]int64
	return func(_ Source, r int64) (int64, int64) {
		for len(seeds) < 2 {
			p, w := class(s, r)
			seeds = append(seeds, [2]int64{(p + 4) / 5, (w + 4) / 5})
		}
		seed, times := seeds[s.IntN(2)], s.Between(1, 10)
		return times * seed[0], times * seed[1]
	}
}

// Jooken returns a knapsack after Jooken, Leyman and De Causmaecker (2022):
// groups of nearly equal items that each fill about half of what the group
// before does, and a fifth of small items.
func (s Source) Jooken(n, groups int, capacity int64) Linear {
	const noise = 100
	profits, weights := s.Numbers(n, 1, noise), s.Numbers(n, 1, noise)
	large := n - n/5
	for j := range large {
		base := capacity>>(1+j*(groups-1)/large) + capacity/1000
		profits[j], weights[j] = profits[j]+base, weights[j]+base
	}
	return Linear{Profits: profits, Rows: [][]int64{weights}, Bounds: []int64{capacity}}
}

// ChuBeasley returns a multidimensional knapsack after Chu and Beasley (1998).
func (s Source) ChuBeasley(n, rows int, percent int64) Linear {
	p := Linear{Profits: make([]int64, n)}
	for range rows {
		row := s.Numbers(n, 1, 1000)
		p.Rows, p.Bounds = append(p.Rows, row), append(p.Bounds, share(row, percent))
		for j, a := range row {
			p.Profits[j] += a
		}
	}
	for j := range n {
		p.Profits[j] = p.Profits[j]/int64(rows) + s.Between(1, 500)
	}
	return p
}

// MarketSplit returns equalities after Cornuéjols and Dawande (1999), with
// coefficients below r. Most of them have no solution.
func (s Source) MarketSplit(n, rows int, r int64) Linear {
	p := Linear{Profits: make([]int64, n), Equal: true}
	for range rows {
		row := s.Numbers(n, 0, r-1)
		p.Rows, p.Bounds = append(p.Rows, row), append(p.Bounds, share(row, 50))
	}
	return p
}

// QUBO returns the upper triangle of a matrix with entries from -r to r, of
// which a percentage off the diagonal are drawn.
func (s Source) QUBO(n int, r, percent int64) [][]int64 {
	q := make([][]int64, n)
	for i := range q {
		q[i] = make([]int64, n)
		for j := i; j < n; j++ {
			if j == i || s.Between(1, 100) <= percent {
				q[i][j] = s.Between(-r, r)
			}
		}
	}
	return q
}

// An Arc carries a flow, and can be built at one of several capacities.
type Arc struct {
	Flow              int64
	Capacities, Costs []int64
}

// Network returns arcs whose cost rises with their length, and with the square
// root of their capacity.
func (s Source) Network(arcs, options int) []Arc {
	network := make([]Arc, arcs)
	for i := range network {
		arc, length := Arc{Flow: s.Between(10, 1000)}, float64(s.Between(10, 200))
		capacity := arc.Flow
		for range options {
			capacity += s.Between(1, arc.Flow/2)
			arc.Capacities = append(arc.Capacities, capacity)
			arc.Costs = append(arc.Costs, int64(length*math.Sqrt(float64(capacity))))
		}
		network[i] = arc
	}
	return network
}
