package source_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/source"
)

func ExampleFormat() {
	file := source.NewFile("people.cypher", "MATCH (p)\nRETURN person.name")
	err := source.Errorf(file.Span(17, 23), "variable %q is not defined", "person")
	fmt.Print(source.Format(err))
	// Output:
	// people.cypher:2:8: variable "person" is not defined
	//     RETURN person.name
	//            ^^^^^^
}

func TestPosition(t *testing.T) {
	for text, want := range map[string]string{
		"@": "1:1", "a\n@": "2:1", "a\r\nb@": "2:2", "a\rb\r@": "3:1", "žluť @": "1:6",
	} {
		at := strings.Index(text, "@")
		if got := source.NewFile("", text).Span(at, at+1).Position().String(); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestFormatCutsALongLine(t *testing.T) {
	text := strings.Repeat("a", 5000) + "@" + strings.Repeat("b", 5000)
	lines := strings.Split(source.Format(source.Errorf(source.NewFile("", text).Span(5000, 5001), "here")), "\n")
	if len(lines[1]) > 140 || strings.Index(lines[1], "@") != strings.Index(lines[2], "^") {
		t.Errorf("got\n%s\n%s", lines[1], lines[2])
	}
}

func TestAllFindsEveryError(t *testing.T) {
	a, b := source.Errorf(source.Span{}, "a"), source.Warningf(source.Span{}, "b")
	err := errors.Join(fmt.Errorf("wrapped: %w", source.Errors{a, b}), errors.New("c"))
	if got, want := source.All(err).Error(), "a\nwarning: b\nc"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if err := (source.Errors{b}).Err(); err != nil {
		t.Errorf("a warning alone is the error %v", err)
	}
}

func TestPositionsAlongALongLine(t *testing.T) {
	const unit, units = "aé😀", 2000
	file := source.NewFile("", "first\r\n"+strings.Repeat(unit, units)+"\nlast")
	for i := range units + 1 {
		at := len("first\r\n") + i*len(unit)
		if got, want := file.Span(at, at).Position(), (source.Position{Line: 2, Column: 3*i + 1}); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
	if got := file.Span(len(file.Text()), 0).Position().String(); got != "3:5" {
		t.Errorf("the end is at %s", got)
	}
}
