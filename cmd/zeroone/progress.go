package main

import (
	"fmt"
	"math"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/zeroone/zeroone/solve"
)

// A display shows a search's progress on a terminal. A nil one shows nothing.
type display struct {
	bar   *progressbar.ProgressBar
	known bool           // whether the bar is of a known amount of work
	first solve.Progress // a resumed search does not start from nothing
}

func (a *app) newDisplay() *display {
	if a.quiet || !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil
	}
	return new(display)
}

func (d *display) callback() func(solve.Progress) {
	if d == nil {
		return nil
	}
	return d.show
}

const (
	barSteps     = 10_000 // into which a known amount of work is divided
	spinnerSteps = -1     // asks package progressbar for a spinner in place of a bar
)

// The layout of the line, in columns.
const (
	barWidth       = 14
	besideText     = 4  // what the text always leaves free
	besideTextBar  = 24 // what it leaves free as well for a bar and its percentage
	narrowTerminal = 30 // up to which the text is not cut to fit
)

func (d *display) show(p solve.Progress) {
	if d.first.Method != p.Method {
		d.first = p
	}
	if p.Elapsed < time.Second || p.Elapsed == d.first.Elapsed {
		return
	}
	if known := p.Done > 0; d.bar == nil || known != d.known {
		d.restart(known)
	}
	text := d.describe(p)
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > narrowTerminal {
		bars := int(math.Ceil(p.Done)) // 1, or 0 beside a spinner
		text = text[:min(len(text), width-besideText-bars*besideTextBar)]
	}
	d.bar.Describe(text)
	_ = d.bar.Set(min(int(p.Done*barSteps), barSteps-1)) // a bar that cannot be drawn is no reason to stop
}

// restart replaces what is shown with a bar if the amount of work is known, and
// otherwise with a spinner.
func (d *display) restart(known bool) {
	d.clear()
	d.known = known
	steps := spinnerSteps
	if known {
		steps = barSteps
	}
	d.bar = progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetWidth(barWidth),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionSetSpinnerChangeInterval(0),
	)
}

// describe gives the time that is left if that can be told, and otherwise the bounds.
func (d *display) describe(p solve.Progress) string {
	if d.known && p.Done > d.first.Done {
		spent := (p.Elapsed - d.first.Elapsed).Seconds()
		rate := float64(p.States-d.first.States) / spent
		left := math.Ceil(spent * (1 - p.Done) / (p.Done - d.first.Done))
		return fmt.Sprintf("%s: %.3g states/s, %s left", p.Method, rate, brief(left))
	}
	elapsed := brief(p.Elapsed.Truncate(time.Second).Seconds())
	if !p.Found {
		return fmt.Sprintf("%s: no solution yet, bound %v, %s", p.Method, p.Bound, elapsed)
	}
	return fmt.Sprintf("%s: best %v, bound %v, gap %.2g%%, %s", p.Method, p.Objective, p.Bound, 100*relativeGap(p), elapsed)
}

// relativeGap returns the distance from the objective to the bound, as a share of the
// larger of the two.
func relativeGap(p solve.Progress) float64 {
	const leastSize = 1e-300 // so that two zeros have a gap of 0
	size := max(math.Abs(p.Objective.Float64()), math.Abs(p.Bound.Float64()), leastSize)
	return math.Abs(p.Bound.Sub(p.Objective).Float64()) / size
}

func (d *display) clear() {
	if d != nil && d.bar != nil {
		_ = d.bar.Clear()
		d.bar = nil
	}
}
