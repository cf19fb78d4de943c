// Package predict tells what a method would cost on a program and on this machine. The
// method's entry gives its states and its memory; a short search, chosen by the entry's
// gauge, gives the seconds for each state. No choice of method depends on these times.
package predict

import (
	"context"
	"time"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/plan"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Predictor times methods on one program.
type Predictor struct {
	Ctx     context.Context
	Limits  search.Limits
	Subject *method.Subject
	Start   search.Solution // that the searches begin with; it looks for one if it needs it
}

// A Prediction is the cost of a method on this machine.
type Prediction struct {
	Cost   cost.Estimate
	AtMost bool // it is an upper limit
}

// Of predicts the cost of a method that accepts the program, unless that depends on the data.
func (p *Predictor) Of(m *method.Method) (_ Prediction, known bool) {
	if m.Gauge.Kind == method.Unpredictable {
		return Prediction{}, false
	}
	e := m.Estimate(m.Form(p.Subject))
	switch m.Gauge.Kind {
	case method.ByShard:
		e.Seconds = p.byShard(m, e)
	case method.ByWorstCase:
		e.Seconds = p.byWorstCase(m, e)
	case method.ByStart:
		e.Seconds = p.byStart(m, e)
	}
	return Prediction{Cost: e, AtMost: m.Gauge.Kind == method.ByWorstCase || m.Gauge.NoSlowerThan != ""}, true
}

const (
	// A walk of more than longWalk seconds spends most of them with a good incumbent,
	// which makes it faster. So its sample gets one, from incumbentTime of auto.
	longWalk      = 0.05
	incumbentTime = 60 * time.Millisecond

	shardTime  = 150 * time.Millisecond
	mostShards = 1 << 28
)

func (p *Predictor) byShard(m *method.Method, e cost.Estimate) (seconds float64) {
	if !p.Start.Found() && e.Seconds > longWalk {
		p.Start = p.sample(nil, p.Limits, incumbentTime).Best
	}
	limits := p.Limits
	limits.Shards = int(min(e.Seconds/shardTime.Seconds(), mostShards)) | 1 // odd, to vary every variable
	limits.Shard = limits.Shards / 2
	return secondsFor(e.States, p.sample(m, limits, shardTime))
}

const (
	worstCaseTime = time.Second
	// The worst case is a subset sum that is half full, of amounts so large that no two
	// sums are equal.
	worstCaseAmounts, worstCasePercent = 1e15, 50
	// cacheMargin allows for lists that outgrow the cache, as those of the worst case do not.
	cacheMargin = 2
)

func (p *Predictor) byWorstCase(m *method.Method, e cost.Estimate) (seconds float64) {
	drawn := instance.New(1).Knapsack(instance.Classes["subset-sum"], m.Gauge.Variables, worstCaseAmounts, worstCasePercent)
	row := program.Row{Coefs: drawn.Rows[0], Min: program.NoMin, Max: drawn.Bounds[0]}
	worst := &program.Program{Objective: drawn.Profits, Rows: []program.Row{row}}

	other := Predictor{Ctx: p.Ctx, Subject: &method.Subject{Program: worst}}
	limits := p.Limits
	limits.Threads = 1
	slowdown := other.sample(m, limits, worstCaseTime).Seconds / m.Estimate(worst).Seconds
	return cacheMargin * e.Seconds * max(slowdown, 1)
}

const (
	startTime = 20 * time.Millisecond
	// A method that needs more memory than startBytes would take longer to fill it than
	// the sample lasts. The plainest enumeration is timed in its place.
	startBytes = 1 << 20
	plainest   = "opt1"
)

func (p *Predictor) byStart(m *method.Method, e cost.Estimate) (seconds float64) {
	switch {
	case e.Bytes > startBytes:
		m = method.Named(plainest)
	case m.Gauge.NoSlowerThan != "":
		m = method.Named(m.Gauge.NoSlowerThan)
	}
	return secondsFor(e.States, p.sample(m, p.Limits, startTime))
}

// sample runs a method, or auto if it is nil, for at most a time.
func (p *Predictor) sample(m *method.Method, limits search.Limits, limit time.Duration) run.Sample {
	ctx, cancel := context.WithTimeout(p.Ctx, limit)
	defer cancel()
	return run.Time(ctx, plan.For(p.Subject, m, limits), limits, p.Start)
}

// secondsFor returns the time of some states at the speed of a sample, or 0 if that has none.
func secondsFor(states float64, s run.Sample) float64 {
	if s.States == 0 {
		return 0
	}
	return s.Seconds * states / float64(s.States)
}
