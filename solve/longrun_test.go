package solve_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A fuse is a context that ends after some looks at it, so that a test stops a
// search at the same point on any machine.
type fuse struct {
	context.Context
	left atomic.Int64
}

func after(looks int64) *fuse {
	f := &fuse{Context: context.Background()}
	f.left.Store(looks)
	return f
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// longRuns has a problem for each method that resumes.
func longRuns() map[solve.Method]*model.Model {
	src := instance.New(3)
	return map[solve.Method]*model.Model{
		solve.Gray:   linear(src.Trofymchuk(31, 50)),
		solve.Slice:  linear(src.ChuBeasley(32, 3, 50)),
		solve.Match:  linear(src.Knapsack(instance.Classes["subset-sum"], 38, 1e15, 50)),
		solve.Branch: linear(src.ChuBeasley(70, 9, 50)),
	}
}

func TestStopAndResume(t *testing.T) {
	for method, m := range longRuns() {
		if testing.Short() && (method == solve.Gray || method == solve.Slice) {
			continue
		}
		const plenty = 1 << 60
		count, o := after(plenty), solve.Options{Method: method, Threads: 1}
		whole, err := solve.Model(count, m, &o)
		if err != nil {
			t.Fatal(err)
		}
		o.Checkpoint = filepath.Join(t.TempDir(), "checkpoint")
		looks := plenty - count.left.Load()
		for _, percent := range []int64{0, 1, 10, 60} {
			r, err := solve.Model(after(looks*percent/100), m, &o)
			if !errors.Is(err, solve.ErrStopped) || !errors.Is(err, context.Canceled) || r.Bound.Cmp(whole.Objective) < 0 || r.Status == solve.Optimal {
				t.Fatalf("%s stopped with %+v, %v; the optimum is %v", method, r, err, whole.Objective)
			}
		}
		if share := after(looks * 9 / 10); method != solve.Branch { // whose batches may be longer than that
			if _, err := solve.Model(share, m, &o); err != nil {
				t.Errorf("%s did not resume: %v", method, err)
			}
		}
		for o.Threads = 3; o.Threads > 1; o.Threads-- {
			if r, err := solve.Model(t.Context(), m, &o); err != nil || r.Status != solve.Optimal || !slices.Equal(r.Values, whole.Values) {
				t.Fatalf("%s resumed to %+v, %v; want %+v", method, r, err, whole)
			}
		}
	}
}

// The fixtures were written by the first release, and must always resume.
func TestVersion1Checkpoints(t *testing.T) {
	for method, m := range longRuns() {
		if testing.Short() && (method == solve.Gray || method == solve.Slice) {
			continue
		}
		text, err := os.ReadFile(filepath.Join("testdata", "v1-"+string(method)+".checkpoint"))
		o := solve.Options{Checkpoint: filepath.Join(t.TempDir(), "checkpoint")}
		if err != nil || os.WriteFile(o.Checkpoint, text, 0o644) != nil {
			t.Fatal(err)
		}
		fresh, _ := solve.Model(t.Context(), m, nil)
		if r, err := solve.Model(t.Context(), m, &o); err != nil || r.Method != method || r.Objective.Cmp(fresh.Objective) != 0 {
			t.Errorf("%s: got %+v, %v; want %v", method, r, err, fresh.Objective)
		}
	}
}

func TestBadCheckpointsAreLeftAlone(t *testing.T) {
	good, err := os.ReadFile("testdata/v1-match.checkpoint")
	if err != nil {
		t.Fatal(err)
	}
	runs, path := longRuns(), filepath.Join(t.TempDir(), "checkpoint")
	for _, c := range []struct {
		text   []byte
		method solve.Method
		reason string
	}{
		{good, solve.Branch, "another problem"},
		{good[:len(good)/2], solve.Match, "damaged"},
		{bytes.Replace(good, []byte(`"next":`), []byte(`"next":1`), 1), solve.Match, "damaged"},
		{bytes.Replace(good, []byte(`point":1`), []byte(`point":2`), 1), solve.Match, "newer"},
		{[]byte("my thesis"), solve.Match, "not a checkpoint"},
	} {
		if err := os.WriteFile(path, c.text, 0o644); err != nil {
			t.Fatal(err)
		}
		_, err := solve.Model(t.Context(), runs[c.method], &solve.Options{Checkpoint: path})
		if now, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), c.reason) || !bytes.Equal(now, c.text) {
			t.Errorf("got %v, want %q and the file unchanged", err, c.reason)
		}
	}

	// A write that fails is reported, and the old checkpoint stands.
	var warnings string
	if os.WriteFile(path, good, 0o644) != nil || os.Mkdir(path+".partial", 0o755) != nil {
		t.Fatal("cannot set up")
	}
	_, err = solve.Model(t.Context(), runs[solve.Match], &solve.Options{Checkpoint: path, Warn: func(w string) { warnings += w }})
	if now, _ := os.ReadFile(path); err != nil || !strings.Contains(warnings, "cannot be saved") || !bytes.Equal(now, good) {
		t.Errorf("got %v and %q", err, warnings)
	}
}

func TestManyGoroutinesAndNoLeaks(t *testing.T) {
	before, src := runtime.NumGoroutine(), instance.New(1)
	endless := map[solve.Method]*model.Model{
		solve.Gray: linear(src.Trofymchuk(60, 50)), solve.Slice: linear(src.ChuBeasley(60, 3, 50)),
		solve.Match: linear(src.MarketSplit(58, 9, 100)), solve.Branch: linear(src.ChuBeasley(250, 30, 50)),
	}
	small := linear(src.ChuBeasley(40, 4, 50))
	best, _ := solve.Model(t.Context(), small, nil)
	var group sync.WaitGroup
	for method, m := range endless {
		group.Go(func() {
			ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
			defer cancel()
			if _, err := solve.Model(ctx, m, &solve.Options{Method: method, Threads: 3}); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("%s: got %v", method, err)
			}
		})
		for range 4 {
			group.Go(func() {
				if r, err := solve.Model(t.Context(), small, nil); err != nil || !slices.Equal(r.Values, best.Values) {
					t.Errorf("got %+v, %v; want %+v", r, err, best)
				}
			})
		}
	}
	group.Wait()
	// A goroutine that has reported its end may still be counted for a moment.
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		time.Sleep(10 * time.Millisecond)
		if tries == 500 {
			t.Fatalf("%d goroutines are left, of %d at first", runtime.NumGoroutine(), before)
		}
	}
}

func TestMemoryLimitGivesABound(t *testing.T) {
	p := instance.New(1).Knapsack(instance.Classes["subset-sum"], 100, 1e16, 50)
	for j := range p.Profits {
		p.Profits[j] += int64(j % 2)
	}
	r, err := solve.Model(t.Context(), linear(p), &solve.Options{MemoryLimit: 4 << 20})
	if !errors.Is(err, solve.ErrMemoryLimit) || !errors.Is(err, solve.ErrStopped) || r.Status != solve.Feasible || r.Bound.Cmp(r.Objective) <= 0 {
		t.Errorf("got %+v, %v", r, err)
	}
}
