package price

// Pricing finds the patterns whose items are worth most, in integers. A table of knapsacks bounds what the lighter
// pieces can add, and a depth-first walk tries only what that leaves possible. The walk knows the rules and the true
// weights, so the table need not: where the capacities are large, each of its cells stands for many rooms. It gets finer
// whenever the walk takes longer than the table did.

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

var (
	// firstWidth is the most cells of a row of the table, until the walk asks for more.
	firstWidth = tuning.Knob{Name: "pack table width", Usual: 1 << 10, Least: 1}
	// leastWalk is the work that a walk may take however small the table is.
	leastWalk = tuning.Knob{Name: "pack least walk", Usual: 200_000, Least: 0}
)

const (
	// mostCells is the size of the finest table, whatever the memory.
	mostCells = 1 << 23
	cellBytes = 8
	// A walk is cut short at so many times the work of its table.
	longestWalk = 4
	// stepWork is that of one piece that a walk looks at.
	stepWork = 6

	// mostValue is the most that the pieces of a pattern may be worth together.
	mostValue = exact.Limit - 1
	// unreachable fills a cell whose room cannot be used up. It stays negative whatever is added.
	unreachable = -exact.Limit
)

// A ware is a piece without a bin, as the walk sees it.
type ware struct {
	kind                kind
	weight, price, most int64
}

// A find is a pattern with the worth of its items.
type find struct {
	pattern pattern
	value   int64
}

// A pricer keeps its memory and the width of its table from one node to the next.
type pricer struct {
	meter     *effort.Meter
	width     int64
	mostCells int64

	node   *node
	wares  []ware // by falling weight
	widest int64  // of the rooms

	// table[q][room>>shift] is at least what the wares from q on can add, once an earlier one is taken.
	table [][]int64
	shift uint
	cells []int64

	blocks []int32      // by kind: the pieces on the path that it may not join
	uses   []int32      // by kind: the patterns of vary that have it
	path   []stock.Take // of pieces
	best   find
	steps  int64 // that the walk has left
}

func newPricer(m *effort.Meter, memory int64) *pricer {
	return &pricer{meter: m, width: int64(m.Tuned(&firstWidth)), mostCells: min(mostCells, memory/cellBytes)}
}

// enter lists the wares of a node.
func (p *pricer) enter(n *node) {
	p.node, p.wares, p.widest = n, p.wares[:0], 0
	p.blocks, p.uses = make([]int32, len(n.pieces)), make([]int32, len(n.pieces))
	for _, opener := range n.pieces {
		if opener.hasBin && opener.count > 0 {
			p.widest = max(p.widest, -opener.weight)
		}
	}
	for k, piece := range n.pieces {
		if !piece.hasBin && piece.count > 0 && piece.weight <= p.widest {
			p.wares = append(p.wares, ware{kind: k, weight: piece.weight, most: min(piece.count, p.widest/piece.weight)})
		}
	}
	slices.SortStableFunc(p.wares, func(a, b ware) int { return cmp.Compare(b.weight, a.weight) })
}

// worth returns that of a piece's items.
func (p *pricer) worth(k kind, prices []int64) (sum int64) {
	for _, member := range p.node.pieces[k].members {
		if p.node.isItem(member) {
			sum += prices[member]
		}
	}
	return sum
}

func (p *pricer) priceWares(prices []int64) {
	for q := range p.wares {
		p.wares[q].price = p.worth(p.wares[q].kind, prices)
	}
}

