package simplex_test

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
)

// allows reports whether a certificate leaves room for a solution. It takes off the
// reduced costs in floating point, as a search does, and compares exactly.
func allows(c *simplex.Certificate, values []int8, s toy.Solution) bool {
	bound := c.Bound
	for j, reduced := range c.Reduced {
		if values[j] == free && s.X[j] != (reduced > 0) {
			bound -= math.Abs(reduced)
		}
	}
	if beyondAll := math.Abs(bound) >= 0x1p63; beyondAll {
		return bound > 0
	}
	return int64(math.Floor(bound)) >= s.Value
}

// The programs have coefficients of every size, on which the method itself goes
// wrong, and it is often stopped early. Neither may spoil a proof.
func TestCertificatesAgainstBruteForce(t *testing.T) {
	var c simplex.Certificate
	refuted := 0
	for seed := range toy.Cases(3000) {
		src := instance.New(seed)
		p := toy.Draw(src, 1+src.IntN(10))
		solutions := toy.Solutions(p)
		values := allFree(p)
		lp := newTableau(p, toy.Setting(seed))
		for _, j := range src.Perm(p.Len()) {
			limit := []int{0, 1, manyPivots, manyPivots}[src.IntN(4)]
			status, _ := lp.Solve(noCutoff, limit)
			if status == simplex.Infeasible && lp.Refutes(&c, values) {
				if len(solutions) > 0 {
					t.Fatalf("seed %d: %v is refuted, but has the solution %v", seed, values, solutions[0])
				}
				refuted++
				break
			}
			lp.Certify(&c, values)
			for _, s := range solutions {
				if !allows(&c, values, s) {
					t.Fatalf("seed %d: at %v, the bound %v less %v cuts off %v", seed, values, c.Bound, c.Reduced, s)
				}
			}

			values[j] = int8(src.IntN(2))
			lp.Fix(values, redundantAt(p, values))
			solutions = slices.DeleteFunc(solutions, func(s toy.Solution) bool { return s.X[j] != (values[j] == 1) })
		}
	}
	if refuted == 0 {
		t.Error("nothing was refuted")
	}
}

func TestRowsThatClashAreRefuted(t *testing.T) {
	for name, rows := range map[string][]program.Row{
		"a row and its opposite": {atMost(3, 2, 3, 4), atLeast(4, 2, 3, 4)},
		"a cover of a triangle by one corner": {
			atLeast(1, 1, 1, 0), atLeast(1, 0, 1, 1), atLeast(1, 1, 0, 1), atMost(1, 1, 1, 1),
		},
		"two corners of a triangle that share no side": {
			atMost(1, 1, 1, 0), atMost(1, 0, 1, 1), atMost(1, 1, 0, 1), atLeast(2, 1, 1, 1),
		},
	} {
		p := &program.Program{Objective: []int64{5, -1, 2}, Rows: rows}
		lp := newTableau(p, tuning.Usual)
		status, _ := lp.Solve(noCutoff, manyPivots)
		if status != simplex.Infeasible || !lp.Refutes(new(simplex.Certificate), allFree(p)) {
			t.Errorf("%s: status %d, and no proof", name, status)
		}
	}
}

// Together the small coefficients meet the row, but beside the large one each is too
// small to pivot on.
func TestAFalseAlarmIsNoProof(t *testing.T) {
	coefs := slices.Repeat([]int64{1}, 10)
	coefs[0] = -1 << 30
	p := &program.Program{Objective: make([]int64, len(coefs)), Rows: []program.Row{atLeast(9, coefs...)}}
	lp := newTableau(p, tuning.Usual)
	if status, _ := lp.Solve(noCutoff, manyPivots); status != simplex.Infeasible {
		t.Fatalf("status %d, so this program raises no alarm", status)
	}
	if lp.Refutes(new(simplex.Certificate), allFree(p)) {
		t.Error("a program with a solution is refuted")
	}
}
