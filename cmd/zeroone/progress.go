package main

import (
	"fmt"
	"math"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/zeroone/zeroone/solve"
)

// A display shows a search's progress on a terminal. A nil one shows nothing.
type display struct {
	shown int            // the columns of the line that is on the terminal
	turns int            // of the spinner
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

// barWidth is in columns.
const barWidth = 14

func (d *display) show(p solve.Progress) {
	if d.first.Method != p.Method {
		d.first = p
	}
	if p.Elapsed < time.Second || p.Elapsed == d.first.Elapsed {
		return
	}
	line := d.gauge(p.Done) + " " + d.describe(p)
	// A line that wrapped could not be written over.
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		if len(line) >= width {
			line = d.describe(p) // which says more than the gauge
		}
		line = line[:min(len(line), width-1)]
		d.shown = min(d.shown, width-1)
	}
	fmt.Fprintf(os.Stderr, "\r%-*s", d.shown, line)
	d.shown = len(line)
}

// gauge returns a bar if the share that is done is known, and otherwise a spinner.
func (d *display) gauge(done float64) string {
	if done <= 0 {
		const spokes = `|/-\`
		d.turns++
		return string(spokes[d.turns%len(spokes)])
	}
	percent := min(int(100*done), 99) // since the search has not ended
	return fmt.Sprintf("%2d%% [%-*s]", percent, barWidth, strings.Repeat("#", percent*barWidth/100))
}

// describe gives the time that is left if that can be told, and otherwise the bounds.
func (d *display) describe(p solve.Progress) string {
	if p.Done > d.first.Done {
		spent := (p.Elapsed - d.first.Elapsed).Seconds()
		rate := float64(p.States-d.first.States) / spent
		left := math.Ceil(spent * (1 - p.Done) / (p.Done - d.first.Done))
		return fmt.Sprintf("%s: %s left, %.3g states/s", p.Method, brief(left), rate)
	}
	elapsed := brief(p.Elapsed.Truncate(time.Second).Seconds())
	if !p.Found {
		return fmt.Sprintf("%s: no solution yet, bound %v, %s", p.Method, p.Bound, elapsed)
	}
	if !p.Bound.IsFinite() {
		return fmt.Sprintf("%s: best %v, no bound yet, %s", p.Method, p.Objective, elapsed)
	}
	return fmt.Sprintf("%s: best %v, bound %v, gap %s, %s", p.Method, p.Objective, p.Bound, gap(p.Objective, p.Bound), elapsed)
}

func (d *display) clear() {
	if d != nil && d.shown > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", d.shown, "")
		d.shown = 0
	}
}
