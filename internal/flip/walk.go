package flip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
	"github.com/zeroone/zeroone/internal/simplex"
)

// A Node is the part of a program to enumerate.
type Node struct {
	Values      []int8               // 0, 1, or -1 for a free variable
	Certificate *simplex.Certificate // for those values; it need not be the block's
	Count       int                  // of the variables that are 1, if the columns are counted, and else 0
	Goal        Goal
	// A state of the block may differ from the node in a fixed variable. Its solution is
	// one all the same, but belongs to another node. Strict refuses it.
	Strict bool
}

// A Goal says which solutions are wanted.
type Goal struct {
	Floor  int64 // all that are worth this much
	Worthy int64 // and those worth this much that turn up anyway; at most Floor
}

// A Taker is given each solution that a walk finds, for the time of the call. It returns
// the goal from then on, which never falls.
type Taker interface{ Take(x []bool) Goal }

// A Walker tries each set of flips, of a node's free variables outside a block, that fits
// the node's gap, and asks the block to complete it.
type Walker struct {
	Loops *loop.Set
	Taker Taker
	// Since Start: the sets tried, and the lines of the block that they were tested against.
	Queries, Lines uint64

	ctx   context.Context
	err   error
	block *Block
	node  Node
	sieve loop.Sieve // its End counts down to the next pause
	flips []flip     // by rising cost
	rest  margin     // with no flip made
	risen float64    // by how much the floor has, since Start
	goal  Goal
	rooms []int64 // for each depth
	moves []int64 // of all flips
	gains []int64 // for each k, the most that the first k flips can add to each room
	path  []int   // the flips made
	x     []bool
}

type flip struct {
	cost, blockCost float64 // in the node's certificate, and in the block's
	variable        int
	sign            int64   // 1 if the flip sets the variable, and else -1
	ones            int     // what it adds to the count
	move            []int64 // and to each room
}

// A margin is what some flips leave: of the node's gap, and to the block, of its own gap
// and of the count.
type margin struct {
	gap, blockGap float64
	count         int
}

// Start readies a walk, unless more than about so many sets of flips fit the gap.
func (w *Walker) Start(b *Block, node Node, mostSets float64) (few bool) {
	w.block, w.node = b, node
	w.rest.gap = node.Certificate.Bound - float64(node.Goal.Floor)
	if !w.collectFlips(mostSets) {
		return false
	}
	w.sortFlips()
	w.restRooms()
	w.setMoves()
	chosen := loop.Resize(w.sieve.Chosen, 2*b.columns.width)
	w.sieve = b.table.Sieve
	w.sieve.Chosen, w.sieve.End = chosen, w.stretch()
	w.goal, w.risen = node.Goal, 0
	w.Queries, w.Lines = 0, 0
	return true
}

// resting returns a variable's value in the node, where it costs nothing.
func (w *Walker) resting(j int) bool {
	v := w.node.Values[j]
	return v == 1 || v < 0 && w.node.Certificate.Reduced[j] > 0
}

// collectFlips lists the free variables outside the block that fit the gap, unless too
// many sets of them do. The block's order is nearly the one that they need.
func (w *Walker) collectFlips(mostSets float64) (few bool) {
	var within tally
	within.reset(w.rest.gap)
	w.flips = w.flips[:0]
	for _, j := range w.block.costs.Order {
		cost := math.Abs(w.node.Certificate.Reduced[j])
		if w.node.Values[j] >= 0 || w.block.Holds[j] || cost > w.rest.gap {
			continue
		}
		if within.add(cost) > mostSets {
			return false
		}
		w.flips = append(w.flips, flip{cost: cost, variable: int(j)})
	}
	return true
}

// sortFlips fills in the flips, and sorts them by insertion.
func (w *Walker) sortFlips() {
	for k, f := range w.flips {
		f.sign = 1
		if w.resting(f.variable) {
			f.sign = -1
		}
		f.blockCost = -float64(f.sign) * w.block.costs.Reduced[f.variable]
		for ; k > 0 && w.flips[k-1].cost > f.cost; k-- {
			w.flips[k] = w.flips[k-1]
		}
		w.flips[k] = f
	}
}

