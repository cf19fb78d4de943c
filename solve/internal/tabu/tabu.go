// Package tabu is a local search for programs with products, of any degree and with any rows.
//
// Each move makes the best flip, even a bad one, of a variable that has not been flipped lately (Glover,
// Kochenberger and Alidaee, 1998). A walk that has stopped gaining starts again near the best vector.
// Rows may be broken at a price, which rises while they are, so the walk swings about their bounds.
//
// It proves nothing. The values and the rows of its solutions are exact.
package tabu

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/search"
)

var (
	// windowSize is the most variables of a program with rows among which a move chooses, so that its cost does not grow with them.
	windowSize = tuning.Knob{Name: "tabu window", Usual: 512, Least: 3}
	// rankingCost is the variables of a scan that take as long as a change to a ranking.
	rankingCost = tuning.Knob{Name: "tabu ranking cost", Usual: 20, Least: 0}
	// patience is the moves for each variable after which a walk that has not gained starts again.
	patience = tuning.Knob{Name: "tabu patience", Usual: 20, Least: 1}
)

// Solve returns the best solution that some work finds, unfolded, even if the run is stopped. It offers none, but
// salvages one at each pause. It ends early with a solution that meets the run's bound.
func Solve(r search.Run, f program.Folding, work int64) (search.Solution, error) {
	meter := effort.NewMeter(r.Ctx, r.Limits.Tuning)
	s := New(Survey(f.Program), 1, meter)
	s.enough = r.Findings.Bound()
	unfolded := func() search.Solution {
		best := s.Best(r.Findings.Floor())
		best.X = f.Unfold(best.X)
		return best
	}
	// A solution costs a pass over the products, so one is made only when the work has grown by a share.
	const growthParts = 4
	var salvagedAt int64
	meter.Ask(func(int64) error {
		if meter.Work() > salvagedAt+salvagedAt/growthParts {
			salvagedAt = meter.Work()
			r.Findings.Salvage(unfolded())
		}
		return r.Pause()
	})
	s.Run(work)
	return unfolded(), meter.Err()
}

// A Search belongs to one goroutine.
type Search struct {
	state
	random *rand.Rand
	meter  *effort.Meter

	moves    int64
	tenure   int     // the most moves for which a flip bars its variable
	from, to int     // the window
	freeAt   []int64 // by variable: the move from which it may flip again
	prices   pricing
	ranking  *ranking // nil if moves scan the window

	best      []bool // nil until the rows have held
	bestWorth int64
	enough    int64   // a worth at which the search ends
	since     []int32 // the flips since the best, while they are fewer than the variables
}

// New returns a search at the vector of zeros. The seed and the calls decide all that it does.
func New(l *Landscape, seed uint64, meter *effort.Meter) *Search {
	s := &Search{state: newState(l), random: rand.New(rand.NewPCG(seed, seed)), meter: meter, freeAt: make([]int64, l.n)}
	s.prices, s.enough = newPricing(l), search.NoBound
	if l.isSparse(meter.Tuned(&rankingCost)) {
		s.ranking = newRanking(l.n)
	}
	s.remember()
	return s
}

// Best returns the best solution so far, if there is one and it is worth a floor.
func (s *Search) Best(floor int64) search.Solution {
	if s.best == nil || s.bestWorth < floor {
		return search.Solution{}
	}
	x := make([]bool, s.program.Len())
	copy(x, s.best)
	s.program.Multiply(x)
	return search.Solution{Value: s.bestWorth, X: x}
}

// Start moves to a vector, which needs no values for the products and may break rows.
func (s *Search) Start(x []bool) {
	s.moveTo(x)
	s.forgetFlips()
	s.remember()
}

// Run goes on for some work, or until the meter stops.
func (s *Search) Run(work int64) {
	end := s.meter.Work() + work
	for s.n > 0 && !s.isOver(end) {
		s.walk(end)
		if s.meter.Work() <= end {
			s.shake()
		}
	}
}

// isOver reports whether the work has reached an end, or the best solution is good enough.
func (s *Search) isOver(end int64) bool {
	return s.meter.Past(end) || s.best != nil && s.bestWorth >= s.enough
}

