// Package temporaltest is a plain reading of how text meets a temporal property, for the
// random tests of the dialects. It shares no code with package temporal.
package temporaltest

import (
	"cmp"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Stored has Cypher for values of every type that lie close to the [Texts].
var Stored = []string{
	"date('2024-04-30')", "date('2024-05-01')", "date('2024-05-02')",
	"localdatetime('2024-05-01T00:00')", "localdatetime('2024-05-01T10:00')", "localdatetime('2024-05-02T00:00')",
	"datetime('2024-05-01T00:00Z')", "datetime('2024-05-01T10:00Z')", "datetime('2024-05-01T10:00+02:00')",
	"datetime('2024-05-01T00:00+18:00')", "datetime('2024-05-01T23:59-18:00')", "datetime('2024-04-30T23:00-05:00')",
	"localtime('10:00')", "localtime('11:00')", "time('10:00Z')", "time('10:00+02:00')", "duration('P1D')", "duration('PT1H')",
	"'2024-05-01'", "'2024-05-01T10:00:00Z'", "'2024-02-30'", "'10:00:00'", "'P1D'", "'soon'", "2024", "null",
}

// Texts has ISO 8601 text of each kind, and some that only looks like it.
var Texts = []string{
	"2024-05-01", "2024-05-02", "2024-05-01T10:00:00", "2024-05-01T10:00:00Z", "2024-05-01T10:00:00+02:00",
	"10:00:00", "10:00:00+02:00", "P1D", "2024-02-30", "25:00:00", "soon",
}

// Compare returns true, false or nil for a property, as the driver gives it, and one of
// the [Texts]. The operator is =, <, <=, > or >=.
func Compare(property any, op, text string) any {
	if property == nil {
		return nil
	}
	order, ok := compare(property, text)
	_, isDuration := property.(neo4j.Duration)
	switch {
	case op == "=":
		return ok && order == 0
	case !ok, isDuration && (order != 0 || !strings.HasSuffix(op, "=")): // durations have no order
		return nil
	}
	return order < 0 && op[0] == '<' || order > 0 && op[0] == '>' || order == 0 && strings.HasSuffix(op, "=")
}

const (
	wall  = time.DateOnly + "T" + time.TimeOnly
	zoned = "Z07:00"
)

func compare(property any, text string) (order int, ok bool) {
	_, isDay := parse(text, time.DateOnly)
	moment, isMoment := parse(text, time.DateOnly, wall, wall+zoned)
	clock, isClock := parse(text, time.TimeOnly, time.TimeOnly+zoned)
	by := func(layout string, a, b time.Time) int { return cmp.Compare(a.Format(layout), b.Format(layout)) }
	switch p := property.(type) {
	case string:
		return cmp.Compare(p, text), true
	case neo4j.Date:
		return by(time.DateOnly, p.Time(), moment), isMoment
	case neo4j.LocalDateTime:
		if isDay {
			return by(time.DateOnly, p.Time(), moment), true
		}
		return by(wall, p.Time(), moment), isMoment
	case time.Time:
		if isDay {
			return by(time.DateOnly, p, moment), true
		}
		return cmp.Or(p.Compare(moment), by(wall, p, moment)), isMoment
	case neo4j.LocalTime:
		return by(time.TimeOnly, p.Time(), clock), isClock
	case neo4j.Time:
		stored, _ := parse(p.Time().Format(time.TimeOnly+zoned), time.TimeOnly+zoned)
		return cmp.Or(stored.Compare(clock), by(time.TimeOnly, stored, clock)), isClock
	case neo4j.Duration:
		return cmp.Compare(p.Days, 1), text == "P1D"
	}
	return 0, false
}

func parse(text string, layouts ...string) (time.Time, bool) {
	for _, layout := range layouts {
		if t, err := time.Parse(layout, text); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}
