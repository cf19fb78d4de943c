package check

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
)

// These suites go through package kernel, and compare vectors too.
var leafSuites = []suite{
	{"leaf-gray", 15, 40, func(src instance.Source, n int) trial { return leafTrial(src, n, kernel.Gray) }},
	{"leaf-slice", 17, 20, func(src instance.Source, n int) trial { return leafTrial(src, n, kernel.Slice) }},
	{"leaf-merge", 15, 80, func(src instance.Source, n int) trial { return leafTrial(src, n, kernel.Merge) }},
	{"leaf-prune", 17, 40, func(src instance.Source, n int) trial { return leafTrial(src, n, kernel.Prune) }},
	{"leaf-block", 13, 30, blockTrial},
}

// spans are at and around the limit of each lane width.
var spans = []int64{20, 1000, math.MaxInt16 - 1, math.MaxInt16, 1 << 15, math.MaxInt32 - 1, math.MaxInt32, 1 << 31, 1 << 62}

// randomProblem draws rows of every kind, whose bounds are at or near the sums of one
// planted vector.
func randomProblem(src instance.Source, n, rows int) *kernel.Problem {
	span := oneOf(src, spans...)
	p := &kernel.Problem{Objective: spread(src, n, span), Minimize: src.IntN(2) == 0}
	planted := src.Uint64()
	for range rows {
		coefs := spread(src, n, span)
		if src.IntN(8) == 0 {
			coefs = slices.Clone(p.Objective)
		}
		near := sum(coefs, planted)
		if src.Int64N(5) == 4 {
			near--
		}
		other := sum(coefs, src.Uint64())
		low, high := min(near, other), max(near, other)
		p.Rows = append(p.Rows, oneOf(src,
			kernel.AtMost(coefs, near),
			kernel.AtLeast(coefs, near),
			kernel.AtMost(coefs, high),
			kernel.Exactly(coefs, near),
			kernel.Between(coefs, low, high),
		))
	}
	return p
}

func feasible(p *kernel.Problem, x uint64) bool {
	for _, row := range p.Rows {
		if s := sum(row.Coefs, x); s < row.Min || s > row.Max {
			return false
		}
	}
	return true
}

// within reports whether a vector has the values that a node fixes.
func within(node kernel.Node, x uint64) bool { return (x^node.Ones)&node.Fixed == 0 }

// better reports whether one value of a problem's objective beats another.
func better(p *kernel.Problem, a, b int64) bool {
	if p.Minimize {
		return a < b
	}
	return a > b
}

// bruteForce returns the first optimum of a node, in Gray or in binary order.
func bruteForce(p *kernel.Problem, node kernel.Node, gray bool) (best kernel.Result) {
	for k := range uint64(1) << len(p.Objective) {
		x := k
		if gray {
			x ^= k >> 1
		}
		if !within(node, x) || !feasible(p, x) {
			continue
		}
		if v := sum(p.Objective, x); !best.Found || better(p, v, best.Value) {
			best = kernel.Result{Found: true, Value: v, X: x}
		}
	}
	return best
}

// challenge returns no incumbent, or one at or next to the optimum, and the
// result that is then right.
func challenge(src instance.Source, p *kernel.Problem, best kernel.Result) (kernel.Incumbent, kernel.Result) {
	if src.IntN(2) == 0 {
		return kernel.Incumbent{}, best
	}
	value := best.Value + src.Between(-1, 1)
	if !better(p, best.Value, value) {
		best = kernel.Result{}
	}
	return kernel.Beat(value), best
}

func describe(r kernel.Result, err error) string {
	if err != nil || !r.Found {
		return fmt.Sprint("nothing, error ", err)
	}
	return fmt.Sprintf("%d at %b", r.Value, r.X)
}

// leafTrial solves a node by one method. Half of the nodes fix about a quarter of the
// variables.
func leafTrial(src instance.Source, n int, method kernel.Method) trial {
	rows := src.IntN(5)
	if method == kernel.Merge {
		rows = min(rows, 1)
	}
	p := randomProblem(src, n, rows)
	var node kernel.Node
	if src.IntN(2) == 0 {
		node.Fixed = src.Uint64() & src.Uint64() & (1<<n - 1)
		node.Ones = src.Uint64()
	}
	var want kernel.Result
	node.Incumbent, want = challenge(src, p, bruteForce(p, node, true))
	ctx := context.Background()
	pruneOrMerge := method == kernel.Prune || method == kernel.Merge
	if pruneOrMerge { // some of whose paths only shrunk thresholds reach
		ctx = tuning.With(ctx, oneOf(src, tuning.Usual, tuning.Least, tuning.Setting(src.Uint64())))
	}
	solve := func(b kernel.Backend) (kernel.Result, error) {
		return (&kernel.Solver{Method: method, Backend: b}).Solve(ctx, p, node)
	}
	// Merge and Prune may return any optimum, but the same one on every back end.
	twin, _ := solve(kernel.Go)
	twinIsOptimal := within(node, twin.X) && feasible(p, twin.X) && sum(p.Objective, twin.X) == want.Value
	if pruneOrMerge && twinIsOptimal {
		want.X = twin.X
	}
	input := func() string { return fmt.Sprintf("%+v, node %+v", *p, node) }
	return trial{input, describe(want, nil), func(s subject) string { return describe(solve(s.backend)) }}
}

// blockTrial queries a block with its rows' bounds moved by one at most.
func blockTrial(src instance.Source, n int) trial {
	p := randomProblem(src, n, src.IntN(7))
	moved := *p
	moved.Rows = slices.Clone(p.Rows)
	room := make([]int64, len(p.Rows))
	for r := range moved.Rows {
		row := &moved.Rows[r]
		by := src.Between(-1, 1)
		if row.Min != math.MinInt64 {
			row.Min += by
			room[r] = row.Min
		}
		if row.Max != math.MaxInt64 {
			row.Max += by
			room[r] = row.Max
		}
	}
	incumbent, want := challenge(src, p, bruteForce(&moved, kernel.Node{}, false))
	input := func() string { return fmt.Sprintf("%+v, room %v, incumbent %+v", *p, room, incumbent) }
	return trial{input, describe(want, nil), func(s subject) string {
		b := kernel.Block{Backend: s.backend}
		if err := b.Prepare(context.Background(), p); err != nil {
			return err.Error()
		}
		return describe(b.Query(room, incumbent))
	}}
}
