package plan

import (
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// The methods for which there are rules of their own. Any other is chosen by the
// seconds that its entry gives.
var (
	branchMethod = method.Named("branch")
	coreMethod   = method.Named("core")
	grayMethod   = method.Named("gray")
	sphereMethod = method.Named("sphere")
	learnMethod  = method.Named("learn")
	matchMethod  = method.Named("match")
	mergeMethod  = method.Named("merge")
	packMethod   = method.Named("pack")
	plbMethod    = method.Named("plb")
)

// A Choice is the method that auto relies on.
type Choice struct {
	Method  *method.Method
	Seconds float64 // that it should take, or 0 if that depends on the data
}

// or returns the choice, or a method of unknown cost if there is none.
func (c Choice) or(m *method.Method) Choice {
	if c.Method == nil {
		return Choice{Method: m}
	}
	return c
}

// cheapest returns the fastest method of known cost, if any takes less than some seconds.
// It passes over one, unless that is nil.
func cheapest(s *method.Subject, limits search.Limits, seconds float64, except *method.Method) (best Choice) {
	for _, m := range method.Table {
		if m.Likely == nil || m == except || !m.Suits(s) {
			continue
		}
		if likely := m.Likely(m.Form(s), limits); likely < seconds {
			best, seconds = Choice{m, likely}, likely
		}
	}
	return best
}

func percent(k *tuning.Knob, t tuning.Setting) float64 { return float64(k.At(t)) / 100 }
