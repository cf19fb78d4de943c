package learn

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// ringCover returns n variables round a ring, and n rows that each need one of four that are near each other.
func ringCover(n int) *program.Integer {
	const window = 30
	src := instance.New(1)
	p := &program.Integer{Objective: src.Numbers(n, -100, -50), Spans: src.Numbers(n, 1, 1)}
	for i := range n {
		var vars []int32
		for _, k := range src.Perm(window)[:4] {
			vars = append(vars, int32((i+k)%n))
		}
		p.Rows = append(p.Rows, p.NewRow(vars, []int64{1, 1, 1, 1}, 1, program.NoMax))
	}
	return p
}

// BenchmarkNode times the first nodes of a plunge, with their trials, and gives the memory that is then in use.
func BenchmarkNode(b *testing.B) {
	const nodes = 30
	for _, n := range []int{2_000, 20_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			limits := searchtest.Limits(tuning.Usual)
			s := &solver{host: new(innerHost), meter: effort.NewMeter(b.Context(), tuning.Usual), limits: limits, floor: search.NoFloor, until: noEnd}
			r := s.newRoot(s.newGround(presolve.Of(ringCover(n))))
			r.listing = true // which keeps the helpers away
			r.solveRelaxation()
			r.listing = false
			for b.Loop() {
				clear(r.costs.ofWay)
				node := r.node
				for range nodes {
					if left := r.visit(node); len(left) > 0 {
						node = left[len(left)-1]
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(r.nodes), "µs/node")
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB")
			runtime.KeepAlive(r)
		})
	}
}
