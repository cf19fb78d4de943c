package solve_test

import (
	"context"
	"testing"

	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
)

// eitherWay returns the context of a seeded case, whose thresholds may be shrunk.
func eitherWay(t *testing.T, seed uint64) context.Context {
	return tuning.With(t.Context(), toy.Setting(seed))
}

// eitherWayIfSmall keeps the usual thresholds for a model whose products come to
// many bits, which a search without its relaxation would never finish.
func eitherWayIfSmall(t *testing.T, seed uint64, m *model.Model) context.Context {
	const mostBits = 20
	if bits, _ := m.Linear(); bits.Len() > mostBits {
		return t.Context()
	}
	return eitherWay(t, seed)
}
