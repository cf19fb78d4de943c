package match

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// What the steps cost, on the machine of package cost.
const (
	startBytes, startSeconds = 4e6, 20e-6
	entryBytes, entrySeconds = 70, 100e-9 // for each entry of a long quarter

	stateSeconds = 2.5e-9 // to list a pair of a half
	sortSeconds  = 20e-9  // to sort one, where no filter spares that
	matchSeconds = 60e-9  // to check two that match
)

// sizes returns the most pairs of a half, and the most entries of a long quarter.
func sizes(p *program.Program) (half, long float64) {
	half = math.Ldexp(1, (p.Len()+1)/2)
	long = min(math.Ldexp(half, -shortBits.Usual), math.Ldexp(1, longBits.Usual))
	return half, max(long, math.Sqrt(half))
}

func setUpSeconds(p *program.Program) float64 {
	_, long := sizes(p)
	return startSeconds + entrySeconds*long
}

// Estimate bounds the work of listing both halves, and estimates that of checking
// the pairs that match.
func Estimate(p *program.Program) cost.Estimate {
	half, long := sizes(p)
	states := half + math.Ldexp(1, p.Len()/2)
	e := cost.Estimate{
		States:  states,
		Bytes:   startBytes + entryBytes*long,
		Seconds: setUpSeconds(p) + stateSeconds*states,
	}
	switch {
	case len(p.Rows) == 0, len(p.Rows) == 1 && p.IsSubsetSum():
	case p.IsKnapsack():
		e.Seconds += sortSeconds * states
	default:
		e.Seconds += matchSeconds * matches(p, share)
	}
	return e
}

// LikelySeconds estimates the time of a solve, which ends at the first match if
// every match is an optimum. Match does not heed the memory limit, of which it needs little.
func LikelySeconds(p *program.Program, _ search.Limits) float64 {
	e := Estimate(p)
	if !EveryMatchWanted(p) {
		return e.Seconds
	}
	return setUpSeconds(p) + stateSeconds*e.States/(1+matches(p, share))
}

// unwantedCost is how many times more a match counts in a listing that wants only some:
// a search that prunes is then likely to be far faster.
const unwantedCost = 1e5

// ListingSeconds estimates the time to go through every solution.
func ListingSeconds(p *program.Program) float64 {
	if !hasTightRow(p) {
		return math.Inf(1)
	}
	seconds := Estimate(p).Seconds
	if !EveryMatchWanted(p) {
		seconds += unwantedCost * matchSeconds * matches(p, share)
	}
	return seconds
}

// EveryMatchWanted reports whether each pair that matches is an optimum.
func EveryMatchWanted(p *program.Program) bool {
	allEqualities := !slices.ContainsFunc(p.Rows, func(r program.Row) bool { return !r.Equality() })
	return p.Indifferent() && (len(p.Rows) == 1 || allEqualities)
}

// matches estimates how many pairs match, from the share of all vectors that meet a row.
func matches(p *program.Program, share func(program.Row) float64) float64 {
	ofEqualities, narrowest := 1.0, 1.0
	for _, row := range p.Rows {
		part := share(row)
		narrowest = min(narrowest, part)
		if row.Equality() {
			ofEqualities *= part
		}
	}
	return math.Ldexp(min(ofEqualities, narrowest), p.Len())
}

// Solutions estimates how many vectors meet a program's rows with two bounds. The times
// above take each at the top of its bell curve, to be safe; this looks where it lies.
func Solutions(p *program.Program) float64 {
	return matches(p, func(row program.Row) float64 {
		if !row.Tight() {
			return 1
		}
		least, most, _ := exact.Range(row.Coefs)
		mean := float64(least+most) / 2
		distance := max(float64(row.Min)-mean, mean-float64(row.Max), 0)
		return share(row) * math.Exp(-distance*distance/(2*variance(row)+1))
	})
}
