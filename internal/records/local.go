package records

import (
	"fmt"
	"reflect"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/internal/packstream"
)

// restoreWallClocks corrects the local datetimes of the record that was read last.
//
// The driver builds a LOCAL DATETIME in time.Local, where some wall clocks do not exist.
// In New York it makes the same time.Time of localdatetime('2024-03-10T02:30') as of
// localdatetime('2024-03-10T01:30'). Only the server's message tells them apart, so for
// such a value, and no other, the message is read again. If the driver's buffer does not
// hold it, that is an error and never a guess.
func restoreWallClocks(record *neo4j.Record, stream neo4j.ResultWithContext) error {
	if _, found := firstDoubtful(record.Values); !found {
		return nil
	}
	message, _ := packstream.Decode(lastMessage(stream))
	if row := fields(message, recordTag, 1); row != nil {
		restore(record.Values, row[0])
	}
	if doubtful, found := firstDoubtful(record.Values); found {
		return fmt.Errorf("the driver may have moved the local datetime %s, which is next to an hour that this machine's time zone skips; "+
			"return it through toString(), or set TZ=UTC", doubtful.Format("2006-01-02T15:04:05"))
	}
	return nil
}

func firstDoubtful(values []any) (first time.Time, found bool) {
	replaceLeaves(values, func(leaf any) any {
		if local, ok := leaf.(neo4j.LocalDateTime); ok && !found && mayHaveMoved(local.Time()) {
			first, found = local.Time(), true
		}
		return leaf
	})
	return first, found
}

// mayHaveMoved reports whether time.Date also gives t for a wall clock that t's zone
// skips. That wall clock is t at the offset from the other side of the gap.
func mayHaveMoved(t time.Time) bool {
	const longestGap = 25 * time.Hour // Samoa skipped a whole day
	_, own := t.Zone()
	for _, side := range []time.Duration{-longestGap, longestGap} {
		if _, other := t.Add(side).Zone(); other != own && sameClockIn(t.In(time.FixedZone("", other)), t.Location()).Equal(t) {
			return true
		}
	}
	return false
}

func sameClockIn(t time.Time, zone *time.Location) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), zone)
}

// lastMessage returns the buffer that the driver reads each message into, or nil. The
// driver has no way to ask for it, so a test pins the names of these fields.
func lastMessage(stream neo4j.ResultWithContext) []byte {
	v := reflect.ValueOf(stream)
	for _, name := range []string{"conn", "queue", "in", "buf"} {
		for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
			v = v.Elem()
		}
		if v.Kind() != reflect.Struct {
			return nil
		}
		v = v.FieldByName(name)
	}
	if !v.IsValid() || v.Type() != reflect.TypeFor[[]byte]() {
		return nil
	}
	return v.Bytes()[:v.Cap()]
}

// The tags of Bolt 5's structures, each with its fields.
const (
	recordTag        = 'q' // values
	localDateTimeTag = 'd' // seconds, nanoseconds
	nodeTag          = 'N' // id, labels, properties, element id
	relationshipTag  = 'R' // id, start, end, type, properties, and the three element ids
	pathTag          = 'P' // nodes, steps, their order
	stepTag          = 'r' // id, type, properties, element id
)

// fields returns the fields of v, or nil if it is not such a structure.
func fields(v any, tag byte, count int) []any {
	if s, ok := v.(packstream.Struct); ok && s.Tag == tag && len(s.Fields) == count {
		return s.Fields
	}
	return nil
}

// restore walks a value beside what the server sent for it, and moves each local
// datetime to UTC, which skips nothing. It leaves a part where the two disagree.
func restore(v, sent any) any {
	switch v := v.(type) {
	case neo4j.LocalDateTime:
		if f := fields(sent, localDateTimeTag, 2); f != nil {
			seconds, _ := f[0].(int64)
			nanos, _ := f[1].(int64)
			if exact := time.Unix(seconds, nanos).UTC(); sameClockIn(exact, v.Time().Location()).Equal(v.Time()) {
				return neo4j.LocalDateTime(exact)
			}
		}
	case []any:
		list, _ := sent.([]any)
		for i := range min(len(v), len(list)) {
			v[i] = restore(v[i], list[i])
		}
	case map[string]any:
		entries, _ := sent.(map[string]any)
		for key, item := range v {
			v[key] = restore(item, entries[key])
		}
	case neo4j.Entity:
		_, properties := sentEntity(sent)
		restore(v.GetProperties(), properties)
	case neo4j.Path:
		restorePath(v, fields(sent, pathTag, 3))
	}
	return v
}

// restorePath goes by element ids, as the driver lists a path in an order of its own.
func restorePath(path neo4j.Path, sent []any) {
	byID := map[string]any{}
	for _, part := range sent {
		list, _ := part.([]any)
		for _, entity := range list {
			id, _ := sentEntity(entity)
			byID[id] = entity
		}
	}
	for _, entity := range entities(path) {
		restore(entity, byID[entity.(neo4j.Entity).GetElementId()])
	}
}

func sentEntity(sent any) (elementID string, properties any) {
	var id any
	if f := fields(sent, nodeTag, 4); f != nil {
		id, properties = f[3], f[2]
	} else if f := fields(sent, stepTag, 4); f != nil {
		id, properties = f[3], f[2]
	} else if f := fields(sent, relationshipTag, 8); f != nil {
		id, properties = f[5], f[4]
	}
	elementID, _ = id.(string)
	return elementID, properties
}
