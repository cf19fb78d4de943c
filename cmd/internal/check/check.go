// Package check is the cross-check: assembly against its Go twin against brute
// force that shares no code with either, and whole searches against package oracle.
//
// A suite draws trials of growing size. A trial holds the answer of brute force as
// text, and every back end must give the same text. The seed alone decides what is
// drawn, so that a mismatch can be had again on any machine.
//
// The suites are at three levels. Those of gray.go, merge.go, sieve.go, matrix.go, sphere.go and window.go
// call single loops, on buffers that fence.go puts against guard pages. Those of
// leaf.go go through package kernel. Those of questions.go go through package solve,
// and put to each use a search that search.go draws and verifies.
package check

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/kernel"
)

// A Report is the outcome of one suite on one back end.
type Report struct {
	Suite    string         `json:"suite"`
	Backend  kernel.Backend `json:"backend"`
	Cases    int            `json:"cases"`
	Mismatch *Mismatch      `json:"mismatch,omitempty"`
}

// A Mismatch is the first wrong result of a suite. Cases grow, so it is small.
type Mismatch struct {
	Input string `json:"input"`
	Got   string `json:"got"`
	Want  string `json:"want"`
}

// A subject is what a trial runs on.
type subject struct {
	backend kernel.Backend
	loops   *loop.Set
	fence   *fence
}

// A trial is one case, with the result that brute force gave.
type trial struct {
	input func() string
	want  string
	run   func(subject) string
}

// A suite makes trials of each size below its limit.
type suite struct {
	name  string
	sizes int // the limit
	times int // how many trials of each size
	make  func(src instance.Source, size int) trial
}

var suites = slices.Concat(
	graySuites[int16](func(s *loop.Set) *loop.GraySet[int16] { return &s.Gray16 }),
	graySuites[int32](func(s *loop.Set) *loop.GraySet[int32] { return &s.Gray32 }),
	graySuites[int64](func(s *loop.Set) *loop.GraySet[int64] { return &s.Gray64 }),
	mergeSuites, sieveSuites, matrixSuites, sphereSuites, windowSuites, leafSuites, searchSuites,
)

// Missing returns the back ends that cannot run here.
func Missing() []kernel.Backend {
	return slices.DeleteFunc([]kernel.Backend{kernel.AVX2, kernel.AVX512, kernel.NEON}, func(b kernel.Backend) bool {
		return slices.Contains(kernel.Backends(), b)
	})
}

// Run checks the given back ends, and reports each suite as it ends.
func Run(ctx context.Context, seed uint64, backends []kernel.Backend, report func(Report)) error {
	subjects := make([]subject, len(backends))
	for k, b := range backends {
		subjects[k] = subject{backend: b, loops: asm.Loops(string(b))}
	}
	for _, s := range suites {
		reports, err := s.run(ctx, seed, subjects)
		if err != nil {
			return err
		}
		for _, r := range reports {
			report(r)
		}
	}
	return nil
}

// run gives each trial to every subject that has not failed yet.
func (s suite) run(ctx context.Context, seed uint64, subjects []subject) ([]Report, error) {
	before := debug.SetPanicOnFault(true)
	defer debug.SetPanicOnFault(before)
	f := new(fence)
	defer f.close()
	reports := make([]Report, len(subjects))
	src := instance.New(seed)
	for k := range s.sizes * s.times {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t := s.make(src, k/s.times)
		for i, sub := range subjects {
			r := &reports[i]
			if r.Mismatch != nil {
				continue
			}
			r.Suite, r.Backend = s.name, sub.backend
			r.Cases++
			atEnd := k%2 == 0
			f.reset(atEnd)
			sub.fence = f
			if got := attempt(t, sub); got != t.want {
				r.Mismatch = &Mismatch{t.input(), got, t.want}
			}
		}
	}
	return reports, nil
}

// attempt turns a touch of a guard page into a result.
func attempt(t trial, s subject) (got string) {
	defer func() {
		if fault := recover(); fault != nil {
			got = fmt.Sprint("panic: ", fault)
		}
	}()
	return t.run(s)
}

// spread returns n numbers whose absolute values add up to exactly span, or to
// little, so that there are ties.
func spread(src instance.Source, n int, span int64) []int64 {
	if n == 0 || src.IntN(3) == 0 {
		return src.Numbers(n, -2, 2)
	}
	cuts := append(src.Numbers(n-1, 0, span), 0, span)
	slices.Sort(cuts)
	mixed := src.IntN(2) == 0
	values := make([]int64, n)
	for j := range values {
		values[j] = cuts[j+1] - cuts[j]
		if mixed && src.IntN(2) == 0 {
			values[j] = -values[j]
		}
	}
	return values
}

// oneOf draws one of some choices. All of them are evaluated first, with any draws
// that they make.
func oneOf[T any](src instance.Source, choices ...T) T { return choices[src.IntN(len(choices))] }

// sum adds up the coefficients that a subset selects.
func sum(coefs []int64, subset uint64) (total int64) {
	for j, c := range coefs {
		total += c * int64(subset>>j&1)
	}
	return total
}
