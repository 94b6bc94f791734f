package textfile

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// A form is an encoding of Unicode. The zero form is plain UTF-8.
type form struct {
	name  string
	mark  string
	codec encoding.Encoding // nil for UTF-8
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// marked lists UTF-32 first, as its mark starts with that of UTF-16.
var marked = []form{
	{"UTF-32", "\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"UTF-32", "\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"UTF-16", "\xff\xfe", utf16LE},
	{"UTF-16", "\xfe\xff", utf16BE},
	{"UTF-8", "\xef\xbb\xbf", nil},
}

func detect(raw []byte) form {
	for _, f := range marked {
		if bytes.HasPrefix(raw, []byte(f.mark)) {
			return f
		}
	}
	// Our languages start with an ASCII character, which in UTF-16 has a zero half.
	switch {
	case len(raw) < 2:
	case raw[0] != 0 && raw[1] == 0:
		return form{name: "UTF-16", codec: utf16LE}
	case raw[0] == 0 && raw[1] != 0:
		return form{name: "UTF-16", codec: utf16BE}
	}
	return form{}
}

func (f form) decode(name string, raw []byte) (string, error) {
	body := raw[len(f.mark):]
	if f.codec == nil {
		text := string(body)
		return text, checkUTF8(name, text)
	}
	// The decoder replaces what it cannot read, so only a round trip shows damage.
	text, err := f.codec.NewDecoder().Bytes(body)
	if err == nil {
		if again, err := f.encode(string(text)); err == nil && bytes.Equal(again, raw) {
			return string(text), nil
		}
	}
	at := max(bytes.IndexRune(text, utf8.RuneError), 0)
	return "", source.Errorf(source.NewFile(name, string(text)).Span(at, at+1),
		"the file starts as %s, but is cut short or damaged here; save it as UTF-8", f.name)
}

func (f form) encode(text string) ([]byte, error) {
	var err error
	if f.codec != nil {
		text, err = f.codec.NewEncoder().String(text)
	}
	return append([]byte(f.mark), text...), err
}

func checkUTF8(name, text string) error {
	at := lex.InvalidUTF8(text)
	if at < 0 {
		return nil
	}
	return source.Errorf(source.NewFile(name, text).Span(at, at+1),
		"byte 0x%02X is not UTF-8: the file's encoding may be a legacy code page such as Windows-1252; save it as UTF-8", text[at])
}
