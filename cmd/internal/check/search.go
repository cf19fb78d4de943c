package check

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/oracle"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A search is a program whose answer the oracle knows, and a way to solve it.
type search struct {
	oracle.Case
	model   *model.Model
	method  solve.Method
	setting tuning.Setting
	memory  int64
	seed    uint64 // of what a question leaves to chance
}

// mostVariables gives the size up to which each method is quick enough to try.
var mostVariables = map[solve.Method]int{
	solve.Gray: 18, solve.Slice: 18, solve.Merge: 40, solve.Match: 40, solve.PLB: 18, solve.Learn: 17, solve.Graphic: 20,
	solve.Sphere: 14,
	solve.OPT1:   13, solve.OPT2: 11, solve.Pairs: 13, solve.SortedPairs: 13,
}

// methodLots has each method as often as its share of the cases.
var methodLots = []solve.Method{
	solve.Auto, solve.Auto, solve.Auto, solve.Core, solve.Core, solve.Core, solve.Branch, solve.Branch, solve.Branch,
	solve.Learn, solve.Learn, solve.Learn, solve.Learn, solve.Match, solve.Match, solve.Gray, solve.Slice, solve.Merge,
	solve.PLB, solve.Graphic, solve.OPT1, solve.OPT2, solve.Pairs, solve.SortedPairs, solve.Sphere, solve.Sphere, solve.Sphere,
	solve.Pack, solve.Pack, solve.Pack, solve.Pack, solve.Pack, solve.Pack, // which takes few programs
}

// ampleMemory is the limit of a search that is not meant to run short.
const ampleMemory = 1 << 30

// newSearch draws a program of n variables, and a method that takes it. Most
// searches have their thresholds shrunk, and some have next to no memory.
func newSearch(src instance.Source, n int) *search {
	s := &search{Case: oracle.Draw(src, n), memory: ampleMemory}
	s.seed = src.Uint64()
	s.model = modelOf(&s.Problem)
	s.setting = oneOf(src, tuning.Usual, tuning.Least, tuning.Setting(src.Uint64()), tuning.Setting(src.Uint64()))
	if src.IntN(3) == 0 {
		memoryBits := src.Between(10, 22)
		s.memory = src.Between(1, 1<<memoryBits)
	}
	for {
		s.method = oneOf(src, methodLots...)
		if s.takes() {
			return s
		}
	}
}

// takes reports whether the method accepts the program, and is quick enough on it.
func (s *search) takes() bool {
	variables := len(s.Objective)
	// Only sphere, and gray without rows, take products as they are; and neither with numbers near the limit.
	asTheyAre := (s.method == solve.Sphere || s.method == solve.Gray && len(s.Rows) == 0) && !s.hasHugeProfits()
	if !asTheyAre {
		variables += len(s.Products)
	}
	if most, limited := mostVariables[s.method]; limited && variables > most {
		return false
	}
	_, err := solve.Model(s.after(0), s.model, &solve.Options{Method: s.method})
	_, refused := errors.AsType[*solve.MethodError](err)
	return !refused
}

// hasHugeProfits reports whether the objective may be too large for a method to keep its products.
func (s *search) hasHugeProfits() bool {
	const huge = exact.Limit / 4
	var size uint64
	for _, profit := range s.Objective {
		size += exact.Abs(profit)
	}
	for _, t := range s.Products {
		size += exact.Abs(t.Coef)
	}
	return size > huge
}

func modelOf(p *oracle.Problem) *model.Model {
	m := new(model.Model)
	x := m.Binaries(len(p.Objective))
	objective := model.Dot(p.Objective, x)
	for _, t := range p.Products {
		objective.Add(model.Num(t.Coef), x[t.First], x[t.Second])
	}
	if p.Minimize {
		m.Minimize(objective)
	} else {
		m.Maximize(objective)
	}
	for _, row := range p.Rows {
		var sum model.Expr
		for j, a := range row.Coefs {
			if a != 0 {
				sum.Add(model.Num(a), x[j])
			}
		}
		m.Between("", sum, model.Num(row.Min), model.Num(row.Max))
	}
	return m
}

func (s *search) String() string {
	return fmt.Sprintf("method %s, tuning %d, memory %d, %s %+v", s.method, s.setting, s.memory, s.Family, s.Problem)
}

