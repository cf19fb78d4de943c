package machine

import (
	"os"
	"strings"
)

func brand() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // without which there is no name
	return modelName(string(info))
}

// modelName returns the first model that a cpuinfo names. That of an Arm mostly has none.
func modelName(info string) string {
	for line := range strings.Lines(info) {
		key, name, _ := strings.Cut(line, ":")
		if strings.TrimSpace(key) == "model name" {
			return name
		}
	}
	return ""
}
