package textfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Found is a file to read, or the reason that a path gave none.
type Found struct {
	Path string
	Err  error
}

// Find lists the paths in order, each file once, with each folder replaced by the
// files below it that have one of the extensions. It passes over hidden files and
// folders, node_modules and READMEs, unless they are named. A folder with no such file
// is an error, since it is more likely a mistake than a success.
func Find(paths []string, extensions ...string) []Found {
	var all []Found
	seen := map[string]bool{}
	for _, path := range paths {
		found := []Found{{Path: path}}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			found = below(path, extensions)
		}
		for _, f := range found {
			if id := identity(f.Path); !seen[id] {
				seen[id] = true
				all = append(all, f)
			}
		}
	}
	return all
}

func identity(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return path
}

func below(folder string, extensions []string) []Found {
	var found []Found
	// The separator makes the walk enter a folder that is named through a link.
	root := filepath.Clean(folder) + string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			found = append(found, Found{path, pathError(path, err)})
		case path == root:
		case ignored(entry.Name()):
			if entry.IsDir() {
				return filepath.SkipDir
			}
		case entry.Type()&^fs.ModeSymlink == 0 && slices.Contains(extensions, strings.ToLower(filepath.Ext(path))):
			found = append(found, Found{Path: path})
		}
		return nil
	})
	if len(found) == 0 {
		return []Found{{folder, fmt.Errorf("%s: no %s files in this folder", folder, strings.Join(extensions, " or "))}}
	}
	return found
}

func ignored(name string) bool {
	return strings.HasPrefix(name, ".") || name == "node_modules" || strings.EqualFold(name, "README.md")
}
