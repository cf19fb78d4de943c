package main

// The bins of a packing: as JSON, as a table for a person, and as a chart.

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/zeroone/zeroone/cmd/internal/chart"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A pattern is what each of some bins holds.
type pattern struct {
	Times int64        `json:"times"`
	Items entries      `json:"items"`
	Load  model.Number `json:"load"`
}

// mostNames is the most items and bins that JSON lists one by one, where it could count them.
const mostNames = 10_000_000

func (a *app) packRecord(p *packing, r solve.PackResult) *record {
	rec := p.record(r.Result)
	for _, item := range r.Oversized {
		rec.Oversized = append(rec.Oversized, p.amounts.Names[item])
	}
	a.warnOfOversized(p, r.Oversized)
	switch {
	case !a.json:
		rec.remarks.packing = p.summary(r)
		return rec
	case r.Status == solve.Infeasible:
		return rec
	}
	isLong := namesIn(r.Bins) > max(mostNames, 2*float64(len(r.Values)))
	if isLong {
		a.warn(`zeroone: warning: the bins are too many to list one by one, so "patterns" has them and "bins" is left out`)
	} else {
		rec.Bins, rec.Loads = p.listBins(r.Bins)
	}
	if isLong || p.amounts.Quantities != nil {
		rec.Patterns = p.patterns(r.Bins)
	}
	return rec
}

func (a *app) warnOfOversized(p *packing, items []int) {
	if len(items) == 0 {
		return
	}
	first := items[0]
	message := fmt.Sprintf("zeroone: the item %q weighs %v, and fits no bin", p.amounts.Names[first], p.amounts.Values[first])
	if len(items) > 1 {
		message += fmt.Sprintf("; nor do %d more", len(items)-1)
	}
	a.warn(message)
}

// namesIn returns about the number of some bins and their items.
func namesIn(bins []solve.Bin) (names float64) {
	for _, bin := range bins {
		each := int64(1)
		for _, count := range bin.Counts {
			each += count
		}
		names += float64(float64(bin.Times) * float64(each))
	}
	return names
}

func (p *packing) listBins(bins []solve.Bin) (lists [][]string, loads []model.Number) {
	lists, loads = [][]string{}, []model.Number{}
	for _, bin := range bins {
		names := []string{}
		for k, item := range bin.Items {
			names = append(names, slices.Repeat(p.amounts.Names[item:item+1], int(bin.Counts[k]))...)
		}
		for range bin.Times {
			lists, loads = append(lists, names), append(loads, bin.Load)
		}
	}
	return lists, loads
}

func (p *packing) patterns(bins []solve.Bin) []pattern {
	patterns := make([]pattern, len(bins))
	for at, bin := range bins {
		patterns[at] = pattern{Times: bin.Times, Items: entries{}, Load: bin.Load}
		for k, item := range bin.Items {
			patterns[at].Items = append(patterns[at].Items, entry{p.amounts.Names[item], model.Num(bin.Counts[k])})
		}
	}
	return patterns
}

// bars numbers the bins from 1. A part counts as being as wide as the heaviest.
func (p *packing) bars(r solve.PackResult) []chart.Bar {
	bars := make([]chart.Bar, len(r.Bins))
	var before int64
	for k, bin := range r.Bins {
		bars[k] = chart.Bar{Bin: bin, Label: strconv.FormatInt(before+1, 10), Capacity: p.capacity.Number}
		before += bin.Times
		if bin.Times > 1 {
			bars[k].Label += fmt.Sprint("-", before)
		}
		if p.parts > 0 {
			bars[k].Capacity = r.Objective
		} else if p.capacities != nil {
			bars[k].Capacity = p.capacities[k]
		}
	}
	return bars
}

func (p *packing) chart(r solve.PackResult) chart.Bars {
	c := chart.Bars{Title: printable(stem(p.path)), Weight: printable(p.column), Bars: p.bars(r), Weights: p.amounts.Values}
	for _, name := range p.amounts.Names {
		c.Names = append(c.Names, printable(name))
	}
	return c
}

// summary has each bin with its load and its items, and then those that are in none.
func (p *packing) summary(r solve.PackResult) summary {
	s := summary{}
	for _, bar := range p.bars(r) {
		label, load := "bin "+bar.Label, fmt.Sprint("load ", bar.Load)
		if p.parts == 0 {
			load += fmt.Sprint(" of ", bar.Capacity)
		}
		if bar.Times > 1 {
			label, load = "bins "+bar.Label, fmt.Sprintf("%d alike, %s", bar.Times, load)
		}
		var words []string
		for k, item := range bar.Items {
			words = append(words, p.spell(item, bar.Counts[k])+",")
		}
		s.addLines(label, wrap(append([]string{load + ":"}, endList(words)...)))
	}
	var oversized, left entries
	for _, item := range r.Oversized {
		oversized = append(oversized, entry{name: p.spell(item, 1)})
	}
	for item, packed := range r.Values {
		_, isOversized := slices.BinarySearch(r.Oversized, item)
		if count := p.quantity(item) - packed; count > 0 && !isOversized {
			left = append(left, entry{name: p.spell(item, count)})
		}
	}
	s.addList("left out", left, entry.bare)
	s.addList("fits no bin", oversized, entry.bare)
	return s
}

// spell gives so many of an item, with the weight of one.
func (p *packing) spell(item int, count int64) string {
	word := fmt.Sprintf("%s (%v)", p.amounts.Names[item], p.amounts.Values[item])
	if count > 1 {
		return fmt.Sprint(count, " x ", word)
	}
	return word
}
