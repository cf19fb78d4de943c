package sphere

// Triangles always lower the bound, but may lengthen the walk: what a vector loses to them is not among R's squares.
// They pay for most QUBO and for knapsacks, and not for a max-cut of a hundred vertices. So the first node of a task
// tries them, and compares its estimates. The nodes below it keep its style.

import (
	"math"

	"github.com/zeroone/zeroone/internal/tuning"
)

// A style says whether a node has triangles.
type style int

const (
	untried style = iota // none yet
	onTrial
	tight // they are kept
	plain // they were dropped
)

func (s style) hasTriangles() bool { return s == onTrial || s == tight }

// walkPercent scales the work of the walks that are made.
var walkPercent = tuning.Knob{Name: "sphere walk percent", Usual: 100, Least: 1}

// walkLimit returns the most work for which a node of some spins is walked. It goes by that of a stage, which grows about
// as the cube. A plain node is walked soonest, since to branch on it gains least.
func (s style) walkLimit(spins int, t tuning.Setting) float64 {
	const (
		overheadSpins, longest = 20, 2e8
		// The limit, in cubes of the spins with their overhead.
		untriedCubes, triangleCubes, plainCubes = 2.5, 2.3, 8
	)
	side := float64(spins + overheadSpins)
	cubes := [...]float64{untried: untriedCubes, onTrial: triangleCubes, tight: triangleCubes, plain: plainCubes}[s]
	return min(cubes*side*side*side, longest) * float64(walkPercent.At(t)) / 100
}

// A course decides, after each stage of a node, whether there is another and in which style.
type course struct {
	tuning   tuning.Setting
	style    *style // the node's
	lastRoom float64
	rival    float64 // the work of the walk in the other style, while the two are compared; else 0
	trials   int     // the stages on trial so far
}

func newCourse(s *style, t tuning.Setting) course {
	return course{tuning: t, style: s, lastRoom: math.Inf(1)}
}

// restart takes note that the next room is not to be compared with the last.
func (c *course) restart() { c.lastRoom = math.Inf(1) }

const (
	// hopelessWalk is the work from which a tree with triangles is the smaller, whatever they do to the walks.
	hopelessWalk = 3e10
	// Triangles are kept unless, within so many stages, they make the walk so many times longer.
	trialStages, longerWalk = 2, 2
	// Stages go on while each leaves at most this share of the room.
	goodShare = 0.88
)

// mostWithTriangles is the most spins for which the triangles can be looked through in a fraction of a second.
var mostWithTriangles = tuning.Knob{Name: "sphere most with triangles", Usual: 1000, Least: 10}

// isComparing reports whether the style has changed in this node, and the next estimate may change it back.
func (c *course) isComparing() bool { return c.rival > 0 }

// horizon returns how far the work of a walk must be estimated, if it is made up to some limit.
func (c *course) horizon(limit float64) float64 {
	if *c.style == untried || c.isComparing() {
		return hopelessWalk
	}
	return limit
}

// goOn takes the form, the room and the estimate of a stage, and reports whether there is to be another.
func (c *course) goOn(f *form, room, walkWork float64) bool {
	gains := room < goodShare*c.lastRoom
	c.lastRoom = room
	// Without triangles or rows there are no multipliers, and one stage does all that can be done.
	rowsGain := gains && len(f.rows) > 0
	switch *c.style {
	case untried:
		if f.size() > mostWithTriangles.At(c.tuning) {
			return rowsGain
		}
		c.tryTriangles(walkWork)
		return true
	case onTrial:
		c.judgeTriangles(walkWork)
		return true
	case plain:
		return c.regretsDropping(walkWork) || rowsGain
	}
	return gains
}

func (c *course) tryTriangles(walkWork float64) {
	if walkWork > hopelessWalk {
		*c.style = tight
		return
	}
	*c.style, c.rival = onTrial, walkWork
}

func (c *course) judgeTriangles(walkWork float64) {
	c.trials++
	switch {
	case walkWork > longerWalk*c.rival:
		*c.style, c.rival = plain, walkWork
	case c.trials == trialStages:
		*c.style, c.rival = tight, 0
	}
}

// regretsDropping takes the triangles back, and says so, if the walk has proved longer without them after all.
func (c *course) regretsDropping(walkWork float64) bool {
	regrets := c.isComparing() && walkWork > c.rival
	c.rival = 0
	if regrets {
		*c.style = tight
		c.restart()
	}
	return regrets
}
