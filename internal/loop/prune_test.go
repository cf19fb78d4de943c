package loop

import "testing"

// The lines are y = 4 + x/2 and y = 2x - 8, which cross at (8, 8).
func TestKeepsWhatIsOnOrAboveBothLines(t *testing.T) {
	a := Prune{BaseW: -100, BaseP: 50, ShiftW: 3, ShiftP: 1, Slope: [2]float64{0.5, 2}, Level: [2]float64{4, -8}}
	for w := range int64(16 << a.ShiftW) {
		for p := range int64(24 << a.ShiftP) {
			x, y := w>>a.ShiftW, p>>a.ShiftP
			want := 2*y >= 8+x && y >= 2*x-8
			if got := a.Keeps(a.BaseW+w, a.BaseP+p); got != want {
				t.Fatalf("(%d, %d): got %t", x, y, got)
			}
		}
	}
}

// The product rounds down to y. A fused multiply-add would see that it is above y.
func TestKeepsRoundsTheProduct(t *testing.T) {
	const x, y = 10, 1
	for line := range 2 {
		var a Prune
		a.Slope[line] = 0.1
		if !a.Keeps(x, y) {
			t.Errorf("line %d drops the state", line)
		}
	}
}
