// Package match meets in the middle. It splits the variables into two halves, and
// finds the pairs of their subsets whose weights add up to a target, in about
// 2^(n/2) steps and the memory of 2^20 subsets. Rows that are equalities are
// folded into one weight.
package match

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// MaxVariables is the most variables that a program can have.
const MaxVariables = 72

// A plan is the two halves of a program, and what to look for in their pairs.
type plan struct {
	program     *program.Program
	knapsack    program.Knapsack
	left, right half
	low, high   int64 // bounds on the weight of a pair
	ceiling     int64 // no solution is worth more
	window      int   // the most left pairs at a time; a power of two
	fullBucket  int32
	pauseMask   uint64
}

// Takes reports whether Solve can take a linear program: it has few enough
// variables, and either just one row or a row with two bounds.
func Takes(p *program.Program) bool {
	return len(p.Rows) == 0 || p.Len() <= MaxVariables && (len(p.Rows) == 1 || slices.ContainsFunc(p.Rows, func(r program.Row) bool { return r.Tight() }))
}

// Estimate bounds the work of listing both halves, and estimates that of checking
// the pairs that match.
func Estimate(p *program.Program) cost.Estimate {
	half := math.Ldexp(1, (p.Len()+1)/2)
	long := max(min(math.Ldexp(half, -shortBits.Usual), math.Ldexp(1, longBits.Usual)), math.Sqrt(half))
	states := half + math.Ldexp(1, p.Len()/2)
	e := cost.Estimate{States: states, Bytes: 4e6 + 70*long, Seconds: 50e-6 + 100e-9*long + stateSeconds*states}
	switch {
	case len(p.Rows) == 0, len(p.Rows) == 1 && p.IsSubsetSum():
	case len(p.Rows) == 1 && !p.Rows[0].Tight():
		e.Seconds += 20e-9 * states // every window is sorted
	default:
		e.Seconds += matchSeconds * matches(p)
	}
	return e
}

// LikelySeconds estimates the time of a solve, which ends at the first match if
// every match is an optimum.
func LikelySeconds(p *program.Program, _ search.Limits) float64 {
	e := Estimate(p)
	if !everyMatchWanted(p) {
		return e.Seconds
	}
	setUp := e.Seconds - stateSeconds*e.States - matchSeconds*matches(p)
	return max(setUp, 50e-6) + stateSeconds*e.States/(1+matches(p))
}

func everyMatchWanted(p *program.Program) bool {
	return p.Indifferent() && (len(p.Rows) == 1 || !slices.ContainsFunc(p.Rows, func(r program.Row) bool { return r.Min != r.Max }))
}

// stateSeconds is the time to list a pair of a half.
const stateSeconds = 2.5e-9

// matchSeconds is the time to check a pair that matches.
const matchSeconds = 60e-9

// ListingSeconds estimates the time to go through every solution.
func ListingSeconds(p *program.Program) float64 {
	if !slices.ContainsFunc(p.Rows, func(r program.Row) bool { return r.Tight() }) {
		return math.Inf(1)
	}
	seconds := Estimate(p).Seconds
	// Unless every match is wanted, a search that prunes is likely to be far faster.
	if !everyMatchWanted(p) {
		seconds += 1e5 * matchSeconds * matches(p)
	}
	return seconds
}

var (
	// windowPairs is the most left pairs of a window: their filter stays in the cache.
	windowPairs = tuning.Knob{Name: "match window", Usual: 1 << 14, Least: 1}
	// unitBits is the logarithm of the left pairs of a unit.
	unitBits = tuning.Knob{Name: "match unit bits", Usual: 19, Least: 7}
	// pauseBits is the logarithm of the matches to check between two looks at the context.
	pauseBits = tuning.Knob{Name: "match pause bits", Usual: 10, Least: 3}
	// fullBucket is the most pairs of a bucket that are left to an insertion sort.
	fullBucket = tuning.Knob{Name: "match full bucket", Usual: 64, Least: 1}
)

// Solve solves a program that it takes.
func Solve(r search.Run, p *program.Program) error {
	if len(p.Rows) == 0 {
		takeGains(r, p)
		return nil
	}
	pl, seek, m := newPlan(p, r.Findings.Listing())
	k := &pl.knapsack
	if pl.low, pl.high = k.Low, k.High; k.Low > k.High {
		return nil
	}
	if m == everyWeight {
		r.Findings.Prove(p.Ceiling(*k))
	}
	pl.ceiling = r.Findings.Bound()
	items := program.ByWeight(slices.DeleteFunc(k.Items, func(it program.Item) bool { return it.Weight > k.High }), nil)
	var sides [2][]program.Item
	for j, it := range items {
		sides[(j+1)/2%2] = append(sides[(j+1)/2%2], it)
	}
	var err error
	if pl.left, err = newHalf(r, sides[0], k.High, m); err != nil {
		return err
	}
	if pl.right, err = newHalf(r, sides[1], k.High, m); err != nil {
		return err
	}
	pairs := uint64(pl.left.short.len()) * uint64(pl.left.long.len())
	pl.window = 1 << bits.Len64(max(min(pairs/8, uint64(windowPairs.At(r.Limits.Tuning))), 16*uint64(pl.left.short.len()))-1)
	pl.fullBucket = int32(fullBucket.At(r.Limits.Tuning))
	pl.pauseMask = 1<<pauseBits.At(r.Limits.Tuning) - 1

	// A unit is a range of left weights. The middle ones have the most pairs, so
	// they come first: where there are many solutions, the first unit has one.
	from, to := int64(0), min(pl.left.heaviest(), k.High)+1
	if m == everySubset || k.Low > 0 {
		from = min(max(k.Low-pl.right.heaviest(), 0), to)
	}
	units := max(pairs>>unitBits.At(r.Limits.Tuning)&^1, 16*uint64(r.Limits.Shards))
	width := (to-from)/int64(units) + 1
	return r.Units(units, int64(pl.window)*256, func() search.Worker {
		s := newSweep(pl)
		return func(ctx context.Context, unit uint64, floor int64) (search.Outcome, error) {
			place := units/2 + unit/2
			if unit%2 == 1 {
				place = units/2 - 1 - unit/2
			}
			x := from + int64(place)*width
			s.states = 0
			best, err := seek(s, ctx, r, x, min(x+width, to), floor)
			return search.Outcome{Best: best, States: s.states}, err
		}
	})
}

// takeGains solves a program without rows, in which each variable stands alone.
func takeGains(r search.Run, p *program.Program) {
	x := make([]bool, p.Len())
	for j, c := range p.Objective {
		x[j] = c > 0
	}
	r.Findings.Offer(search.Solution{Value: p.Value(x), X: x})
}

// A seeker searches a range of left weights for its best solution.
type seeker func(s *sweep, ctx context.Context, r search.Run, from, to, floor int64) (search.Solution, error)

func newPlan(p *program.Program, listing bool) (*plan, seeker, mode) {
	if len(p.Rows) == 1 && !listing {
		if p.IsSubsetSum() {
			return &plan{program: p, knapsack: p.SubsetSum()}, (*sweep).heaviest, everyWeight
		}
		if !p.Rows[0].Tight() {
			return &plan{program: p, knapsack: p.Knapsack(nil)}, (*sweep).richest, undominated
		}
	}
	return &plan{program: p, knapsack: fold(p)}, (*sweep).every, everySubset
}
