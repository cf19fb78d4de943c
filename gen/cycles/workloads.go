package main

import (
	"context"
	"log"
	"math"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/kernel"
)

// start marks the trace: what ran before it is set-up.
//
//go:noinline
func start() {}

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

func runWorkload(name, backend string) (states int) {
	for _, w := range workloads {
		var err error
		if w.name == name {
			states, err = w.run(backend)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	return states
}

// leaf proves a known optimum, which is the steady state of a long walk.
func leaf(method kernel.Method, n, rows int, scale int64) func(string) (int, error) {
	return func(backend string) (int, error) {
		drawn := instance.New(1).ChuBeasley(n, rows, 50)
		p := kernel.Problem{Objective: drawn.Profits}
		for r, row := range drawn.Rows {
			p.Rows = append(p.Rows, kernel.AtMost(row, drawn.Bounds[r]))
		}
		for j := range p.Objective {
			p.Objective[j] *= scale
		}
		s := kernel.Solver{Method: method}
		best, err := s.Solve(context.Background(), &p, kernel.Node{})
		if err == nil {
			s.Backend = kernel.Backend(backend)
			start()
			_, err = s.Solve(context.Background(), &p, kernel.Node{Incumbent: kernel.Beat(best.Value)})
		}
		return 1 << n, err
	}
}

func merge(scan bool) func(string) (int, error) {
	return func(backend string) (states int, err error) {
		ctx, src, m := context.Background(), instance.New(1), pareto.Merger{Loops: asm.Loops(backend)}
		list, spare := new(pareto.List), new(pareto.List)
		for list.Reset(0, 0, false); err == nil && list.Len() < 2000; list, spare = spare, list {
			w := src.Between(1, 1e12)
			start()
			states, err = 2*list.Len(), m.Grow(ctx, spare, list, w, w, math.MaxInt64)
		}
		if scan && err == nil {
			heaviest, _ := list.At(list.Len() - 1)
			start()
			states = 2 * list.Len()
			_, _, _, err = m.Join(ctx, list, list, heaviest)
		}
		return states, err
	}
}
