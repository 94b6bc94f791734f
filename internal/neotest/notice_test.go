package neotest

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
)

// TestServersAreThere says once, for the whole module, which tests are being skipped.
func TestServersAreThere(t *testing.T) {
	missing := slices.DeleteFunc(slices.Clone(Targets), func(target frontends.Target) bool { return os.Getenv(variable(target)) != "" })
	if len(missing) == 0 {
		Each(t, func(t *testing.T, s *Server) { s.Run(t, "RETURN 1", nil) })
		return
	}
	notice := fmt.Sprintf("SKIPPED: the tests that need a Neo4j server %v, in\n\t%s\nTo list them: go test -v ./... | grep -e '--- SKIP'\nTo run them:  %s\n",
		missing, strings.Join(users(t), "\n\t"), HowToRun)
	if os.Getenv("CYPHERKIT_TEST_REQUIRE") != "" {
		t.Fatal(notice)
	}
	if !testing.Verbose() {
		announce(notice)
	}
	// A cached result would announce nothing. The cache watches a folder that a test
	// moves to, and each run of the go command changes this one.
	t.Chdir(os.TempDir())
	t.Skip(notice)
}

// users lists the folders whose tests ask for a server.
func users(t *testing.T) []string {
	var folders []string
	module := os.DirFS("../..")
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name()[0] == '.' || entry.Name() == "node_modules"):
			return fs.SkipDir
		case !strings.HasSuffix(name, "_test.go"):
			return nil
		}
		text, err := fs.ReadFile(module, name)
		if strings.Contains(string(text), `/internal/neotest"`) {
			folders = append(folders, "./"+path.Dir(name))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(folders)
	return slices.Compact(folders)
}

// announce goes around "go test ./...", which discards the output of a package that
// passes. It writes to the terminal, or else, on Linux, to the go command's standard
// error. A plain file is left alone, as the two writers would overwrite each other.
func announce(notice string) {
	for _, name := range []string{"/dev/tty", fmt.Sprintf("/proc/%d/fd/2", os.Getppid())} {
		if info, err := os.Stat(name); err != nil || info.Mode().IsRegular() {
			continue
		}
		if out, err := os.OpenFile(name, os.O_WRONLY, 0); err == nil {
			_, _ = out.WriteString(notice)
			_ = out.Close()
			return
		}
	}
}
