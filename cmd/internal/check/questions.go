package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/oracle"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A question puts a search to one use, and returns the first untruth that it meets.
type question func(s *search, src instance.Source, backend kernel.Backend) error

// searchSizes is above the most variables of a program in these suites.
const searchSizes = 23

var searchSuites = []suite{
	{"search-optimum", searchSizes, 8, asking((*search).optimum)},
	{"search-stop", searchSizes, 3, asking((*search).stop)},
	{"search-resume", searchSizes, 1, asking((*search).resume)},
	{"search-shards", searchSizes, 2, asking((*search).shards)},
	{"search-many", searchSizes, 2, asking((*search).many)},
}

// asking makes trials that put a question to a new search.
func asking(ask question) func(instance.Source, int) trial {
	return func(src instance.Source, n int) trial {
		s := newSearch(src, n)
		truth := fmt.Sprintf("the best values and their counts: %v", s.Levels)
		return trial{s.String, truth, func(sub subject) string {
			if err := ask(s, instance.New(s.seed), sub.backend); err != nil {
				return err.Error()
			}
			return truth
		}}
	}
}

// optimum demands the same true result as that of the Go twins on one thread.
func (s *search) optimum(src instance.Source, backend kernel.Backend) error {
	whole := s.after(patience)
	want, stop, fault := s.solve(whole, s.options(kernel.Go, 1))
	if fault != nil || whole.blown() {
		return fault
	}
	threads := 1 + src.IntN(3)
	got, _, fault := s.solve(s.after(ample), s.options(backend, threads))
	if stop != nil && got.Status != solve.Optimal {
		return fault // at the memory limit, other threads may have come across other solutions
	}
	return cmp.Or(fault, same(fmt.Sprint("on ", threads, " threads"), got, want))
}

// stop stops a search at several points, some with a solution to start from.
func (s *search) stop(src instance.Source, backend kernel.Backend) error {
	whole := s.after(patience)
	_, stop, fault := s.solve(whole, s.options(backend, 1))
	threads := 1 + src.IntN(2)
	if stop != nil {
		threads = 1 // whose every look the fuse can see
	}
	if fault != nil {
		return fault
	}
	const stops = 3
	var start []int64
	for range stops {
		o := s.options(backend, threads)
		o.Start = start
		looks := src.Between(0, whole.looks.Load())
		r, _, fault := s.solve(s.after(looks), o)
		if fault != nil {
			return fault
		}
		start = r.Values
	}
	if start == nil {
		return nil
	}
	o := s.options(backend, 1)
	o.Start = start
	_, _, fault = s.solve(s.after(patience), o)
	return fault
}

// resume demands the vector of an unbroken run from runs that are stopped.
func (s *search) resume(src instance.Source, backend kernel.Backend) error {
	folder, err := os.MkdirTemp("", "zeroone-check")
	if err != nil {
		return s.stop(src, backend) // which needs nowhere to write
	}
	defer os.RemoveAll(folder)
	whole := s.after(patience)
	want, stop, fault := s.solve(whole, s.options(backend, 1))
	if stop != nil || whole.blown() {
		return fault
	}
	// Early stops are many, since that is where a search changes its stages.
	const early = 50
	looks := whole.looks.Load()
	schedules := [][]int64{
		{src.Between(0, looks), src.Between(0, looks/2), ample, 0},
		{src.Between(0, looks), ample},
		{src.Between(0, min(looks, early)), ample},
	}
	for k, limits := range schedules {
		threads := oneOf(src, 1, 1, 1, 2)
		o := s.options(backend, threads)
		o.Checkpoint = filepath.Join(folder, fmt.Sprint(k))
		fault = cmp.Or(fault, s.inStages(o, limits, want))
	}
	return fault
}

// inStages runs a search once for each length of fuse, with one checkpoint.
func (s *search) inStages(o *solve.Options, limits []int64, want solve.Result) error {
	var last solve.Result
	for _, limit := range limits {
		got, stop, fault := s.solve(s.after(limit), o)
		mustMatch := stop == nil || limit == ample
		if fault == nil && mustMatch {
			fault = same("when resumed", got, want)
		}
		lost := last.Values != nil && (got.Values == nil || s.beats(last.Objective, got.Objective))
		if lost {
			fault = fmt.Errorf("the checkpoint lost a solution worth %v", last.Objective)
		}
		if fault != nil {
			return fault
		}
		last = got
	}
	return nil
}