func (s *search) options(backend kernel.Backend, threads int) *solve.Options {
	return &solve.Options{Method: s.method, Backend: backend, Threads: threads, MemoryLimit: s.memory}
}

// A fuse is a context that ends after some looks at it, so that a search on one
// thread stops at the same point on any machine.
type fuse struct {
	context.Context
	cancel context.CancelFunc
	looks  atomic.Int64
	limit  int64
}

// The lengths of a fuse. A search that is not done after patience is stopped, and
// only its bound is checked: a few odd programs would take any method for ever.
// One that was done then has no excuse on other threads, or when resumed.
const (
	patience = 3_000
	ample    = 100 * patience
)

// after returns a fuse of some length, which also carries the search's tuning.
func (s *search) after(looks int64) *fuse {
	f := &fuse{limit: looks}
	f.Context, f.cancel = context.WithCancel(tuning.With(context.Background(), s.setting))
	return f
}

func (f *fuse) Err() error {
	if f.looks.Add(1) > f.limit {
		f.cancel()
	}
	return f.Context.Err()
}

// blown reports whether the search was stopped. It may have a proof all the same, of
// a solution that it found as it stopped.
func (f *fuse) blown() bool { return f.looks.Load() > f.limit }

// beats reports whether one value of the objective is better than another.
func (s *search) beats(a, b model.Number) bool {
	if s.Minimize {
		return a.Cmp(b) < 0
	}
	return a.Cmp(b) > 0
}

// verifyBound returns an error if the optimum beats a bound.
func (s *search) verifyBound(bound model.Number) error {
	if len(s.Levels) > 0 && s.beats(model.Num(s.Levels[0].Value), bound) {
		return fmt.Errorf("the false bound %v", bound)
	}
	return nil
}

// verifyVector returns an error unless a result's vector is a solution of its value.
func (s *search) verifyVector(r solve.Result) error {
	if value, feasible := s.Value(r.Values); !feasible || r.Objective.Cmp(model.Num(value)) != 0 {
		return fmt.Errorf("the false solution %v, worth %v", r.Values, r.Objective)
	}
	return nil
}

// verify returns an error unless a search has ended in the truth: the optimum, or
// a stop with a true bound.
func (s *search) verify(r solve.Result, stop error) error {
	if stop != nil && !errors.Is(stop, solve.ErrStopped) {
		return stop
	}
	proved := r.Status == solve.Optimal || r.Status == solve.Infeasible
	found := r.Status == solve.Optimal || r.Status == solve.Feasible
	if proved != (stop == nil) || found != (r.Values != nil) {
		return fmt.Errorf("status %s, with values %v and error %v", r.Status, r.Values, stop)
	}
	if r.Status == solve.Optimal && r.Bound.Cmp(r.Objective) != 0 {
		return fmt.Errorf("the optimum %v, with the bound %v", r.Objective, r.Bound)
	}
	if r.Status == solve.Infeasible && len(s.Levels) > 0 {
		return errors.New("infeasible")
	}
	if found {
		if err := s.verifyVector(r); err != nil {
			return err
		}
	}
	return s.verifyBound(r.Bound)
}

// solve runs the search, and verifies its result and its reports of progress.
func (s *search) solve(ctx context.Context, o *solve.Options) (r solve.Result, stop, fault error) {
	o.Progress = func(p solve.Progress) {
		tooGood := p.Found && (len(s.Levels) == 0 || s.beats(p.Objective, model.Num(s.Levels[0].Value)))
		if tooGood || s.verifyBound(p.Bound) != nil {
			fault = fmt.Errorf("the false progress %+v", p)
		}
	}
	r, stop = solve.Model(ctx, s.model, o)
	choseEnumeration := s.method == solve.Auto && (r.Method == solve.Gray || r.Method == solve.Slice)
	if choseEnumeration && errors.Is(stop, solve.ErrMemoryLimit) {
		fault = fmt.Errorf("a choice of %s, for which there is no memory", r.Method)
	}
	return r, stop, errors.Join(fault, s.verify(r, stop))
}

// same returns an error unless two runs have ended alike.
func same(what string, got, want solve.Result) error {
	if got.Status != want.Status || !slices.Equal(got.Values, want.Values) {
		return fmt.Errorf("%s, %s %v by %s in place of %s %v by %s",
			what, got.Status, got.Values, got.Method, want.Status, want.Values, want.Method)
	}
	return nil
}
