//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// printMemory formats 10 MB with the real command, and reports its peak resident size.
func printMemory() error {
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // a leftover in the temporary folder does no harm
	binary := filepath.Join(dir, "cypherkit")
	if err := command("..", "go", "build", "-o", binary, "./cmd/cypherkit").Run(); err != nil {
		return err
	}
	printHeader("Formatted by `cypherkit fmt`", "Size", "Time", "Peak memory")
	for _, script := range []struct{ name, text string }{
		{"Many statements", statements(88_000)},
		{"One CREATE", "CREATE " + repeat(185_000, "(n#:Person {id: #, name: 'Ann', age: 30})", ",\n")},
		{"A million of `RETURN 1;`", strings.Repeat("RETURN 1;\n", 1_000_000)},
		{"A list of five million digits", "RETURN [" + strings.Repeat("1,", 5_000_000) + "1] AS digits"},
	} {
		cmd := command(dir, binary, "fmt")
		cmd.Stdin = strings.NewReader(script.text)
		start := time.Now()
		if err := cmd.Run(); err != nil {
			return err
		}
		peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
		if runtime.GOOS != "darwin" {
			peak *= 1024
		}
		printRow(script.name, fmt.Sprintf("%.1f MB", float64(len(script.text))/1e6),
			fmt.Sprintf("%.2f s", time.Since(start).Seconds()), fmt.Sprintf("%.0f MB", peak/1e6))
	}
	return nil
}
