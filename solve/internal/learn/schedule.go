package learn

// The tree gets the bulk of each round. Every other kind of task has a share of the tree's work, which falls while
// it finds nothing.

import (
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
)

var (
	// A task of the tree has at least the first work. The tree has as many tasks as give each the second.
	leastTaskWork = tuning.Knob{Name: "learn least task work", Usual: 3_000_000, Least: 1_000}
	fullTaskWork  = tuning.Knob{Name: "learn full task work", Usual: 60_000_000, Least: 1_000}
	// maxTreeTasks is the most of those in a round.
	maxTreeTasks = tuning.Knob{Name: "learn tree tasks", Usual: 16, Least: 2}
	// openBounds is the size of the open nodes, as boundsOf counts it, past which the tree only plunges.
	openBounds = tuning.Knob{Name: "learn open bounds", Usual: 500_000, Least: 0}
	// taskWorkEach is the least work of a task for each unit of the program's size, which repays setting it up.
	taskWorkEach = tuning.Knob{Name: "learn task work each", Usual: 500, Least: 0}
)

func leastTaskWorkOf(g *ground, m *effort.Meter) int64 {
	return int64(m.Tuned(&leastTaskWork)) + int64(m.Tuned(&taskWorkEach))*g.size
}

const (
	// The tree's work in a round is one part in so many of its work so far.
	roundParts = 2
	// A task has at most so many times the full work: of the tree, and of the search by learning.
	treeMultiple, learningMultiple = 2, 4
	// One of another kind waits until it is owed one part in so many of the least.
	helperParts = 2
)

// schedule returns the tasks of the next round.
func (s *solver) schedule() []task {
	g, st := s.ground, s.stage
	b := &briefing{ground: g, stage: st, floor: g.floorOf(s.floor), guide: g.guideOf(s.best), replantAt: s.mayReplantAt()}
	if s.list != nil {
		b.list = s.reporter(g)
	}
	least := leastTaskWorkOf(g, s.meter)
	full := max(least, int64(s.meter.Tuned(&fullTaskWork)))
	work := min(max(st.Accounts[treeKind].Work/roundParts, least), s.until-s.meter.Work())
	count := int(min(max(work/full, 1), int64(s.meter.Tuned(&maxTreeTasks)), int64(len(st.Open))))
	if s.list != nil {
		count = 1
	}
	budget := min(work/int64(count), treeMultiple*full)

	tasks := s.treeTasks(b, count, budget)
	if s.list != nil {
		return tasks
	}
	treeWork := st.Accounts[treeKind].Work + int64(count)*budget
	for k := learningKind; k < kinds; k++ {
		account := st.Accounts[k]
		owed := int64(s.share(k, b.guide != nil)*float64(treeWork)) - account.Work
		for n := int64(0); owed >= least/helperParts && n < int64(count); n++ {
			t := task{briefing: b, kind: k, budget: min(owed, budget), seed: uint64(account.Tasks + n)}
			if k == learningKind { // there is one memory, so one task
				t.budget = min(owed, learningMultiple*full)
				owed = 0
			}
			owed -= t.budget
			tasks = append(tasks, t)
		}
	}
	return tasks
}

// treeTasks deals the open nodes out in turn, so that each task has some of the best.
func (s *solver) treeTasks(b *briefing, count int, budget int64) []task {
	tasks := make([]task, count)
	maxBounds := s.ground.room(int64(s.meter.Tuned(&openBounds)), boundBytes)
	for k := range tasks {
		tasks[k] = task{briefing: b, kind: treeKind, budget: budget, maxBounds: maxBounds / count}
	}
	for k, node := range s.stage.Open {
		tasks[k%count].nodes = append(tasks[k%count].nodes, node)
	}
	return tasks
}

const (
	// A search for solutions has a lasting share, and one that fades.
	lastingShare, fadingShare = 0.02, 0.15
	// That has halved once it has gone without a win for as long as the root took, and this much more.
	fadingWork = 15_000_000
	// The local search has this much of those once there is an incumbent, and this share until then.
	jumpingPart, eagerJumpingShare = 0.3, 0.3
)

// Unless sharesAreUsual is 1, every kind has as much work as the tree.
var sharesAreUsual = tuning.Knob{Name: "learn usual shares", Usual: 1, Least: 0}

// share returns the work that a kind of task should have, as a share of the tree's.
func (s *solver) share(k kind, hasIncumbent bool) float64 {
	st := s.stage
	usual := lastingShare + fadingShare/(1+float64(st.Accounts[k].Since)/float64(st.RootWork+fadingWork))
	switch {
	case k == learningKind && st.Packs, k != learningKind && s.depth > 0, k.needsIncumbent() && !hasIncumbent:
		return 0
	case s.meter.Tuned(&sharesAreUsual) == 0:
		return 1
	case k == learningKind:
		return s.learningShare(hasIncumbent)
	case k == jumpingKind && !hasIncumbent:
		return eagerJumpingShare
	case k == jumpingKind:
		return jumpingPart * usual
	}
	return usual
}

const (
	// The relaxation is of little use if it closes less than one in so many nodes, of at least so many.
	usefulParts, fewClosings = 3, 20
	// Nogoods of up to this glue are good. It takes so many restarts to tell.
	goodGlue, fewRestarts = 14, 8
)

// learningShare is large where the relaxation prunes little or the nogoods are good, so that the search
// stops paying for what does not help.
func (s *solver) learningShare(hasIncumbent bool) float64 {
	const most, even, trial, least = 4, 1, 0.15, 0.02
	st := s.stage
	closings := st.ByRelaxation + st.ByRows
	isTold := st.Memory.Restarts >= fewRestarts
	isGood := isTold && st.Memory.Glue <= goodGlue
	isUseless := closings >= fewClosings && usefulParts*st.ByRelaxation < closings
	switch {
	case isGood && (isUseless || st.Flat):
		return most
	case isGood || isUseless || st.Flat || !hasIncumbent:
		return even
	case !isTold:
		return trial
	}
	return least
}

// A neighbourhood grows by this factor when it is searched to its end, and otherwise shrinks by it, within limits.
const sizeFactor, leastSize, mostSize = 1.4, 0.001, 0.8

// settleAccount enters a task that has ended.
func settleAccount(a *stage.Account, o *outcome, won bool) {
	a.Work += o.work
	a.Since += o.work
	a.Tasks++
	if won {
		a.Since = 0
	}
	if o.ended {
		a.Size = min(a.Size*sizeFactor, mostSize)
	} else {
		a.Size = max(a.Size/sizeFactor, leastSize)
	}
}
