package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A fileLine is what --json prints for a file that was written.
type fileLine struct {
	Version int           `json:"version"`
	File    string        `json:"file"`
	Format  string        `json:"format"`
	Factor  *model.Number `json:"objective_factor,omitempty"`
	Flags   string        `json:"flags,omitempty"` // that the file's command needs
	Text    string        `json:"text,omitempty"`  // of a file that has no name
}

// extension returns the end of a file's name, in lower case and without the dot.
func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// plotKind returns the extension of the file that --plot names, if any.
func plotKind(path string) (string, error) {
	kind := extension(path)
	if path != "" && kind != "svg" && kind != "png" {
		return "", errors.New("--plot needs a file name that ends in .svg or .png")
	}
	return kind, nil
}

// writeFile replaces a file only once all of the new content is written.
func writeFile(path string, write func(io.Writer) error) error {
	temporary := path + ".partial"
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		temporary = path // a link or a device is written through
	}
	out, err := os.Create(temporary)
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", path, errors.Unwrap(err))
	}
	writeErr := write(out)
	closeErr := out.Close()
	err = cmp.Or(writeErr, closeErr)
	if temporary == path {
		return err
	}
	if err != nil {
		_ = os.Remove(temporary)
		return err
	}
	return os.Rename(temporary, path)
}

// emit writes a file, or standard output for "-", and with --json describes it.
func (a *app) emit(line *fileLine, write func(io.Writer) error) (err error) {
	var text strings.Builder
	switch {
	case line.File != "-":
		err = writeFile(line.File, write)
	case a.json:
		err = write(&text)
	default:
		err = write(a.out)
	}
	if err == nil && a.json {
		line.Version = recordVersion
		line.Text = text.String()
		printJSON(a, *line)
	}
	return err
}
