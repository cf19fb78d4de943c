package main

import (
	"fmt"
	"math/bits"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// bundles let a job that takes each item once at most serve a table with quantities.
// A row's items are tied up in bundles of 1, 2, 4, ... and the rest, which can make
// up any number of them.
type bundles struct {
	quantities []int64 // of each row; if nil, each row is one bundle
	all        []bundle
}

// A bundle is some of a row's items, which are taken all together or not at all.
type bundle struct {
	row  int
	size int64
}

// bundleBytes is what a bundle takes, as an item of a model.
const bundleBytes = 120

func (a *app) newBundles(quantities []int64) (bundles, error) {
	b := bundles{quantities: quantities}
	count := 0
	for _, quantity := range quantities {
		count += bits.Len64(uint64(quantity))
	}
	if int64(count)*bundleBytes > max(a.memory.limit(), overheadBytes) {
		return b, fmt.Errorf("%w: %w by the quantities; raise --memory-limit", solve.ErrStopped, solve.ErrMemoryLimit)
	}
	for row, quantity := range quantities {
		for size := range exact.Bundles(quantity) {
			b.all = append(b.all, bundle{row, size})
		}
	}
	return b, nil
}

// spread turns a number for one item of each row into one for each bundle.
func (b bundles) spread(each []model.Number) []model.Number {
	if b.quantities == nil {
		return each
	}
	scaled := make([]model.Number, len(b.all))
	for k, bundle := range b.all {
		scaled[k] = each[bundle.row].Mul(model.Num(bundle.size))
	}
	return scaled
}

// counts turns the bundles that are taken into the items taken of each row.
func (b bundles) counts(taken []int64) []int64 {
	if b.quantities == nil || taken == nil {
		return taken
	}
	counts := make([]int64, len(b.quantities))
	for k, bundle := range b.all {
		counts[bundle.row] += taken[k] * bundle.size
	}
	return counts
}

// totals adds up a number for each bundle by row.
func (b bundles) totals(each []model.Number) []model.Number {
	if b.quantities == nil || each == nil {
		return each
	}
	totals := make([]model.Number, len(b.quantities))
	for k, bundle := range b.all {
		totals[bundle.row] = totals[bundle.row].Add(each[k])
	}
	return totals
}
