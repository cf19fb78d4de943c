//go:build !linux && !darwin && !windows

package machine

func brand() string { return "" }
