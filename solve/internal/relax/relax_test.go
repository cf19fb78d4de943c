package relax_test

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/propagate/propagatetest"
	"github.com/zeroone/zeroone/solve/internal/relax"
)

// needed returns the premises that are left when random ones are dropped, as far as can be spared.
func needed(c *propagatetest.Case, premises []propagate.Premise, spare int64) (bounds []propagate.Bound) {
	for _, k := range c.Random.Perm(len(premises)) {
		if p := premises[k]; p.Weight <= spare {
			spare -= p.Weight
		} else {
			bounds = append(bounds, p.Bound)
		}
	}
	return bounds
}

// Some solves are cut short, and some have no room for their factors.
func TestAProofHoldsHoweverTheSolveEnded(t *testing.T) {
	var refuted, bounded, drawn int
	for seed := range toy.Cases(3000) {
		c := propagatetest.Draw(t, seed, 11)
		floor, s := c.Floor(), c.System.NewState()
		r := relax.New(c.Integer, s, []int{0, 1000, 1000}[seed%3], c.Meter)
		var proof relax.Proof
		var decisions []propagate.Bound
		for !s.Complete() {
			status := r.Solve(relax.NoFloor, []int{1, 100, 100}[c.Random.IntN(3)])
			wantNone := func(what string, bounds ...propagate.Bound) {
				if left := c.Meeting(bounds...); len(left) > 0 {
					t.Fatalf("seed %d: %s at %v loses %v", seed, what, decisions, left[0])
				}
			}
			if status == dual.Infeasible && r.Refute(&proof) {
				refuted++
				wantNone("a refutation", needed(c, proof.Premises(nil, s), proof.Spare(floor))...)
				break
			}
			r.Prove(&proof)
			if left := c.Meeting(decisions...); len(left) > 0 && left[0].Value > proof.Bound() {
				t.Fatalf("seed %d: %v is above the bound %d", seed, left[0], proof.Bound())
			}
			if proof.Bound() < floor {
				bounded++
				wantNone("a bound", needed(c, proof.Premises(nil, s), proof.Spare(floor))...)
				break
			}
			for _, q := range proof.Consequences(nil, s, floor) {
				drawn++
				wantNone("a consequence", append(needed(c, proof.Premises(nil, s), q.Spare), q.Not())...)
			}
			r.Age(c.Random.IntN(3))
			decisions = append(decisions, c.Decision(s))
			s.Raise(decisions[len(decisions)-1], propagate.Assumed)
		}
	}
	if min(refuted, bounded, drawn) == 0 {
		t.Errorf("there were %d refutations, %d bounds and %d consequences", refuted, bounded, drawn)
	}
}

// An odd cycle of pairs can have each variable at a half.
func TestTheBoundIsTightToTheUnit(t *testing.T) {
	const n, profit = 101, 1e9 + 1
	p := &program.Integer{Objective: slices.Repeat([]int64{profit}, n), Spans: slices.Repeat([]int64{1}, n)}
	for j := range int32(n) {
		p.Rows = append(p.Rows, p.NewRow([]int32{j, (j + 1) % n}, []int64{1, 1}, program.NoMin, 1))
	}
	system, err := propagate.NewSystem(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	r := relax.New(p, system.NewState(), math.MaxInt, effort.NewMeter(t.Context(), tuning.Usual))
	r.Perturb(false)
	r.Solve(relax.NoFloor, 1000)
	var proof relax.Proof
	r.Prove(&proof)
	if want := int64(n*profit) / 2; proof.Bound() != want {
		t.Errorf("got %d, want %d", proof.Bound(), want)
	}
}
