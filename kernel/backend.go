package kernel

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sys/cpu"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/loop"
)

// A Backend is an instruction set that the kernels are written in. Every back
// end gives the same results. The zero value means the one named by the
// environment variable ZEROONE_BACKEND, or else the fastest available.
type Backend string

// The back ends.
const (
	Go     Backend = "go"
	AVX2   Backend = "avx2"
	AVX512 Backend = "avx512"
	NEON   Backend = "neon"
)

// fastest is the name that stands for the fastest back end available.
const fastest Backend = "auto"

// Backends returns the back ends that this build can run on this processor,
// from the slowest to the fastest.
func Backends() []Backend { return slices.Clone(available()) }

var available = sync.OnceValue(func() []Backend {
	// x/sys asks the operating system too. It honours GODEBUG, and knows of the macOS
	// kernels that corrupt mask registers.
	x := &cpu.X86
	avx2 := x.HasAVX2 && x.HasBMI1 && x.HasBMI2 && x.HasPOPCNT
	avx512 := avx2 && x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VL
	runs := map[Backend]bool{Go: true, AVX2: avx2, AVX512: avx512, NEON: runtime.GOARCH == "arm64"}
	return slices.DeleteFunc([]Backend{Go, NEON, AVX2, AVX512}, func(b Backend) bool {
		return !runs[b] || asm.Loops(string(b)) == nil
	})
})

var defaultBackend = sync.OnceValues(func() (Backend, error) {
	name := Backend(strings.ToLower(strings.TrimSpace(os.Getenv("ZEROONE_BACKEND"))))
	if name == "" {
		name = fastest
	}
	b, err := name.resolveName()
	if err != nil {
		err = fmt.Errorf("ZEROONE_BACKEND: %w", err)
	}
	return b, err
})

// Resolve returns the back end that b stands for, or a *BackendError if it
// cannot run here. The name "auto" stands for the fastest, whatever the
// environment says.
func (b Backend) Resolve() (Backend, error) {
	if b == "" {
		return defaultBackend()
	}
	return b.resolveName()
}

func (b Backend) resolveName() (Backend, error) {
	all := available()
	if b == fastest {
		return all[len(all)-1], nil
	}
	if !slices.Contains(all, b) {
		return "", &BackendError{b}
	}
	return b, nil
}

func (b Backend) loops() (*loop.Set, error) {
	b, err := b.Resolve()
	return asm.Loops(string(b)), err
}
