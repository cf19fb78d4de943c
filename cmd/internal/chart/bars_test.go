package chart

import (
	"bytes"
	"image/color"
	"image/png"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// bars returns a chart of so many bins, each half full of one item and a billion tiny ones.
func bars(n int) Bars {
	bar := Bar{Bin: solve.Bin{Items: []int{0, 1}, Counts: []int64{1, 1e9}}, Label: "7-9", Capacity: model.Num(10)}
	return Bars{Bars: slices.Repeat([]Bar{bar}, n), Names: []string{"a & b", "sand"}, Weights: []model.Number{model.Num(4), model.Num(1e-9)}}
}

func TestBarsNameTheirItemsAndSayIfSomeAreLeftOut(t *testing.T) {
	for n, wanted := range map[int][]string{2: {"a & b", "1000000000 x sand", "7-9"}, 100_000: {"bin (one in 625 is drawn)"}} {
		texts := textsOf(t, bars(n).Write)
		for _, want := range wanted {
			if !slices.Contains(texts, want) {
				t.Errorf("%q is not among %q", want, texts)
			}
		}
	}
}

func TestABarIsFilledUpToItsLoad(t *testing.T) {
	var out bytes.Buffer
	if err := bars(1).Write(&out, "png"); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&out)
	if err != nil {
		t.Fatal(err)
	}
	y := newAxis(0, 10, bottom, top)
	for weight, want := range map[float64]color.RGBA{3.9: tints[0], 4.9: tints[1], 5.1: grey} {
		at := nearestPixel(spot{width / 3, y.place(weight)})
		if got := color.RGBAModel.Convert(picture.At(at.X, at.Y)); got != want {
			t.Errorf("at %v: got %v, want %v", weight, got, want)
		}
	}
}
