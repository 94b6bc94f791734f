package neotest

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"net"
	"slices"
	"sync"
	"testing"

	"github.com/cypherkit/cypherkit/internal/packstream"
)

// A Fake is a server on loopback that speaks Bolt 5.0 and has no database. It lets a
// test see what the real driver sends, and break a connection at a chosen moment.
type Fake struct {
	Address, URI string

	answer func(Message) Answer
	mutex  sync.Mutex
	heard  []Message
}

// A Message is what a [Fake] was sent.
type Message struct {
	// Kind is HELLO, BEGIN, RUN, COMMIT or ROLLBACK.
	Kind string
	// ReadOnly is the access mode of the transaction, and Autocommit marks a RUN that
	// no BEGIN came before.
	ReadOnly, Autocommit bool
	Cypher               string
	Params               map[string]any
}

// An Answer is what a [Fake] does with a message. The zero Answer is a success.
type Answer struct {
	// Columns and Rows are the result of a RUN, as values of package packstream.
	Columns []any
	Rows    [][]any
	// Code, if not empty, refuses the message with that status code and the Reason.
	Code, Reason string
	// HangUp closes the connection with no reply, and Stall leaves it open with none.
	HangUp, Stall bool
}

// NewFake starts a server that lasts until the test ends. With a nil answer, everything
// succeeds and has no rows.
func NewFake(t testing.TB, answer func(Message) Answer) *Fake {
	t.Helper()
	listener := listen(t)
	address := listener.Addr().String()
	f := &Fake{Address: address, URI: "bolt://" + address, answer: answer}
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go (&fakeSession{Fake: f, conn: conn}).serve()
		}
	}()
	return f
}

// Heard returns the messages of those kinds, in the order that they came.
func (f *Fake) Heard(kinds ...string) []Message {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return slices.DeleteFunc(slices.Clone(f.heard), func(m Message) bool { return !slices.Contains(kinds, m.Kind) })
}

func (f *Fake) hear(m Message) Answer {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.heard = append(f.heard, m); f.answer == nil {
		return Answer{}
	}
	return f.answer(m)
}

var requestKinds = map[byte]string{
	0x01: "HELLO", 0x02: "GOODBYE", 0x0F: "RESET", 0x10: "RUN", 0x11: "BEGIN",
	0x12: "COMMIT", 0x13: "ROLLBACK", 0x2F: "DISCARD", 0x3F: "PULL",
}

// The tags of the replies.
const success, record, ignored, failure = 0x70, 0x71, 0x7E, 0x7F

// A fakeSession is one connection to a [Fake].
type fakeSession struct {
	*Fake
	conn                    net.Conn
	begun, readOnly, failed bool
	rows                    [][]any // of the last RUN, until they are pulled
}

func (s *fakeSession) serve() {
	defer func() { _ = s.conn.Close() }()
	const handshakeBytes = 20
	_, _ = io.CopyN(io.Discard, s.conn, handshakeBytes)
	_, _ = s.conn.Write([]byte{0, 0, 0, 5})
	for {
		if request, ok := s.read(); !ok || !s.handle(requestKinds[request.Tag], request.Fields) {
			return
		}
	}
}

// handle reports whether the connection goes on.
func (s *fakeSession) handle(kind string, fields []any) bool {
	switch {
	case kind == "" || kind == "GOODBYE":
		return false
	case kind == "RESET":
		s.begun, s.failed = false, false
		s.write(success, map[string]any{})
	case s.failed:
		s.write(ignored)
	case kind == "PULL":
		for _, row := range s.rows {
			s.write(record, row)
		}
		fallthrough
	case kind == "DISCARD":
		s.write(success, map[string]any{"type": "rw", "db": "neo4j"})
	default:
		return s.reply(kind, s.hear(s.message(kind, fields)))
	}
	return true
}

func (s *fakeSession) message(kind string, fields []any) Message {
	m := Message{Kind: kind, Autocommit: kind == "RUN" && !s.begun}
	if kind == "BEGIN" || m.Autocommit {
		s.readOnly = fields[len(fields)-1].(map[string]any)["mode"] == "r"
	}
	if kind == "RUN" {
		m.Cypher, m.Params = fields[0].(string), fields[1].(map[string]any)
	}
	m.ReadOnly = s.readOnly
	s.begun = kind == "BEGIN" || s.begun && kind == "RUN"
	return m
}

func (s *fakeSession) reply(kind string, a Answer) bool {
	switch {
	case a.HangUp:
		return false
	case a.Stall:
		_, _ = io.Copy(io.Discard, s.conn)
		return false
	case a.Code != "":
		s.failed = true
		s.write(failure, map[string]any{"code": a.Code, "message": a.Reason})
	case kind == "RUN":
		s.rows = a.Rows
		s.write(success, map[string]any{"fields": a.Columns})
	default:
		s.write(success, map[string]any{"server": "Neo4j/5.26.0"})
	}
	return true
}

// read joins the chunks of a message. Each starts with its size, and an empty one ends it.
func (s *fakeSession) read() (packstream.Struct, bool) {
	var data bytes.Buffer
	for size := uint16(1); size > 0 || data.Len() == 0; {
		if binary.Read(s.conn, binary.BigEndian, &size) != nil {
			return packstream.Struct{}, false
		}
		_, _ = io.CopyN(&data, s.conn, int64(size))
	}
	value, _ := packstream.Decode(data.Bytes())
	request, ok := value.(packstream.Struct)
	return request, ok
}

func (s *fakeSession) write(tag byte, fields ...any) {
	var out []byte
	for chunk := range slices.Chunk(packstream.Append(nil, packstream.Struct{Tag: tag, Fields: fields}), math.MaxUint16) {
		out = append(binary.BigEndian.AppendUint16(out, uint16(len(chunk))), chunk...)
	}
	_, _ = s.conn.Write(append(out, 0, 0))
}
