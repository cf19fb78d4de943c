package loop

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// steps returns the first steps of a walk, and those around every later power of two.
func steps() (all []int64) {
	const early = 8 // variables
	for step := int64(1); step <= 1<<early; step++ {
		all = append(all, step)
	}
	for variable := early; variable < 62; variable++ {
		on := int64(1) << variable
		all = append(all, on-1, on, on+1, 3*on)
	}
	return all
}

func TestMoveLeadsFromCodeToCode(t *testing.T) {
	for _, step := range steps() {
		before, after := Code(uint64(step-1)), Code(uint64(step))
		move := Move(step)
		flipped := uint64(1) << (move / 2)
		turnsOff := move%2 == 1
		if before^after != flipped || turnsOff != (before&flipped != 0) {
			t.Fatalf("step %d goes from %b to %b by move %d", step, before, after, move)
		}
	}
}

func TestWalkKeepsTheRoomOfEachRow(t *testing.T) {
	const variables, rows = 6, LineWords + 1
	random := rand.New(rand.NewPCG(1, 0))
	width := RoundUp(rows, LineWords)
	w := Walk{Rows: rows, Room: make([]int64, width), Delta: make([]int64, 2*variables*width)}
	var coefs [variables][rows]int64
	for j := range variables {
		for r := range rows {
			a := int64(random.Int32() - random.Int32())
			coefs[j][r] = a
			w.Delta[2*j*width+r], w.Delta[(2*j+1)*width+r] = a, -a
		}
	}
	for step := int64(1); step < 1<<variables; step++ {
		w.Advance()
		want := make([]int64, width)
		for j, column := range coefs {
			taken := int64(Code(uint64(step)) >> j & 1)
			for r, a := range column {
				want[r] -= taken * a
			}
		}
		if w.Step != step || !slices.Equal(w.Room, want) {
			t.Fatalf("got %d at step %d, want %d at step %d", w.Room, w.Step, want, step)
		}
	}
}
