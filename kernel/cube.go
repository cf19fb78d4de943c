package kernel

import (
	"math"
	"math/bits"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
)

// A cube is a node in the form that the kernels take: free variables only, and
// every row an upper bound. Row 0 is the cost, which must beat the incumbent.
//
// A free variable stands for its complement if an odd number of fixed ones lie
// between it and the next free variable. Reflected Gray order on the cube is
// then the order that the whole problem's induces.
type cube struct {
	cost.Shape
	free     [MaxVariables]uint8 // the problem's index of each variable
	corner   uint64              // the problem's vector where the cube's is 0
	coefs    []int64             // Variables for each row
	room     []int64             // within the row's sums, or one below them
	hopeless bool                // some row fits no state
}

func (c *cube) row(r int) []int64 { return c.coefs[r*c.Variables:][:c.Variables] }

// set makes the cube from a node. It leaves out the bounds that hold all over
// the problem and, if eager is set, those that hold all over the node.
func (c *cube) set(p *Problem, node Node, eager bool) error {
	if err := p.checkObjective(MaxVariables); err != nil {
		return err
	}
	all := uint64(math.MaxUint64) >> (MaxVariables - len(p.Objective))
	if outside := node.Fixed &^ all; outside != 0 {
		return &LengthError{"the set of fixed variables", bits.Len64(outside), len(p.Objective)}
	}
	c.Shape = cost.Shape{}
	c.hopeless = false
	c.coefs, c.room = c.coefs[:0], c.room[:0]
	c.setVariables(all&^node.Fixed, node.Ones&node.Fixed)

	c.add(p.Objective, p.sign(), node.Incumbent.budget(p.sign()), false)
	c.Profits = c.Span // which so far covers the objective alone
	for r, row := range p.Rows {
		least, most, err := p.checkRow(r)
		if err != nil {
			return err
		}
		upper := row.Max < most && c.add(row.Coefs, 1, row.Max, eager)
		lower := row.Min > least && c.add(row.Coefs, -1, -min(row.Min, most+1), eager)
		if upper && lower {
			c.Tight++
		}
		c.hopeless = c.hopeless || row.Min > row.Max
	}
	c.Rows = len(c.room) - 1
	return nil
}

// setVariables lists the free variables, and finds the corner from the fixed ones.
func (c *cube) setVariables(free, ones uint64) {
	c.corner = ones
	for ; free != 0; c.Variables++ {
		j := bits.TrailingZeros64(free)
		free &= free - 1
		belowNext := free&-free - 1 // all bits, if there is no next
		between := belowNext >> j << j
		c.corner |= uint64(bits.OnesCount64(ones&between)&1) << j
		c.free[c.Variables] = uint8(j)
	}
}

// flipSign returns how variable j changes when it is flipped in a vector: 1 if it
// is 0 there, and else -1.
func flipSign(vector uint64, j int) int64 { return 1 - 2*int64(vector>>j&1) }

// add appends the row sign*coefs <= bound, unless it may skip one that always
// holds. It reports whether it appended it.
func (c *cube) add(coefs []int64, sign, bound int64, skip bool) bool {
	start := len(c.coefs)
	base := sign * exact.Dot(coefs, c.corner)
	least, most := base, base
	for _, j := range c.free[:c.Variables] {
		a := sign * coefs[j]
		a *= flipSign(c.corner, int(j))
		least += min(a, 0)
		most += max(a, 0)
		c.coefs = append(c.coefs, a)
	}
	if skip && bound >= most {
		c.coefs = c.coefs[:start]
		return false
	}
	bound = min(max(bound, least-1), most)
	c.room = append(c.room, bound-base)
	c.Span = max(c.Span, most-least)
	c.Weights = bound - least
	c.hopeless = c.hopeless || bound < least
	return true
}

// lift returns the problem's vector for one of the cube.
func (c *cube) lift(state uint64) uint64 {
	x := c.corner
	for ; state != 0; state &= state - 1 {
		x ^= 1 << c.free[bits.TrailingZeros64(state)]
	}
	return x
}

// fits reports whether a state meets every constraint.
func (c *cube) fits(state uint64) bool {
	for r := 1; r <= c.Rows; r++ {
		if exact.Dot(c.row(r), state) > c.room[r] {
			return false
		}
	}
	return true
}

// beat makes a state the incumbent.
func (c *cube) beat(state uint64) { c.room[0] = exact.Dot(c.row(0), state) - 1 }

// offer makes a state that fits the outcome and the incumbent, if it beats that.
func (c *cube) offer(out *outcome, state uint64) {
	if exact.Dot(c.row(0), state) <= c.room[0] {
		out.found, out.state = true, state
		c.beat(state)
	}
}

// oneRow reports whether the cube has at most one constraint.
func (c *cube) oneRow() bool { return c.Rows-c.Tight <= 1 }
