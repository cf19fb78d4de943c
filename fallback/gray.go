package fallback

import "github.com/zeroone/zeroone/internal/loop"

func graySet[T loop.Lane]() loop.GraySet[T] {
	return loop.GraySet[T]{Rows: grayRows[T], Pair: grayPair[T], Quadratic: grayQuadratic[T]}
}

// grayRows collects in each state's sign bit whether any row is over its room.
func grayRows[T loop.Lane](g *loop.Gray[T]) {
	const group = 4 // states that stay in registers while the rows go by
	for ; g.Step < g.End; g.Advance() {
		for k := 0; k < g.States; k += group {
			var a, b, c, d T
			for r, wide := range g.Room[:g.Rows] {
				room := T(wide)
				sums := (*[group]T)(g.Block[r*g.States+k:])
				a |= room - sums[0]
				b |= room - sums[1]
				c |= room - sums[2]
				d |= room - sums[3]
			}
			if a&b&c&d >= 0 { // one of them fits every row
				return
			}
		}
	}
}

func grayPair[T loop.Lane](g *loop.Gray[T]) {
	costs, weights := g.Block[:g.States], g.Block[g.States:]
	for ; g.Step < g.End; g.Advance() {
		if anyFits(costs, weights, T(g.Room[0]), T(g.Room[1])) {
			return
		}
	}
}

// anyFits reports whether some state is within both the budget and the room. A
// state that is not has a negative term, so the sign survives only if all fail.
func anyFits[T loop.Lane](costs, weights []T, budget, room T) bool {
	weights = weights[:len(costs)]
	over := T(-1)
	for k, cost := range costs {
		over &= (budget - cost) | (room - weights[k])
	}
	return over >= 0
}

// grayQuadratic keeps its running minimum in the first lane of Least alone.
func grayQuadratic[T loop.Lane](q *loop.Quadratic[T]) {
	var buf [loop.QuadraticBytes / 2]T // enough for the narrowest lanes, of two bytes
	value := buf[:copy(buf[:], q.Value)]
	var slope int64
	for step, own := range q.Own {
		move := loop.Move(int64(step) + 1)
		least := value[0]
		for k, d := range q.Delta[move*len(value):][:len(value)] {
			least = min(least, value[k])
			value[k] += d
		}
		q.Least[0] = min(q.Least[0], least+T(slope+own))
		slope += q.Slope[move]
	}
}
