package sphere

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/tabu"
)

var (
	// wideFrom is the number of spins from which vectors have two lines.
	wideFrom = tuning.Knob{Name: "sphere wide from", Usual: 140, Least: 8}
	// taskPercent is the work of a task, in percent of that of its first node. That has to start from random
	// vectors, since a checkpoint keeps none.
	taskPercent = tuning.Knob{Name: "sphere task percent", Usual: 6400, Least: 0}
)

// longestTask is the work after which a task starts no more nodes, whatever its first took.
const longestTask = 500_000_000

// A task is a part to search, depth first, for a while.
type task struct {
	part  search.Part
	floor int64
	alone bool              // it ends with its first node
	prove func(bound int64) // hears of each bound of that node; may be nil
}

// An outcome is what a task leaves. If its meter has stopped, only the solution counts.
type outcome struct {
	best   search.Solution
	open   []search.Part
	states uint64
	work   int64
}

func (o outcome) Finding() search.Solution { return o.best }

// A worker does one task after another. An outcome depends on its task alone: all that is kept between two is memory.
type worker struct {
	*problem

	meter    *effort.Meter
	random   *rand.Rand
	floor    int64
	until    int64             // the work from which nodes are left open
	prove    func(bound int64) // that of the task, during its first node
	shift    float32           // of the last factor
	tabu     *tabu.Search      // nil until the task needs it
	tabuWork int64
	out      outcome

	path       []*node // by depth
	spare      *node
	builder    *builder
	ties       ties
	relaxation relaxation
	factor     factor
	walker     walker
}

// A node is a part of the program, with a point of its relaxation.
type node struct {
	form  form
	point point
	bound int64
	style style
	warm  bool // its vectors have been improved in that style
}

func newWorker(p *problem) *worker {
	w := &worker{problem: p, spare: new(node), builder: newBuilder(p.root.size())}
	w.relaxation.loops, w.factor.loops, w.walker.loops = p.loops, p.loops, p.loops
	return w
}

// start forgets the last task.
func (w *worker) start(t task, meter *effort.Meter) {
	seed := fingerprint(t.part.Spins)
	w.meter, w.relaxation.meter, w.factor.meter, w.walker.meter = meter, meter, meter, meter
	w.random = rand.New(rand.NewPCG(seed, seed))
	w.floor = max(t.floor, w.least)
	w.out = outcome{}
	w.tabu, w.tabuWork = nil, 0
	w.shift = 0
	w.walker.steps = 0
	w.walker.prepare(w.root.size())
}

// do does a task.
func (w *worker) do(t task, meter *effort.Meter) outcome {
	w.start(t, meter)
	first := w.firstNode(t.part)
	w.prove = t.prove
	isOpen := w.examine(first)
	w.prove = nil
	w.until = min(meter.Work()*int64(meter.Tuned(&taskPercent))/100, longestTask)
	if t.alone {
		w.until = 0
	}
	if isOpen {
		w.branch(0)
	}
	w.out.states += w.walker.steps
	w.out.work = meter.Work()
	return w.out
}

func (w *worker) firstNode(part search.Part) *node {
	n := w.nodeAt(0)
	into := append([]program.Literal{program.LiteralOf(0, false)}, part.Spins...)
	w.builder.contract(&n.form, w.root, into, slices.Max(into).Var()+1)
	rank := loop.LineFloats
	if n.form.size() >= w.meter.Tuned(&wideFrom) {
		rank *= 2
	}
	n.point.scatter(&n.form, rank, w.random)
	n.bound, n.style, n.warm = part.Bound, untried, false
	return n
}

func (w *worker) nodeAt(depth int) *node {
	if depth == len(w.path) {
		w.path = append(w.path, new(node))
	}
	return w.path[depth]
}

// branch searches the two halves of a node that has just been examined, or leaves them open.
func (w *worker) branch(depth int) {
	n := w.path[depth]
	spin, one := w.choose(n)
	for _, value := range [...]bool{one, !one} {
		if n.bound < w.floor {
			return
		}
		w.ties.reset(n.form.size())
		w.ties.fix(spin, value)
		if w.meter.Past(w.until) || depth == w.deepest {
			w.leave(n)
			continue
		}
		child := w.nodeAt(depth + 1)
		w.contract(child, n)
		if w.examine(child) {
			w.branch(depth + 1)
		}
	}
}

// choose returns the spin to branch on, and the value that its vector leans to. A heavy spin that leans neither way
// lowers the bound of both halves. Multipliers cancel the pull of just such spins, so with those the mass counts.
func (w *worker) choose(n *node) (chosen int, one bool) {
	const withoutMultipliers, withMultipliers = 1.5, 1.04 // the nearer to 1, the more the lean matters
	weights, upright := w.relaxation.pulls, float32(withoutMultipliers)
	if n.style.hasTriangles() || len(n.form.rows) > 0 {
		weights, upright = w.relaxation.masses, withMultipliers
	}
	chosen = 1
	most := float32(math.Inf(-1))
	for spin := 1; spin < n.form.size(); spin++ {
		lean := dot(n.point.vector(0), n.point.vector(spin))
		if score := weights[spin] * (upright - float32(lean*lean)); score > most {
			chosen, one, most = spin, lean < 0, score
		}
	}
	return chosen, one
}

// leave hands the part of a node that the ties leave to a later task.
func (w *worker) leave(n *node) {
	into, _ := w.ties.number()
	part := search.Part{Bound: n.bound, Spins: make([]program.Literal, len(n.form.spins))}
	for j, l := range n.form.spins {
		part.Spins[j] = follow(l, into)
	}
	w.out.open = append(w.out.open, part)
}

// contract makes a node the part of another that the ties leave.
func (w *worker) contract(n, from *node) {
	const termWork = 3
	into, size := w.ties.number()
	w.builder.contract(&n.form, &from.form, into, size)
	n.point.inherit(&from.point, &n.form, into)
	n.bound, n.style, n.warm = from.bound, from.style, from.warm
	w.meter.Add(termWork*from.form.length() + len(from.point.vectors) + triangleWork*len(from.point.triangles))
}
