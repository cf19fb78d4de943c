package effort_test

import (
	"context"
	"errors"
	"testing"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

func TestAnEndedContextIsSeenAfterSomeWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := effort.NewMeter(ctx, tuning.Usual)
	cancel()
	if m.Stopped() {
		t.Error("it looked without any work")
	}
	m.Add(1e7)
	if !m.Stopped() || !errors.Is(m.Err(), context.Canceled) {
		t.Errorf("the error is %v", m.Err())
	}
}

func TestPollsAreToldAllTheWorkAndTheFirstReasonStands(t *testing.T) {
	enough := errors.New("enough")
	m := effort.NewMeter(t.Context(), tuning.Least)
	var told int64
	m.Ask(func(work int64) error {
		told += work
		if told >= 1000 {
			return enough
		}
		return nil
	})
	for !m.Past(1e6) {
		m.Add(70)
	}
	m.Stop(errors.New("later"))
	if told != m.Work() || m.Err() != enough {
		t.Errorf("told %d of %d, and stopped by %v", told, m.Work(), m.Err())
	}
}
