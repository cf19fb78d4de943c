// Package checkpoint stores a search in a file. A save replaces the file atomically, and a
// checksum covers its state, so a load gives a whole state that was once saved, or an error.
package checkpoint

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"

	"github.com/zeroone/zeroone/solve/internal/search"
)

// version is that of the files written. A change to the meaning of a field of State
// or search.Place, or to what a method means by its place, needs a new one, and a
// migration in Load. A new field that a reader may ignore does not.
const version = 1

// State is all that a search needs to go on.
type State struct {
	Problem  string       `json:"problem"` // the model's fingerprint
	Shard    int          `json:"shard"`
	Shards   int          `json:"shards"`
	Method   string       `json:"method"` // whose place this is; "" for none
	Finished bool         `json:"finished"`
	Values   []int64      `json:"values"` // of the incumbent, in the model; null for none
	Bound    int64        `json:"bound"`  // in the program
	States   uint64       `json:"states"`
	Split    uint64       `json:"split"`
	Place    search.Place `json:"place"`

	// Spare is a solution that beats the incumbent, but lies beyond the place.
	Spare []int64 `json:"spare,omitempty"`
	// Revision counts the faults in proofs that were mended before this was written.
	Revision int `json:"revision,omitempty"`

	// A model that is restated takes a series of searches. Whole is then its fingerprint,
	// the fields above are of the latest search, and Earlier holds those that have finished.
	Whole   string  `json:"whole,omitempty"`
	Earlier []State `json:"earlier,omitempty"`
}

type file struct {
	Version int             `json:"zeroone_checkpoint"`
	Sum     string          `json:"sha256"` // of State, byte for byte
	State   json.RawMessage `json:"state"`
}

func sum(state []byte) string { return fmt.Sprintf("%x", sha256.Sum256(state)) }

// Load returns the state in a file, or nil if there is no such file.
func Load(path string) (*State, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	in, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	var f file
	decoder := json.NewDecoder(in)
	switch err := decoder.Decode(&f); {
	case f.Version > version:
		return nil, fmt.Errorf("it has version %d, from a newer release; this one reads up to %d", f.Version, version)
	case err != nil || f.Version < 1:
		return nil, errors.New("it is not a checkpoint, or is damaged")
	}
	_, afterEnd := decoder.Token()
	intact := afterEnd == io.EOF && f.Sum == sum(f.State)
	var state State
	if !intact || json.Unmarshal(f.State, &state) != nil {
		return nil, errors.New("it is damaged")
	}
	return &state, nil
}

// Save replaces the file. If it fails, or the process dies, the old one is whole.
func Save(path string, state *State) error {
	text, err := json.Marshal(state)
	if err == nil {
		text, err = json.Marshal(file{version, sum(text), text})
	}
	if err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := path + ".partial"
	out, err := os.Create(temporary)
	if err != nil {
		return err
	}
	_, err = out.Write(append(text, '\n'))
	err = cmp.Or(err, flush(out), out.Close())
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
		return err
	}
	return syncDirectory(filepath.Dir(path))
}

// syncDirectory makes a rename outlast a loss of power. Some systems and file
// systems cannot do that, and a folder that may not be read cannot be asked to.
func syncDirectory(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	directory, err := os.Open(path)
	if err == nil {
		err = cmp.Or(flush(directory), directory.Close())
	}
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) || errors.Is(err, fs.ErrPermission) {
		return nil
	}
	return err
}

// flush writes a file through to the disk. It is a variable so that a test can watch it.
var flush = (*os.File).Sync
