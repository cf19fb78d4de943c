// Package chart draws a knapsack's curve.
package chart

import (
	"cmp"
	"errors"
	"image/color"
	"io"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// Steps is a step chart of the best value against the capacity, up to End.
type Steps struct {
	Title, Value string // Value names the objective, if it has a name
	Points       []solve.Point
	End          model.Number
}

// maxSteps is more steps than a picture can show.
const maxSteps = 2000

// Write draws the chart as "svg" or "png".
func (s Steps) Write(w io.Writer, kind string) error {
	if len(s.Points) == 0 {
		return errors.New("nothing fits at any capacity, so there is no curve to draw")
	}
	var xys plotter.XYs
	last := s.Points[len(s.Points)-1]
	width := math.Abs(s.End.Sub(s.Points[0].Capacity).Float64())
	for k, p := range s.Points {
		xy := plotter.XY{X: p.Capacity.Float64(), Y: p.Value.Float64()}
		if n := len(xys); k > 1 && math.Abs(xy.X-xys[n-1].X) < width/maxSteps {
			xys[n-1].Y = xy.Y
		} else {
			xys = append(xys, xy)
		}
	}
	line, dots, err := plotter.NewLinePoints(append(xys, plotter.XY{X: s.End.Float64(), Y: last.Value.Float64()}))
	if err != nil {
		return err
	}
	blue := color.RGBA{R: 0x1f, G: 0x5f, B: 0xa8, A: 0xff}
	line.StepStyle, line.Color, line.Width = plotter.PostStep, blue, vg.Points(1.5)
	dots.XYs, dots.Color, dots.Shape, dots.Radius = xys, blue, draw.CircleGlyph{}, vg.Points(2.5)

	p, grid := plot.New(), plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = s.Title, "capacity", "best "+cmp.Or(strings.TrimSpace(s.Value), "value")
	if p.Add(grid, line); len(xys) <= 60 {
		p.Add(dots)
	}
	p.Y.Max += (p.Y.Max - p.Y.Min) / 20
	canvas, err := draw.NewFormattedCanvas(8*vg.Inch, 5*vg.Inch, kind)
	if err == nil {
		const margin = 10
		area := draw.New(canvas)
		area.FillPolygon(color.White, []vg.Point{area.Min, {X: area.Max.X}, area.Max, {Y: area.Max.Y}})
		p.Draw(draw.Crop(area, margin, -margin, margin, -margin))
		_, err = canvas.WriteTo(w)
	}
	return err
}
