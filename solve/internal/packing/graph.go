// Package packing finds the heaviest set of items of which no two clash: a weighted clique
// of the graph of those that do not.
//
// It is a branch and bound on bit sets, after San Segundo, Rodríguez-Losada and Jiménez
// (2011). Its bound covers the items that are left by groups that all clash, of each of which
// one at most can be taken; an item's weight may be spread over several (Tavares, 2016). All of
// it is in integers.
package packing

import (
	"slices"

	"github.com/zeroone/zeroone/solve/internal/bitset"
)

// MaxItems limits a graph, whose memory goes with the square of that.
const MaxItems = 4096

// A Graph is some items, in the order that suits the search. It never changes.
type Graph struct {
	Items   []int32 // the caller's number for each
	weights []int64
	clashes []bitset.Set // of each item, without itself
}

// NewGraph returns the graph of items whose weights have sizes that add up to at most exact.Limit. If one
// item is among the clashes of another, the other is among its own; none clashes with itself.
func NewGraph(weights []int64, clashes []bitset.Set) *Graph {
	n := len(weights)
	g := &Graph{Items: decisiveLast(weights, clashes), weights: make([]int64, n), clashes: bitset.Square(n)}
	place := make([]int, n)
	for k, item := range g.Items {
		place[item] = k
	}
	for k, item := range g.Items {
		g.weights[k] = weights[item]
		for other := range clashes[item].All() {
			g.clashes[k].Add(place[other])
		}
	}
	return g
}

// decisiveLast orders the items so that each has, among those up to it, the greatest product of its weight and
// the weight that it rules out. The search starts from the last, which leave it least to do.
func decisiveLast(weights []int64, clashes []bitset.Set) []int32 {
	gain := func(item int) float64 { return float64(max(weights[item], 0)) }
	ruledOut := make([]float64, len(clashes))
	left := make([]int32, len(clashes))
	for item := range left {
		left[item] = int32(item)
		for other := range clashes[item].All() {
			ruledOut[item] += gain(other)
		}
	}
	order := make([]int32, len(left))
	for len(left) > 0 {
		last, most := 0, 0.0
		for k, item := range left {
			if product := gain(int(item)) * ruledOut[item]; product >= most {
				last, most = k, product
			}
		}
		item := left[last]
		for other := range clashes[item].All() {
			ruledOut[other] -= gain(int(item))
		}
		order[len(left)-1] = item
		left = slices.Delete(left, last, last+1)
	}
	return order
}

// Clashes returns the items that clash with one. The set must not be changed.
func (g *Graph) Clashes(item int) bitset.Set { return g.clashes[item] }

// Whole returns the part that is the whole search.
func (g *Graph) Whole() Part {
	part := Part{Left: bitset.New(len(g.Items))}
	for item, weight := range g.weights {
		part.Left.Add(item)
		part.Bound += max(weight, 0)
	}
	return part
}
