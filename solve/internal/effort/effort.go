// Package effort counts the work of a search, and tells its parts when to stop.
//
// Work is in rough nanoseconds, but is counted from the operations made. So whatever
// goes by it happens alike on every machine and in every run.
package effort

import (
	"context"

	"github.com/zeroone/zeroone/internal/tuning"
)

// WorkPerSecond turns an estimate of time into work.
const WorkPerSecond = 1e9

// pollEvery is the work between two looks for a reason to stop.
var pollEvery = tuning.Knob{Name: "effort between polls", Usual: 500_000, Least: 200}

// A Meter belongs to one goroutine. It also carries the context and the setting of the
// knobs, which every part that it goes to needs.
type Meter struct {
	Ctx    context.Context
	Tuning tuning.Setting

	work     int64
	polledAt int64
	every    int64
	poll     func(work int64) error
	err      error
}

// NewMeter returns a meter that stops when its context ends.
func NewMeter(ctx context.Context, t tuning.Setting) *Meter {
	return &Meter{Ctx: ctx, Tuning: t, every: int64(pollEvery.At(t)), poll: func(int64) error { return ctx.Err() }}
}

// Ask makes the meter ask a function for a reason to stop, in place of the context. It
// tells that the work since the last time.
func (m *Meter) Ask(poll func(work int64) error) { m.poll = poll }

// Tuned returns the value of a knob.
func (m *Meter) Tuned(k *tuning.Knob) int { return k.At(m.Tuning) }

// Add counts some work.
func (m *Meter) Add(work int) { m.work += int64(work) }

// Work returns the work so far.
func (m *Meter) Work() int64 { return m.work }

// Stopped reports whether there is a reason to stop. If so, there is from then on.
func (m *Meter) Stopped() bool {
	if m.work-m.polledAt >= m.every {
		m.Poll()
	}
	return m.err != nil
}

// Poll looks for a reason to stop at once.
func (m *Meter) Poll() {
	if m.err == nil {
		m.err = m.poll(m.work - m.polledAt)
	}
	m.polledAt = m.work
}

// Past reports whether the work has passed a mark, or there is a reason to stop.
func (m *Meter) Past(mark int64) bool { return m.work > mark || m.Stopped() }

// Stop gives a reason to stop, unless there is one.
func (m *Meter) Stop(err error) {
	if m.err == nil {
		m.err = err
	}
}

// Err returns the reason to stop that has been seen, if any.
func (m *Meter) Err() error { return m.err }
