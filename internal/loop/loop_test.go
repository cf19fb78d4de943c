package loop

import (
	"context"
	"errors"
	"testing"
	"unsafe"
)

func TestRoundUp(t *testing.T) {
	for unit := 1; unit <= LineWords; unit++ {
		for n := range 3 * unit {
			if got := RoundUp(n, unit); got%unit != 0 || got < n || got >= n+unit {
				t.Errorf("RoundUp(%d, %d) = %d", n, unit, got)
			}
		}
	}
}

func TestResize(t *testing.T) {
	t.Run("int16", testResize[int16])
	t.Run("uint32", testResize[uint32])
	t.Run("float64", testResize[float64])
}

// The lengths span many of the allocator's size classes, most of which it does
// not align to a line.
func testResize[T Element](t *testing.T) {
	for n := 1; n < 300; n++ {
		buf := Resize[T](nil, n)
		if len(buf) != n || uintptr(unsafe.Pointer(&buf[0]))%Line != 0 {
			t.Fatalf("asked for %d, got %d at %p", n, len(buf), buf)
		}
		for _, size := range []int{1, cap(buf)} {
			if again := Resize(buf[:0], size); len(again) != size || &again[0] != &buf[0] {
				t.Fatalf("a buffer of %d was not reused for %d", cap(buf), size)
			}
		}
	}
}

func TestLanes(t *testing.T) {
	got := [...]int{Lanes[int16](Line), Lanes[int32](Line), Lanes[int64](Line)}
	if got != [...]int{4 * LineWords, 2 * LineWords, LineWords} {
		t.Errorf("a line has %d lanes", got)
	}
}

func TestPauseHeedsTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	before := Pause(ctx)
	cancel()
	if after := Pause(ctx); before != nil || !errors.Is(after, context.Canceled) {
		t.Errorf("got %v, and then %v", before, after)
	}
}
