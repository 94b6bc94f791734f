package records

import (
	"maps"
	"slices"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// outgoing returns a parameter in a form that the driver sends with its wall clock
// unchanged. It copies a list or a map only if something in it changes.
func outgoing(v any) (_ any, changed bool) {
	switch v := v.(type) {
	case neo4j.Date:
		// The driver rounds towards 1970, so noon of an earlier day would be the next day.
		year, month, day := v.Time().Date()
		return neo4j.Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC)), true
	case neo4j.Time:
		// The driver sends the time since midnight, which is an hour off on the day that
		// the clocks change.
		return neo4j.Time(atOffset(v.Time())), true
	case time.Time:
		if !zoneIsKnown(v) {
			return atOffset(v), true
		}
	case []any:
		return outgoingList(v)
	case map[string]any:
		return outgoingMap(v)
	}
	return v, false
}

func outgoingList(list []any) (_ []any, copied bool) {
	for i, item := range list {
		if item, changed := outgoing(item); changed {
			if !copied {
				list, copied = slices.Clone(list), true
			}
			list[i] = item
		}
	}
	return list, copied
}

func outgoingMap(entries map[string]any) (_ map[string]any, copied bool) {
	for key, item := range entries {
		if item, changed := outgoing(item); changed {
			if !copied {
				entries, copied = maps.Clone(entries), true
			}
			entries[key] = item
		}
	}
	return entries, copied
}

func atOffset(t time.Time) time.Time {
	_, offset := t.Zone()
	return t.In(time.FixedZone(Unnamed, offset))
}

// zoneIsKnown reports whether the name of t's location, which is all that the driver
// sends of it, leads back to t's offset. "Local" does not, nor does
// time.FixedZone("CET", 3600) in July.
func zoneIsKnown(t time.Time) bool {
	name := t.Location().String()
	if name == "" || name == "Local" || name == Unnamed {
		return false
	}
	zone, err := time.LoadLocation(name)
	if err != nil {
		return false
	}
	_, own := t.Zone()
	_, named := t.In(zone).Zone()
	return own == named
}
