package solve_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// outOfReach returns amounts of which all but one are multiples of 100. Once that one
// is ruled out, the bottom of the range is no sum that the rest can make, though a sum
// within it is.
func outOfReach(seed uint64) *model.Model {
	src := instance.New(seed)
	amounts := src.Numbers(17+src.IntN(8), 1e5, 1e6)
	var planted int64
	for j := range amounts {
		amounts[j] *= 100
		planted += amounts[j] * int64(j%2)
	}
	amounts = append(amounts, planted+37_001)

	m := new(model.Model)
	m.Between("", model.Dot(amounts, m.Binaries(len(amounts))), model.Num(planted-5), model.Num(planted+5))
	return m
}

func TestARangeWhoseBottomIsOutOfReach(t *testing.T) {
	for seed := range toy.Cases(100) {
		r, err := solve.Model(t.Context(), outOfReach(seed), &solve.Options{Method: solve.Core})
		wantOptimum(t, fmt.Sprint("seed ", seed), r, err, []int64{0})
	}
}

// The first release wrote the fixture, which calls the problem infeasible.
func TestAFalseProofInACheckpointIsNotRepeated(t *testing.T) {
	text, err := os.ReadFile("testdata/v1-false-infeasible.checkpoint")
	o := &solve.Options{Checkpoint: filepath.Join(t.TempDir(), "checkpoint")}
	if err != nil || os.WriteFile(o.Checkpoint, text, 0o644) != nil {
		t.Fatal(err)
	}
	r, err := solve.Model(t.Context(), outOfReach(0), o)
	wantOptimum(t, "resumed", r, err, []int64{0})
}
