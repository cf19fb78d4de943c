package chart

import (
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// The pixels of a picture, for an inch and for a point.
const (
	dotsPerInch = 96
	scale       = dotsPerInch / 72.0
)

// A typeface is the one font, at the size of a picture's text.
type typeface struct{ face font.Face }

func newTypeface() (typeface, error) {
	outlines, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return typeface{}, err
	}
	face, err := opentype.NewFace(outlines, &opentype.FaceOptions{Size: textSize, DPI: dotsPerInch})
	return typeface{face}, err
}

// width returns that of a text, in points.
func (t typeface) width(text string) float64 {
	return float64(font.MeasureString(t.face, text).Ceil()) / scale
}

// A picture is a canvas of pixels.
type picture struct {
	pixels  *image.RGBA
	outline vector.Rasterizer
	face    font.Face
}

func newPNG(t typeface) *picture {
	p := &picture{pixels: image.NewRGBA(image.Rect(0, 0, width*scale, height*scale)), face: t.face}
	draw.Draw(p.pixels, p.pixels.Rect, image.White, image.Point{}, draw.Src)
	return p
}

// pixel counts from the top of the page, as images do.
func pixel(at spot) (x, y float32) { return float32(at.x * scale), float32((height - at.y) * scale) }

func nearestPixel(at spot) image.Point {
	x, y := pixel(at)
	return image.Pt(int(x+0.5), int(y+0.5))
}

// fill paints some polygons. Where they overlap, they must run the same way round.
func (p *picture) fill(ink color.RGBA, polygons ...[]spot) {
	p.outline.Reset(p.pixels.Rect.Dx(), p.pixels.Rect.Dy())
	for _, corners := range polygons {
		p.outline.MoveTo(pixel(corners[0]))
		for _, at := range corners[1:] {
			p.outline.LineTo(pixel(at))
		}
		p.outline.ClosePath()
	}
	p.outline.Draw(p.pixels, p.pixels.Rect, image.NewUniform(ink), image.Point{})
}

func (p *picture) line(ink color.RGBA, thickness float64, corners ...spot) {
	var parts [][]spot
	for k, to := range corners[1:] {
		from := corners[k]
		west, east := min(from.x, to.x)-thickness/2, max(from.x, to.x)+thickness/2
		south, north := min(from.y, to.y)-thickness/2, max(from.y, to.y)+thickness/2
		parts = append(parts, []spot{{west, south}, {east, south}, {east, north}, {west, north}})
	}
	p.fill(ink, parts...)
}

func (p *picture) dot(ink color.RGBA, at spot) {
	const sides = 24 // which look round at this size
	var corners []spot
	for k := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / sides)
		corners = append(corners, spot{at.x + float64(dotRadius*cos), at.y + float64(dotRadius*sin)})
	}
	p.fill(ink, corners)
}

func (p *picture) box(ink color.RGBA, lowerLeft, upperRight spot) {
	area := image.Rectangle{Min: nearestPixel(lowerLeft), Max: nearestPixel(upperRight)}
	draw.Draw(p.pixels, area.Canon(), image.NewUniform(ink), image.Point{}, draw.Src)
}

// text sets the letters on a strip, whose origin is the label's spot, and copies that.
func (p *picture) text(l label) {
	length := font.MeasureString(p.face, l.text).Ceil()
	start := -length / 2
	if l.flushRight {
		start = -length
	}
	reach, metrics := p.pixels.Rect.Dx(), p.face.Metrics() // nothing further off is on the page
	strip := image.NewAlpha(image.Rect(-reach, -metrics.Ascent.Ceil(), reach, metrics.Descent.Ceil()))
	pen := font.Drawer{Dst: strip, Src: image.Opaque, Face: p.face, Dot: fixed.P(start, 0)}
	pen.DrawString(l.text)
	if l.upward {
		strip = turnedLeft(strip)
	}
	area := strip.Rect.Add(nearestPixel(l.at))
	draw.DrawMask(p.pixels, area, image.Black, image.Point{}, strip, strip.Rect.Min, draw.Over)
}

// turnedLeft returns a mask after a quarter turn about its origin.
func turnedLeft(mask *image.Alpha) *image.Alpha {
	r := mask.Rect
	turned := image.NewAlpha(image.Rect(r.Min.Y, -r.Max.X, r.Max.Y, -r.Min.X))
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			turned.SetAlpha(y, -x-1, mask.AlphaAt(x, y))
		}
	}
	return turned
}

func (p *picture) write(w io.Writer) error { return png.Encode(w, p.pixels) }
