package sphere

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"iter"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
	gray "github.com/zeroone/zeroone/solve/internal/quadratic"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

var (
	programs  = flag.Int("programs", 4000, "how many random programs the largest tests draw")
	firstSeed = flag.Uint64("first", 0, "the seed of the first of them")
)

// seeds yields those of a test that draws one in so many of the programs.
func seeds(parts int) iter.Seq[uint64] {
	if testing.Short() {
		parts *= 4
	}
	return func(yield func(uint64) bool) {
		for k := range max(toy.Cases(*programs/parts), 1) {
			if !yield(*firstSeed + k) {
				return
			}
		}
	}
}

// seeded is searchtest.Seeded on one of the back ends.
func seeded(t *testing.T, seed uint64) search.Run {
	r, backends := searchtest.Seeded(t, seed), kernel.Backends()
	r.Limits.Loops = asm.Loops(string(backends[(seed%8+1)/2%uint64(len(backends))]))
	return r
}

// constrained returns a small program that Solve takes.
func constrained(seed uint64, most int) *program.Program {
	for src := instance.New(seed); ; {
		if p := toy.Constrained(src, 1+src.IntN(most)).Program; Takes(p) && !p.Empty() {
			return p
		}
	}
}

func TestItAgreesWithGray(t *testing.T) {
	for seed := range seeds(1) {
		src := instance.New(seed)
		n := 2 + src.IntN(14)
		if toy.Setting(seed) == tuning.Usual {
			n += src.IntN(8)
		}
		p := toy.Quadratic(src, n).Program
		reference := seeded(t, seed)
		reference.Limits.Tuning = tuning.Usual
		if !gray.Takes(p) {
			continue
		}
		if err := gray.Solve(reference, p); err != nil {
			t.Fatal(err)
		}
		optimum := reference.Findings.Best()
		// With the floor at the optimum, a margin that is too small by any amount loses it.
		for _, floor := range []int64{search.NoFloor, optimum.Value} {
			r := seeded(t, seed)
			*r.Findings = search.NewFindings(floor, search.NoBound)
			searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, r.Findings, Solve(r, p), []toy.Solution{toy.Solution(optimum)})
		}
	}
}

func TestRowsAndLongProducts(t *testing.T) {
	for seed := range seeds(2) {
		p, r := constrained(seed, 13), seeded(t, seed)
		all := toy.Solutions(p)
		searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, r.Findings, Solve(r, p), all)
		if len(all) > 0 && r.Findings.Bound() < all[0].Value {
			t.Fatalf("seed %d: the bound %d is below the optimum %d", seed, r.Findings.Bound(), all[0].Value)
		}
	}
}

// A triangle of conflicts, whose penalties are a thousand times what any corner gains.
func TestNeedlessPenaltiesAreCut(t *testing.T) {
	p := &program.Program{Objective: []int64{3, 5, 9, -9000, -9000, -9000}, Products: [][]program.Literal{{0, 2}, {0, 4}, {2, 4}}}
	worthOfAll := func(f *form, _ []conflict) int64 {
		value, _ := f.value([]int64{1, -1, -1, -1})
		return value
	}
	if got := worthOfAll(cappedForm(p, 0)); got != 17-4-4-6 {
		t.Errorf("all three are worth %d", got)
	}
	if got := worthOfAll(cappedForm(p.With(toy.Fix(0, true)), 100)); got != 17-106-110-106 {
		t.Errorf("with the first in a row and a depth of 100, all three are worth %d", got)
	}
}

func TestAShardWithPenaltiesIsAsGoodAsItsParts(t *testing.T) {
	const n, shards, penalty = 10, 16, -1000
	for seed := range seeds(8) {
		src := instance.New(seed)
		p := toy.NewPolynomial(src, n)
		for j := range n {
			p.Add(src.Between(1, 100), j)
			p.Add(src.Between(-9, 9), j, (j+1)%n)
			p.Add(penalty, src.Perm(n)[:2]...)
		}
		r := seeded(t, seed)
		r.Limits.Shard, r.Limits.Shards = src.IntN(shards), shards
		root, _ := cappedForm(p.Program, 0)
		parts, _ := cut(root, root.spins, r.Limits)
		for k := range parts {
			parts[k].Bound = search.NoBound
		}
		// It starts from its parts, since the root of so small a program would find the optimum of the whole.
		*r.Progress = search.NewProgress(0, search.Place{Frontier: &search.Frontier{Open: parts}}, 0, nil)
		if err := Solve(r, p.Program); err != nil {
			t.Fatal(err)
		}
		for _, s := range toy.Solutions(p.Program) {
			hasIt := func(part search.Part) bool {
				for j, l := range part.Spins {
					if isFixed(l) && l.Negated() != s.X[j] {
						return false
					}
				}
				return true
			}
			if s.Value >= r.Findings.Floor() && slices.ContainsFunc(parts, hasIt) {
				t.Fatalf("seed %d: got %d, but %v is worth %d", seed, r.Findings.Best().Value, s.X, s.Value)
			}
		}
	}
}

