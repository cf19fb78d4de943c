package branch

import "math"

// search works off the rounds. Round 0 is a short dive for a first solution.
func (t *tree) search() error {
	place, findings := t.place, t.run.Findings
	for !findings.Closed() {
		if len(place.Open) > 0 {
			if err := t.batch(); err != nil {
				return err
			}
		}
		bound := place.RoundFloor - 1
		for _, node := range place.Open {
			bound = max(bound, node.Bound)
		}
		t.prove(bound)
		if len(place.Open) == 0 && place.RoundFloor <= t.worthy() {
			return nil
		}
		if place.Round == 0 {
			// The dive is over, even if the search is stopped before the next round. It
			// counts as a finished round that looked only above its own bound.
			place.RoundFloor, place.Open = bound+1, nil
		}
		if len(place.Open) == 0 && !findings.Closed() {
			if err := t.startRound(t.nextFloor()); err != nil {
				return err
			}
		}
		if err := t.run.Pause(); err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) startRound(floor int64) error {
	place := t.place
	nodes, err := t.root.makePlanes(t.run.Ctx, floor, place.Splits)
	if err != nil {
		return err
	}
	for _, p := range t.root.planes {
		if p.block != nil {
			t.run.Progress.Spend(blockWork(p.block))
		}
	}
	place.Round++
	place.RoundFloor = floor
	place.RoundGaps = append(place.RoundGaps, float64(t.root.bound()-floor))
	place.RoundWork = append(place.RoundWork, 0)
	place.Open = t.divide(nodes)
	return nil
}

// leastWidening is the factor by which the sets of flips must widen a gap, to be trusted.
const leastWidening = 1.02

// nextFloor returns the floor of the next round. A round that would nearly reach
// the incumbent goes all the way.
func (t *tree) nextFloor() int64 {
	top, worthy := t.root.bound(), t.worthy()
	whole := float64(top) - float64(worthy)
	gap := 0.0
	if t.root.dense {
		gap = t.gapBySets(whole)
	}
	round := t.place.Round
	if gap == 0 || round > 0 && gap < leastWidening*t.place.RoundGaps[round-1] {
		gap = t.gapByWork(whole)
	}
	if gap >= whole {
		return worthy
	}
	return max(worthy, min(top-int64(gap), t.proved()))
}

const (
	// A round takes the whole gap if that has at most this many times the sets of the next.
	lastRoundMargin = 1.5
	// The gap is found to within half a unit and one part in gapParts.
	gapParts = 200
)

// gapBySets returns the gap that as many sets of flips fit as the round should have.
func (t *tree) gapBySets(whole float64) float64 {
	top, all := &t.root.top.costs, t.root.top.sortedCosts(t.root.program.Len()).Order
	growth := float64(t.tuned(&setGrowth))
	sets := float64(t.tuned(&firstSets)) * math.Pow(growth, float64(t.place.Round))
	if top.Sets(all, whole) <= sets*growth*lastRoundMargin {
		return whole
	}
	low, high := 0.0, whole
	for high-low > 0.5+high/gapParts {
		if middle := (low + high) / 2; top.Sets(all, middle) > sets {
			high = middle
		} else {
			low = middle
		}
	}
	return low
}

// Where the sets of flips tell nothing, the work of the rounds so far sets the gap.
const (
	// The first round takes this share of the gap to the incumbent. Without one, it also
	// takes at most one part in boundParts of the bound.
	firstShare, boundParts = 0.25, 1000
	// The second widens it by this factor.
	secondFactor = 1.3
	// Each later one aims at workGrowth times the work of the one before. It takes the
	// work to grow with at least the square of the gap, and widens by at least leastFactor.
	workGrowth, leastPower, leastFactor = 4, 2, 1.05
)

func (t *tree) gapByWork(whole float64) float64 {
	round := t.place.Round
	if round == 0 && t.run.Findings.Best().Found() {
		return whole * firstShare
	}
	if round == 0 {
		return min(whole*firstShare, max(1, math.Abs(float64(t.root.bound()))/boundParts))
	}
	factor := t.widening()
	gap := (t.place.RoundGaps[round-1] + 1) * factor
	if gap*math.Sqrt(factor) >= whole {
		return whole
	}
	return gap
}

// widening takes the work to grow as a power of the gap, which the last two rounds give.
func (t *tree) widening() float64 {
	n := t.place.Round
	if n < 2 {
		return secondFactor
	}
	work, gaps := t.place.RoundWork, t.place.RoundGaps
	power := math.Log(float64(work[n-1]+1)/float64(work[n-2]+1)) / math.Log((gaps[n-1]+1)/(gaps[n-2]+1))
	if factor := math.Pow(workGrowth, 1/max(power+1, leastPower)); factor > leastFactor {
		return factor
	}
	return leastFactor // also where the power is no number
}
