package temporal

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // a zone must be known on a machine that has no files for them too
)

// A kind is a type of property that a text can be compared with.
type kind uint8

const (
	asGiven kind = iota // any type but the following
	date
	localDateTime
	zonedDateTime
	localTime
	zonedTime
	duration
	kinds
)

// A reading is what one ISO 8601 text means.
type reading struct {
	// as has the text from which the server builds the value of each kind, or "" if there
	// is none. It is in a form that every server takes, so no query fails on it.
	as [kinds]string
	// A date with no time of day stands for all of its day.
	isDay bool
	day   time.Time
}

var (
	calendarDate = regexp.MustCompile(`^(\d{4}|[-+]\d{4,8})-(\d\d?)-(\d\d?)$|^(\d{4})(\d\d)(\d\d)$|^(\d{4})(?:-(\d\d))?$`)
	weekDate     = regexp.MustCompile(`^(\d{4})-?W(\d\d)(?:-?(\d))?$`)
	quarterDate  = regexp.MustCompile(`^(\d{4})-?Q([1-4])(?:-?(\d\d))?$`)
	ordinalDate  = regexp.MustCompile(`^(\d{4})-?(\d{3})$`)
	timeOfDay    = regexp.MustCompile(`^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?$|^(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d{1,9}))?)?$`)
	utcOffset    = regexp.MustCompile(`^([-+])(\d\d)(?::?(\d\d)(?::(\d\d))?)?$`)
	// zoneName leaves out the names that Go has and Java lacks, such as EST and Local.
	zoneName = regexp.MustCompile(`^(UTC|GMT|[CEMW]ET|[A-Z][A-Za-z]+(/[A-Z][\w+-]*){1,2})$`)
	// period has few enough digits that no sum of its parts overflows.
	period      = regexp.MustCompile(strings.ReplaceAll(`^[-+]?P(#Y)?(#M)?(#W)?(#D)?(T(#H)?(#M)?(#S)?)?$`, "#", `[-+]?\d{1,11}(?:[.,]\d{1,9})?`))
	lateDecimal = regexp.MustCompile(`[.,]\d+[A-Z].`)
)

// read returns the meaning of a date, a time, both, or a duration. A year, a quarter, a
// month or a week means its first day, as in Cypher.
func read(text string) (r reading, ok bool) {
	const longest = 100
	if text == "" || len(text) > longest || !strings.ContainsAny(text[:1], "0123456789+-PT") {
		return r, false
	}
	r.as[asGiven] = text
	if period.MatchString(text) {
		r.as[duration] = text
		// There must be a number, and only the last may have a fraction.
		return r, !strings.HasSuffix(text, "P") && !strings.HasSuffix(text, "T") && !lateDecimal.MatchString(text)
	}
	day, clock, hasT := strings.Cut(text, "T")
	if !hasT && strings.Contains(text, ":") {
		day, clock = "", text
	}
	if day == "" {
		c, ok := readClock(clock)
		r.as[localTime], r.as[zonedTime] = c.local, c.local+c.offset
		return r, ok && c.zone == "" && c.east%60 == 0
	}
	if r.day, ok = readDate(day); !ok {
		return r, false
	}
	r.as[date] = spellDate(r.day)
	if !hasT {
		r.isDay, r.as[localDateTime], r.as[zonedDateTime] = true, r.as[date], r.as[date]
		return r, true
	}
	c, ok := readClock(clock)
	if !ok {
		return r, false
	}
	zone, ok := c.zoneOn(r.day)
	r.as[localDateTime] = r.as[date] + "T" + c.local
	r.as[zonedDateTime] = r.as[localDateTime] + zone
	return r, ok
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // the patterns let through only digits, or nothing
	return n
}

