package main

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// A square is a round of the merge step on a Shuffler: four vectors of states.
// They are loaded as rows, of which each holds states that follow each other. The sorting
// network leaves them as columns: state 4*lane+k is in vector k. A state's neighbour
// is then in the same lane of the next vector, so ties and domination need hardly a
// shuffle, and the square is turned back only to be stored.
//
// The words are compared as float64s, which loop.LeastWord allows. That gives AVX2
// a minimum and a maximum.
type square struct {
	u     Shuffler
	w, p  []Vec // p is nil unless the states are pairs
	spare Vec   // takes a result in place of a copy, and so keeps changing its register
}

// squareStep is the merge step for a Shuffler.
func squareStep(u Shuffler, f frame, form loop.Form) {
	u.Width(64)
	u.LoadShuffles()
	dw := splat(u, f.at("DW"))
	var dp, rebase, profitBits, top Vec
	switch form {
	case loop.Sums:
		top = splat(u, f.at("Top"))
	case loop.Packed:
		rebase = splat(u, f.at("Rebase"))
		profitBits = splat(u, Imm(math.MaxUint32))
		top = splat(u, f.at("Top"))
	case loop.Pairs:
		dp = splat(u, f.at("DP"))
		known := f.get("Top")
		u.SetIf(known, load(u, Imm(0)), known, Less, Imm(0)) // -1 is no float64, and 0 too is below every word
		top = splat(u, known)
	}
	m := startMerge(f, form)
	held := newShelf(u, f, len(m.out))
	m.repeat(f, func() {
		defer u.Scope()()
		s := square{u: u, w: vectors(u, roundVectors), spare: u.Vec()}
		if form == loop.Pairs {
			s.p = vectors(u, roundVectors)
		}
		s.takeLightest(m, dw, dp)
		s.sort()
		u.CompressUnsigned(m.out, held)
		switch form {
		case loop.Sums:
			s.markRepeats(s.w, s.w, s.moveTop(s.w, top))
		case loop.Packed:
			s.markPacked(top, profitBits, rebase)
		case loop.Pairs:
			s.settleTies(m, dw, dp)
			s.markDominated(FloatMax, s.p, s.p, top)
		}
		s.shelve(held)
	})
	u.CompressUnsigned(m.out, held)
	m.save(f)
	saveTop(u, f, top)
	u.Return()
}

// A shelf holds a round's rows until the next round has sorted its own. Where a row goes
// is known only at the end of the round's long chain of instructions. Loads that come
// after such stores wait for them, and then no two rounds overlap.
type shelf [][]Vector

// newShelf returns a shelf of states that are all marked as dominated. Each of its rows
// has so many vectors.
func newShelf(u Unit, f frame, parts int) shelf {
	defer u.Scope()()
	marked := splat(u, Imm(-1))
	rows := make(shelf, roundVectors)
	at := f.line("Shelf")
	for k := range rows {
		for range parts {
			u.Store(at, marked)
			rows[k] = append(rows[k], at)
			at = at.Plus(u.Shape().Bytes)
		}
	}
	return rows
}

// takeLightest loads a round's states and moves the indices on. Of two states of equal
// weight that the round separates, it takes that of the first list.
func (s *square) takeLightest(m cursors, dw, dp Vec) {
	u, other := s.u, s.spare
	defer u.Scope()()
	size := u.Shape().Bytes
	second, count := u.Int(), u.Int()
	heavier := u.Mask()
	var ip, jp Int
	if s.p != nil {
		ip = calc(u, Add, m.i, m.toProfit[0])
		jp = calc(u, Add, m.j, m.toProfit[1])
	}
	for k, w := range s.w {
		mirror := (len(s.w) - 1 - k) * size
		u.Load(w, Mem{m.i, k * size})
		u.Reverse(other, Mem{m.j, mirror})
		u.Do(Add, other, other, dw)
		u.Greater(heavier, w, other)
		u.Do(FloatMin, w, w, other)
		if k == 0 {
			u.Count(second, heavier)
		} else {
			u.Count(count, heavier)
			u.Calc(Add, second, second, count)
		}
		if s.p != nil {
			u.Load(s.p[k], Mem{ip, k * size})
			u.Reverse(other, Mem{jp, mirror})
			u.Do(Add, other, other, dp)
			u.Blend(s.p[k], heavier, other, s.p[k])
		}
	}
	m.moveOn(u, len(s.w)*size, second)
}

// sort sorts bitonic rows into columns. A stage of the network orders the states whose
// places differ in one bit. The two high bits choose the vector; each lower one is
// dealt into the stead of one of those, which in the end is a transposition.
func (s *square) sort() {
	s.order(farPairs)
	s.order(nearPairs)
	toColumns, _ := s.u.Deals()
	for _, d := range toColumns {
		s.deal(d)
		s.order(d.pairs)
		if d.crosses {
			s.uncross()
		}
	}
}

