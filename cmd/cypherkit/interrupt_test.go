//go:build unix

package main

import (
	"net"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestCtrlCEndsARunThatWaitsForTheServer(t *testing.T) {
	server, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = server.Close() }()
	t.Setenv("NEO4J_URI", "bolt://"+server.Addr().String())
	var stderr strings.Builder
	cmd := exec.Command("cypherkit", "run")
	cmd.Stdin, cmd.Stderr = strings.NewReader("RETURN 1"), &stderr
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		if conn, err := server.Accept(); err == nil {
			_ = cmd.Process.Signal(os.Interrupt)
			<-t.Context().Done()
			_ = conn.Close()
		}
	}()
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != int(statusInterrupted) || stderr.String() != "cypherkit: interrupted\n" {
		t.Errorf("%v: %s", err, &stderr)
	}
}
