// Package checkpoint stores a search in a file, atomically.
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

	"github.com/zeroone/zeroone/solve/internal/search"
)

// version is that of the files written. A change to State, to search.Place, or to
// what a method means by its place needs a new one, and a migration in Load.
const version = 1

// State is all that a search needs to go on.
type State struct {
	Problem  string       `json:"problem"` // the model's fingerprint
	Shard    int          `json:"shard"`
	Shards   int          `json:"shards"`
	Method   string       `json:"method"`
	Finished bool         `json:"finished"`
	Values   []int64      `json:"values"` // of the incumbent, in the model; null for none
	Bound    int64        `json:"bound"`  // in the program
	States   uint64       `json:"states"`
	Split    uint64       `json:"split"`
	Place    search.Place `json:"place"`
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
	var state State
	decoder := json.NewDecoder(in)
	switch err := decoder.Decode(&f); {
	case f.Version > version:
		return nil, fmt.Errorf("it has version %d, from a newer release; this one reads up to %d", f.Version, version)
	case err != nil || f.Version < 1:
		return nil, errors.New("it is not a checkpoint, or is damaged")
	}
	if _, err := decoder.Token(); err != io.EOF || f.Sum != sum(f.State) || json.Unmarshal(f.State, &state) != nil {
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
	if err = cmp.Or(err, out.Sync(), out.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}
