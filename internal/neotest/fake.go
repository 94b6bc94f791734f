package neotest

import (
	"encoding/binary"
	"io"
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

// RefusingAddress returns the loopback address of a server that speaks just enough Bolt
// to refuse every login with that error. The real servers have no passwords.
func RefusingAddress(t testing.TB, code, message string) string {
	t.Helper()
	const handshakeBytes = 20
	version := []byte{0, 0, 0, 5}
	failure := []byte{0xB1, 0x7F, 0xA2} // a FAILURE with a map of two entries
	for _, text := range []string{"code", code, "message", message} {
		failure = append(append(failure, 0xD0, byte(len(text))), text...)
	}
	chunked := append(append(binary.BigEndian.AppendUint16(nil, uint16(len(failure))), failure...), 0, 0)

	listener := listen(t)
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go func() {
				defer func() { _ = conn.Close() }()
				_, _ = io.CopyN(io.Discard, conn, handshakeBytes)
				_, _ = conn.Write(version)
				_, _ = io.CopyN(io.Discard, conn, 1) // the login has begun
				_, _ = conn.Write(chunked)
				_, _ = io.Copy(io.Discard, conn)
			}()
		}
	}()
	return listener.Addr().String()
}
