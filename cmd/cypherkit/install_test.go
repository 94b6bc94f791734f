package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const module = "github.com/cypherkit/cypherkit"

func runIn(t *testing.T, dir string, command ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%q: %v\n%s", command, err, &stderr)
	}
	return strings.TrimSpace(string(out))
}

func skipUnlessBuilding(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("git"); err != nil || testing.Short() {
		t.Skip("builds a program, with git")
	}
}

func TestTheInstalledCommandWorksInAnyFolder(t *testing.T) {
	skipUnlessBuilding(t)
	bin := t.TempDir()
	t.Setenv("GOBIN", bin)
	runIn(t, "../..", "go", "install", "./cmd/cypherkit")
	if got := runIn(t, t.TempDir(), filepath.Join(bin, "cypherkit"), "eval", "6 * 7"); got != "42" {
		t.Errorf("got %s", got)
	}
}

const importer = `package main

import (
	"fmt"

	"` + module + `/parse"
	"` + module + `/render"
)

func main() {
	tree, _ := parse.Statement("return  1")
	fmt.Println(render.Compact(tree))
}
`

func TestAnotherModuleImportsTheLibraryThroughALocalGitURL(t *testing.T) {
	skipUnlessBuilding(t)
	root, origin, user := runIn(t, ".", "go", "list", "-m", "-f", "{{.Dir}}"), t.TempDir(), t.TempDir()
	runIn(t, origin, "git", "init", "--bare", "--initial-branch=main")
	git := []string{"git", "--git-dir", origin, "--work-tree", root, "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"}
	runIn(t, root, append(git, "add", ".")...)
	runIn(t, root, append(git, "commit", "--no-verify", "--message", "The files as they are")...)

	// Nothing comes from the network, and nothing is left in the user's module cache.
	for name, value := range map[string]string{
		"GIT_CONFIG_COUNT":   "1",
		"GIT_CONFIG_KEY_0":   "url.file://" + filepath.ToSlash(origin) + ".insteadOf",
		"GIT_CONFIG_VALUE_0": "https://" + module,
		"GIT_ALLOW_PROTOCOL": "file",
		"GOPROXY":            "file://" + filepath.ToSlash(runIn(t, ".", "go", "env", "GOMODCACHE")) + "/cache/download",
		"GONOPROXY":          module,
		"GOSUMDB":            "off",
		"GOMODCACHE":         t.TempDir(),
		"GOFLAGS":            "-modcacherw",
	} {
		t.Setenv(name, value)
	}
	if err := os.WriteFile(filepath.Join(user, "main.go"), []byte(importer), 0o644); err != nil {
		t.Fatal(err)
	}
	runIn(t, user, "go", "mod", "init", "example.com/user")
	runIn(t, user, "go", "get", module+"@main")
	if got := runIn(t, user, "go", "run", "."); got != "RETURN 1 <nil>" {
		t.Errorf("got %s", got)
	}
}
