// Package chart draws a knapsack's curve, as SVG or PNG.
//
// An axis maps values to the page, and a page draws lines and text on either kind of
// canvas. Steps.Write puts them together: the grid, the captions, and then the steps.
// The numbers are turned into floating point only here, to be drawn.
//
// It uses gonum's canvases, but not its package plot, whose initialisation would
// add milliseconds to the start of every command.
package chart

import (
	"cmp"
	"errors"
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// Steps is a step chart of the best value against the capacity, up to End.
type Steps struct {
	Title, Value string // Value names the objective, if it has a name
	Points       []solve.Point
	End          model.Number
}

// The layout, in points from the lower left corner of the page.
const (
	width, height = 8 * vg.Inch, 5 * vg.Inch
	textSize      = 11

	// The edges of the grid. The left one depends on the widest label beside it.
	right, top, bottom = width - 30, height - 36, vg.Length(48)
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

// The share of a text's width that lies to the left of its point.
const centred, flushRight = 0.5, 1

var (
	blue = color.RGBA{R: 0x1f, G: 0x5f, B: 0xa8, A: 0xff}
	grey = color.Gray{Y: 225}
)

// An axis maps a range of values to a range of the page.
type axis struct {
	low, high float64
	from, to  vg.Length
}

const (
	// A range of up to this share of its values counts as one value. It is widened on
	// both sides by the larger share, and by 1 at least.
	flatShare, widenedShare = 1e-12, 1e-9
	// headroomDivisor gives the part of its range by which an axis goes on past the end.
	headroomDivisor = 40
)

func newAxis(a, b float64, from, to vg.Length) axis {
	low, high := min(a, b), max(a, b)
	if high-low <= math.Abs(low)*flatShare {
		margin := max(math.Abs(low)*widenedShare, 1)
		low, high = low-margin, high+margin
	}
	return axis{low, high + (high-low)/headroomDivisor, from, to}
}

func (a axis) place(v float64) vg.Length {
	return a.from + vg.Length((v-a.low)/(a.high-a.low))*(a.to-a.from)
}

// A tick is a round value on an axis.
type tick struct {
	at    vg.Length
	label string
}

const (
	mostGaps       = 7  // between the ticks of an axis
	longestLabel   = 12 // a longer one gets an exponent
	exponentDigits = 6  // and then has this many digits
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
	for k := math.Ceil(a.low / step); k*step <= a.high; k++ {
		value := float64(k * step)
		label := strconv.FormatFloat(cmp.Or(value, 0), 'f', decimals, 64) // Or turns -0 into 0
		if len(label) > longestLabel {
			label = strconv.FormatFloat(value, 'g', exponentDigits, 64)
		}
		ticks = append(ticks, tick{a.place(value), label})
	}
	return ticks
}

// A page is a canvas and its one font.
type page struct {
	vg.CanvasWriterTo
	face font.Face
}

// newPage returns a white page, of the kind "svg" or "png".
func newPage(kind string) (page, error) {
	outlines, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return page{}, err
	}
	p := page{face: font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: textSize}, Face: outlines}}
	if kind == "png" {
		p.CanvasWriterTo = vgimg.PngCanvas{Canvas: vgimg.New(width, height)}
	} else {
		p.CanvasWriterTo = vgsvg.New(width, height)
	}
	p.SetColor(color.White)
	p.Fill(vg.Rectangle{Max: vg.Point{X: width, Y: height}}.Path())
	return p, nil
}

func (p page) dot(ink color.Color, at vg.Point) {
	var path vg.Path
	path.Move(vg.Point{X: at.X + dotRadius, Y: at.Y})
	path.Arc(at, dotRadius, 0, 2*math.Pi)
	p.SetColor(ink)
	p.Fill(path)
}

func (p page) line(ink color.Color, thickness vg.Length, points ...vg.Point) {
	var path vg.Path
	path.Move(points[0])
	for _, point := range points[1:] {
		path.Line(point)
	}
	p.SetColor(ink)
	p.SetLineWidth(thickness)
	p.Stroke(path)
}

