package check

import (
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/zeroone/zeroone/fallback"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/kernel"
)

func TestEveryBackend(t *testing.T) {
	for _, b := range Missing() {
		t.Run(string(b), func(t *testing.T) { t.Skip("this back end cannot run here") })
	}
	err := Run(t.Context(), 1, kernel.Backends(), func(r Report) {
		if m := r.Mismatch; m != nil {
			t.Errorf("%s on %s\ninput: %.2000s\n  got: %.2000s\n want: %.2000s", r.Suite, r.Backend, m.Input, m.Got, m.Want)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

// plant runs one suite on the twin with a fault in it.
func plant(t *testing.T, name string, fault func(*loop.Set)) *Mismatch {
	loops := fallback.Loops
	fault(&loops)
	s := suites[slices.IndexFunc(suites, func(s suite) bool { return s.name == name })]
	reports, err := s.run(t.Context(), 1, []subject{{backend: kernel.Go, loops: &loops}})
	if err != nil {
		t.Fatal(err)
	}
	return reports[0].Mismatch
}

// tighter runs a loop with one less of some value.
func tighter[A loop.Gray[int16] | loop.Merge | loop.Scan | loop.Sieve](run func(*A), value func(*A) *int64) func(*A) {
	return func(a *A) {
		*value(a)--
		run(a)
		*value(a)++
	}
}

func TestCatchesAnOffByOne(t *testing.T) {
	const readable = 1000 // the most bytes of input that a person would go through
	for name, fault := range map[string]func(*loop.Set){
		"gray-int16-pair": func(s *loop.Set) {
			s.Gray16.Pair = tighter(s.Gray16.Pair, func(g *loop.Gray[int16]) *int64 { return &g.Room[1] })
		},
		"merge-step": func(s *loop.Set) { s.MergeStep = tighter(s.MergeStep, func(m *loop.Merge) *int64 { return &m.DP }) },
		"merge-scan": func(s *loop.Set) {
			s.MergeScan = tighter(s.MergeScan, func(s *loop.Scan) *int64 { return &s.Capacity })
		},
		"slice-walk": func(s *loop.Set) {
			s.SieveWalk = tighter(s.SieveWalk, func(s *loop.Sieve) *int64 { return &s.Room[0] })
		},
	} {
		if m := plant(t, name, fault); m == nil || len(m.Input) > readable {
			t.Errorf("%s: want a small mismatch, got %v", name, m)
		}
	}
}

var sink int64

func TestCatchesAStrayRead(t *testing.T) {
	for _, offset := range []func(n int) int{func(int) int { return -8 }, func(n int) int { return 8 * n }} {
		m := plant(t, "merge-step", func(s *loop.Set) {
			s.MergeStep = func(m *loop.Merge) {
				sink = *(*int64)(unsafe.Add(unsafe.Pointer(&m.W[0]), offset(len(m.W))))
				fallback.Loops.MergeStep(m)
			}
		})
		if m == nil || !strings.HasPrefix(m.Got, "panic") {
			t.Errorf("want a fault, got %v", m)
		}
	}
}
