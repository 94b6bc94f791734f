package conformance

import (
	"encoding/json"
	"slices"

	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/internal/worddiff"
)

// An ordering names the lists whose order counts.
type ordering struct {
	all   bool
	paths []string
	given bool // by the case's settings
}

var everyList = ordering{all: true}

func readOrdering(value string) ordering {
	if value == "true" || value == "false" {
		return ordering{all: value == "true", given: true}
	}
	return ordering{paths: listed(value), given: true}
}

func (o ordering) counts(path string) bool { return o.all || slices.Contains(o.paths, path[1:]) }

// or returns the ordering that the case gives, or else the one that its Cypher implies.
func (o ordering) or(implied ordering) ordering {
	if o.given {
		return o
	}
	return implied
}

func (v *verdict) checkOrderedPaths(want map[string]any, ordered ordering) {
	shape := survey(want)
	for _, path := range ordered.paths {
		if !shape.lists["."+path] {
			v.fail("the setting \"ordered\" names %s, where the expected data has no list", path)
		}
	}
}

// dataDiff returns "" if got is the data that want describes, and else their diff.
func dataDiff(want, got map[string]any, ordered ordering) string {
	shape := survey(want)
	a, b := spell(shape.canonical(want, ordered)), spell(shape.canonical(got, ordered))
	// Equal canonical forms are quick to find, and enough. They miss a match only where
	// a wildcard stands for a value that is also written out.
	if a == b || hasWildcard(want) && matches(want, got, "", ordered) {
		return ""
	}
	return worddiff.Lines(a, b)
}

// checkEqual compares two results, in which "<any>" is a string like any other.
func (v *verdict) checkEqual(want, got map[string]any, ordered ordering) {
	if a, b := spell(layout{}.canonical(want, ordered)), spell(layout{}.canonical(got, ordered)); a != b {
		v.differs("the data differs", worddiff.Lines(a, b))
	}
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
		if list, ok := v.([]any); ok && !ordered.counts(path) {
			return sortedByText(list)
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
			list[i] = rebuild(item, itemPath(path), change)
		}
		return change(path, list)
	case map[string]any:
		object := make(map[string]any, len(v))
		for key, item := range v {
			object[key] = rebuild(item, keyPath(path, key), change)
		}
		return change(path, object)
	}
	return change(path, v)
}

func sortedByText(list []any) []any {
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
