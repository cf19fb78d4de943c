package chart

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"io"
	"strings"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// Bars has a bar for each bin, or for each run of bins that hold the same. Its items are stacked in it.
type Bars struct {
	Title   string
	Weight  string // names what is weighed, if that has a name
	Bars    []Bar
	Names   []string // by item
	Weights []model.Number
}

// A Bar is some bins.
type Bar struct {
	solve.Bin
	Label    string
	Capacity model.Number
}

const (
	// Of more bars than this, an even sample is drawn.
	mostBars = 160
	// barShare is what a bar fills of its slot, and seam the gap between two items.
	barShare, seam = 0.8, 0.75
	// Items that would be thinner than this are drawn as one.
	thinnestItem = 3
	// padding is the least between a text and an edge, or another text.
	padding = 2
)

// The tints of the items are light enough to write on.
var tints = []color.RGBA{
	{R: 0x8f, G: 0xb8, B: 0xe6, A: 0xff}, {R: 0xf5, G: 0xc0, B: 0x86, A: 0xff}, {R: 0x9f, G: 0xd4, B: 0xa3, A: 0xff},
	{R: 0xee, G: 0xa9, B: 0xa9, A: 0xff}, {R: 0xc6, G: 0xb1, B: 0xe1, A: 0xff},
}

var white = color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}

// Write draws the chart as "svg" or "png".
func (b Bars) Write(w io.Writer, kind string) error {
	if len(b.Bars) == 0 {
		return errors.New("there is no bin to draw")
	}
	bars, caption := b.sample()
	var highest float64
	for _, bar := range bars {
		highest = max(highest, bar.Capacity.Float64())
	}
	if err := checkSizes(highest); err != nil {
		return err
	}
	p, err := newPage(kind, 0, cmp.Or(highest, 1))
	if err != nil {
		return err
	}
	slot := (right - p.left) / float64(len(bars))
	labelledTo := 0.0
	for k, bar := range bars {
		middle := p.left + float64(slot*(float64(k)+0.5))
		b.drawBar(p, bar, middle, slot*barShare)
		if half := p.font.width(bar.Label)/2 + padding; middle-half >= labelledTo {
			p.text(label{text: bar.Label, at: spot{middle, bottom - labelDrop}})
			labelledTo = middle + half + padding
		}
	}
	p.frame(b.Title, caption, cmp.Or(strings.TrimSpace(b.Weight), "load"))
	return p.write(w)
}

// sample returns the bars to draw, and what to call them.
func (b Bars) sample() (bars []Bar, caption string) {
	stride := (len(b.Bars)-1)/mostBars + 1
	if stride == 1 {
		return b.Bars, "bin"
	}
	for k := 0; k < len(b.Bars); k += stride {
		bars = append(bars, b.Bars[k])
	}
	return bars, fmt.Sprintf("bin (one in %d is drawn)", stride)
}

// drawBar draws the capacity in grey, and the items over it.
func (b Bars) drawBar(p *page, bar Bar, middle, width float64) {
	west, east := middle-width/2, middle+width/2
	p.box(grey, spot{west, bottom}, spot{east, p.y.place(bar.Capacity.Float64())})
	floor, load := float64(bottom), 0.0
	for k, item := range bar.Items {
		weight, count := b.Weights[item].Float64(), bar.Counts[k]
		name := b.Names[item]
		if p.y.place(weight)-bottom < thinnestItem {
			weight, count, name = weight*float64(count), 1, fmt.Sprint(count, " x ", name)
		}
		for range count {
			load += weight
			ceiling := p.y.place(load)
			if ceiling-floor < thinnestItem && k < len(bar.Items)-1 {
				continue // it joins the next
			}
			p.box(tints[item%len(tints)], spot{west, floor}, spot{east, ceiling})
			if floor > bottom {
				p.box(white, spot{west, floor - seam/2}, spot{east, floor + seam/2})
			}
			p.inscribe(name, spot{middle, (floor + ceiling) / 2}, width, ceiling-floor)
			floor = ceiling
		}
	}
}

// inscribe writes a text in the middle of a box, whichever way it fits, if any.
func (p *page) inscribe(text string, middle spot, width, height float64) {
	length := p.font.width(text) + 2*padding
	switch {
	case length <= width && textSize <= height:
		p.text(label{text: text, at: spot{middle.x, middle.y - textSize/3}})
	case length <= height && textSize <= width:
		p.text(label{text: text, at: spot{middle.x + textSize/3, middle.y}, upward: true})
	}
}
