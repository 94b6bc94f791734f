package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// WithLineEnds returns text with the line ends that the file was saved with.
func (f *File) WithLineEnds(text string) string {
	return strings.ReplaceAll(text, "\n", f.lineEnd)
}

// Replace gives the file a new text, in its own encoding and line ends. A reader sees
// the old content or the new, never a part. The mode and the owner stay, and a
// symbolic link stays a link.
func (f *File) Replace(text string) error {
	if err := f.replace(text); err != nil {
		return pathError(f.Name, err)
	}
	return nil
}

func (f *File) replace(text string) error {
	if f.info == nil || !f.info.Mode().IsRegular() {
		return errors.New("not a regular file, so it cannot be rewritten")
	}
	raw, err := f.form.encode(f.WithLineEnds(text))
	if err != nil {
		return err
	}
	path, err := filepath.EvalSymlinks(f.Name)
	if err != nil {
		return err
	}
	temp, err := os.CreateTemp(filepath.Dir(path), ".cypherkit-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temp.Name()) }()
	if err := errors.Join(fill(temp, raw, f.info), temp.Close()); err != nil {
		return err
	}
	if err := f.checkReplaceable(path); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

func fill(temp *os.File, raw []byte, like fs.FileInfo) error {
	if _, err := temp.Write(raw); err != nil {
		return err
	}
	keepOwner(temp, like)
	if err := temp.Chmod(like.Mode()); err != nil {
		return err
	}
	return temp.Sync()
}

// checkReplaceable makes the checks that a rename would skip.
func (f *File) checkReplaceable(path string) error {
	now, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case now.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only, and is left alone")
	case now.Size() != f.info.Size() || !now.ModTime().Equal(f.info.ModTime()):
		return errors.New("the file has changed since it was read, and is left alone")
	}
	return nil
}
