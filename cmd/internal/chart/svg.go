package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"strings"
	"unicode"
)

// An svg is a canvas that leaves the letters to the viewer.
type svg struct{ elements bytes.Buffer }

func newSVG() *svg {
	s := new(svg)
	s.add(`<?xml version="1.0" encoding="UTF-8"?>`)
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]vpt" height="%[2]vpt" viewBox="0 0 %[1]v %[2]v"`, width, height)
	s.add(`	font-family="Liberation Sans, Arial, sans-serif" font-size="%v">`, textSize)
	s.add(`<rect width="%v" height="%v" fill="white"/>`, width, height)
	return s
}

func (s *svg) add(format string, values ...any) { fmt.Fprintf(&s.elements, format+"\n", values...) }

// coordinates counts from the top of the page, as SVG does.
func coordinates(at spot) string { return fmt.Sprintf("%.2f,%.2f", at.x, height-at.y) }

func hex(ink color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", ink.R, ink.G, ink.B) }

func (s *svg) line(ink color.RGBA, thickness float64, corners ...spot) {
	var points []string
	for _, at := range corners {
		points = append(points, coordinates(at))
	}
	s.add(`<polyline points="%s" fill="none" stroke="%s" stroke-width="%v"/>`, strings.Join(points, " "), hex(ink), thickness)
}

func (s *svg) dot(ink color.RGBA, at spot) {
	s.add(`<circle transform="translate(%s)" r="%v" fill="%s"/>`, coordinates(at), dotRadius, hex(ink))
}

func (s *svg) box(ink color.RGBA, lowerLeft, upperRight spot) {
	corner := spot{lowerLeft.x, upperRight.y}
	s.add(`<rect transform="translate(%s)" width="%.2f" height="%.2f" fill="%s"/>`,
		coordinates(corner), upperRight.x-lowerLeft.x, upperRight.y-lowerLeft.y, hex(ink))
}

func (s *svg) text(l label) {
	anchor, turn := "middle", ""
	if l.flushRight {
		anchor = "end"
	}
	if l.upward {
		turn = " rotate(-90)"
	}
	text := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(strings.Map(allowedInXML, l.text))
	s.add(`<text transform="translate(%s)%s" text-anchor="%s">%s</text>`, coordinates(l.at), turn, anchor, text)
}

// allowedInXML replaces a character that XML 1.0 forbids, even as a reference.
// Bytes that are not UTF-8 come as the replacement already.
func allowedInXML(r rune) rune {
	if r < ' ' || r == 0xfffe || r == 0xffff {
		return unicode.ReplacementChar
	}
	return r
}

func (s *svg) write(w io.Writer) error {
	s.add("</svg>")
	_, err := s.elements.WriteTo(w)
	return err
}
