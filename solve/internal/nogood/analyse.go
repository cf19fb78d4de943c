package nogood

import "github.com/zeroone/zeroone/solve/internal/propagate"

// analysis is the memory of Analyse.
type analysis struct {
	notes   []note  // by step
	noted   []int32 // the steps whose notes are not zero
	earlier []int32 // steps of the nogood from before the conflict's level
	causes  []cause
	placeOf []int32 // by way: in the nogood, from 1
	inLevel []bool  // by level: whether the nogood has a step of it
	lesson  []bound
}

// A note is what an analysis knows of a step.
type note struct {
	least int64 // the height that the nogood needs of it
	kind  noteKind
}

type noteKind int8

const (
	unseen   noteKind = iota
	needed            // its bound is in the nogood, or has been replaced by its causes
	implied           // by those that are needed
	stranded          // it is not
)

// A Lesson is a nogood of which all bounds but the first hold at some earlier level. It lasts until
// the next analysis. One without bounds says that no solution is worth the floor.
type Lesson struct {
	Nogood
	Level int
}

// Analyse turns the last conflict into a lesson: it replaces the latest of its causes by theirs, until
// only one is left of the last level. It gives up, and reports false, if that takes more than some causes.
func (e *Engine) Analyse(maxCauses int) (Lesson, bool) {
	e.begin()
	e.causes = e.failure(e.causes[:0])
	var level, at int32
	for _, c := range e.causes {
		level, at = max(level, e.Steps[c.Step].Level), max(at, c.Step)
	}
	if level == 0 {
		return Lesson{}, true
	}
	open := 0 // needed steps of that level that have not been replaced
	for {
		open += e.need(e.causes, level)
		e.meter.Add(20 + 8*len(e.causes) + e.TakeWork())
		if open+len(e.earlier) > maxCauses {
			return Lesson{}, false
		}
		for e.notes[at].kind != needed {
			at--
		}
		if open == 1 {
			return e.conclude(at), true
		}
		e.causes = e.explain(e.causes[:0], e.neededOf(at))
		open--
		at--
	}
}

func (e *Engine) begin() {
	for _, at := range e.noted {
		e.notes[at] = note{}
	}
	e.noted, e.earlier = e.noted[:0], e.earlier[:0]
	for len(e.notes) < len(e.Trail) {
		e.notes = append(e.notes, note{})
	}
}

// need adds some causes to the nogood, and returns how many new steps of a level that adds.
func (e *Engine) need(causes []cause, level int32) (added int) {
	for _, c := range causes {
		n := &e.notes[c.Step]
		if n.kind == needed {
			n.least = max(n.least, c.Least)
			continue
		}
		*n = note{c.Least, needed}
		e.noted = append(e.noted, c.Step)
		if e.Steps[c.Step].Level == level {
			added++
		} else {
			e.earlier = append(e.earlier, c.Step)
		}
	}
	return added
}

func (e *Engine) neededOf(at int32) cause {
	return cause{Bound: bound{Way: e.Trail[at], Least: e.notes[at].least}, Step: at}
}

// conclude makes the lesson of the one step that is left of the last level, and the earlier ones.
func (e *Engine) conclude(last int32) Lesson {
	e.inLevel = append(e.inLevel[:0], make([]bool, e.Level+1)...)
	for _, at := range e.earlier {
		e.inLevel[e.Steps[at].Level] = true
	}
	bounds := append(e.lesson[:0], e.neededOf(last).Bound)
	e.placeOf[bounds[0].Way] = 1
	for _, at := range e.earlier {
		c := e.neededOf(at)
		if place := e.placeOf[c.Way]; place > 0 {
			bounds[place-1].Least = max(bounds[place-1].Least, c.Least)
		} else if !e.follows(c, 0) {
			bounds = append(bounds, c.Bound)
			e.placeOf[c.Way] = int32(len(bounds))
		}
	}
	e.lesson = bounds
	e.meter.Add(e.TakeWork() + 20*len(e.earlier))

	// The latest of the others goes second, to be watched.
	lesson := Lesson{Nogood: Nogood{Bounds: bounds, Glue: 1}}
	clear(e.inLevel)
	for k, b := range bounds {
		e.placeOf[b.Way] = 0
		if k == 0 {
			continue
		}
		level := int(e.Steps[e.explainer.Cause(b).Step].Level)
		if !e.inLevel[level] {
			e.inLevel[level] = true
			lesson.Glue++
		}
		if level > lesson.Level {
			lesson.Level = level
			bounds[1], bounds[k] = b, bounds[1]
		}
	}
	return lesson
}

// maxFollowed is the longest chain of reasons by which a bound is shown to follow from the others.
const maxFollowed = 12

// follows reports whether a cause follows from earlier ones that are needed (Sörensson and Biere, 2009).
func (e *Engine) follows(c cause, depth int) bool {
	if e.Steps[c.Step].Reason == propagate.Assumed || depth > maxFollowed {
		return false
	}
	first := len(e.causes)
	e.causes = e.explain(e.causes, c)
	end := len(e.causes)
	e.meter.Add(20 + 4*(end-first))
	all := true
	for k := first; k < end && all; k++ {
		all = e.isCovered(e.causes[k], depth)
	}
	e.causes = e.causes[:first]
	return all
}

// isCovered reports whether a cause is needed, or follows from those that are.
func (e *Engine) isCovered(c cause, depth int) bool {
	n, step := &e.notes[c.Step], &e.Steps[c.Step]
	if n.kind == unseen && e.inLevel[step.Level] {
		c.Least = step.Least
		*n = note{c.Least, stranded}
		e.noted = append(e.noted, c.Step)
		if e.follows(c, depth+1) {
			n.kind = implied
		}
	}
	return n.kind == implied || n.kind == needed && n.least >= c.Least
}

// Adopt goes back to the level of a lesson with bounds, keeps it, and denies its first bound.
// Propagate must follow.
func (e *Engine) Adopt(l Lesson) {
	e.Backtrack(l.Level)
	if len(l.Bounds) == 1 {
		e.Raise(l.Bounds[0].Not(), propagate.Assumed)
		return
	}
	e.Raise(l.Bounds[0].Not(), byNogood(e.add(l.Bounds, l.Glue)))
}

// involved calls visit for the variable of each step that the last analysis needed. It must come before Adopt.
func (e *Engine) involved(visit func(j int)) {
	for _, at := range e.noted {
		if e.notes[at].kind == needed {
			visit(e.Trail[at].Var())
		}
	}
}
