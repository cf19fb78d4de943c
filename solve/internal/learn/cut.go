package learn

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/clash"
	"github.com/zeroone/zeroone/solve/internal/cuts"
	"github.com/zeroone/zeroone/solve/internal/presolve"
)

// A cutter adds cuts to the relaxation of a root.
type cutter struct {
	*root
	separator *cuts.Separator
	graph     *clash.Graph
	first     float64 // the relaxation's estimate before any cut
	left      int     // rounds
}

// cutRounds is the most times that a root adds cuts.
var cutRounds = tuning.Knob{Name: "learn cut rounds", Usual: 50, Least: 0}

const (
	// The root of a neighbourhood has at most so many rounds.
	innerRounds = 3
	// Cutting ends after so many rounds in a row that stall; for a thorough root, after so many.
	maxStalls, thoroughStalls = 2, 5
	// A short cut has one more coefficient for each so many variables.
	variablesEach = 25
)

// shortCut is the number of coefficients that a short cut has besides.
var shortCut = tuning.Knob{Name: "learn short cut", Usual: 25, Least: 2}

// cut adds short cuts for as long as they lower the bound. Long ones slow every node, so it takes them only
// if they lower it a lot. If the bound has not moved, it keeps none.
func (r *root) cut() {
	if !r.resolve() {
		return
	}
	c := &cutter{r, cuts.New(r.Integer, r.meter), clash.New(r.engine.State, r.meter), r.lp.Estimate(), r.meter.Tuned(&cutRounds)}
	if r.depth > 0 {
		c.left = min(c.left, innerRounds)
	}
	longest, allowed := r.meter.Tuned(&shortCut)+r.Len()/variablesEach, maxStalls
	if r.isThorough {
		longest, allowed = r.Len(), thoroughStalls
	}
	uncut := r.lp.Mark()
	for more := true; more; {
		more = c.cutUntilStalled(longest, allowed) && longest < r.Len() && c.tryLongCuts()
	}
	if r.resolve() && c.first-r.lp.Estimate() <= r.lp.Noise() {
		r.lp.GoBack(uncut)
		r.resolve()
	}
}

// cutUntilStalled makes rounds of cuts up to a length, and reports whether others may follow.
func (c *cutter) cutUntilStalled(longest, allowed int) bool {
	// A round stalls if it gains less than this share of the gap. Where that is wide, or there is none, the
	// gain of all rounds times a multiple stands for it.
	const leastShare, multiple = 0.01, 20
	for stalls := 0; stalls < allowed; stalls++ {
		if !c.mayGoOn() {
			return false
		}
		gain, found := c.addRound(longest)
		if !found {
			break
		}
		if gained := c.first - c.lp.Estimate(); gain > float64(leastShare*max(gained, min(c.gap(), multiple*gained))) {
			stalls = -1
		}
		c.lp.DropSlackCuts()
	}
	return true
}

// tryLongCuts makes one round of cuts of any length, and reports whether it has kept them.
func (c *cutter) tryLongCuts() bool {
	if c.depth > 0 || !c.mayGoOn() {
		return false
	}
	const leastShare = 0.1 // of the gap
	before, gap := c.lp.Mark(), c.gap()
	gain, found := c.addRound(c.Len())
	if found && gain < leastShare*gap {
		c.lp.GoBack(before)
		return false
	}
	return found
}

// mayGoOn solves the relaxation, and reports whether there is to be another round.
func (c *cutter) mayGoOn() bool {
	return c.resolve() && c.left > 0 && !c.isWorthReplanting() && !c.meter.Past(c.solver.until)
}

// gap returns how far the relaxation is above the floor.
func (c *cutter) gap() float64 { return c.lp.Estimate() - float64(c.floor) }

// roundCuts is the most cuts of a round.
const roundCuts = 200

// addRound adds cuts up to a length, and returns by how much that lowers the relaxation, beyond its noise. It reports false
// if it finds none, or if the relaxation then has no point.
func (c *cutter) addRound(longest int) (gain float64, found bool) {
	c.left--
	before := c.lp.Estimate()
	c.separate(longest)
	best := c.separator.Best(roundCuts, int(c.size))
	c.lp.AddCuts(best)
	if len(best) == 0 || !c.resolve() {
		return 0, false
	}
	return before - c.lp.Estimate() - c.lp.Noise(), true
}

const (
	// A round tries so many rows of the tableau, and so many sums modulo 2.
	tableauRows, halfSums = 60, 100
	// Its probing may do some work, and some more for each unit of size.
	probeWork, probeWorkEach = 500_000, 30
)

// separate looks for cuts of every kind at the point. The length limits those that add up rows.
func (c *cutter) separate(longest int) {
	s := c.separator
	s.Aim(c.lp.Point, presolve.BoxOf(c.engine.State))
	for i := 0; i < len(c.Rows) && !c.meter.Stopped(); i++ {
		s.FromRow(&c.Rows[i])
	}
	work := probeWork + probeWorkEach*c.size
	s.FromCliques(c.graph, c.meter.Work()+work)
	s.FromImplications(c.engine.State, c.meter.Work()+work)
	active := c.lp.Active()
	s.FromHalves(active, halfSums, longest)

	c.listFractions()
	promise := func(j int32) float64 {
		fraction := cuts.Fraction(c.lp.Point[j])
		return fraction * (1 - fraction) / math.Sqrt(c.lp.Steepness(int(j)))
	}
	slices.SortStableFunc(c.fractions, func(a, b int32) int { return cmp.Compare(promise(b), promise(a)) })
	tries := tableauRows
	for _, j := range c.fractions {
		if tries <= 0 || c.meter.Stopped() {
			return
		}
		tries--
		if !s.FromTableau(active, c.lp.TableauRow(int(j)), longest) {
			tries -= cuts.MissCost
		}
	}
}
