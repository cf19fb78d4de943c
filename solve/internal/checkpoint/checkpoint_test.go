package checkpoint

import (
	"bytes"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"syscall"
	"testing"

	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

func TestTheFolderIsSyncedAfterTheRename(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot sync a folder")
	}
	defer func(usual func(*os.File) error) { flush = usual }(flush)
	for _, c := range []struct{ fault, want error }{{nil, nil}, {syscall.EINVAL, nil}, {syscall.EIO, syscall.EIO}} {
		folder := t.TempDir()
		path := filepath.Join(folder, "checkpoint")
		var synced []string
		flush = func(f *os.File) error {
			synced = append(synced, f.Name())
			if f.Name() != folder {
				return nil
			}
			if _, err := os.Stat(path); err != nil {
				t.Errorf("the folder is synced too early: %v", err)
			}
			return c.fault
		}
		if err := Save(path, new(State)); !errors.Is(err, c.want) || !slices.Equal(synced, []string{path + ".partial", folder}) {
			t.Errorf("with the fault %v: got %v, after syncing %v", c.fault, err, synced)
		}
	}
}

func example() *State {
	tree := &search.Tree{
		Round: 1, RoundFloor: -7, RoundGaps: []float64{2.5}, RoundWork: []uint64{9},
		Open: []search.Node{{Count: -1, Fixed: []propagate.Fixing{3}, Bound: 8}}, Costs: []float32{0.1}, Splits: []int32{2},
	}
	return &State{
		Problem: "abc", Shard: 2, Shards: 3, Method: "branch", Values: []int64{0, 1}, Bound: math.MaxInt64,
		States: math.MaxUint64, Split: 5, Place: search.Place{Next: 4, Tree: tree}, Spare: []int64{1, 1}, Revision: 1,
	}
}

// saved returns the name and the text of a file that holds the example.
func saved(t *testing.T) (path string, text []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "checkpoint")
	if err := Save(path, example()); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, text
}

func TestTheKeysOfVersion1(t *testing.T) {
	const want = `"state":{"problem":"abc","shard":2,"shards":3,"method":"branch","finished":false,"values":[0,1],` +
		`"bound":9223372036854775807,"states":18446744073709551615,"split":5,"place":{"next":4,"tree":{"round":1,` +
		`"floor":-7,"gaps":[2.5],"work":[9],"open":[{"count":-1,"fixed":[3],"bound":8}],"costs":[0.1],"splits":[2]}},` +
		`"spare":[1,1],"revision":1}}`
	path, text := saved(t)
	if !bytes.HasPrefix(text, []byte(`{"zeroone_checkpoint":1,`)) || !bytes.Contains(text, []byte(want)) {
		t.Errorf("got %s", text)
	}
	if got, err := Load(path); err != nil || !reflect.DeepEqual(got, example()) {
		t.Errorf("loaded %+v, %v", got, err)
	}
}

func TestNoDamageGivesAnotherState(t *testing.T) {
	path, text := saved(t)
	for at := range text {
		changed := slices.Clone(text)
		changed[at] ^= 1
		for _, damaged := range [][]byte{text[:at], changed, slices.Concat(text, text[:at+1])} {
			if err := os.WriteFile(path, damaged, 0o644); err != nil {
				t.Fatal(err)
			}
			if got, err := Load(path); err == nil && !reflect.DeepEqual(got, example()) {
				t.Fatalf("%s gives %+v", damaged, got)
			}
		}
	}
}

func TestWhatIsNoCheckpoint(t *testing.T) {
	folder := t.TempDir()
	if got, err := Load(filepath.Join(folder, "absent")); got != nil || err != nil {
		t.Errorf("for no file, got %v, %v", got, err)
	}
	if _, err := Load(folder); err == nil {
		t.Error("a folder is loaded")
	}
}

func TestAFailedSaveLeavesTheOldFileAlone(t *testing.T) {
	path, before := saved(t)
	defer func(usual func(*os.File) error) { flush = usual }(flush)
	flush = func(*os.File) error { return syscall.EIO }
	err := Save(path, new(State))
	after, _ := os.ReadFile(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if !errors.Is(err, syscall.EIO) || !bytes.Equal(after, before) || len(files) != 1 {
		t.Errorf("got %v, and the files %v", err, files)
	}
}