// restRooms sets the rooms of depth 0, and what is left to the block, with every variable
// outside it at rest.
func (w *Walker) restRooms() {
	b, c := w.block, w.block.columns
	w.rooms = loop.Resize(w.rooms, (len(w.flips)+2)*c.width)
	clear(w.rooms)
	rooms := w.rooms[:c.rows]
	for r := range rooms {
		rooms[r] = c.bounds[r] - c.means[r]*int64(w.node.Count) - b.table.Least[r]
	}
	rooms[0] -= w.node.Goal.Worthy

	w.rest.blockGap, w.rest.count = b.costs.Gap(w.node.Goal.Floor), w.node.Count
	for j, d := range b.costs.Reduced {
		if b.Holds[j] {
			continue
		}
		one := w.resting(j)
		if one != (d > 0) {
			w.rest.blockGap -= math.Abs(d)
		}
		if one {
			w.rest.count -= c.ones()
			for r, a := range c.of(j) {
				rooms[r] -= a
			}
		}
	}
}

// setMoves sets each flip's move, and sums the gains.
func (w *Walker) setMoves() {
	c := w.block.columns
	w.moves = loop.Resize(w.moves, len(w.flips)*c.rows)
	w.gains = loop.Resize(w.gains, (len(w.flips)+1)*c.rows)
	clear(w.gains[:c.rows])
	for k := range w.flips {
		f := &w.flips[k]
		f.ones = int(f.sign) * c.ones()
		f.move = w.moves[k*c.rows:][:c.rows]
		before, after := w.gains[k*c.rows:], w.gains[(k+1)*c.rows:]
		for r, a := range c.of(f.variable) {
			f.move[r] = -f.sign * a
			after[r] = before[r] + max(f.move[r], 0)
		}
	}
}

// Stages returns the number of stages of the walk. Stage 0 makes no flip, and stage k
// tries the sets whose dearest flip is the k-th.
func (w *Walker) Stages() int { return len(w.flips) + 1 }

// Walk goes through the stages in [from, to). Its error is the context's, or ErrStopped.
func (w *Walker) Walk(ctx context.Context, from, to int) error {
	w.ctx, w.err = ctx, nil
	w.path = slices.Grow(w.path[:0], len(w.flips)+1)
	if from == 0 {
		w.query(w.rooms[:w.block.columns.width], w.rest)
	}
	w.visit(max(from, 1)-1, to-1, w.rest)
	w.ctx = nil
	return w.err
}

// visit tries each flip in [from, to) on top of those made, and then the cheaper ones on
// top of that.
func (w *Walker) visit(from, to int, left margin) {
	depth, width := len(w.path), len(w.sieve.Room)
	rooms, next := w.rooms[depth*width:][:width], w.rooms[(depth+1)*width:][:width]
	w.path = w.path[:depth+1]
	for k := from; k < to; k++ {
		f := &w.flips[k]
		if f.cost > left.gap-w.risen || w.err != nil {
			break
		}
		w.path[depth] = k
		w.count()
		after := margin{left.gap - f.cost, left.blockGap - f.blockCost, left.count - f.ones}
		fits := add(next, rooms, f.move)
		if fits {
			w.query(next, after)
		}
		deeper := k > 0 && w.flips[0].cost <= after.gap-w.risen
		if deeper && (fits || w.mendable(next, k)) {
			w.visit(0, k, after)
		}
	}
	w.path = w.path[:depth]
}

// add sets next to the rooms after a move, and reports whether none is negative.
func add(next, rooms, move []int64) bool {
	next, rooms = next[:len(move)], rooms[:len(move)]
	var signs int64
	for r, by := range move {
		next[r] = rooms[r] + by
		signs |= next[r]
	}
	return signs >= 0
}

