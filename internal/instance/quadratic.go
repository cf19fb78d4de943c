package instance

// The families with a quadratic objective.

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// An Edge joins two vertices, of which the first is the lower.
type Edge struct {
	From, To int
	Weight   int64
}

// Graph returns a graph of n vertices and some distinct edges, at most all there are. Their weights are from 1 to r.
func (s Source) Graph(n, edges int, r int64) []Edge {
	// Floyd's way to draw distinct numbers. Number k stands for the kth pair in the order (0,1), (0,2), (1,2), (0,3), ...
	pairs := int64(n) * int64(n-1) / 2
	drawn := map[int64]bool{}
	for last := max(pairs-int64(edges), 0); last < pairs; last++ {
		k := s.Between(0, last)
		if drawn[k] {
			k = last
		}
		drawn[k] = true
	}
	var graph []Edge
	to, first := 1, int64(0) // the number of the pair (0, to)
	for _, k := range slices.Sorted(maps.Keys(drawn)) {
		for k >= first+int64(to) {
			first += int64(to)
			to++
		}
		graph = append(graph, Edge{int(k - first), to, s.Between(1, r)})
	}
	return graph
}

// writeMaxCut writes a graph of Rows edges.
func writeMaxCut(f *File, src Source, s Spec) {
	graph := src.Graph(s.Variables, s.Rows, s.Range)
	f.Format, f.Flags = "maxcut", "zeroone solve --format maxcut"
	f.numbers(int64(s.Variables), int64(len(graph)))
	for _, e := range graph {
		f.numbers(int64(e.From+1), int64(e.To+1), e.Weight)
	}
}

// withEdges makes Rows the edges of a graph, which the user has given as such or as a percentage of all.
func (s Spec) withEdges(given Spec) (Spec, error) {
	pairs := float64(s.Variables) * float64(s.Variables-1) / 2
	switch {
	case given.Rows == 0:
		s.Rows = int(min(pairs*float64(s.Percent)/100, maxNumbers))
	case given.Percent != 0:
		return s, errors.New("a graph takes a number of edges or a percentage, not both")
	case float64(s.Rows) > pairs:
		return s, fmt.Errorf("a graph of %d vertices has at most %.0f edges", s.Variables, pairs)
	}
	return s, nil
}

// QuadraticKnapsack returns the problem of Gallo, Hammer and Simeone (1980): the upper triangle of a matrix in
// which a percentage of the profits are from 1 to r, weights from 1 to 50, and any capacity from 50 to their sum.
func (s Source) QuadraticKnapsack(n int, r, percent int64) (profits [][]int64, weights []int64, capacity int64) {
	const heaviest = 50
	for i := range n {
		profits = append(profits, make([]int64, n))
		for j := i; j < n; j++ {
			if s.Between(1, 100) <= percent {
				profits[i][j] = s.Between(1, r)
			}
		}
	}
	weights = s.Numbers(n, 1, heaviest)
	total := share(weights, 100)
	return profits, weights, s.Between(min(heaviest, total), total)
}

func writeQUBO(f *File, src Source, s Spec) {
	const sign, rows = 1, 0
	writePolynomial(f, src.QUBO(s.Variables, s.Range, s.Percent), sign, rows)
}

func writeQuadraticKnapsack(f *File, src Source, s Spec) {
	profits, weights, capacity := src.QuadraticKnapsack(s.Variables, s.Range, s.Percent)
	const sign, rows = -1, 1 // OPB minimizes
	writePolynomial(f, profits, sign, rows)
	for j, weight := range weights {
		f.Text = fmt.Appendf(f.Text, "%+d x%d ", -weight, j+1)
	}
	f.Text = fmt.Appendf(f.Text, ">= %d ;\n", -capacity)
}

// writePolynomial starts an OPB file of some rows, which minimizes the upper triangle of a matrix times a sign.
func writePolynomial(f *File, q [][]int64, sign int64, rows int) {
	f.Format = "opb"
	f.Text = fmt.Appendf(nil, "* #variable= %d #constraint= %d\nmin:", len(q), rows)
	for i := range q {
		f.Text = fmt.Appendf(f.Text, " %+d x%d", sign*q[i][i], i+1)
	}
	for i := range q {
		for j := i + 1; j < len(q); j++ {
			if q[i][j] != 0 {
				f.Text = fmt.Appendf(f.Text, " %+d x%d x%d", sign*q[i][j], i+1, j+1)
			}
		}
	}
	f.Text = append(f.Text, " ;\n"...)
}
