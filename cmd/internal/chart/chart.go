// Package chart draws a knapsack's curve (steps.go) or some bins (bars.go), as SVG or PNG.
//
// An axis maps values to the page, and a canvas draws lines and text on it, in svg.go
// or in png.go. A page puts them together, with a grid and captions.
// The numbers are turned into floating point only here, to be drawn.
//
// Of libraries it takes only a font and a rasteriser. Those for plots initialise so much
// that they would double the start of every command.
package chart

import (
	"cmp"
	"errors"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"
)

// The layout, in points from the lower left corner of the page.
const (
	width, height = 576.0, 360.0 // 8 by 5 inches
	textSize      = 11

	// The edges of the grid. The left one depends on the widest label beside it.
	right, top, bottom = width - 30, height - 36, 48.0
	leftMargin         = 42 // beyond that label

	labelGap  = 8  // from a value's label to the grid
	labelDrop = 17 // from the grid down to the baseline of a capacity's label
	titleRise = 14 // from the grid up to the baseline of the title

	// From the edge of the page to the baseline of each axis's caption.
	bottomCaption, leftCaption = 12, 20

	gridThickness, axisThickness = 0.5, 0.7

	dotRadius = 2.5
)

// A spot is a place on the page.
type spot struct{ x, y float64 }

// A label is a line of text. Its baseline is centred on a spot, or ends there.
type label struct {
	text       string
	at         spot
	flushRight bool
	upward     bool // whether it runs up the page
}

// A canvas is a white page.
type canvas interface {
	line(ink color.RGBA, thickness float64, corners ...spot) // each part of it level or upright
	dot(ink color.RGBA, at spot)
	box(ink color.RGBA, lowerLeft, upperRight spot)
	text(label)
	write(io.Writer) error
}

var (
	blue  = color.RGBA{R: 0x1f, G: 0x5f, B: 0xa8, A: 0xff}
	grey  = color.RGBA{R: 0xe1, G: 0xe1, B: 0xe1, A: 0xff}
	black = color.RGBA{A: 0xff}
)

// An axis maps a range of values to a range of the page.
type axis struct {
	low, high float64
	from, to  float64
}

const (
	// A range of up to this share of its values counts as one value. It is widened on
	// both sides by the larger share, and by 1 at least.
	flatShare, widenedShare = 1e-12, 1e-9
	// headroomDivisor gives the part of its range by which an axis goes on past the end.
	headroomDivisor = 40
)

func newAxis(a, b, from, to float64) axis {
	low, high := min(a, b), max(a, b)
	if high-low <= math.Abs(low)*flatShare {
		margin := max(math.Abs(low)*widenedShare, 1)
		low, high = low-margin, high+margin
	}
	return axis{low, high + (high-low)/headroomDivisor, from, to}
}

func (a axis) place(v float64) float64 {
	return a.from + float64((v-a.low)/(a.high-a.low)*(a.to-a.from))
}

// A tick is a round value on an axis.
type tick struct {
	at    float64
	label string
}

const (
	mostGaps     = 7  // between the ticks of an axis
	longestLabel = 12 // a longer one gets an exponent
)

// ticks returns up to eight round values.
func (a axis) ticks() (ticks []tick) {
	span := a.high - a.low
	step := math.Pow(10, math.Floor(math.Log10(span/mostGaps)))
	for _, times := range []float64{2, 2.5, 2} { // to 2, 5 and 10 times the power of ten
		if span/step > mostGaps {
			step *= times
		}
	}
	decimals := int(max(-math.Floor(math.Log10(step)), 0))
	digits := int(math.Log10(max(-a.low, a.high)/step)) + 2 // that tell two ticks apart
	for k := math.Ceil(a.low / step); k*step <= a.high; k++ {
		value := float64(k * step)
		label := strconv.FormatFloat(cmp.Or(value, 0), 'f', decimals, 64) // Or turns -0 into 0
		if len(label) > longestLabel {
			label = strconv.FormatFloat(value, 'g', digits, 64)
		}
		ticks = append(ticks, tick{a.place(value), label})
	}
	return ticks
}

// checkSizes returns an error unless some values leave room for their span and its headroom.
func checkSizes(values ...float64) error {
	const largest = math.MaxFloat64 / 4
	if max(slices.Max(values), -slices.Min(values)) > largest {
		return errors.New("the numbers are too large to draw")
	}
	return nil
}

// A page is a canvas with its upright axis.
type page struct {
	canvas
	font typeface
	y    axis
	left float64 // the edge of the grid
}

// newPage returns one of kind "svg" or "png", for values from one to another. It has a line and a label for each of their ticks.
func newPage(kind string, first, last float64) (*page, error) {
	font, err := newTypeface()
	if err != nil {
		return nil, err
	}
	p := &page{canvas: newSVG(), font: font, y: newAxis(first, last, bottom, top)}
	if kind == "png" {
		p.canvas = newPNG(font)
	}
	for _, t := range p.y.ticks() {
		p.left = max(p.left, font.width(t.label)+leftMargin)
	}
	for _, t := range p.y.ticks() {
		p.line(grey, gridThickness, spot{p.left, t.at}, spot{right, t.at})
		p.text(label{text: t.label, at: spot{p.left - labelGap, t.at - textSize/3}, flushRight: true})
	}
	return p, nil
}

// frame draws the two axes, with their captions and a title.
func (p *page) frame(title, across, upward string) {
	p.line(black, axisThickness, spot{p.left, top}, spot{p.left, bottom}, spot{right, bottom})
	p.text(label{text: title, at: spot{(p.left + right) / 2, top + titleRise}})
	p.text(label{text: across, at: spot{(p.left + right) / 2, bottomCaption}})
	p.text(label{text: upward, at: spot{leftCaption, (top + bottom) / 2}, upward: true})
}
