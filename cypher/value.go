package cypher

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/cypherkit/cypherkit/internal/govalue"
)

// sendable returns a copy of value in the types that the driver sends as they are
// meant.
func sendable(value any) (any, error) { return govalue.Copy(value, govalue.MaxDepth, sendableLeaf) }

func sendableLeaf(leaf any) (any, error) {
	switch v := leaf.(type) {
	case float64, []byte:
		return leaf, nil
	case time.Time:
		return portable(v), nil
	case time.Duration:
		return nil, errors.New("a time.Duration must be an Arg of its own, not part of another value")
	}
	if t := reflect.TypeOf(leaf); !isDriverValue(t) {
		return nil, govalue.Unsupported(t)
	}
	return leaf, nil
}

// isDriverValue knows the driver's types by name, so as not to link the driver.
func isDriverValue(t reflect.Type) bool {
	sendable := []string{"Date", "Time", "LocalTime", "LocalDateTime", "Duration", "Point2D", "Point3D"}
	return strings.HasSuffix(t.PkgPath(), "/neo4j/dbtype") && slices.Contains(sendable, t.Name())
}

// portable returns t in a zone that the server knows. The driver sends a zone by
// its name, such as "Local", unless that name is "Offset".
func portable(t time.Time) time.Time {
	if strings.Contains(t.Location().String(), "/") {
		return t
	}
	_, offset := t.Zone()
	return t.In(time.FixedZone("Offset", offset))
}

// copyOf returns a copy of what sendable returned.
func copyOf(value any) any {
	own, _ := sendable(value) // It has passed once.
	return own
}
