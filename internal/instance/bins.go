package instance

// The families of items in bins.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/internal/exact"
)

// fifteenths returns so many of a capacity, and at least 1.
func fifteenths(n, capacity int64) int64 { return max(exact.Mul(capacity, n).Floor(15), 1) }

func writeBPPLIB(f *File, weights []int64, capacity int64) {
	f.Format, f.Flags = "bpplib", "zeroone pack"
	f.numbers(int64(len(weights)))
	f.numbers(capacity)
	for _, w := range weights {
		f.numbers(w)
	}
}

// writeUniformBins follows Falkenauer (1996), whose bins of 150 take items from 20 to 100. The range is the capacity.
func writeUniformBins(f *File, src Source, s Spec) {
	writeBPPLIB(f, src.Numbers(s.Variables, fifteenths(2, s.Range), fifteenths(10, s.Range)), s.Range)
}

// writeTriplets follows Falkenauer too: each three items fill a bin exactly. The first has from 38 to 49 percent
// of it, and the others share the rest, with at least a quarter each. The number of items is rounded up to suit.
func writeTriplets(f *File, src Source, s Spec) {
	percent := func(n int64) int64 { return exact.Mul(s.Range, n).Floor(100) }
	var weights []int64
	for len(weights) < s.Variables {
		first := src.Between(percent(38), percent(49))
		second := src.Between(percent(25), (s.Range-first)/2)
		weights = append(weights, first, second, s.Range-first-second)
	}
	writeBPPLIB(f, src.shuffled(weights), s.Range)
}

func (s Source) shuffled(values []int64) []int64 {
	s.Shuffle(len(values), func(a, b int) { values[a], values[b] = values[b], values[a] })
	return values
}

// mostDemand is the greatest quantity of a cutting stock problem.
const mostDemand = 1000

// writeCuttingStock draws lengths from a fifteenth of the range up to about half of it.
func writeCuttingStock(f *File, src Source, s Spec) {
	f.Format, f.Text = "csv", []byte("length,quantity\n")
	for _, length := range src.Numbers(s.Variables, fifteenths(1, s.Range), fifteenths(8, s.Range)) {
		f.Text = fmt.Appendf(f.Text, "%d,%d\n", length, src.Between(1, mostDemand))
	}
	f.Flags = fmt.Sprintf("zeroone pack --column length --capacity %d", s.Range)
}

// writeMultipleKnapsack follows Pisinger (1999): weakly correlated items, and similar bins. Each is within a fifth of their mean.
func writeMultipleKnapsack(f *File, src Source, s Spec) {
	p := src.Knapsack(Classes["weakly-correlated"], s.Variables, s.Range, s.Percent)
	f.Format, f.Text = "csv", []byte("weight,value\n")
	for j, w := range p.Rows[0] {
		f.Text = fmt.Appendf(f.Text, "%d,%d\n", w, p.Profits[j])
	}
	mean := p.Bounds[0] / int64(s.Rows)
	var capacities []string
	for _, capacity := range src.Numbers(s.Rows, mean-mean/5, mean+mean/5) {
		capacities = append(capacities, fmt.Sprint(capacity))
	}
	f.Flags = "zeroone pack --column weight --maximize value --bins " + strings.Join(capacities, ",")
}

// writeParts cuts equal parts into items at random points, so that a perfect partition exists. The range is the mean item.
func writeParts(f *File, src Source, s Spec) {
	parts := min(s.Rows, s.Variables)
	load := s.Range * int64(s.Variables) / int64(parts)
	var weights []int64
	for k := range parts {
		items := (s.Variables + k) / parts
		cuts := append(src.Numbers(items-1, 0, load), 0, load)
		slices.Sort(cuts)
		for at := range items {
			weights = append(weights, cuts[at+1]-cuts[at])
		}
	}
	f.Format, f.Flags = "list", fmt.Sprint("zeroone pack --parts ", parts)
	for _, w := range src.shuffled(weights) {
		f.numbers(w)
	}
}