// price returns patterns that are worth more than the floor of their bin, at some prices of the items: the best for each
// opener and heaviest ware. It also returns a ceiling, which the patterns of all the node's bins together cannot pass.
// Once the meter is past a mark, that comes from the table alone.
func (p *pricer) price(prices []int64, floor func(bin kind) int64, until int64) (finds []find, ceiling exact.Wide) {
	p.priceWares(prices)
	tableWork := p.tabulate()
	allowed := (longestWalk*tableWork + int64(p.meter.Tuned(&leastWalk))) / stepWork
	var longest int64
	var whole []int64 // the row of all wares, once a walk has been cut short
	for k, opener := range p.node.pieces {
		if !opener.hasBin || opener.count == 0 {
			continue
		}
		if p.meter.Past(until) {
			allowed = -1
		}
		p.steps = allowed
		base, rent := p.worth(k, prices), floor(slices.Max(opener.members))
		best := p.open(k, base, rent)
		most := best.value
		if p.steps < 0 {
			if whole == nil {
				whole = p.wholeRow()
			}
			most = max(most, base+whole[-opener.weight>>p.shift])
		}
		ceiling = ceiling.Add(exact.Mul(opener.count, most))
		longest = max(longest, allowed-p.steps)
		p.meter.Add(int(allowed-p.steps) * stepWork)
		if best.pattern != nil {
			finds = append(finds, best)
		}
		if most > rent && !p.meter.Past(until) {
			finds = p.vary(finds, k, base, rent)
		}
	}
	walkWasLong := longest*stepWork > max(tableWork, int64(p.meter.Tuned(&leastWalk))/longestWalk)
	if walkWasLong && p.shift > 0 && 2*p.width*int64(len(p.wares)) <= p.mostCells {
		p.width *= 2
	}
	return finds, ceiling
}

// anyPattern returns a pattern that the node allows, or nil if there is none or the meter is past a mark.
func (p *pricer) anyPattern(until int64) pattern {
	prices := slices.Repeat([]int64{1}, len(p.node.rest.Items))
	p.priceWares(prices)
	p.tabulate()
	for k, opener := range p.node.pieces {
		if !opener.hasBin || opener.count == 0 {
			continue
		}
		for steps := int64(1); ; steps *= 2 {
			p.steps = steps
			best := p.open(k, p.worth(k, prices), 0)
			p.meter.Add(int(steps-p.steps) * stepWork)
			if best.pattern != nil {
				return best.pattern
			}
			if p.steps >= 0 || p.meter.Past(until) {
				break
			}
		}
	}
	return nil
}

// tabulate fills the table, and returns the work.
func (p *pricer) tabulate() (work int64) {
	p.shift = uint(bits.Len64(uint64(p.widest / p.width)))
	width := int(p.widest>>p.shift) + 1
	p.cells = slices.Grow(p.cells[:0], width*(len(p.wares)+1))
	p.table = slices.Grow(p.table[:0], len(p.wares)+1)[:len(p.wares)+1]
	row := p.emptyRow(p.cells[:width])
	used := width
	p.table[len(p.wares)] = row
	for q := len(p.wares) - 1; q > 0; q-- {
		length := int((p.widest-p.wares[q-1].weight)>>p.shift) + 1
		if w := p.wares[q]; int(w.weight>>p.shift) < length {
			next := p.cells[used : used+length]
			copy(next, row)
			work += p.add(next, w)
			row = next
			used += length
		}
		p.table[q] = row
	}
	p.meter.Add(int(work))
	return work
}

// emptyRow makes a row that of no wares. Each ware's weight is rounded down by less than a cell.
func (p *pricer) emptyRow(row []int64) []int64 {
	reach := p.node.spare >> p.shift
	if p.shift > 0 && len(p.wares) > 0 {
		reach += p.widest / p.wares[len(p.wares)-1].weight
	}
	for room := range row {
		row[room] = 0
		if int64(room) > reach {
			row[room] = unreachable
		}
	}
	return row
}

// wholeRow returns what all wares can add to each room.
func (p *pricer) wholeRow() []int64 {
	row := p.emptyRow(make([]int64, p.widest>>p.shift+1))
	for _, w := range p.wares {
		p.meter.Add(int(p.add(row, w)))
	}
	return row
}

// add lets a row take a ware, in bundles of 1, 2, 4, ... and the rest. It returns the work.
func (p *pricer) add(row []int64, w ware) (work int64) {
	for size := range exact.Bundles(w.most) {
		cells, price := size*w.weight>>p.shift, size*w.price
		if cells >= int64(len(row)) {
			break
		}
		with := row[cells:]
		without := row[:len(with)]
		for room := len(with) - 1; room >= 0; room-- {
			with[room] = max(with[room], without[room]+price)
		}
		work += int64(len(row))
	}
	return work
}

