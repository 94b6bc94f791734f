package neotest

import (
	"net"
	"testing"
)

func listen(t testing.TB) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	return listener
}

// ClosedAddress returns a loopback address that refuses connections.
func ClosedAddress(t testing.TB) string {
	t.Helper()
	// The near end of a connection holds a port that nobody else can come to listen on.
	conn, err := net.Dial("tcp", SilentAddress(t))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	return conn.LocalAddr().String()
}

// SilentAddress returns a loopback address that takes connections and never answers.
func SilentAddress(t testing.TB) string {
	t.Helper()
	return listen(t).Addr().String()
}

// RefusingAddress returns the loopback address of a server that refuses every login with
// that error. The real servers have no passwords.
func RefusingAddress(t testing.TB, code, message string) string {
	t.Helper()
	return NewFake(t, func(Message) Answer { return Answer{Code: code, Reason: message} }).Address
}