func TestLinearisedPrograms(t *testing.T) {
	for seed := range seeds(8) {
		p := constrained(seed, 4)
		if p.Len() <= 12 {
			wantShardsToCover(t, seed, p.Linear(seed%2 == 0), 1+int(seed%3))
		}
	}
}

// twoOf returns a program of two independent ones, and a pair of products across them that cancel.
func twoOf(a, b *program.Program) *program.Program {
	n, shift := a.Factors()+b.Factors(), program.Literal(2*a.Factors())
	p := &program.Program{Objective: slices.Concat(a.Objective[:a.Factors()], b.Objective[:b.Factors()]), Rows: slices.Clone(a.Rows)}
	p.Objective = slices.Concat(p.Objective, a.Objective[a.Factors():], b.Objective[b.Factors():], []int64{7, 7})
	p.Products = slices.Clone(a.Products)
	for _, literals := range b.Products {
		moved := slices.Clone(literals)
		for k := range moved {
			moved[k] += shift
		}
		p.Products = append(p.Products, moved)
	}
	p.Products = append(p.Products, []program.Literal{0, shift}, []program.Literal{0, shift + 1})
	for _, row := range b.Rows {
		coefs := slices.Concat(make([]int64, a.Factors()), row.Dense(n-a.Factors()))
		p.Rows = append(p.Rows, program.Row{Coefs: coefs, Min: row.Min, Max: row.Max})
	}
	return p
}

func TestComponents(t *testing.T) {
	for seed := range seeds(8) {
		p := twoOf(constrained(seed, 6), constrained(^seed, 6))
		if Takes(p) {
			wantShardsToCover(t, seed, p, 1+int(seed%3))
		}
	}
}

func TestThePairBoundHolds(t *testing.T) {
	for seed := range seeds(8) {
		p := constrained(seed, 8)
		if all := toy.Solutions(p); len(all) > 0 && PairBound(p) < all[0].Value {
			t.Fatalf("seed %d: %d is below the optimum %d", seed, PairBound(p), all[0].Value)
		}
	}
	triangle := toy.NewPolynomial(instance.New(1), 3)
	triangle.AddEdge(5, 0, 1)
	triangle.AddEdge(4, 1, 2)
	triangle.AddEdge(-2, 0, 2)
	if got := PairBound(triangle.Program); got != 9 {
		t.Errorf("got %d, want the sum of the positive weights", got)
	}
}

func TestItListsEachSolutionOnce(t *testing.T) {
	for seed := range seeds(8) {
		searchtest.WantListing(t, seed, constrained(seed, 9), Solve)
	}
}

// banded returns an objective in which a variable meets only the few before it, and its optimum by a table of their values.
func banded(src instance.Source, n int) (_ *program.Program, optimum int64) {
	const band, unreached = 6, -1 << 60
	p := toy.NewPolynomial(src, n)
	best := slices.Repeat([]int64{unreached}, 1<<band) // bit k is the variable k+1 places back
	best[0] = 0
	for j := range n {
		linear, pairs := src.Between(-20, 20), src.Numbers(min(j, band), -100, 100)
		p.Add(linear, j)
		for k, coef := range pairs {
			p.AddEdge(coef, j-1-k, j)
		}
		next := slices.Repeat([]int64{unreached}, 1<<band)
		for both := range 2 << band {
			value := best[both>>1] + linear*int64(both&1)
			for k, coef := range pairs {
				value += coef * int64((both^both>>(k+1))&1)
			}
			next[both%len(next)] = max(next[both%len(next)], value)
		}
		best = next
	}
	return p.Program, slices.Max(best)
}

// These need several words of choices, and lists that outgrow a batch.
func TestLongWalks(t *testing.T) {
	for seed := range seeds(200) {
		src := instance.New(seed)
		p, optimum := banded(src, 30+src.IntN(int(toy.Cases(130))))
		r := searchtest.Usual(t)
		r.Limits.Loops = asm.Loops(string(kernel.Backends()[len(kernel.Backends())-1]))
		searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, r.Findings, Solve(r, p), []toy.Solution{{Value: optimum}})
	}
}

// A snapshot is what a checkpoint keeps.
type snapshot struct {
	place []byte
	best  search.Solution
	bound int64
}

// snapshots solves a program, and returns its answer and a snapshot of each place.
func snapshots(t *testing.T, r search.Run, p *program.Program) (best search.Solution, all []snapshot) {
	*r.Progress = search.NewProgress(0, search.Place{}, 0, func() {
		place, err := json.Marshal(r.Progress.Place())
		if err != nil {
			t.Error(err)
		}
		all = append(all, snapshot{place, r.Findings.Best(), r.Findings.Bound()})
	})
	if err := Solve(r, p); err != nil {
		t.Fatal(err)
	}
	return r.Findings.Best(), all
}

