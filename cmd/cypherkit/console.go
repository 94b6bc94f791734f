package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"golang.org/x/term"

	"github.com/cypherkit/cypherkit/source"
)

// A status is an exit status. Of several, the highest stands.
type status int

const (
	statusNo          status = 1
	statusBad         status = 2
	statusInterrupted status = 130
)

// A console is where a command reads and prints, and how it has fared.
type console struct {
	in        io.Reader // nil once it is read
	out, errs stream
	status    status
	flags     *strings.Replacer
	counting  bool // the last line of errs is a count of progress
}

type stream struct {
	io.Writer
	terminal, color bool
}

func newConsole() *console {
	return &console{in: os.Stdin, out: newStream(os.Stdout), errs: newStream(os.Stderr), flags: strings.NewReplacer()}
}

func newStream(f *os.File) stream {
	terminal := term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
	return stream{f, terminal, terminal && os.Getenv("NO_COLOR") == ""}
}

func (c *console) raise(s status) { c.status = max(c.status, s) }

func (c *console) print(text string) error {
	if text == "" {
		return nil
	}
	c.endProgress()
	_, err := io.WriteString(c.out, text)
	return err
}

// printLine ends the text with a line break if it lacks one.
func (c *console) printLine(text string) error { return c.print(terminated(text)) }

func terminated(text string) string {
	if text == "" || strings.HasSuffix(text, "\n") {
		return text
	}
	return text + "\n"
}

func (c *console) printJSON(compact []byte) error {
	var out bytes.Buffer
	if err := json.Indent(&out, compact, "", "  "); err != nil {
		return err
	}
	return c.printLine(out.String())
}

func (c *console) fail(s status, err error) {
	if errors.Is(err, errInterrupted) {
		s = statusInterrupted
	}
	c.raise(s)
	c.report(source.All(err))
}

// report prints errors and warnings, each with its line and a caret.
func (c *console) report(all source.Errors) {
	for _, e := range all {
		shown := *e
		shown.Message = c.withFlags(e.Message)
		headline, excerpt, _ := strings.Cut(source.Format(&shown), "\n")
		if e.Span.File == nil {
			headline = "cypherkit: " + headline
		}
		color := red
		if e.Warning {
			color = yellow
		}
		c.endProgress()
		fmt.Fprint(c.errs, c.errs.paint(color, headline)+"\n"+excerpt)
	}
}

func (c *console) progress(done, total int) {
	if c.errs.terminal && total > 1 {
		fmt.Fprintf(c.errs, "\r%d of %d files", done, total)
		c.counting = true
	}
}

func (c *console) endProgress() {
	if c.counting {
		fmt.Fprint(c.errs, "\r\x1b[K")
		c.counting = false
	}
}

var errInterrupted = errors.New("interrupted")

// interruptible returns a context that Ctrl-C ends, for work that must be wound up and
// not cut off. A second Ctrl-C cuts it off.
func interruptible() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		signal.Stop(signals)
		cancel(errInterrupted)
	}()
	return ctx
}
