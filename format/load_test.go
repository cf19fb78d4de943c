package format_test

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/zeroone/zeroone/format"
)

func packed(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	w.Write([]byte(text))
	w.Close()
	return b.String()
}

func TestLoad(t *testing.T) {
	in := func(e encoding.Encoding, text string) string {
		text, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	runTrials(t, "f", itemOptions, []trial{
		{name: "mark", text: "\ufeff" + sampleCSV, want: wantItems},
		{name: "CRLF", text: strings.ReplaceAll(sampleCSV, "\n", "\r\n"), want: wantItems},
		{name: "CR", text: strings.ReplaceAll(sampleCSV, "\n", "\r"), want: wantItems},
		{name: "no last line end", text: strings.TrimSpace(sampleCSV), want: wantItems},
		{name: "UTF-16", text: in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), sampleCSV), want: wantItems},
		{
			name: "UTF-16 without a mark", text: in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), sampleCSV),
			want: wantItems,
		},
		{name: "code page", text: in(charmap.Windows1252, sampleCSV), want: wantItems, warning: "f:2:"},
		{name: "gzip", text: packed(sampleCSV), want: wantItems},
		{name: "gzip cut short", text: packed(sampleCSV)[:30], line: 1, want: "cut short"},
		{name: "gzip bomb", text: strings.Repeat(packed(strings.Repeat(" ", 1<<20)), 300), line: 1, want: "256 MiB"},
		{name: "workbook", text: "PK\x03\x04...", line: 1, want: "save the sheet as CSV"},
		{name: "NUL", text: sampleCSV + "\x00", line: 4, want: "NUL"},
		{name: "empty", text: " \n", line: 1, want: "empty"},
	})
	runTrials(t, "f", format.Options{Maximize: "value", Encoding: "windows-1251"}, []trial{
		{name: "named code page", text: in(charmap.Windows1251, "name,value\nЧай,2\n"), want: "max 2*Чай"},
	})
}
