package kernel

import (
	"context"
	"math"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

// MaxBlockVariables is the most variables that a Block can have.
const MaxBlockVariables = 20

// queryStretch is the number of words of each bitmap that a query tests between
// two pauses.
const queryStretch = 32 * loop.LineWords

// A Block is a problem prepared for many queries that differ only in their
// right-hand sides. It suits 8 to 16 variables. The zero value is a block of no
// variables and no rows; Prepare reuses its buffers.
//
// It lists all states from best to worst, one bit each, so that the first one
// to pass the bit-sliced test is the optimum.
type Block struct {
	Backend     Backend
	MemoryLimit int64 // in bytes; 0 means DefaultMemoryLimit

	loops *loop.Set // nil unless the block is prepared
	table sieve.Table
	sides []side  // the table's rows
	rows  int     // of the problem
	sign  int64   // turns the objective into a cost
	costs []int64 // of the states, rising
	coefs []int64 // of the sides, one after another
}

// A side is one bound of a row. The table knows only upper bounds, so it has a
// lower one negated.
type side struct {
	row         int
	lower       bool
	width       uint64 // from the row's room down to this bound
	least, most int64  // of the row's sums
}

// Prepare tabulates a problem. Of a row's bounds, only the form matters: which
// of them it has, and how far apart they are.
func (b *Block) Prepare(ctx context.Context, p *Problem) (err error) {
	defer func() {
		if err != nil {
			b.loops, b.rows = nil, 0
		}
	}()
	b.loops, err = b.Backend.loops()
	if err != nil {
		return err
	}
	if err := b.setSides(p); err != nil {
		return err
	}
	n := len(p.Objective)
	rows := max(len(b.sides), 1)
	positions := max(1<<n, sieve.LineBits)
	const costBytes = 8
	need := sieve.Bytes(rows, n, positions, sieve.MaxLevels) + costBytes<<n
	limit := memoryLimit(b.MemoryLimit)
	if need > limit {
		return &MemoryError{need, limit}
	}
	b.table.State = loop.Resize(b.table.State, positions)
	b.costs = loop.Resize(b.costs, 1<<n)
	if err := b.sortStates(ctx, p.Objective); err != nil {
		return err
	}
	return b.table.Build(ctx, b.coefs, rows, n, n, sieve.MaxLevels)
}

// setSides checks a problem, and turns its rows into those of the table.
func (b *Block) setSides(p *Problem) error {
	if err := p.checkObjective(MaxBlockVariables); err != nil {
		return err
	}
	b.rows = len(p.Rows)
	b.sign = p.sign()
	b.sides, b.coefs = b.sides[:0], b.coefs[:0]
	add := func(s side, sign int64) {
		b.sides = append(b.sides, s)
		for _, a := range p.Rows[s.row].Coefs {
			b.coefs = append(b.coefs, sign*a)
		}
	}
	for r, row := range p.Rows {
		least, most, err := p.checkRow(r)
		if err != nil {
			return err
		}
		s := side{row: r, least: least, most: most}
		hasUpper, hasLower := row.Max < math.MaxInt64, row.Min > math.MinInt64
		if hasUpper || !hasLower { // a row with no bound counts as AtMost
			add(s, 1)
			s.width = uint64(row.Max - row.Min)
		}
		if row.Min > row.Max { // an empty range stays empty
			s.width = 0
			s.least = most + 1
		}
		if hasLower {
			s.lower = true
			add(s, -1)
		}
	}
	if len(b.sides) == 0 { // the loop needs a row
		for range p.Objective {
			b.coefs = append(b.coefs, 0)
		}
	}
	return nil
}

// sortStates orders the states by cost, and then as numbers. Each variable
// doubles the list, which is merged with its shifted copy from the back, in place.
func (b *Block) sortStates(ctx context.Context, objective []int64) error {
	states, costs := b.table.State, b.costs
	for k := len(costs); k < len(states); k++ {
		states[k] = sieve.Absent
	}
	states[0], costs[0] = 0, 0
	for v, c := range objective {
		if err := loop.Pause(ctx); err != nil {
			return err
		}
		// The states up to i are still to be placed without the variable, and those
		// up to j with it. Writing at i+j+1 never overtakes either cursor.
		cost := b.sign * c
		i, j := 1<<v-1, 1<<v-1
		for i >= 0 || j >= 0 {
			if i < 0 || (j >= 0 && costs[j]+cost >= costs[i]) {
				states[i+j+1], costs[i+j+1] = states[j]|1<<v, costs[j]+cost
				j--
			} else {
				states[i+j+1], costs[i+j+1] = states[i], costs[i]
				i--
			}
		}
	}
	return nil
}

// Query returns the best state of the block that beats the incumbent, with
// room[i] as the right-hand side of row i. For a range, room[i] is its upper
// end, and the lower end keeps its distance. Of equal states, it returns the
// least X.
//
// The incumbent and the result count the block's variables alone. The only
// error is a *LengthError.
func (b *Block) Query(room []int64, incumbent Incumbent) (Result, error) {
	if len(room) != b.rows {
		return Result{}, &LengthError{"room", len(room), b.rows}
	}
	if b.loops == nil { // the one state is worth 0, and is maximized
		return Result{Found: !incumbent.set || incumbent.value < 0, Method: Slice, States: 1}, nil
	}
	t := &b.table
	budget := incumbent.budget(b.sign)
	rooms := t.Room[:len(b.sides)]
	for k := range rooms {
		rooms[k] = b.sides[k].room(room[b.sides[k].row])
	}
	lines := b.linesWithin(budget)
	states := uint64(min(lines*sieve.LineBits, len(b.costs)))
	end := lines * loop.LineWords
	for from := 0; from < end; from += queryStretch {
		if from > 0 {
			_ = loop.Pause(context.Background()) // never ends
		}
		t.From, t.To = from, min(end, from+queryStretch)
		b.loops.SieveFind(&t.Sieve)
		if t.Hit < 0 {
			continue
		}
		if cost := b.costs[t.Hit]; cost <= budget {
			return Result{Found: true, Value: b.sign * cost, X: uint64(t.State[t.Hit]), Method: Slice, States: states}, nil
		}
		break // every later state costs as much or more
	}
	return Result{Method: Slice, States: states}, nil
}

// room returns the side's room in the table, or -1 if no state fits.
func (s *side) room(rhs int64) int64 {
	if !s.lower {
		return min(max(rhs, s.least-1), s.most) - s.least
	}
	if s.least > s.most { // an empty range
		return -1
	}
	if rhs < s.least || uint64(rhs-s.least) <= s.width { // every sum reaches the bound, rhs-width
		return s.most - s.least
	}
	return s.most - min(rhs-int64(s.width), s.most+1)
}

// linesWithin returns how many lines of the bitmaps start within the budget.
func (b *Block) linesWithin(budget int64) int {
	if b.costs[0] > budget {
		return 0
	}
	last := 0 // the start of the last line known to be within it
	for step := len(b.costs) / 2; step >= sieve.LineBits; step /= 2 {
		if b.costs[last+step] <= budget {
			last += step
		}
	}
	return last/sieve.LineBits + 1
}
