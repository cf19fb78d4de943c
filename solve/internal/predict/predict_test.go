package predict

import (
	"context"
	"math"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

func newPredictor(ctx context.Context, variables int) *Predictor {
	p := toy.Of(instance.New(1).Trofymchuk(variables, 50))
	return &Predictor{Ctx: ctx, Limits: searchtest.Limits(tuning.Usual), Subject: &method.Subject{Program: p}}
}

func TestEachGaugeGivesItsKindOfFigure(t *testing.T) {
	p := newPredictor(t.Context(), 8)
	for name, want := range map[string]struct{ known, atMost bool }{
		"gray": {true, false}, "merge": {true, true}, "opt1": {true, false}, "sorted-pairs": {true, true}, "core": {false, false},
	} {
		got, known := p.Of(method.Named(name))
		finite := got.Cost.Seconds >= 0 && got.Cost.Seconds < math.Inf(1)
		if known != want.known || got.AtMost != want.atMost || known != (got.Cost.States > 0) || !finite {
			t.Errorf("%s: got %+v, %t", name, got, known)
		}
	}
}

// None of these searches could ever end.
func TestOnlyASampleIsRun(t *testing.T) {
	p := newPredictor(t.Context(), 62)
	for _, name := range []string{"gray", "slice", "opt2", "pairs"} {
		if got, _ := p.Of(method.Named(name)); got.Cost.States != 0x1p62 {
			t.Errorf("%s: got %+v", name, got)
		}
	}
	if !p.Start.Found() {
		t.Error("a long walk was timed without an incumbent")
	}
}

func TestSecondsScaleWithTheStates(t *testing.T) {
	if got := secondsFor(1e6, run.Sample{States: 1000, Seconds: 0.5}); got != 500 {
		t.Errorf("got %v", got)
	}
	if got := secondsFor(1e6, run.Sample{Seconds: 0.5}); got != 0 {
		t.Errorf("for a sample without states, got %v", got)
	}
}
