package check

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// mapGuarded returns memory whose first and last page cannot be touched.
func mapGuarded(size, page int) []byte {
	base, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_RESERVE, windows.PAGE_NOACCESS)
	if err == nil {
		_, err = windows.VirtualAlloc(base+uintptr(page), uintptr(size-2*page), windows.MEM_COMMIT, windows.PAGE_READWRITE)
	}
	if err != nil {
		panic(err)
	}
	return unsafe.Slice((*byte)(unsafe.Add(nil, base)), size)
}

func unmap(b []byte) { _ = windows.VirtualFree(uintptr(unsafe.Pointer(&b[0])), 0, windows.MEM_RELEASE) }
