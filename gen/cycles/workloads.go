package main

import (
	"context"
	"log"
	"math"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/kernel"
)

// start marks the trace: what ran before it is set-up.
//
//go:noinline
func start() {}

const (
	capacityPercent = 50   // of a row's total, in the problems of leaf
	mergeStates     = 2000 // the length to which merge grows its list
	mergeWeight     = 1e12 // the greatest weight of its items
)

// Each workload returns the number of states that it covered.
var workloads = []struct {
	name string
	run  func(backend string) (int, error)
}{
	{"gray-int16", leaf(kernel.Gray, 15, 1, 1)},
	{"gray-int32", leaf(kernel.Gray, 15, 1, 1e4)},
	{"gray-int64", leaf(kernel.Gray, 15, 1, 1e12)},
	{"gray-5-rows", leaf(kernel.Gray, 15, 5, 1)},
	{"slice-5-rows", leaf(kernel.Slice, 19, 5, 1)},
	{"merge-step", merge(false)},
	{"merge-scan", merge(true)},
}

// runWorkload returns the states that a workload covered, or 0 if there is none of
// that name.
func runWorkload(name, backend string) int {
	for _, w := range workloads {
		if w.name != name {
			continue
		}
		states, err := w.run(backend)
		if err != nil {
			log.Fatal(err)
		}
		return states
	}
	return 0
}

// leaf proves a known optimum, which is the steady state of a long walk. The
// scale of the objective decides the width of the lanes.
func leaf(method kernel.Method, n, rows int, scale int64) func(string) (int, error) {
	return func(backend string) (int, error) {
		drawn := instance.New(1).ChuBeasley(n, rows, capacityPercent)
		p := kernel.Problem{Objective: drawn.Profits}
		for r, row := range drawn.Rows {
			p.Rows = append(p.Rows, kernel.AtMost(row, drawn.Bounds[r]))
		}
		for j := range p.Objective {
			p.Objective[j] *= scale
		}
		s := kernel.Solver{Method: method}
		best, err := s.Solve(context.Background(), &p, kernel.Node{})
		if err != nil {
			return 0, err
		}
		s.Backend = kernel.Backend(backend)
		start()
		_, err = s.Solve(context.Background(), &p, kernel.Node{Incumbent: kernel.Beat(best.Value)})
		return 1 << n, err
	}
}

// merge grows a list of subset sums. What counts is its last step, or else the scan
// of that list with itself.
func merge(scan bool) func(string) (int, error) {
	return func(backend string) (states int, err error) {
		ctx := context.Background()
		src := instance.New(1)
		m := pareto.Merger{Loops: asm.Loops(backend)}
		list, spare := new(pareto.List), new(pareto.List)
		list.Reset(0, 0, loop.Pairs)
		for list.Len() < mergeStates {
			w := src.Between(1, mergeWeight)
			start()
			states = 2 * list.Len()
			if err := m.Grow(ctx, spare, list, w, w, math.MaxInt64); err != nil {
				return 0, err
			}
			list, spare = spare, list
		}
		if !scan {
			return states, nil
		}
		heaviest, _ := list.At(list.Len() - 1)
		start()
		_, _, _, err = m.Join(ctx, list, list, heaviest)
		return 2 * list.Len(), err
	}
}
