// Package chart draws a knapsack's curve, as SVG or PNG.
//
// An axis maps values to the page, and a canvas draws lines and text on it, in svg.go
// or in png.go. Steps.Write puts them together: the grid, the captions, and then the
// steps. The numbers are turned into floating point only here, to be drawn.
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
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// Steps is a step chart of the best value against the capacity, up to End.
type Steps struct {
	Title           string
	Value, Capacity string // name the objective and what is limited, if they have names
	Points          []solve.Point
	End             model.Number
}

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

	gridThickness, axisThickness, stepThickness = 0.5, 0.7, 1.5

	dotRadius     = 2.5
	narrowestStep = 0.25 // a narrower one cannot be seen
)

// mostDots is the most points that get a dot each.
const mostDots = 60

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

// Write draws the chart as "svg" or "png".
func (s Steps) Write(w io.Writer, kind string) error {
	if len(s.Points) == 0 {
		return errors.New("nothing fits at any capacity, so there is no curve to draw")
	}
	first, last := s.Points[0], s.Points[len(s.Points)-1]
	firstCapacity, lastCapacity := first.Capacity.Float64(), s.End.Float64()
	firstValue, lastValue := first.Value.Float64(), last.Value.Float64()
	const largest = math.MaxFloat64 / 4 // which leaves room for a span and its headroom
	if max(math.Abs(firstCapacity), math.Abs(lastCapacity), math.Abs(firstValue), math.Abs(lastValue)) > largest {
		return errors.New("the numbers are too large to draw")
	}
	font, err := newTypeface()
	if err != nil {
		return err
	}
	var p canvas = newSVG()
	if kind == "png" {
		p = newPNG(font)
	}
	y := newAxis(firstValue, lastValue, bottom, top)
	var left float64
	for _, t := range y.ticks() {
		left = max(left, font.width(t.label)+leftMargin)
	}
	x := newAxis(firstCapacity, lastCapacity, left, right)
	drawGrid(p, x, y)
	s.drawCaptions(p, left)
	s.drawSteps(p, x, y)
	return p.write(w)
}

// drawGrid draws a line and a label for each tick, and then the two axes.
func drawGrid(p canvas, x, y axis) {
	left := x.from
	for _, t := range y.ticks() {
		p.line(grey, gridThickness, spot{left, t.at}, spot{right, t.at})
		p.text(label{text: t.label, at: spot{left - labelGap, t.at - textSize/3}, flushRight: true})
	}
	for _, t := range x.ticks() {
		p.line(grey, gridThickness, spot{t.at, bottom}, spot{t.at, top})
		p.text(label{text: t.label, at: spot{t.at, bottom - labelDrop}})
	}
	origin := spot{left, bottom}
	p.line(black, axisThickness, spot{left, top}, origin, spot{right, bottom})
}

func (s Steps) drawCaptions(p canvas, left float64) {
	value := "best " + cmp.Or(strings.TrimSpace(s.Value), "value")
	p.text(label{text: s.Title, at: spot{(left + right) / 2, top + titleRise}})
	p.text(label{text: cmp.Or(strings.TrimSpace(s.Capacity), "capacity"), at: spot{(left + right) / 2, bottomCaption}})
	p.text(label{text: value, at: spot{leftCaption, (top + bottom) / 2}, upward: true})
}

func (s Steps) drawSteps(p canvas, x, y axis) {
	var corners []spot
	for _, point := range s.Points {
		at := spot{x.place(point.Capacity.Float64()), y.place(point.Value.Float64())}
		corners = stepTo(corners, at)
		if len(s.Points) <= mostDots {
			p.dot(blue, at)
		}
	}
	end := spot{x.place(s.End.Float64()), corners[len(corners)-1].y}
	p.line(blue, stepThickness, append(corners, end)...)
}

// stepTo extends a staircase to a point: level, and then upright. A step that is too
// narrow to see joins the one before.
func stepTo(corners []spot, at spot) []spot {
	if len(corners) == 0 {
		return append(corners, at)
	}
	last := &corners[len(corners)-1]
	if len(corners) > 1 && math.Abs(at.x-last.x) < narrowestStep {
		last.y = at.y
		return corners
	}
	return append(corners, spot{at.x, last.y}, at)
}
