package main

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

//go:embed peers
var peerFiles embed.FS

// warmUp lets the JVM and Node compile what they run before it is timed.
const warmUp = 15 * time.Second

// installPeers fetches the peers into the user's cache, and returns that folder.
func installPeers() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "cypherkit", "peers")
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return "", err
	}
	entries, err := peerFiles.ReadDir("peers")
	if err != nil {
		return "", err
	}
	for _, entry := range entries {
		data, err := fs.ReadFile(peerFiles, "peers/"+entry.Name())
		if err != nil {
			return "", err
		}
		if err := os.WriteFile(filepath.Join(dir, entry.Name()), data, 0o600); err != nil {
			return "", err
		}
	}
	log.Printf("installing the peers in %s", dir)
	if err := command(dir, "npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error").Run(); err != nil {
		return "", fmt.Errorf("npm: %w", err)
	}
	maven := command(dir, "mvn", "--batch-mode", "--quiet", "dependency:copy-dependencies", "-DoutputDirectory=jars")
	maven.Stdout = os.Stderr
	return dir, maven.Run()
}

// A peer is a program that takes a task, the milliseconds of its warm-up and of a round,
// and the number of rounds. It reads its inputs with NUL bytes between them, and writes
// a peerResult as JSON.
type peer struct {
	name    string
	program []string
	task    string
}

var (
	node = []string{"node", "peers.mjs"}
	java = []string{"java", "-cp", "jars/*", "Peers.java"}
)

type peerResult struct {
	Nanoseconds []float64 // for one input, in each round
	Refused     []int     // the inputs that it failed on, and left out
}

func (p peer) run(dir string, inputs []string) (peerResult, error) {
	log.Printf("timing %s: %s", p.name, p.task)
	milliseconds := func(d time.Duration) string { return strconv.FormatInt(d.Milliseconds(), 10) }
	cmd := command(dir, p.program[0], p.program[1:]...)
	cmd.Args = append(cmd.Args, p.task, milliseconds(warmUp), milliseconds(roundTime), strconv.Itoa(rounds))
	cmd.Stdin = strings.NewReader(strings.Join(inputs, "\x00"))
	var result peerResult
	output, err := cmd.Output()
	if err != nil {
		return result, fmt.Errorf("%s: %w", p.name, err)
	}
	return result, json.Unmarshal(output, &result)
}