// text writes with a given share of its width to the left of a point.
func (p page) text(text string, x, y, share vg.Length) {
	text = strings.Map(allowedInXML, text)
	p.SetColor(color.Black)
	p.FillString(p.face, vg.Point{X: x - share*p.face.Width(text), Y: y}, text)
}

// allowedInXML replaces a character that XML 1.0 forbids, even as a reference.
// Bytes that are not UTF-8 come as the replacement already.
func allowedInXML(r rune) rune {
	if r < ' ' || r == 0xfffe || r == 0xffff {
		return unicode.ReplacementChar
	}
	return r
}

// Write draws the chart as "svg" or "png".
func (s Steps) Write(w io.Writer, kind string) error {
	if len(s.Points) == 0 {
		return errors.New("nothing fits at any capacity, so there is no curve to draw")
	}
	first, last := s.Points[0], s.Points[len(s.Points)-1]
	firstCapacity, lastCapacity := first.Capacity.Float64(), s.End.Float64()
	firstValue, lastValue := first.Value.Float64(), last.Value.Float64()
	size := math.Hypot(lastCapacity, firstCapacity) + math.Hypot(firstValue, lastValue)
	if math.IsInf(size, 0) {
		return errors.New("the numbers are too large to draw")
	}
	p, err := newPage(kind)
	if err != nil {
		return err
	}
	y := newAxis(firstValue, lastValue, bottom, top)
	var left vg.Length
	for _, t := range y.ticks() {
		left = max(left, p.face.Width(t.label)+leftMargin)
	}
	x := newAxis(firstCapacity, lastCapacity, left, right)
	drawGrid(p, x, y)
	s.drawCaptions(p, left)
	s.drawSteps(p, x, y)
	_, err = p.WriteTo(w)
	return err
}

// drawGrid draws a line and a label for each tick, and then the two axes.
func drawGrid(p page, x, y axis) {
	left := x.from
	for _, t := range y.ticks() {
		p.line(grey, gridThickness, vg.Point{X: left, Y: t.at}, vg.Point{X: right, Y: t.at})
		p.text(t.label, left-labelGap, t.at-textSize/3, flushRight)
	}
	for _, t := range x.ticks() {
		p.line(grey, gridThickness, vg.Point{X: t.at, Y: bottom}, vg.Point{X: t.at, Y: top})
		p.text(t.label, t.at, bottom-labelDrop, centred)
	}
	origin := vg.Point{X: left, Y: bottom}
	p.line(color.Black, axisThickness, vg.Point{X: left, Y: top}, origin, vg.Point{X: right, Y: bottom})
}

func (s Steps) drawCaptions(p page, left vg.Length) {
	p.text(s.Title, (left+right)/2, top+titleRise, centred)
	p.text("capacity", (left+right)/2, bottomCaption, centred)
	p.Push()
	p.Rotate(math.Pi / 2) // after which x runs up the page, and y to the left
	p.text("best "+cmp.Or(strings.TrimSpace(s.Value), "value"), (top+bottom)/2, -leftCaption, centred)
	p.Pop()
}

func (s Steps) drawSteps(p page, x, y axis) {
	var corners []vg.Point
	for _, point := range s.Points {
		at := vg.Point{X: x.place(point.Capacity.Float64()), Y: y.place(point.Value.Float64())}
		corners = stepTo(corners, at)
		if len(s.Points) <= mostDots {
			p.dot(blue, at)
		}
	}
	end := vg.Point{X: x.place(s.End.Float64()), Y: corners[len(corners)-1].Y}
	p.line(blue, stepThickness, append(corners, end)...)
}

// stepTo extends a staircase to a point: level, and then upright. A step that is too
// narrow to see joins the one before.
func stepTo(corners []vg.Point, at vg.Point) []vg.Point {
	if len(corners) == 0 {
		return append(corners, at)
	}
	last := &corners[len(corners)-1]
	if len(corners) > 1 && math.Abs(float64(at.X-last.X)) < narrowestStep {
		last.Y = at.Y
		return corners
	}
	return append(corners, vg.Point{X: at.X, Y: last.Y}, at)
}
