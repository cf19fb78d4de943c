// Package toy draws small programs and lists their solutions by brute force, for
// the tests of the methods and of their parts. Nothing else imports it.
package toy

import (
	"cmp"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/oracle"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
)

// Cases returns how many seeded cases to run, which is fewer under an emulator.
func Cases(n int) uint64 {
	if testing.Short() {
		n /= 10
	}
	return uint64(n)
}

// Setting returns the tuning of a seeded case. Half of the cases get the usual
// thresholds, and the others shrunk ones, with which a small program reaches the
// later stages of a search.
func Setting(seed uint64) tuning.Setting {
	src := instance.New(^seed)
	settings := []tuning.Setting{tuning.Usual, tuning.Usual, tuning.Least, tuning.Setting(src.Uint64())}
	return settings[src.IntN(len(settings))]
}

// Draw returns a linear program of n variables that is not Empty, from one of the
// oracle's families. It may still have no solution.
func Draw(src instance.Source, n int) *program.Program {
	return drawUntilSound(func() oracle.Problem { return oracle.Draw(src, n).Problem })
}

// DrawBins is Draw for the family of items in bins.
func DrawBins(src instance.Source, n int) *program.Program {
	return drawUntilSound(func() oracle.Problem { return oracle.DrawBins(src, n) })
}

func drawUntilSound(draw func() oracle.Problem) *program.Program {
	for {
		drawn := draw()
		p := &program.Program{Objective: drawn.Objective}
		for j := range p.Objective {
			if drawn.Minimize {
				p.Objective[j] *= -1
			}
		}
		for _, row := range drawn.Rows {
			normal := program.NewRow(nil, row.Coefs, row.Min, row.Max)
			if normal.Min != program.NoMin || normal.Max != program.NoMax {
				p.Rows = append(p.Rows, normal)
			}
		}
		if !p.Empty() {
			return p
		}
	}
}

// Of returns a generated problem as a program.
func Of(drawn instance.Linear) *program.Program {
	p := &program.Program{Objective: drawn.Profits}
	for i, coefs := range drawn.Rows {
		low := int64(program.NoMin)
		if drawn.Equal {
			low = drawn.Bounds[i]
		}
		p.Rows = append(p.Rows, program.NewRow(nil, coefs, low, drawn.Bounds[i]))
	}
	return p
}

// A Solution is a vector that meets every row, with its objective.
type Solution struct {
	Value int64
	X     []bool
}

// Solutions returns every solution of a program, the best first.
func Solutions(p *program.Program) []Solution {
	var all []Solution
	x := make([]bool, p.Len())
	for vector := range 1 << p.Factors() {
		for j := range p.Factors() {
			x[j] = vector>>j&1 == 1
		}
		Products(p, x)
		if value, feasible := Evaluate(p, x); feasible {
			all = append(all, Solution{value, slices.Clone(x)})
		}
	}
	slices.SortStableFunc(all, func(a, b Solution) int { return cmp.Compare(b.Value, a.Value) })
	return all
}

// Evaluate returns the objective of a vector, and whether it meets every row. It
// leaves the program's own methods alone, since they are under test too.
func Evaluate(p *program.Program, x []bool) (value int64, feasible bool) {
	for _, row := range p.Rows {
		if sum := sumOf(row, x); sum < row.Min || sum > row.Max {
			return 0, false
		}
	}
	return sumOf(program.Row{Coefs: p.Objective}, x), true
}

func sumOf(row program.Row, x []bool) (sum int64) {
	for k, a := range row.Coefs {
		j := k
		if row.Vars != nil {
			j = int(row.Vars[k])
		}
		if x[j] {
			sum += a
		}
	}
	return sum
}

// Fix returns the row that fixes a variable.
func Fix(variable int, value bool) program.Row {
	return program.NewRow([]int32{int32(variable)}, []int64{1}, program.Bit(value), program.Bit(value))
}

// Bellman returns a knapsack's best profit at each exact weight, which is negative for none.
func Bellman(k instance.Linear) []int64 {
	const unreached = -1 << 61
	best := slices.Repeat([]int64{unreached}, int(k.Bounds[0]+1))
	best[0] = 0
	for j, w := range k.Rows[0] {
		for c := k.Bounds[0]; c >= w; c-- {
			best[c] = max(best[c], best[c-w]+k.Profits[j])
		}
	}
	return best
}
