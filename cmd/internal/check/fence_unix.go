//go:build unix

package check

import "golang.org/x/sys/unix"

// mapGuarded returns memory whose first and last page cannot be touched.
func mapGuarded(size, page int) []byte {
	b, err := unix.Mmap(-1, 0, size, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err == nil {
		err = unix.Mprotect(b[page:size-page], unix.PROT_READ|unix.PROT_WRITE)
	}
	if err != nil {
		panic(err)
	}
	return b
}

func unmap(b []byte) { _ = unix.Munmap(b) }
