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
	src     instance.Source // which the experiments draw from in turn
	report  func(Claim)
	err     error
}

// claim reports a figure, unless some solve has failed.
func (l *lab) claim(paper, what, theirs, ours string) {
	if l.err == nil {
		l.report(Claim{paper, what, theirs, ours})
	}
}

func (l *lab) options(m solve.Method) *solve.Options {
	return &solve.Options{Method: m, Backend: l.backend, Threads: 1}
}

func (l *lab) solve(p instance.Linear, m solve.Method) solve.Result {
	r, err := solve.Knapsack(l.ctx, p.Profits, p.Rows[0], p.Bounds[0], l.options(m))
	l.err = cmp.Or(l.err, err)
	return r
}

// labRepeatTime is how long an experiment repeats a solve for, to take the median.
const labRepeatTime = 5 * time.Millisecond

func (l *lab) seconds(p instance.Linear, m solve.Method) float64 {
	took, _ := median(labRepeatTime, func() (time.Duration, error) {
		r := l.solve(p, m)
		return r.Elapsed, l.err
	})
	return took.Seconds()
}

// Papers reruns the experiments of Trofymchuk et al., Groppen and Lazarev.
func Papers(ctx context.Context, backend kernel.Backend, report func(Claim)) error {
	l := &lab{ctx: ctx, backend: backend, src: instance.New(1), report: report}
	l.trofymchukTimes()
	l.trofymchukGreedy()
	l.groppenGains()
	l.lazarevPoints()
	return l.err
}

// trofymchukTimes times OPT1 and OPT2 at a small size, and the Gray-code kernel at a
// large one. OPT1's time there is scaled: it doubles with each variable.
func (l *lab) trofymchukTimes() {
	const small, large = 23, 35
	p := l.src.Trofymchuk(small, halfFull)
	opt1 := l.seconds(p, solve.OPT1)
	opt2 := l.seconds(p, solve.OPT2)
	l.claim("Trofymchuk", "OPT1 over OPT2, n=23", "7x on average", fmt.Sprintf("%.1fx", opt2/opt1))
	scaled := opt1 * (1 << (large - small))
	l.claim("Trofymchuk", "OPT1, n=35", "about 480 s", fmt.Sprintf("%.0f s, scaled from n=23", scaled))
	gray := l.seconds(l.src.Trofymchuk(large, halfFull), solve.Gray)
	l.claim("Trofymchuk", "the Gray-code kernel, n=35", "", fmt.Sprintf("%.2f s, %.0fx our OPT1", gray, scaled/gray))
}

// trofymchukGreedy measures by how many percent greedy falls short of the optimum.
func (l *lab) trofymchukGreedy() {
	const smallest, sizes, trials = 5, 32, 3200
	var worst, sum float64
	for k := range trials {
		p := l.src.Trofymchuk(smallest+k%sizes, halfFull)
		greedy := l.solve(p, solve.Greedy).Objective.Float64()
		optimum := l.solve(p, solve.Auto).Objective.Float64()
		loss := 100 - 100*greedy/max(optimum, 1)
		worst = max(worst, loss)
		sum += loss
	}
	ours := fmt.Sprintf("mean %.1f%%, worst %.1f%% of %d", sum/trials, worst, trials)
	l.claim("Trofymchuk", "greedy's error, n=5 to 36", "0 to 12.5%", ours)
}

// groppenGains measures the mean speed-up of his two algorithms over OPT2.
func (l *lab) groppenGains() {
	const trials = 10
	for _, n := range []int{8, 12, 16, 20} {
		var pairs, sortedPairs float64
		for range trials {
			p := l.src.Groppen(n, halfFull)
			plain := l.seconds(p, solve.OPT2)
			pairs += plain / l.seconds(p, solve.Pairs) / trials
			sortedPairs += plain / l.seconds(p, solve.SortedPairs) / trials
		}
		what := fmt.Sprintf("gain of Algorithms 1 and 2, n=%d", n)
		theirs := fmt.Sprintf("toward %dx; then more", n-1)
		l.claim("Groppen", what, theirs, fmt.Sprintf("%.1fx; %.1fx", pairs, sortedPairs))
	}
}

// lazarevPoints counts the points of the graphic method. His mean is over all
// multisets of numbers up to 40.
func (l *lab) lazarevPoints() {
	const largest, samples = 40, 20_000
	figures := []struct {
		n      int
		theirs string
	}{{4, "9"}, {5, "16"}, {6, "29"}}
	for _, f := range figures {
		var points uint64
		for range samples {
			r, err := solve.Partition(l.ctx, multiset(l.src, f.n, largest), l.options(solve.Graphic))
			points += r.States
			l.err = cmp.Or(l.err, err)
		}
		what := fmt.Sprintf("mean points of a partition, n=%d", f.n)
		l.claim("Lazarev", what, f.theirs, fmt.Sprintf("%.1f", float64(points)/samples))
	}
}

// multiset draws n numbers from 1 to largest. A set of n from n+largest-1, less
// 0, 1, 2, ..., is a uniform draw from all such multisets.
func multiset(src instance.Source, n, largest int) []int {
	numbers := src.Perm(n + largest - 1)[:n]
	slices.Sort(numbers)
	for j := range numbers {
		numbers[j] += 1 - j
	}
	return numbers
}
