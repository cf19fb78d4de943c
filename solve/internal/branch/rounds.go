package branch

import "math"

// Where the sets of flips tell nothing, the first round takes this share of the gap to
// the incumbent, and each later one aims at this many times the work of the one before.
const firstShare, workGrowth = 0.25, 4

// nextFloor returns the floor of the next round. A round that would nearly reach
// the incumbent goes all the way.
func (t *tree) nextFloor() int64 {
	whole := float64(t.ceiling()) - float64(t.floor())
	gap := 0.0
	if t.dense {
		gap = t.gapBySets(whole)
	}
	if gap == 0 || t.Round > 0 && gap < 1.02*t.RoundGaps[t.Round-1] {
		gap = t.gapByWork(whole)
	}
	if gap >= whole {
		return t.floor()
	}
	return max(t.floor(), min(t.ceiling()-int64(gap), t.Findings.Bound()-t.reduced.Offset))
}

func (t *tree) gapBySets(whole float64) float64 {
	growth := float64(t.tuned(&setGrowth))
	sets := float64(t.tuned(&firstSets)) * math.Pow(growth, float64(t.Round))
	if t.top.sets(whole) <= sets*growth*1.5 {
		return whole
	}
	low, high := 0.0, whole
	for high-low > 0.5+high/200 {
		if middle := (low + high) / 2; t.top.sets(middle) > sets {
			high = middle
		} else {
			low = middle
		}
	}
	return low
}

// gapByWork takes the work to grow as a power of the gap, which the last two
// rounds give.
func (t *tree) gapByWork(whole float64) float64 {
	n, work, factor := t.Round, t.RoundWork, 1.3
	switch {
	case n == 0 && t.Findings.Best().Found():
		return whole * firstShare
	case n == 0:
		return min(whole*firstShare, max(1, math.Abs(float64(t.ceiling()))/1000))
	case n > 1:
		power := math.Log(float64(work[n-1]+1)/float64(work[n-2]+1)) / math.Log((t.RoundGaps[n-1]+1)/(t.RoundGaps[n-2]+1))
		if factor = math.Pow(workGrowth, 1/max(power+1, 2)); !(factor > 1.05) {
			factor = 1.05
		}
	}
	gap := (t.RoundGaps[n-1] + 1) * factor
	if gap*math.Sqrt(factor) >= whole {
		return whole
	}
	return gap
}