func TestNeitherThreadsNorBackEndsNorAStopChangeTheVector(t *testing.T) {
	withParts, withComponents := 0, 0
	for seed := range seeds(8) {
		p, src := constrained(seed, 13), instance.New(seed)
		if both := twoOf(constrained(seed, 6), constrained(^seed, 6)); seed%3 == 0 && Takes(both) {
			p = both
		}
		newRun := func(threads int) search.Run {
			r := seeded(t, src.Uint64())
			r.Limits.Tuning, r.Limits.Threads = tuning.Least+tuning.Setting(seed%2*seed), threads
			return r
		}
		want, all := snapshots(t, newRun(1), p)
		if len(all) == 0 {
			continue
		}
		from, r := all[src.IntN(len(all))], newRun(1+src.IntN(3))
		var place search.Place
		if err := json.Unmarshal(from.place, &place); err != nil {
			t.Fatal(err)
		}
		withParts += int(program.Bit(place.Frontier != nil))
		withComponents += int(program.Bit(place.Frontier != nil && place.Frontier.Settled != nil))
		*r.Findings, *r.Progress = search.NewFindings(search.NoFloor, from.bound), search.NewProgress(0, place, 0, nil)
		r.Findings.Offer(from.best)
		if err := Solve(r, p); err != nil || !slices.Equal(r.Findings.Best().X, want.X) || want.Found() && from.bound < want.Value {
			t.Fatalf("seed %d: from the bound %d, got %+v, %v; want %+v", seed, from.bound, r.Findings.Best(), err, want)
		}
	}
	if (withParts == withComponents || withComponents == 0) && !testing.Short() {
		t.Errorf("%d searches were resumed from a place, %d of them between components", withParts, withComponents)
	}
}

func wantShardsToCover(t *testing.T, seed uint64, p *program.Program, shards int) {
	all := search.NewFindings(search.NoFloor, search.NoBound)
	var failures error
	for shard := range shards {
		r := seeded(t, seed)
		r.Limits.Shard, r.Limits.Shards = shard, shards
		failures = errors.Join(failures, Solve(r, p))
		all.Offer(r.Findings.Best())
	}
	searchtest.WantOptimum(t, fmt.Sprint("seed ", seed), p, &all, failures, toy.Solutions(p))
}

func TestShardsCoverTheProgram(t *testing.T) {
	for seed := range seeds(8) {
		wantShardsToCover(t, seed, constrained(seed, 12), 2+int(seed%7))
	}
}

func TestLimitsAndForeignPlaces(t *testing.T) {
	p, _ := banded(instance.New(1), 90)
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	resume := func(r *search.Run, spins []program.Literal, parts int) {
		open := slices.Repeat([]search.Part{{Spins: spins, Bound: search.NoBound}}, parts)
		*r.Progress = search.NewProgress(0, search.Place{Frontier: &search.Frontier{Open: open}}, 0, nil)
	}
	settledElsewhere := func(r *search.Run) {
		place := search.Place{Frontier: &search.Frontier{Tried: 1, Settled: make([]program.Literal, 89)}}
		*r.Progress = search.NewProgress(0, place, 0, nil)
	}
	crowded := func(r *search.Run) {
		r.Limits.Memory = workerBytes(p, r.Limits.Tuning)
		resume(r, rootForm(p).spins, 20_000)
	}
	for _, c := range []struct {
		want error
		set  func(*search.Run)
	}{
		{search.ErrMemory, func(r *search.Run) { r.Limits.Memory = 1 }},
		{search.ErrMemory, crowded},
		{search.ErrPlace, settledElsewhere},
		{search.ErrBudget, func(r *search.Run) { r.Limits.Budget, r.Limits.Tuning = 1, tuning.Least }},
		{context.Canceled, func(r *search.Run) { r.Ctx, r.Limits.Tuning = stopped, tuning.Least }},
		{search.ErrPlace, func(r *search.Run) { resume(r, make([]program.Literal, 89), 1) }},
		{search.ErrPlace, func(r *search.Run) { resume(r, slices.Repeat([]program.Literal{2 * 91}, 90), 1) }},
	} {
		r := searchtest.Usual(t)
		c.set(&r)
		if err := Solve(r, p); !errors.Is(err, c.want) {
			t.Errorf("got %v, want %v", err, c.want)
		}
	}
}

func TestWhatIsTaken(t *testing.T) {
	with := func(n int, coef int64, degree int) *program.Program {
		p := toy.NewPolynomial(instance.New(1), n)
		p.Add(coef, p.Perm(n)[:degree]...)
		return p.Program
	}
	for k, c := range []struct {
		program *program.Program
		want    bool
	}{
		{with(maxVariables, 1, 2), true}, {with(maxVariables+1, 1, 2), false}, {with(maxVariables, 1, 3), false},
		{with(9, 1<<60, 2), true}, {with(9, 1<<60+1, 2), false}, {with(9, 1<<58, 3), false}, {with(9, 1<<62, 3), false},
		{with(9, 1, longestProduct), true}, {with(9, 1, longestProduct+1), false},
		{with(2, 1, 2).With(program.NewRow(nil, []int64{1, 1, 1}, 1, 1)), false},
	} {
		if Takes(c.program) != c.want || Fits(c.program, searchtest.Limits(tuning.Usual)) != c.want {
			t.Errorf("case %d: want %t", k, c.want)
		}
	}
}
