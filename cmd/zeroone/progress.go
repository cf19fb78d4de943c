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

const barSteps = 10_000

func (d *display) show(p solve.Progress) {
	if d.first.Method != p.Method {
		d.first = p
	}
	if p.Elapsed < time.Second || p.Elapsed == d.first.Elapsed {
		return
	}
	if known := p.Done > 0; d.bar == nil || known != d.known {
		d.clear()
		steps := -1
		if d.known = known; known {
			steps = barSteps
		}
		d.bar = progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(14),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	text := fmt.Sprintf("%s: no solution yet, bound %v, %s", p.Method, p.Bound, brief(p.Elapsed.Truncate(time.Second).Seconds()))
	if spent := (p.Elapsed - d.first.Elapsed).Seconds(); d.known && p.Done > d.first.Done {
		left := math.Ceil(spent * (1 - p.Done) / (p.Done - d.first.Done))
		text = fmt.Sprintf("%s: %.3g states/s, %s left", p.Method, float64(p.States-d.first.States)/spent, brief(left))
	} else if p.Found {
		gap := math.Abs(p.Bound.Sub(p.Objective).Float64()) / max(math.Abs(p.Objective.Float64()), math.Abs(p.Bound.Float64()), 1e-300)
		text = fmt.Sprintf("%s: best %v, bound %v, gap %.2g%%, %s", p.Method, p.Objective, p.Bound, 100*gap, brief(p.Elapsed.Truncate(time.Second).Seconds()))
	}
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 30 {
		text = text[:min(len(text), width-4-24*int(math.Ceil(p.Done)))]
	}
	d.bar.Describe(text)
	_ = d.bar.Set(min(int(p.Done*barSteps), barSteps-1)) // a bar that cannot be drawn is no reason to stop
}

func (d *display) clear() {
	if d != nil && d.bar != nil {
		_ = d.bar.Clear()
		d.bar = nil
	}
}
