package match

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
)

// A course is a half as the loop that lists windows takes it. That goes up. So the right half,
// whose windows go down, is mirrored: a pair stands as what it leaves of the high bound.
type course struct {
	short, long []int64
	mirrored    bool
}

// sentinels end a quarter. They are too heavy for any window.
var sentinels = slices.Repeat([]int64{math.MaxInt64}, loop.LineWords)

func (h half) course() course {
	return course{short: h.short.weights[:h.short.len()], long: h.long.weights}
}

func (h half) mirror(high int64) course {
	c := course{short: make([]int64, h.short.len()), long: make([]int64, 0, h.long.len()+len(sentinels)), mirrored: true}
	for k := range c.short {
		c.short[k] = high - h.short.weights[k]
	}
	for _, weight := range slices.Backward(h.long.weights[:h.long.len()]) {
		c.long = append(c.long, -weight)
	}
	c.long = append(c.long, sentinels...)
	return c
}

// turn converts a number of entries of the long quarter, to the course or from it.
func (c *course) turn(entries int64) int64 {
	if c.mirrored {
		return int64(len(c.long)-len(sentinels)) - entries
	}
	return entries
}

// A lister lists the pairs of a window, run after run and a batch at a time, and can tell
// which pair is at a place.
type lister struct {
	course course
	loops  *loop.Set
	runs   loop.Runs
	starts []int64 // the cursors at the start of the window
	before int     // pairs in the earlier batches

	run, runStart int // the run of the last pair that was asked for, and its first place
}

func newLister(loops *loop.Set, c course, batch int) lister {
	runs := loop.Runs{Short: c.short, Long: c.long, Cursors: make([]int64, len(c.short)), Out: make([]int64, batch+loop.LineWords)}
	return lister{course: c, loops: loops, runs: runs, starts: make([]int64, len(c.short))}
}

// begin starts a window at an edge. It ends below a value of the course.
func (l *lister) begin(from edge, stop int64) {
	for k, entries := range from {
		l.starts[k] = l.course.turn(int64(entries))
	}
	copy(l.runs.Cursors, l.starts)
	l.runs.Stop, l.runs.K, l.runs.N = stop, 0, 0
	l.before, l.run, l.runStart = 0, 0, 0
}

// next returns the values of the next batch. It has a few more than the limit, unless it is the last.
func (l *lister) next(limit int) (values []int64, last bool) {
	r := &l.runs
	l.before += r.N
	r.N, r.Limit = 0, limit
	l.loops.ListRuns(r)
	return r.Out[:r.N], r.N <= limit
}

// listed returns the pairs of the window so far.
func (l *lister) listed() int { return l.before + l.runs.N }

// end sets the edge at which the window has ended.
func (l *lister) end(to edge) {
	for k, cursor := range l.runs.Cursors {
		to[k] = int32(l.course.turn(cursor))
	}
}

// at returns the entries of the pair at a place of the batch. No place is before the last one asked for.
func (l *lister) at(place int64) (short, long int32) {
	place += int64(l.before)
	for {
		cursor := l.starts[l.run] + place - int64(l.runStart)
		if cursor < l.runs.Cursors[l.run] {
			// An entry lies between two counts, of which the lesser is its index.
			return int32(l.run), int32(min(l.course.turn(cursor), l.course.turn(cursor+1)))
		}
		l.runStart += int(l.runs.Cursors[l.run] - l.starts[l.run])
		l.run++
	}
}
