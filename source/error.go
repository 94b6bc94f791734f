package source

import (
	"errors"
	"fmt"
	"strings"
)

// An Error is a message about a place in a text.
type Error struct {
	Span    Span
	Message string
	// Warning marks input that is valid but probably not what was meant.
	Warning bool
}

// Errorf returns an error at the span.
func Errorf(at Span, format string, args ...any) *Error {
	return &Error{Span: at, Message: fmt.Sprintf(format, args...)}
}

// Warningf returns a warning at the span.
func Warningf(at Span, format string, args ...any) *Error {
	return &Error{Span: at, Message: fmt.Sprintf(format, args...), Warning: true}
}

// Error returns one line, "file:line:col: message".
func (e *Error) Error() string {
	message := e.Message
	if e.Warning {
		message = "warning: " + message
	}
	if place := e.Span.Position().String(); place != "" {
		return place + ": " + message
	}
	return message
}

// Errors is a list of errors and warnings, in the order of their text.
type Errors []*Error

// Error returns one line for each entry.
func (l Errors) Error() string {
	lines := make([]string, len(l))
	for i, e := range l {
		lines[i] = e.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap lets [errors.As] reach the entries.
func (l Errors) Unwrap() []error {
	errs := make([]error, len(l))
	for i, e := range l {
		errs[i] = e
	}
	return errs
}

// Err returns the list as an error, or nil if it holds nothing but warnings.
func (l Errors) Err() error {
	for _, e := range l {
		if !e.Warning {
			return l
		}
	}
	return nil
}

// All returns the positioned errors in err. Any other error becomes one entry
// with no position.
func All(err error) Errors {
	if err == nil {
		return nil
	}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var all Errors
		for _, e := range joined.Unwrap() {
			all = append(all, All(e)...)
		}
		return all
	}
	if list, ok := errors.AsType[Errors](err); ok {
		return list
	}
	if one, ok := errors.AsType[*Error](err); ok {
		return Errors{one}
	}
	return Errors{{Message: err.Error()}}
}