// walk makes moves until it has not gained for long, or the work reaches an end.
func (s *Search) walk(end int64) {
	const moveWork = 30
	stretch := int64(s.meter.Tuned(&patience) * s.n)
	window := s.n
	switch {
	case s.ranking != nil:
		s.rankAll()
	case len(s.sum) > 0:
		window = min(window, s.meter.Tuned(&windowSize))
	}
	peak, giveUp := int64(math.MinInt64), s.moves+stretch
	for s.moves < giveUp && !s.isOver(end) {
		if s.moves%int64(window) == 0 {
			s.slide(window)
		}
		s.move()
		if s.broken == 0 && s.worth > peak {
			peak, giveUp = s.worth, s.moves+stretch
			s.remember()
		}
		s.meter.Add(s.work + moveWork)
		s.work = 0
	}
}

const (
	// A flip bars its variable for the next move, and for a random number more that is below the tenure.
	shortestBar = 2
	// The tenure is leastTenure, and up to one in so many of the window more. It is drawn anew with each
	// window, since knapsacks want a short one and cuts a long one.
	leastTenure, denseParts = 4, 10
	// Sparse programs have wide plateaus, and want it longer still.
	sparseParts = 5
)

// slide puts a window of some size on the next variables.
func (s *Search) slide(size int) {
	s.from = min(s.to%s.n, s.n-size)
	s.to = s.from + size
	parts := denseParts
	if s.ranking != nil {
		parts = sparseParts
	}
	s.tenure = leastTenure + s.random.IntN(1+size/parts)
}

// longestBar returns the most moves from a flip to the next of that variable, in a window of some size.
func longestBar(size int) int { return shortestBar + leastTenure + size/sparseParts - 1 }

// move flips the best variable that is free, and bars it for a random while.
func (s *Search) move() {
	s.moves++
	j, size := s.choose(), s.to-s.from
	s.flip(j)
	s.freeAt[j] = s.moves + shortestBar + int64(s.random.IntN(min(size, s.tenure)))
	if s.ranking != nil {
		s.rerankAround(j)
	}
	if len(s.since) < s.n {
		s.since = append(s.since, int32(j))
	}
	s.work += s.prices.adjust(&s.state, size)
}

// choose returns the best variable of the window that is free.
func (s *Search) choose() int {
	if s.ranking != nil {
		return s.topRanked()
	}
	// Of equal flips the first wins, so the scan starts anywhere.
	middle := s.from + s.random.IntN(s.to-s.from)
	chosen := choice{variable: middle, score: math.Inf(-1)}
	s.scan(&chosen, middle, s.to)
	s.scan(&chosen, s.from, middle)
	return chosen.variable
}

// A choice is the best flip so far.
type choice struct {
	variable int
	score    float64
}

// scan looks for a better flip among some variables.
func (s *Search) scan(c *choice, from, to int) {
	if len(s.sum) > 0 {
		s.scanWithRows(c, from, to)
		return
	}
	most := int64(max(c.score, math.MinInt64))
	record := s.bestWorth - s.worth // a flip that gains more is never barred
	freeAt, now := s.freeAt[from:to], s.moves
	for k, gain := range s.change[from:to] {
		if gain > most && (freeAt[k] <= now || gain > record) {
			most = gain
			*c = choice{from + k, float64(gain)}
		}
	}
	s.work += to - from
}

func (s *Search) scanWithRows(c *choice, from, to int) {
	const entryWork = 3
	for j := from; j < to; j++ {
		if s.freeAt[j] > s.moves {
			continue
		}
		if score := float64(s.change[j]) - s.prices.ofFlip(&s.state, j); score > c.score {
			*c = choice{j, score}
		}
		s.work += 1 + entryWork*len(s.columns[j])
	}
}

// remember keeps the vector if it is the best solution so far.
func (s *Search) remember() {
	switch {
	case s.broken > 0 || s.best != nil && s.worth <= s.bestWorth:
		return
	case s.best != nil && len(s.since) < s.n:
		for _, j := range s.since {
			s.best[j] = s.isOne(int(j))
		}
	default:
		s.best = make([]bool, s.n)
		for j := range s.best {
			s.best[j] = s.isOne(j)
		}
	}
	s.bestWorth, s.since = s.worth, s.since[:0]
}

// forgetFlips makes the next best vector be copied whole.
func (s *Search) forgetFlips() { s.since = slices.Grow(s.since[:0], s.n)[:s.n] }

// A shake flips at most a half, a quarter, and so on, of the variables: one of so many shares.
const shakeScales = 3

// shake goes back to the best vector, and flips some variables at random.
func (s *Search) shake() {
	if s.best != nil {
		s.moveTo(s.best)
	}
	most := 1 + (s.n/2)>>s.random.IntN(shakeScales)
	for range 1 + s.random.IntN(most) {
		s.flip(s.random.IntN(s.n))
	}
	s.forgetFlips()
}
