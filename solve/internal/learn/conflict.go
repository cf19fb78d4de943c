package learn

import "github.com/zeroone/zeroone/internal/tuning"

// learning is how a worker's conflicts have gone. Where their nogoods are too long to be of use, it
// analyses ever fewer of them.
type learning struct {
	failures int // in a row
	skips    int // before the next analysis
}

var (
	// A nogood of the tree may have so many bounds, or levelPercent of its node's decisions.
	shortNogood = tuning.Knob{Name: "learn short nogood", Usual: 8, Least: 0}
	// treeNogoods is the number that a worker keeps.
	treeNogoods = tuning.Knob{Name: "learn tree nogoods", Usual: 1000, Least: 1}
)

const (
	levelPercent = 66
	// A worker forgets nogoods when it has this many times those that it keeps.
	crowdedMultiple = 2
	// An analysis gives up once it has this many times the bounds that its nogood may have.
	analysisMultiple = 3
	// At most so many conflicts are passed over between two analyses.
	mostSkips = 32
	// boundBytes is the memory of a bound of a nogood or a node, and usualBounds about how many a nogood has.
	boundBytes, usualBounds = 16, 50
)

// conflict leaves a node at which the engine has a conflict, for one of its ancestors.
func (w *worker) conflict() {
	e, l := w.engine, &w.learning
	if e.Level == 0 {
		w.exhausted = true
		return
	}
	if l.skips > 0 {
		l.skips--
		e.Backtrack(int(e.Level) - 1)
		return
	}
	longest := max(w.meter.Tuned(&shortNogood), int(e.Level)*levelPercent/100)
	lesson, ended := e.Analyse(analysisMultiple * longest)
	switch {
	case ended && len(lesson.Bounds) == 0:
		w.exhausted = true
	case ended && len(lesson.Bounds) <= longest:
		l.failures = 0
		e.Adopt(lesson)
	default:
		l.failures++
		l.skips = min(l.failures/2, mostSkips)
		e.Backtrack(int(e.Level) - 1)
	}
}

// nogoodLimits returns the nogoods and the bounds that a worker keeps when it forgets the rest.
func (w *worker) nogoodLimits() (nogoods, bounds int) {
	nogoods = w.meter.Tuned(&treeNogoods)
	return nogoods, w.room(usualBounds*int64(nogoods), boundBytes)
}

func (w *worker) isCrowded() bool {
	nogoods, bounds := w.engine.Stored()
	mostNogoods, mostBounds := w.nogoodLimits()
	return nogoods > crowdedMultiple*mostNogoods || bounds > crowdedMultiple*mostBounds
}
