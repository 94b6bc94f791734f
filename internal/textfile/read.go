package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"

	"github.com/cypherkit/cypherkit/source"
)

// A File is a text, and how it was saved.
type File struct {
	Name string
	// Text is UTF-8 with no byte-order mark. Its lines end in "\n", unless the file
	// mixes line ends, which are then left as they are.
	Text string

	form    form
	lineEnd string
	info    fs.FileInfo // nil unless the text came from a path
}

// A Limit bounds the size of a file.
type Limit struct {
	Bytes int
	// Option is what the user changes to raise it.
	Option string
}

// Read reads the file at path.
func Read(path string, limit Limit) (*File, error) {
	in, err := os.Open(path)
	if err != nil {
		return nil, pathError(path, err)
	}
	defer func() { _ = in.Close() }()
	info, err := in.Stat()
	switch {
	case err != nil:
		return nil, pathError(path, err)
	case info.IsDir():
		return nil, fmt.Errorf("%s: is a folder, not a file", path)
	case info.Size() > int64(limit.Bytes):
		return nil, limit.refuse(path)
	}
	f, err := read(path, in, int(info.Size()), limit)
	if err != nil {
		return nil, err
	}
	f.info = info
	return f, nil
}

// ReadStream reads r to its end, or until it passes the limit.
func ReadStream(name string, r io.Reader, limit Limit) (*File, error) {
	return read(name, r, 0, limit)
}

func read(name string, r io.Reader, size int, limit Limit) (*File, error) {
	raw := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := raw.ReadFrom(io.LimitReader(r, min(int64(limit.Bytes), math.MaxInt64-1)+1)); err != nil {
		return nil, pathError(name, err)
	}
	if raw.Len() > limit.Bytes {
		return nil, limit.refuse(name)
	}
	return Decode(name, raw.Bytes())
}

// Decode returns the text that the bytes of a file spell.
func Decode(name string, raw []byte) (*File, error) {
	form := detect(raw)
	text, err := form.decode(name, raw)
	if err != nil {
		return nil, err
	}
	end := lineEnd(text)
	return &File{Name: name, Text: strings.ReplaceAll(text, end, "\n"), form: form, lineEnd: end}, nil
}

// lineEnd returns the line end that the whole text uses, or "\n" if it mixes them.
func lineEnd(text string) string {
	cr, lf := strings.Count(text, "\r"), strings.Count(text, "\n")
	switch {
	case cr > 0 && lf == 0:
		return "\r"
	case cr > 0 && cr == lf && cr == strings.Count(text, "\r\n"):
		return "\r\n"
	}
	return "\n"
}

// Source returns the text, for messages.
func (f *File) Source() *source.File { return source.NewFile(f.Name, f.Text) }

func (l Limit) refuse(name string) error {
	size := fmt.Sprintf("%d bytes", l.Bytes)
	if l.Bytes > 0 && l.Bytes%(1<<20) == 0 {
		size = fmt.Sprintf("%d MiB", l.Bytes>>20)
	}
	return fmt.Errorf("%s: larger than the limit of %s; raise it with %s", name, size, l.Option)
}

// pathError names the file once, and leaves out the system call.
func pathError(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
