package runner

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/internal/records"
)

func date(t time.Time) string {
	if t.Year() > 9999 {
		return t.Format("+2006-01-02")
	}
	return t.Format(time.DateOnly)
}

func clock(t time.Time) string { return t.Format("15:04:05.999999999") }

func offset(t time.Time) string {
	if _, seconds := t.Zone(); seconds%60 != 0 {
		return t.Format("Z07:00:00")
	}
	return t.Format("Z07:00")
}

func zoneName(t time.Time) string {
	if name := t.Location().String(); name != records.Unnamed {
		return "[" + name + "]"
	}
	return ""
}

// duration spells d as Cypher's toString does, with a sign on each part.
func duration(d neo4j.Duration) string {
	seconds, nanos := d.Seconds, int64(d.Nanos)
	if seconds < 0 && nanos > 0 {
		seconds, nanos = seconds+1, nanos-int64(time.Second)
	}
	period := part(d.Months/12, "Y") + part(d.Months%12, "M") + part(d.Days, "D")
	hours := part(seconds/3600, "H") + part(seconds/60%60, "M") + secondsPart(seconds%60, nanos)
	switch {
	case hours != "":
		return "P" + period + "T" + hours
	case period != "":
		return "P" + period
	}
	return "PT0S"
}

func part(n int64, unit string) string {
	if n == 0 {
		return ""
	}
	return strconv.FormatInt(n, 10) + unit
}

func secondsPart(seconds, nanos int64) string {
	if nanos == 0 {
		return part(seconds, "S")
	}
	sign := ""
	if nanos < 0 {
		sign, seconds, nanos = "-", -seconds, -nanos
	}
	return strings.TrimRight(fmt.Sprintf("%s%d.%09d", sign, seconds, nanos), "0") + "S"
}
