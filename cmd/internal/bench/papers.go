package bench

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/solve"
)

// A Claim is a figure from a paper, beside the one measured here.
type Claim struct {
	Paper  string `json:"paper"`
	What   string `json:"claim"`
	Theirs string `json:"theirs"`
	Ours   string `json:"ours"`
}

// A lab runs experiments on one thread, and keeps the first error.
type lab struct {
	ctx     context.Context
	backend kernel.Backend
	err     error
}

func (l *lab) options(m solve.Method) *solve.Options {
	return &solve.Options{Method: m, Backend: l.backend, Threads: 1}
}

func (l *lab) solve(p instance.Linear, m solve.Method) solve.Result {
	r, err := solve.Knapsack(l.ctx, p.Profits, p.Rows[0], p.Bounds[0], l.options(m))
	l.err = cmp.Or(l.err, err)
	return r
}

func (l *lab) seconds(p instance.Linear, m solve.Method) float64 {
	took, _ := median(5*time.Millisecond, func() (time.Duration, error) { return l.solve(p, m).Elapsed, l.err })
	return took.Seconds()
}

// Papers reruns the experiments of Trofymchuk et al., Groppen and Lazarev.
func Papers(ctx context.Context, backend kernel.Backend, report func(Claim)) error {
	l, src := &lab{ctx: ctx, backend: backend}, instance.New(1)
	claim := func(paper, what, theirs, ours string) {
		if l.err == nil {
			report(Claim{paper, what, theirs, ours})
		}
	}

	small := src.Trofymchuk(23, 50)
	opt1 := l.seconds(small, solve.OPT1)
	claim("Trofymchuk", "OPT1 over OPT2, n=23", "7x on average", fmt.Sprintf("%.1fx", l.seconds(small, solve.OPT2)/opt1))
	opt1 *= 1 << (35 - 23)
	claim("Trofymchuk", "OPT1, n=35", "about 480 s", fmt.Sprintf("%.0f s, scaled from n=23", opt1))
	gray := l.seconds(src.Trofymchuk(35, 50), solve.Gray)
	claim("Trofymchuk", "the Gray-code kernel, n=35", "", fmt.Sprintf("%.2f s, %.0fx our OPT1", gray, opt1/gray))
	var worst, sum float64
	const trials = 3200
	for k := range trials {
		p := src.Trofymchuk(5+k%32, 50)
		loss := 100 - 100*l.solve(p, solve.Greedy).Objective.Float64()/max(l.solve(p, solve.Auto).Objective.Float64(), 1)
		worst, sum = max(worst, loss), sum+loss
	}
	claim("Trofymchuk", "greedy's error, n=5 to 36", "0 to 12.5%", fmt.Sprintf("mean %.1f%%, worst %.1f%% of %d", sum/trials, worst, trials))

	for n := 8; n <= 20; n += 4 {
		var gains [2]float64
		for range 10 {
			p := src.Groppen(n, 50)
			plain := l.seconds(p, solve.OPT2)
			gains[0], gains[1] = gains[0]+plain/l.seconds(p, solve.Pairs)/10, gains[1]+plain/l.seconds(p, solve.SortedPairs)/10
		}
		claim("Groppen", fmt.Sprintf("gain of Algorithms 1 and 2, n=%d", n), fmt.Sprintf("toward %dx; then more", n-1), fmt.Sprintf("%.1fx; %.1fx", gains[0], gains[1]))
	}

	// His mean is over all multisets of numbers up to 40. A set of n from n+39,
	// less 0, 1, 2, ..., is a uniform draw from them.
	for k, theirs := range []string{"9", "16", "29"} {
		const samples = 20_000
		n, points := 4+k, uint64(0)
		for range samples {
			numbers := src.Perm(n + 39)[:n]
			slices.Sort(numbers)
			for j := range numbers {
				numbers[j] += 1 - j
			}
			r, err := solve.Partition(ctx, numbers, l.options(solve.Graphic))
			points, l.err = points+r.States, cmp.Or(l.err, err)
		}
		claim("Lazarev", fmt.Sprintf("mean points of a partition, n=%d", n), theirs, fmt.Sprintf("%.1f", float64(points)/samples))
	}
	return l.err
}
