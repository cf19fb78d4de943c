package flip

import (
	"fmt"
	"testing"
)

func TestDoublingListsTheSetsWithinTheGap(t *testing.T) {
	list := []state{{}}
	for k, cost := range []float64{1, 2, 2, 5} {
		list = double(list, state{cost, 1 << k}, 4)
	}
	if got, want := fmt.Sprint(list), "[{0 0} {1 1} {2 2} {2 4} {3 3} {3 5} {4 6}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
