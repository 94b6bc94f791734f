package main

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

//go:embed peers
var peerFiles embed.FS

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

// A peer is a program that takes a task, and a file of inputs with NUL bytes between
// them. It prints a JSON list of those that it fails on, and leaves them out. Then, for
// each line that it reads, it works for that many milliseconds, and prints the
// nanoseconds that one input took.
type peer struct {
	name    string
	program []string
	task    string
}

var (
	node = []string{"node", "peers.mjs"}
	java = []string{"java", "-cp", "jars/*", "Peers.java"}
)

// A process is a peer that has started.
type process struct {
	cmd     *exec.Cmd
	orders  io.WriteCloser
	answers *json.Decoder
	refused []int
}

func (p peer) start(dir string, inputs []string) (*process, error) {
	log.Printf("timing %s: %s", p.name, p.task)
	if err := os.WriteFile(filepath.Join(dir, "inputs"), []byte(strings.Join(inputs, "\x00")), 0o600); err != nil {
		return nil, err
	}
	cmd := command(dir, p.program[0], slices.Concat(p.program[1:], []string{p.task, "inputs"})...)
	orders, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	started := &process{cmd: cmd, orders: orders, answers: json.NewDecoder(answers)}
	if err := started.answers.Decode(&started.refused); err != nil {
		return nil, errors.Join(err, started.stop())
	}
	return started, nil
}

func (p *process) round(d time.Duration) (nanoseconds float64, err error) {
	if _, err = fmt.Fprintln(p.orders, d.Milliseconds()); err == nil {
		err = p.answers.Decode(&nanoseconds)
	}
	return nanoseconds, err
}

func (p *process) stop() error { return errors.Join(p.orders.Close(), p.cmd.Wait()) }
