package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var roomy = Limit{Bytes: 1 << 20, Option: "--max"}

func save(t *testing.T, path, raw string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(raw), 0o640)); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustRead(t *testing.T, path string) *File {
	t.Helper()
	f, err := Read(path, roomy)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func content(t *testing.T, path string) string {
	t.Helper()
	raw, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(raw)
}

func TestEveryFormReadsAlikeAndIsKept(t *testing.T) {
	for name, form := range map[string]struct{ before, after string }{
		"plain":             {"aé\n", "b😀\n"},
		"mark":              {"\xef\xbb\xbfaé\n", "\xef\xbb\xbfb😀\n"},
		"CRLF":              {"aé\r\n", "b😀\r\n"},
		"CR":                {"aé\r", "b😀\r"},
		"UTF-16LE and CRLF": {"\xff\xfea\x00\xe9\x00\r\x00\n\x00", "\xff\xfeb\x00\x3d\xd8\x00\xde\r\x00\n\x00"},
		"UTF-16BE":          {"\xfe\xff\x00a\x00\xe9\x00\n", "\xfe\xff\x00b\xd8\x3d\xde\x00\x00\n"},
		"UTF-16LE unmarked": {"a\x00\xe9\x00\n\x00", "b\x00\x3d\xd8\x00\xde\n\x00"},
		"UTF-16BE unmarked": {"\x00a\x00\xe9\x00\n", "\x00b\xd8\x3d\xde\x00\x00\n"},
		"UTF-32LE":          {"\xff\xfe\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00", "\xff\xfe\x00\x00b\x00\x00\x00\x00\xf6\x01\x00\n\x00\x00\x00"},
	} {
		t.Run(name, func(t *testing.T) {
			path := save(t, filepath.Join(t.TempDir(), "f"), form.before)
			f := mustRead(t, path)
			if f.Text != "aé\n" {
				t.Errorf("read %q", f.Text)
			}
			if err := f.Replace("b😀\n"); err != nil {
				t.Fatal(err)
			}
			if got := content(t, path); got != form.after {
				t.Errorf("wrote %q, want %q", got, form.after)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	for raw, want := range map[string]string{
		"a\ncaf\xe9":                 "f:2:4: byte 0xE9 is not UTF-8",
		"\xff\xfea\x00b":             "f:1:2: the file starts as UTF-16, but is cut short or damaged",
		"\xff\xfea\x00\x3d\xd8b\x00": "f:1:2: the file starts as UTF-16",
		"0123456789a":                "f: larger than the limit of 10 bytes; raise it with --max",
	} {
		if _, err := ReadStream("f", strings.NewReader(raw), Limit{10, "--max"}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", raw, err, want)
		}
	}
	if _, err := Read(filepath.Join(t.TempDir(), "absent"), roomy); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
}

func TestReplaceKeepsLinkAndMode(t *testing.T) {
	dir := t.TempDir()
	path, link := save(t, filepath.Join(dir, "f"), "old"), filepath.Join(dir, "link")
	if err := os.Symlink(path, link); err != nil {
		t.Skip(err)
	}
	before, _ := os.Stat(path)
	if err := mustRead(t, link).Replace("new"); err != nil {
		t.Fatal(err)
	}
	after, _ := os.Stat(path)
	entries, _ := os.ReadDir(dir)
	if content(t, path) != "new" || after.Mode() != before.Mode() || len(entries) != 2 || entries[1].Type() != fs.ModeSymlink {
		t.Errorf("text %q, mode %v, folder %v", content(t, path), after.Mode(), entries)
	}
}

func TestReplaceLeavesAlone(t *testing.T) {
	for want, meddle := range map[string]func(path string) error{
		"has changed": func(path string) error { return os.WriteFile(path, []byte("newer"), 0o640) },
		"read-only":   func(path string) error { return os.Chmod(path, 0o444) },
	} {
		dir := t.TempDir()
		f := mustRead(t, save(t, filepath.Join(dir, "f"), "old"))
		if err := meddle(f.Name); err != nil {
			t.Fatal(err)
		}
		err := f.Replace("ours")
		entries, _ := os.ReadDir(dir)
		if err == nil || !strings.Contains(err.Error(), want) || content(t, f.Name) == "ours" || len(entries) != 1 {
			t.Errorf("%s: error %v, text %q, folder %v", want, err, content(t, f.Name), entries)
		}
	}
}

func TestFind(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"q/b.md", "q/a/C.MD", "q/.hidden/d.md", "q/node_modules/e.md", "q/README.md", "q/f.txt", "none/g.txt"} {
		save(t, name, "")
	}
	var got []string
	for _, found := range Find([]string{"q/f.txt", "q", "./q/b.md", "none"}, ".md") {
		if found.Err != nil {
			found.Path = found.Err.Error()
		}
		got = append(got, filepath.ToSlash(found.Path))
	}
	if want := []string{"q/f.txt", "q/a/C.MD", "q/b.md", "none: no .md files in this folder"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb\n", "a\r\n\r", "\xff\xfea\x00", "\x00a\x00\r", "\xef\xbb\xbf\xef\xbb\xbf"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		file, err := Decode("f", raw)
		if err != nil {
			return
		}
		if again, err := file.form.encode(file.WithLineEnds(file.Text)); err != nil || !slices.Equal(again, raw) {
			t.Errorf("%q comes back as %q, %v", raw, again, err)
		}
	})
}
