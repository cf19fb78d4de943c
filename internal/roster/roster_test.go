package roster

import (
	"strconv"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
)

func TestAgainstAMap(t *testing.T) {
	src := instance.New(1)
	first := map[string]int{}
	var l List
	for place := range 3000 {
		name := strconv.Itoa(src.IntN(2000))
		want, known := first[name]
		if got, found := l.Find(name); found != known || found && got != want {
			t.Fatalf("%s: got %d, %t; want %d, %t", name, got, found, want, known)
		}
		if !known {
			first[name] = place
		}
		l.Add(name)
	}
}

func TestACopyDoesNotSeeLaterNames(t *testing.T) {
	var l List
	l.Add("")
	l.Add("a")
	earlier := l
	l.Add("b")
	for name, want := range map[string]bool{"": false, "a": true, "b": false} {
		if _, found := earlier.Find(name); found != want {
			t.Errorf("%q: found is %t", name, found)
		}
	}
}