// shards combines the shards of a search. Now and then they have a solution to start
// from, or one of them is stopped, and perhaps resumed.
func (s *search) shards(src instance.Source, backend kernel.Backend) error {
	parts := make([]solve.Result, 2+src.IntN(4))
	var start solve.Result
	if src.IntN(4) == 0 {
		start, _ = solve.Model(s.after(src.Between(0, patience)), s.model, s.options(backend, 1))
	}
	for k := range parts {
		o := s.options(backend, 1)
		o.Shard, o.Shards = k+1, len(parts)
		o.Start = start.Values
		whole := s.after(patience)
		r, err := solve.Model(whole, s.model, o)
		if src.IntN(2*len(parts)) == 0 {
			r, err = s.breakOff(src, o, src.Between(0, whole.looks.Load()))
		}
		if err != nil && !errors.Is(err, solve.ErrStopped) {
			return err
		}
		parts[k] = r
	}
	return s.verify(solve.Combine(parts))
}

// breakOff stops a search, and half of the time resumes it.
func (s *search) breakOff(src instance.Source, o *solve.Options, looks int64) (solve.Result, error) {
	if folder, err := os.MkdirTemp("", "zeroone-check"); err == nil {
		defer os.RemoveAll(folder)
		o.Checkpoint = filepath.Join(folder, "checkpoint")
	}
	r, err := solve.Model(s.after(looks), s.model, o)
	if src.IntN(2) == 0 {
		return r, err
	}
	return solve.Model(s.after(patience), s.model, o)
}

// mostListed is the most solutions that a question asks for.
const mostListed = 40

// many counts the optima, lists them, or lists the best solutions.
func (s *search) many(src instance.Source, backend kernel.Backend) error {
	o := s.options(backend, 1+src.IntN(2))
	looks := int64(patience)
	if src.IntN(4) == 0 {
		looks = src.Between(0, 100)
	}
	ctx := s.after(looks)
	optima := s.Levels[:min(len(s.Levels), 1)]
	switch src.IntN(3) {
	case 0:
		return s.count(ctx, o)
	case 1:
		return s.list(solve.All(ctx, s.model, o), values(optima, mostListed+1))
	}
	k := 1 + src.IntN(mostListed)
	want := values(s.Levels, k)
	if len(s.Levels) == oracle.Depth {
		k = len(want) // the oracle knows no further
	}
	return s.list(solve.Best(ctx, s.model, k, o), want)
}

// count demands the number of optima, or no more than that if it is stopped.
func (s *search) count(ctx context.Context, o *solve.Options) error {
	count, r, stop := solve.Count(ctx, s.model, o)
	stoppedAfterProof := r.Status == solve.Optimal && errors.Is(stop, solve.ErrStopped)
	if !stoppedAfterProof {
		if fault := s.verify(r, stop); fault != nil {
			return fault
		}
	}
	got := uint64(oracle.Countless)
	if count.IsUint64() {
		got = count.Uint64()
	}
	var want uint64
	if len(s.Levels) > 0 {
		want = s.Levels[0].Count
	}
	endedShort := got < want && stop == nil
	if got > want || endedShort {
		return fmt.Errorf("the count %v", count)
	}
	return nil
}

// values returns the value of each solution of some levels, up to a number.
func values(levels []oracle.Level, most int) (all []int64) {
	for _, l := range levels {
		for range min(l.Count, uint64(most-len(all))) {
			all = append(all, l.Value)
		}
	}
	return all
}

// list demands distinct solutions of the given values, unless it is stopped first.
func (s *search) list(results iter.Seq2[solve.Result, error], want []int64) error {
	seen := map[string]bool{}
	for r, err := range results {
		switch {
		case errors.Is(err, solve.ErrStopped):
			return nil
		case err != nil || r.Values == nil:
			return s.verify(r, err)
		case len(seen) == len(want) || r.Objective.Cmp(model.Num(want[len(seen)])) != 0:
			return fmt.Errorf("solution %d is worth %v", len(seen)+1, r.Objective)
		case seen[fmt.Sprint(r.Values)]:
			return fmt.Errorf("the solution %v twice", r.Values)
		}
		seen[fmt.Sprint(r.Values)] = true
		if fault := s.verifyVector(r); fault != nil || len(seen) > mostListed {
			return fault
		}
	}
	if len(seen) < len(want) {
		return fmt.Errorf("only %d solutions", len(seen))
	}
	return nil
}
