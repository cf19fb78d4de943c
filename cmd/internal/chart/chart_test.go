package chart

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"io"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// steps returns a chart of pairs of a capacity and a value.
func steps(numbers ...float64) Steps {
	s := Steps{Title: "a <b> & c", Value: "gain"}
	for pair := range slices.Chunk(numbers, 2) {
		s.Points = append(s.Points, solve.Point{Capacity: model.Num(pair[0]), Value: model.Num(pair[1])})
		s.End = model.Num(pair[0])
	}
	return s
}

// textsOf returns those of a chart as SVG.
func textsOf(t *testing.T, write func(w io.Writer, kind string) error) []string {
	var out bytes.Buffer
	if err := write(&out, "svg"); err != nil {
		t.Fatal(err)
	}
	var page struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal(out.Bytes(), &page); err != nil {
		t.Fatal(err)
	}
	return page.Texts
}

func TestSVGHasItsCaptionsAndNoLabelTwice(t *testing.T) {
	texts := textsOf(t, steps(0, 1e15, 3000, 1e15+3000, 8000, 1e15+8000).Write)
	for _, want := range []string{"a <b> & c", "capacity", "best gain", "8000", "1.000000000002e+15"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
	if distinct := slices.Compact(slices.Clone(texts)); len(distinct) < len(texts) {
		t.Errorf("got %q", texts)
	}
}

func TestPNGHasTheFirstDotAtTheFootOfTheAxis(t *testing.T) {
	var out bytes.Buffer
	if err := steps(0, 0, 2, 5, 3, 7).Write(&out, "png"); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&out)
	if err != nil {
		t.Fatal(err)
	}
	_, y := pixel(spot{0, bottom})
	for x := range picture.Bounds().Dx() {
		if ink := color.RGBAModel.Convert(picture.At(x, int(y)+1)); ink == blue {
			return
		}
	}
	t.Error("there is no blue just below the axis")
}

func TestASpanBeyondFloatingPointIsRefused(t *testing.T) {
	for _, s := range []Steps{steps(-1e308, 1, 1e308, 2), steps(1, -1e308, 2, 1e308)} {
		if err := s.Write(io.Discard, "svg"); err == nil {
			t.Errorf("%v was drawn", s.Points)
		}
	}
}