// mendable reports whether the first k flips can make up for each room that is negative.
func (w *Walker) mendable(rooms []int64, k int) bool {
	rows := w.sieve.Rows
	var signs int64
	for r, gain := range w.gains[k*rows:][:rows] {
		signs |= rooms[r] + gain
	}
	return signs >= 0
}

// Between two pauses, the walk tests about stretchLines lines of up to eight rows. A
// query counts as queryLines more and a solution as offerLines; the loop itself counts each
// false survivor as one.
const stretchLines, queryLines, offerLines = 1 << 14, 4, 32

func (w *Walker) stretch() int64 { return int64(stretchLines * loop.LineWords / w.block.columns.width) }

// count counts a set of flips, and pauses if it is time.
func (w *Walker) count() {
	w.Queries++
	w.spend(queryLines)
}

func (w *Walker) spend(lines int64) {
	w.sieve.End -= lines
	if w.sieve.End < 0 {
		w.pause()
	}
}

func (w *Walker) pause() {
	w.sieve.End = w.stretch()
	if w.err == nil {
		w.err = loop.Pause(w.ctx)
	}
}

// ErrStopped is the error of a walk that its taker has stopped.
var ErrStopped = errors.New("the walk was stopped")

// Stop ends the walk that is under way. It is for a Taker.
func (w *Walker) Stop() { w.err = cmp.Or(w.err, ErrStopped) }

// query tests the states of the block that have the right count, and may fit its gap.
func (w *Walker) query(rooms []int64, left margin) {
	if uint(left.count) >= uint(len(w.block.classes)) {
		return
	}
	class, gap := &w.block.classes[left.count], left.blockGap-w.risen
	lines := 0
	for lines < len(class.costs) && class.costs[lines] <= gap {
		lines++
	}
	if lines == 0 {
		return
	}
	w.Lines += uint64(lines)
	s := &w.sieve
	s.End -= int64(lines)
	s.Room = rooms
	s.From, s.To = class.from, class.from+lines*loop.LineWords
	w.Loops.SieveFind(s)
	if s.Hit >= 0 {
		w.harvest()
	}
}

// harvest offers every state that fits, from the one that the loop has found.
func (w *Walker) harvest() {
	w.x = w.x[:0]
	for j := range w.node.Values {
		w.x = append(w.x, w.resting(j))
	}
	for _, k := range w.path {
		w.x[w.flips[k].variable] = w.flips[k].sign > 0
	}
	s := &w.sieve
	for offered := -1; s.Hit >= 0 && w.err == nil; w.Loops.SieveFind(s) {
		// A solution mostly raises the goal above itself, and the loop then finds the next.
		s.From = s.Hit / sieve.LineBits * loop.LineWords
		if s.Hit > offered {
			offered = s.Hit
			w.offer(s.State[offered])
			continue
		}
		// If not, the loop cannot get past it, so the rest of its line is tested here.
		s.From += loop.LineWords
		for _, state := range s.State[offered+1 : s.From*loop.WordBits] {
			if state != sieve.Absent && s.Fits(state) {
				w.offer(state)
			}
		}
		if s.From == s.To {
			return
		}
	}
}

// offer gives the taker the flips made together with a state of the block, and tightens
// the first room at every depth to the new goal.
func (w *Walker) offer(state uint32) {
	w.spend(offerLines)
	for k, j := range w.block.Vars {
		w.x[j] = state>>k&1 == 1
		if v := w.node.Values[j]; w.node.Strict && v >= 0 && w.x[j] != (v == 1) {
			return
		}
	}
	goal := w.Taker.Take(w.x)
	for depth := range len(w.path) + 1 {
		w.rooms[depth*w.block.columns.width] -= goal.Worthy - w.goal.Worthy
	}
	w.goal = goal
	w.risen = float64(goal.Floor - w.node.Goal.Floor)
}
