// Package instance makes seeded problems of the families in the literature, for
// tests, benchmarks and "zeroone generate". A Source draws a problem as numbers,
// and Generate writes one as a file. Each family names its paper, if it has one.
//
// A seed gives the same problem on every machine. The order of the draws is
// therefore part of a family's definition, as are the numbers in it.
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

// addRow adds a row whose bound is a percentage of its sum.
func (p *Linear) addRow(row []int64, percent int64) {
	p.Rows = append(p.Rows, row)
	p.Bounds = append(p.Bounds, share(row, percent))
}

// A Source draws problems.
type Source struct{ *rand.Rand }

// salt is the second half of every generator's seed: "zeroone" in ASCII.
const salt = 0x7a65726f6f6e65

// New returns the source of a seed.
func New(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, salt))} }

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

// ChuBeasley returns a multidimensional knapsack after Chu and Beasley (1998). An
// item's profit is its mean weight, plus up to 500.
func (s Source) ChuBeasley(n, rows int, percent int64) Linear {
	p := Linear{Profits: make([]int64, n)}
	for range rows {
		row := s.Numbers(n, 1, 1000)
		p.addRow(row, percent)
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
		p.addRow(s.Numbers(n, 0, r-1), 50)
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
		arc := Arc{Flow: s.Between(10, 1000)}
		length := float64(s.Between(10, 200))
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
