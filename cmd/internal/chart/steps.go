package chart

import (
	"cmp"
	"errors"
	"io"
	"math"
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

const (
	stepThickness = 1.5
	narrowestStep = 0.25 // a narrower one cannot be seen
	// mostDots is the most points that get a dot each.
	mostDots = 60
)

// Write draws the chart as "svg" or "png".
func (s Steps) Write(w io.Writer, kind string) error {
	if len(s.Points) == 0 {
		return errors.New("nothing fits at any capacity, so there is no curve to draw")
	}
	first, last := s.Points[0], s.Points[len(s.Points)-1]
	firstCapacity, lastCapacity := first.Capacity.Float64(), s.End.Float64()
	firstValue, lastValue := first.Value.Float64(), last.Value.Float64()
	if err := checkSizes(firstCapacity, lastCapacity, firstValue, lastValue); err != nil {
		return err
	}
	p, err := newPage(kind, firstValue, lastValue)
	if err != nil {
		return err
	}
	x := newAxis(firstCapacity, lastCapacity, p.left, right)
	for _, t := range x.ticks() {
		p.line(grey, gridThickness, spot{t.at, bottom}, spot{t.at, top})
		p.text(label{text: t.label, at: spot{t.at, bottom - labelDrop}})
	}
	p.frame(s.Title, cmp.Or(strings.TrimSpace(s.Capacity), "capacity"), "best "+cmp.Or(strings.TrimSpace(s.Value), "value"))
	s.drawSteps(p, x, p.y)
	return p.write(w)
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
