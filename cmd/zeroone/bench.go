package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/cmd/internal/bench"
	"github.com/zeroone/zeroone/kernel"
)

type peerTime struct {
	Name    string  `json:"name"`
	Seconds seconds `json:"seconds"`
	Ratio   float64 `json:"ratio"` // of its time to ours
}

func (a *app) benchCommand() *cobra.Command {
	var in input
	var l limits
	var peers []*bench.Peer
	var papers, benchstat bool
	var count int
	var each time.Duration
	cmd := &cobra.Command{
		Use:   "bench [FILE...]",
		Short: "Measure the kernels, or the time to solve some files",
		Long: "Without files, measure every kernel on every back end of this processor.\n" +
			"With files, repeat each solve and give the median time, without that of reading.\n\n" +
			"A peer's COMMAND runs in the shell, with {} for the file, or {lp}, {mps} or {opb} for the instance in that\n" +
			"format. Its time is that of the process, unless it prints a line of JSON with \"seconds\" for each instance.",
		Example: `  zeroone bench --time 50ms
  zeroone bench examples/data/camping.lp --threads 1 --peer 'cat=cat {lp}'`,
		Args: files(0, math.MaxInt),
		RunE: func(cmd *cobra.Command, paths []string) error {
			switch ctx := cmd.Context(); {
			case len(paths) == 0 && len(peers) > 0, len(paths) > 0 && (papers || benchstat), benchstat && (papers || a.json):
				return errors.New("--peer needs files; --papers and --benchstat take none, and --benchstat is not JSON")
			case len(paths) > 0:
				a.benchFiles(ctx, paths, &in, &l, peers, each)
				return nil
			case papers:
				return a.benchPapers(ctx, l.Backend)
			default:
				return a.benchKernels(ctx, l.Backend, each, count, benchstat)
			}
		},
	}
	flags := cmd.Flags()
	flags.Func("peer", "also time another solver, given as `NAME=COMMAND`; repeats", func(text string) error {
		peer, err := bench.ParsePeer(text)
		peers = append(peers, peer)
		return err
	})
	flags.BoolVar(&papers, "papers", false, "rerun the papers' experiments, and print their claims beside ours")
	flags.BoolVar(&benchstat, "benchstat", false, "print the kernels' figures in the format of go test -bench")
	flags.IntVar(&count, "count", 1, "how many times to measure the kernels")
	flags.DurationVar(&each, "time", 200*time.Millisecond, "how long to repeat each measurement for")
	in.addModel(flags)
	a.addLimits(flags, &l, modelMethods())
	return cmd
}

func (a *app) benchKernels(ctx context.Context, only kernel.Backend, each time.Duration, count int, benchstat bool) error {
	backends, err := backendsOf(only)
	const layout = "%-11s %-14s %-9s %10s %10s %9s\n"
	if benchstat {
		fmt.Fprintf(a.out, "goos: %s\ngoarch: %s\ncpu: %s\n", runtime.GOOS, runtime.GOARCH, processor())
	} else if !a.json && err == nil {
		fmt.Fprintf(a.out, layout, "kernel", "variant", "back end", "states/s", "a call", "over go")
	}
	for ; count > 0 && err == nil; count-- {
		var plain float64
		err = bench.Kernels(ctx, backends, each, func(r bench.Rate) {
			speedUp := ""
			if r.Backend == kernel.Go {
				plain = r.StatesPerSecond
			} else if plain > 0 {
				speedUp = fmt.Sprintf("%.1fx", r.StatesPerSecond/plain)
			}
			switch {
			case a.json:
				printJSON(a, r)
			case benchstat:
				fmt.Fprintf(a.out, "BenchmarkKernel/kernel=%s/variant=%s/backend=%s\t%d\t%d ns/op\t%.0f states/s\n",
					r.Kernel, r.Variant, r.Backend, r.Calls, r.PerCall.Nanoseconds(), r.StatesPerSecond)
			default:
				fmt.Fprintf(a.out, layout, r.Kernel, r.Variant, r.Backend, fmt.Sprintf("%.3g", r.StatesPerSecond), brief(r.PerCall.Seconds()), speedUp)
			}
			_ = a.out.Flush() // an error stays in the writer
		})
	}
	return err
}

func (a *app) benchPapers(ctx context.Context, backend kernel.Backend) error {
	rows := [][]string{{"paper", "claim", "theirs", "ours"}}
	err := bench.Papers(ctx, backend, func(c bench.Claim) {
		if rows = append(rows, []string{c.Paper, c.What, c.Theirs, c.Ours}); a.json {
			printJSON(a, c)
		}
	})
	if !a.json && len(rows) > 1 {
		a.table(rows...)
	}
	return err
}

func (a *app) benchFiles(ctx context.Context, paths []string, in *input, l *limits, peers []*bench.Peer, each time.Duration) {
	const layout = "%-42s %-10s %14s %-7s %9s"
	if !a.json {
		fmt.Fprintf(a.out, layout+"\n", "instance", "status", "objective", "method", "median")
	}
	logs, compared := make([]float64, len(peers)), 0
	a.quiet = true
	a.eachProblem(ctx, paths, in, func(p problem) error {
		_, o, done := a.start(ctx, l)
		defer done()
		r, err := bench.Solve(ctx, p.Model, o, l.time, each)
		if r.Status == "" {
			return err
		}
		rec, objective := newRecord(p.Name, r, p.variable), ""
		var notes []string
		for _, peer := range peers {
			took, err := peer.Time(ctx, bench.Subject{Path: p.path, Index: p.index, Of: p.of, Model: p.Model})
			if err != nil {
				return err
			}
			ratio := took / max(float64(rec.Seconds), 1e-9)
			rec.Peers, notes = append(rec.Peers, peerTime{peer.Name, seconds(took), ratio}), append(notes, fmt.Sprintf("  %s %s (%.3gx)", peer.Name, brief(took), ratio))
		}
		for k, peer := range rec.Peers {
			logs[k] += math.Log(peer.Ratio)
		}
		if compared++; rec.Objective != nil {
			objective = rec.Objective.String()
		}
		if a.json {
			printJSON(a, rec)
		} else {
			fmt.Fprintf(a.out, layout+"%s\n", printable(p.Name), r.Status, objective, r.Method, brief(float64(rec.Seconds)), printable(strings.Join(notes, "")))
		}
		return err
	})
	for k, peer := range peers {
		if !a.json && compared > 1 {
			fmt.Fprintf(a.out, "%s takes %.3g times as long, in geometric mean over %d instances\n", printable(peer.Name), math.Exp(logs[k]/float64(compared)), compared)
		}
	}
}