// order puts the lighter states of each pair of vectors in its first.
func (s *square) order(pairs [2][2]int) {
	u := s.u
	defer u.Scope()()
	stays := u.Mask()
	for _, pair := range pairs {
		a, b := pair[0], pair[1]
		u.Do(FloatMin, s.spare, s.w[a], s.w[b])
		u.Do(FloatMax, s.w[b], s.w[a], s.w[b])
		s.w[a], s.spare = s.spare, s.w[a]
		if s.p == nil {
			continue
		}
		u.Same(stays, s.w[a], s.spare)
		u.Blend(s.spare, stays, s.p[a], s.p[b])
		u.Blend(s.p[b], stays, s.p[b], s.p[a])
		s.p[a], s.spare = s.spare, s.p[a]
	}
}

func (s *square) deal(d deal) {
	for _, pair := range d.pairs {
		for _, vs := range s.parts() {
			a, b := pair[0], pair[1]
			d.do(s.spare, vs[b], vs[a], vs[b])
			vs[a], s.spare = s.spare, vs[a]
		}
	}
}

func (s *square) uncross() {
	for _, vs := range s.parts() {
		vs[1], vs[2] = vs[2], vs[1]
	}
}

// parts returns the weights and the profits, or the only words that the states have.
func (s *square) parts() [][]Vec {
	if s.p == nil {
		return [][]Vec{s.w}
	}
	return [][]Vec{s.w, s.p}
}

// settleTies gives the first of two states of equal weight the better profit, so that
// the second is dominated. The round's last state can only tie with the next one of the
// second list.
func (s *square) settleTies(m cursors, dw, dp Vec) {
	u := s.u
	defer u.Scope()()
	// follower returns the states after those of the last column.
	follower := func(first Vec, next Mem, shift Vec) Vec {
		v := splat(u, next)
		u.Do(Add, v, v, shift)
		u.SetFirst(v, v, first)
		u.Permute(v, v, rotatedDown)
		return v
	}
	nextW := append(s.w[1:len(s.w):len(s.w)], follower(s.w[0], Mem{m.j, 0}, dw))
	nextP := append(s.p[1:len(s.p):len(s.p)], follower(s.p[0], Mem{calc(u, Add, m.j, m.toProfit[1]), 0}, dp))
	for k := range s.w {
		u.RaiseSame(s.p[k], nextP[k], s.w[k], nextW[k], s.spare)
	}
}

// markDominated sets the sign of marks where a profit exceeds neither top nor every
// earlier one, and raises top. It turns each profit into the running maximum, which leaves
// those of the states that stay as they were.
func (s *square) markDominated(greatest Op, profits, marks []Vec, top Vec) {
	u, t := s.u, s.spare
	defer u.Scope()()
	last := len(profits) - 1
	for k := range last {
		u.Do(greatest, profits[k+1], profits[k+1], profits[k])
	}
	for spread := firstSpread; spread < spreadsEnd(u.Shape()); spread++ {
		u.Permute(t, profits[last], spread)
		u.Do(greatest, profits[last], profits[last], t)
	}
	u.Do(greatest, profits[last], profits[last], top)

	before := s.moveTop(profits, top)
	for _, p := range profits[:last] {
		u.Do(greatest, p, p, before)
	}
	s.markRepeats(profits, marks, before)
}

// moveTop returns the running maximum before each state of the first column, and sets top
// to that after the round. The last column holds running maxima already.
func (s *square) moveTop(maxima []Vec, top Vec) (before Vec) {
	u, last := s.u, maxima[len(maxima)-1]
	before = u.Vec()
	u.Permute(before, last, rotatedUp)
	u.SetFirst(before, top, before)
	u.Permute(top, last, lastLane)
	return before
}

// markRepeats sets the sign of marks where a running maximum has not risen.
func (s *square) markRepeats(maxima, marks []Vec, before Vec) {
	earlier := append([]Vec{before}, maxima...)
	for k := len(maxima) - 1; k >= 0; k-- { // downward, since the marks may be the maxima
		s.u.MarkSame(marks[k], maxima[k], earlier[k], s.spare)
	}
}

// markPacked is markDominated for the packed form, whose words it also rebases.
func (s *square) markPacked(top, profitBits, rebase Vec) {
	u := s.u
	defer u.Scope()()
	profits := vectors(u, len(s.w))
	for k, w := range s.w {
		u.Do(AndNot, profits[k], w, profitBits)
		u.Do(Add, w, w, rebase)
	}
	s.markDominated(MaxSmall, profits, s.w, top)
}

// shelve turns the columns back into rows, and puts them on a shelf.
func (s *square) shelve(rows shelf) {
	_, toRows := s.u.Deals()
	for _, d := range toRows {
		s.deal(d)
	}
	for k, row := range rows {
		for part, vs := range s.parts() {
			s.u.Store(row[part].(Mem), vs[k])
		}
	}
}
