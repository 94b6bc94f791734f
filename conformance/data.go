package conformance

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/internal/worddiff"
)

// wildcard stands in an expectation for any value but null.
const wildcard = "<any>"

// An ordering lists the paths of the lists whose order counts. It is nil if the case
// does not say.
type ordering []string

var everyList = ordering{"true"}

func readOrdering(value string) ordering {
	if value == "false" {
		return ordering{}
	}
	return listed(value)
}

func (o ordering) all() bool { return slices.Equal(o, everyList) }

func (v *verdict) checkData(want, got map[string]any, ordered ordering) bool {
	shape := survey(want)
	for _, path := range ordered {
		if !ordered.all() && !shape.lists["."+path] {
			v.fail("the setting \"ordered\" names %s, where the expected data has no list", path)
		}
	}
	a, b := spell(shape.canonical(want, ordered)), spell(shape.canonical(got, ordered))
	if a != b {
		v.differs("the data differs", worddiff.Lines(a, b))
	}
	return a == b
}

// A layout is what an expected value has at each path, such as ".person.friends".
type layout struct {
	lists map[string]bool
	// wild marks the paths with a wildcard, and given the other values at each path.
	wild  map[string]bool
	given map[[2]string]bool
}

func survey(want map[string]any) layout {
	l := layout{map[string]bool{}, map[string]bool{}, map[[2]string]bool{}}
	rebuild(want, "", func(path string, v any) any {
		_, isList := v.([]any)
		l.lists[path] = l.lists[path] || isList
		l.wild[path] = l.wild[path] || v == wildcard
		return v
	})
	rebuild(want, "", func(path string, v any) any {
		if l.wild[path] {
			l.given[[2]string{path, compact(v)}] = true
		}
		return v
	})
	return l
}

// canonical sorts the lists whose order does not count. It also puts a wildcard for each
// value that only a wildcard could match, so that plain equality can decide.
func (l layout) canonical(data map[string]any, ordered ordering) map[string]any {
	return rebuild(data, "", func(path string, v any) any {
		if v != nil && l.wild[path] && !l.given[[2]string{path, compact(v)}] {
			return wildcard
		}
		if list, ok := v.([]any); ok && !ordered.all() && !slices.Contains(ordered, path[1:]) {
			return sorted(list)
		}
		return v
	}).(map[string]any)
}

// rebuild copies a value from the leaves up, through change. The path of an object's
// value adds its key. That of a list's item is the list's own, and "[]" if the item
// has no keys to tell it from the list.
func rebuild(v any, path string, change func(path string, v any) any) any {
	switch v := v.(type) {
	case []any:
		list := make([]any, len(v))
		for i, item := range v {
			list[i] = rebuild(item, path+"[]", change)
		}
		return change(path, list)
	case map[string]any:
		object := make(map[string]any, len(v))
		prefix := strings.TrimRight(path, "[]") + "."
		for key, item := range v {
			object[key] = rebuild(item, prefix+key, change)
		}
		return change(path, object)
	}
	return change(path, v)
}

func sorted(list []any) []any {
	texts := make([]string, len(list))
	for i, item := range list {
		texts[i] = compact(item)
	}
	slices.Sort(texts)
	for i, text := range texts {
		list[i] = json.RawMessage(text)
	}
	return list
}

// compact is for values that came from JSON or from the runner, which cannot fail.
func compact(v any) string {
	text, _ := jsonvalue.Encode(v, nil)
	return string(text)
}
