package format

import (
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	maxBytes    = 1 << 30
	maxUnpacked = 1 << 28
	gzipMagic   = "\x1f\x8b"
)

// load reads a whole file, unpacks it and decodes it. It is the one place that
// knows of encodings and line ends.
func load(r io.Reader, name string, options *Options) (*source, error) {
	s := &source{file: name}
	if options != nil {
		s.Options = *options
	}
	text, err := s.slurp(r)
	if err == nil && strings.HasPrefix(text, gzipMagic) {
		text, err = s.unpack(text)
	}
	if err == nil {
		text, err = s.decode(text)
	}
	if err != nil {
		return nil, err
	}
	if strings.Contains(text, "\r") {
		// "\r\r\n" is what a second conversion to CRLF leaves.
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	s.text = strings.TrimSuffix(strings.TrimLeft(text, "\ufeff"), "\x1a")
	if at := strings.IndexByte(s.text, 0); at >= 0 {
		return nil, s.failAt(1+strings.Count(s.text[:at], "\n"), "the file is not text: it has a NUL byte")
	}
	if strings.TrimSpace(s.text) == "" {
		return nil, s.fail("the file is empty")
	}
	return s, nil
}

func (s *source) slurp(r io.Reader) (string, error) {
	var text strings.Builder
	tooLarge := s.fail("the file is larger than the limit of 1 GiB")
	head := make([]byte, 512)
	n, err := io.ReadFull(r, head)
	if reason := notText(head[:n]); reason != "" {
		return "", s.fail("%s", reason)
	}
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > maxBytes {
			return "", tooLarge
		} else if err == nil {
			text.Grow(int(max(info.Size(), 0)))
		}
	} else if memory, ok := r.(interface{ Len() int }); ok {
		text.Grow(n + min(memory.Len(), maxBytes))
	}
	text.Write(head[:n])
	if err == nil {
		_, err = io.Copy(&text, io.LimitReader(r, maxBytes))
	}
	if err != nil && err != io.EOF && (err != io.ErrUnexpectedEOF || n == len(head)) {
		return "", s.fail("%v", err)
	}
	if text.Len() > maxBytes {
		return "", tooLarge
	}
	return text.String(), nil
}

// notText says what a file is, if its first bytes show that it is not for us.
func notText(head []byte) string {
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case starts("PK\x03\x04"), starts("\xd0\xcf\x11\xe0"):
		return "this is a spreadsheet workbook or a zip archive, not text; save the sheet as CSV, or unzip the file"
	case starts("BZh9"), starts("\xfd7zXZ"), starts("\x28\xb5\x2f\xfd"):
		return "this file is compressed, but not with gzip; unpack it first"
	case starts("\x00\x00\x00\x00"):
		return "the file is not text: it starts with NUL bytes"
	}
	return ""
}

// unpack measures the content before it keeps any, so that a small file cannot
// claim much memory only to be refused.
func (s *source) unpack(packed string) (string, error) {
	inflate := func(to io.Writer) (int64, error) {
		r, err := gzip.NewReader(strings.NewReader(packed))
		if err != nil {
			return 0, err
		}
		return io.Copy(to, io.LimitReader(r, maxUnpacked+1))
	}
	size, err := inflate(io.Discard)
	if err != nil {
		return "", s.fail("the gzip data is damaged or cut short (%v)", err)
	}
	if size > maxUnpacked {
		return "", s.fail("the file unpacks to more than the limit of 256 MiB; unpack it first")
	}
	var text strings.Builder
	text.Grow(int(size))
	_, err = inflate(&text)
	return text.String(), err
}

// decode returns the text in UTF-8.
func (s *source) decode(text string) (string, error) {
	var from encoding.Encoding
	sample := text[:min(len(text), 64)]
	zeros := [2]int{}
	for k := range len(sample) {
		if sample[k] == 0 {
			zeros[k%2]++
		}
	}
	switch starts := func(mark string) bool { return strings.HasPrefix(text, mark) }; {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		from = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[1] > len(sample)/4 && zeros[0] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(sample)/4 && zeros[1] == 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case s.Encoding != "" && !starts("\ufeff"):
		var err error
		if from, err = htmlindex.Get(s.Encoding); err != nil {
			return "", s.fail("encoding %q is unknown; give a name such as windows-1250 or shift_jis", s.Encoding)
		}
	case utf8.ValidString(text):
		return text, nil
	default:
		from = charmap.Windows1252
		line := 1
		for l := range strings.Lines(text) {
			if !utf8.ValidString(l) {
				break
			}
			line++
		}
		s.warn(line, "the text is not UTF-8, and is read as windows-1252; if names look wrong, give --encoding")
	}
	text, err := from.NewDecoder().String(text)
	if err != nil {
		return "", s.fail("the text cannot be decoded: %v", err)
	}
	return text, nil
}