// firstWithin returns the first ware from some place on that fits a room.
func (p *pricer) firstWithin(from int, room int64) int {
	rest := p.wares[from:]
	return from + sort.Search(len(rest), func(q int) bool { return rest[q].weight <= room })
}

// open returns the best pattern of an opener that is worth more than a floor, if there is one.
func (p *pricer) open(opener kind, base, floor int64) find {
	room := -p.node.pieces[opener].weight
	p.best = find{value: floor}
	p.push(opener, 1)
	for q := p.firstWithin(0, room); q < len(p.wares) && p.steps >= 0; q++ {
		p.take(q, room, base)
	}
	p.close(room, base)
	p.pop()
	return p.best
}

const (
	// mostUses is the number of patterns after which vary blocks a ware.
	mostUses = 3
	// varySteps are those of each of its walks.
	varySteps = 1000
)

// vary appends a good pattern of an opener for each heaviest ware. Left alone, all would take the few light wares
// whose price is too high, so a ware is blocked once it is in some of them.
func (p *pricer) vary(finds []find, opener kind, base, floor int64) []find {
	room := -p.node.pieces[opener].weight
	p.push(opener, 1)
	var blocked []kind
	for q := p.firstWithin(0, room); q < len(p.wares) && !p.meter.Stopped(); q++ {
		p.best, p.steps = find{value: floor}, varySteps
		p.take(q, room, base)
		p.meter.Add(int(varySteps-p.steps) * stepWork)
		if p.best.pattern == nil {
			continue
		}
		finds = append(finds, p.best)
		for _, t := range p.best.pattern.items() {
			p.uses[t.Item]++
			if p.uses[t.Item] >= mostUses {
				p.blocks[t.Item]++
				blocked = append(blocked, t.Item)
			}
		}
	}
	clear(p.uses)
	for _, k := range blocked {
		p.blocks[k]--
	}
	p.pop()
	return finds
}

// take tries each number of a ware, and then the lighter ones.
func (p *pricer) take(q int, room, value int64) {
	w := &p.wares[q]
	p.steps--
	if p.blocks[w.kind] > 0 {
		return
	}
	count := int64(1)
	if w.most > 1 {
		count = min(w.most, room/w.weight)
	}
	for ; count > 0 && p.steps >= 0; count-- {
		left, worth := room-count*w.weight, value+count*w.price
		if worth+p.table[q+1][left>>p.shift] > p.best.value {
			p.push(w.kind, count)
			p.extend(q+1, left, worth)
			p.pop()
		}
		p.steps--
	}
}

// extend goes on with the wares from some place. It ends the pattern last, so that of equal ones the fullest is kept.
func (p *pricer) extend(from int, room, value int64) {
	for q := p.firstWithin(from, room); q < len(p.wares) && p.steps >= 0; q++ {
		if value+p.table[q][room>>p.shift] <= p.best.value {
			return
		}
		p.take(q, room, value)
	}
	p.close(room, value)
}

// close keeps the path as the best pattern, if it is.
func (p *pricer) close(room, value int64) {
	if value <= p.best.value || room > p.node.spare {
		return
	}
	var takes []stock.Take
	for _, t := range p.path {
		for _, member := range p.node.pieces[t.Item].members {
			takes = append(takes, stock.Take{Item: member, Count: t.Count})
		}
	}
	const takeSteps = 8
	p.steps -= takeSteps * int64(len(takes))
	if found := pattern(stock.Tidy(takes)); !p.node.bans(found) {
		p.best = find{found, value}
	}
}

func (p *pricer) push(k kind, count int64) {
	p.path = append(p.path, stock.Take{Item: k, Count: count})
	for _, other := range p.node.pieces[k].apart {
		p.blocks[other]++
	}
}

func (p *pricer) pop() {
	last := len(p.path) - 1
	for _, other := range p.node.pieces[p.path[last].Item].apart {
		p.blocks[other]--
	}
	p.path = p.path[:last]
}
