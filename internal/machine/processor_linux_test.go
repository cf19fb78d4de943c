package machine

import (
	"strings"
	"testing"
)

func TestModelName(t *testing.T) {
	for info, want := range map[string]string{
		"model\t\t: 17\nmodel name\t: Some Chip: 8 cores\nmodel name\t: Another\n": "Some Chip: 8 cores",
		"processor\t: 0\nCPU part\t: 0xd0c\n":                                      "",
	} {
		if got := strings.TrimSpace(modelName(info)); got != want {
			t.Errorf("%q: got %q, want %q", info, got, want)
		}
	}
}
