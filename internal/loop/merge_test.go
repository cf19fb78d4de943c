package loop

import (
	"math"
	"slices"
	"testing"
)

func TestPackedStatesUnpackAndSort(t *testing.T) {
	values := []int64{0, 1, 1 << 16, PackedLimit - 1, PackedLimit}
	previous := int64(-1)
	for _, w := range values {
		for _, p := range slices.Backward(values) {
			word := Pack(w, p)
			if gotW, gotP := Unpack(word); gotW != w || gotP != p {
				t.Errorf("(%d, %d) came back as (%d, %d)", w, p, gotW, gotP)
			}
			if word <= previous {
				t.Errorf("(%d, %d) sorts too early", w, p)
			}
			previous = word
			if f := math.Float64frombits(uint64(word)); !(f >= 0x1p-1022 && f <= math.MaxFloat64) {
				t.Errorf("(%d, %d) has the bits of %g, which is no normal number", w, p, f)
			}
		}
	}
}

func TestADifferenceOfWordsAddsAnItem(t *testing.T) {
	const w, p, dw, dp = 5, 1 << 30, 1 << 29, 7
	item := Pack(dw, dp) - Pack(0, 0)
	if gotW, gotP := Unpack(Pack(w, p) + item); gotW != w+dw || gotP != p+dp {
		t.Errorf("got (%d, %d)", gotW, gotP)
	}
}