func readDate(text string) (time.Time, bool) {
	on := func(year, month, day int) time.Time {
		return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	}
	if m := calendarDate.FindStringSubmatch(text); m != nil {
		month, day := number(cmp.Or(m[2], m[5], m[8], "1")), number(cmp.Or(m[3], m[6], "1"))
		t := on(number(cmp.Or(m[1], m[4], m[7])), month, day)
		return t, int(t.Month()) == month && t.Day() == day
	}
	if m := ordinalDate.FindStringSubmatch(text); m != nil {
		t := on(number(m[1]), 1, number(m[2]))
		return t, t.Year() == number(m[1])
	}
	if m := quarterDate.FindStringSubmatch(text); m != nil {
		start := on(number(m[1]), 3*number(m[2])-2, 1)
		t := start.AddDate(0, 0, number(cmp.Or(m[3], "1"))-1)
		return t, !t.Before(start) && t.Before(start.AddDate(0, 3, 0))
	}
	if m := weekDate.FindStringSubmatch(text); m != nil {
		// The first week of a year is the one with January 4, and starts on a Monday.
		fourth, week := on(number(m[1]), 1, 4), number(m[2])
		t := fourth.AddDate(0, 0, 7*(week-1)+number(cmp.Or(m[3], "1"))-1-(int(fourth.Weekday())+6)%7)
		inYear, inWeek := t.ISOWeek()
		return t, inYear == fourth.Year() && inWeek == week
	}
	return time.Time{}, false
}

func spellDate(t time.Time) string {
	if year := t.Year(); year < 0 || year > 9999 {
		return fmt.Sprintf("%+05d", year) + t.Format("-01-02")
	}
	return t.Format(time.DateOnly)
}

// A clock is a time of day, such as 09:30+02:00[Europe/Oslo].
type clock struct {
	local, offset, zone string // as Cypher reads them; the last two may be empty
	sinceMidnight       time.Duration
	east                int // the offset, in seconds
}

func readClock(text string) (c clock, ok bool) {
	if rest, closed := strings.CutSuffix(text, "]"); closed {
		if text, c.zone, _ = strings.Cut(rest, "["); c.zone == "" {
			return c, false
		}
	}
	if at := strings.IndexAny(text, "Z+-"); at >= 0 {
		if c.offset, c.east, ok = readOffset(text[at:]); !ok {
			return c, false
		}
		text = text[:at]
	}
	m := timeOfDay.FindStringSubmatch(text)
	if m == nil {
		return c, false
	}
	hour, minute, second := number(m[1]+m[5]), number(m[2]+m[6]), number(m[3]+m[7])
	c.local = fmt.Sprintf("%02d:%02d:%02d", hour, minute, second)
	if fraction := m[4] + m[8]; fraction != "" {
		c.local += "." + fraction
	}
	c.sinceMidnight = time.Duration(hour*3600+minute*60+second) * time.Second
	return c, hour < 24 && minute < 60 && second < 60
}

func readOffset(text string) (spelt string, east int, ok bool) {
	const widest = 18 * 3600
	m := utcOffset.FindStringSubmatch(text)
	if m == nil {
		return "Z", 0, text == "Z"
	}
	hours, minutes, seconds := number(m[2]), number(m[3]), number(m[4])
	east = hours*3600 + minutes*60 + seconds
	ok = minutes < 60 && seconds < 60 && east <= widest
	if m[1] == "-" {
		east = -east
	}
	return fmt.Sprintf("%s%02d:%02d", m[1], hours, minutes), east, ok
}

// zoneOn returns what follows the local time in the text of a zoned value on that day.
//
// The server fails on an offset that it does not have for the named zone, and its zone
// data may differ from ours. So the offset is sent beside a name only where it is
// needed: in the second of two hours that the clocks repeat.
func (c clock) zoneOn(day time.Time) (string, bool) {
	if c.zone == "" {
		return c.offset, c.east%60 == 0 // Neo4j 5 reads no seconds in an offset
	}
	if !zoneName.MatchString(c.zone) {
		return "", false
	}
	location, err := time.LoadLocation(c.zone)
	if err != nil {
		return "", false
	}
	named := "[" + c.zone + "]"
	if c.offset == "" {
		return named, true
	}
	t := day.Add(c.sinceMidnight - time.Duration(c.east)*time.Second).In(location)
	if _, east := t.Zone(); east != c.east {
		return named, day.Year() < 1970 // sources of zone data agree only from 1970 on
	}
	start, _ := t.ZoneBounds()
	_, before := start.Add(-time.Second).Zone()
	if !start.IsZero() && t.Sub(start) < time.Duration(before-c.east)*time.Second && c.east%60 == 0 {
		return c.offset + named, true
	}
	return named, true
}
