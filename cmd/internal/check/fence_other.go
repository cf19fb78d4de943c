//go:build !unix && !windows

package check

// mapGuarded has no guard pages here, where there is no assembly either.
func mapGuarded(size, _ int) []byte { return make([]byte, size) }

func unmap([]byte) {}
