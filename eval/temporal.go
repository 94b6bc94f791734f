package eval

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/cypherkit/cypherkit/internal/suggest"
)

// A Date is Cypher's DATE. A [time.Time] is a ZONED DATETIME, and as on the server
// the two do not compare.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// String returns the date as 2006-01-02.
func (d Date) String() string { return d.midnight().Format(time.DateOnly) }

// MarshalText returns the text of [Date.String], which is how JSON shows a date.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

func (d Date) midnight() time.Time { return time.Date(d.Year, d.Month, d.Day, 0, 0, 0, 0, time.UTC) }

func dateOf(t time.Time) Date { return Date{t.Year(), t.Month(), t.Day()} }

func (m *machine) checkDate(d Date) any {
	if dateOf(d.midnight()) != d {
		return m.fail("there is no day %d in month %d of %d", d.Day, d.Month, d.Year)
	}
	return d
}

var dateLayouts = []string{"2006-01-02", "20060102", "2006-01", "200601", "2006"}

var dateTimeLayouts = func() []string {
	layouts := slices.Clone(dateLayouts)
	for _, clock := range []string{"15:04:05", "15:04", "15"} {
		for _, zone := range []string{"Z07:00", "Z0700", "Z07", ""} {
			layouts = append(layouts, "2006-01-02T"+clock+zone)
		}
	}
	return layouts
}()

func (m *machine) parseTime(s string, layouts []string, example string) time.Time {
	for _, layout := range layouts {
		if t, err := time.ParseInLocation(layout, s, time.UTC); err == nil {
			return t
		}
	}
	m.fail("cannot read %.40q; without a database, the form is %s", s, example)
	return time.Time{}
}

func toDate(m *machine, args []any) any {
	switch v := args[0].(type) {
	case string:
		return dateOf(m.parseTime(v, dateLayouts, "2024-01-31"))
	case time.Time:
		return dateOf(v)
	}
	return args[0]
}

func toDateTime(m *machine, args []any) any {
	if s, ok := args[0].(string); ok {
		return m.parseTime(s, dateTimeLayouts, "2024-01-31T12:30:00+01:00")
	}
	return args[0]
}

func formatDateTime(t time.Time) string { return t.Format(time.RFC3339Nano) }

// compareDateTimes tells one instant at two offsets apart, as the server does.
func compareDateTimes(a, b time.Time) int {
	_, offsetA := a.Zone()
	_, offsetB := b.Zone()
	return cmp.Or(a.Compare(b), cmp.Compare(offsetA, offsetB))
}

// components are by name in lower case. Each says which kinds have it.
var components = map[string]struct {
	of  kind
	get func(time.Time) int
}{
	"year":        {temporalKind, time.Time.Year},
	"quarter":     {temporalKind, func(t time.Time) int { return (int(t.Month()) + 2) / 3 }},
	"month":       {temporalKind, func(t time.Time) int { return int(t.Month()) }},
	"week":        {temporalKind, func(t time.Time) int { _, week := t.ISOWeek(); return week }},
	"day":         {temporalKind, time.Time.Day},
	"ordinalday":  {temporalKind, time.Time.YearDay},
	"dayofweek":   {temporalKind, func(t time.Time) int { return (int(t.Weekday())+6)%7 + 1 }},
	"hour":        {dateTimeKind, time.Time.Hour},
	"minute":      {dateTimeKind, time.Time.Minute},
	"second":      {dateTimeKind, time.Time.Second},
	"millisecond": {dateTimeKind, func(t time.Time) int { return t.Nanosecond() / 1e6 }},
	"microsecond": {dateTimeKind, func(t time.Time) int { return t.Nanosecond() / 1e3 }},
	"nanosecond":  {dateTimeKind, time.Time.Nanosecond},
}

func (m *machine) component(temporal any, name string) any {
	c := components[strings.ToLower(name)]
	if !is(temporal, c.of) {
		return m.fail("a %v has no component %q that can be evaluated%s",
			kindOf(temporal), name, suggest.Hint(name, slices.Collect(maps.Keys(components))))
	}
	if d, ok := temporal.(Date); ok {
		return int64(c.get(d.midnight()))
	}
	return int64(c.get(as[time.Time](temporal)))
}
