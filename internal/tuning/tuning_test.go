package tuning

import "testing"

func TestSettings(t *testing.T) {
	a, b := Knob{"a", 1000, 3}, Knob{"b", 1000, 3}
	usual := a.At(Of(t.Context()))
	least := a.At(Of(With(t.Context(), Least)))
	if usual != 1000 || least != 3 {
		t.Errorf("the ends are %d and %d", usual, least)
	}
	pairs := map[[2]int]bool{}
	for s := Least + 1; s < 300; s++ {
		value := a.At(s)
		if again := a.At(s); value < 3 || value > 1000 || again != value {
			t.Fatalf("setting %d gives %d, and then %d", s, value, again)
		}
		pairs[[2]int{value, b.At(s)}] = true
	}
	if !pairs[[2]int{3, 1000}] || !pairs[[2]int{1000, 3}] || len(pairs) < 50 {
		t.Errorf("the knobs do not vary on their own: %v", pairs)
	}
}
