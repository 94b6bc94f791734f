package conformance

import (
	"maps"
	"slices"
	"strings"
)

// wildcard stands in an expectation for any value but null.
const wildcard = "<any>"

func hasWildcard(v any) bool {
	switch v := v.(type) {
	case []any:
		return slices.ContainsFunc(v, hasWildcard)
	case map[string]any:
		return hasWildcard(slices.Collect(maps.Values(v)))
	}
	return v == wildcard
}

// matches reports whether got is what want describes. The path is that of [rebuild].
func matches(want, got any, path string, ordered ordering) bool {
	switch want := want.(type) {
	case []any:
		list, ok := got.([]any)
		if !ok || len(list) != len(want) {
			return false
		}
		fits := func(i, j int) bool { return matches(want[i], list[j], itemPath(path), ordered) }
		if !ordered.counts(path) {
			return canPair(len(want), fits)
		}
		for i := range want {
			if !fits(i, i) {
				return false
			}
		}
		return true
	case map[string]any:
		object, ok := got.(map[string]any)
		for key, item := range want {
			if other, has := object[key]; !has || !matches(item, other, keyPath(path, key), ordered) {
				return false
			}
		}
		return ok && len(object) == len(want)
	}
	return want == wildcard && got != nil || sameScalar(want, got)
}

// sameScalar compares as JSON does, in which NaN is a string.
func sameScalar(want, got any) bool {
	if _, isFloat := got.(float64); isFloat {
		return compact(want) == compact(got)
	}
	return want == got
}

func itemPath(path string) string { return path + "[]" }

func keyPath(path, key string) string { return strings.TrimRight(path, "[]") + "." + key }

// canPair reports whether each of n expected items can have an actual one of its own
// that fits it. To take the first that fits is not enough, as a wildcard may take the
// only one that fits another item; so an item may send an earlier one to look again.
// This is Kuhn's algorithm for a bipartite matching.
func canPair(n int, fits func(want, got int) bool) bool {
	holder := slices.Repeat([]int{-1}, n) // of each actual item
	tried := make([]bool, n)
	var place func(want int) bool
	place = func(want int) bool {
		for got := range n {
			if holder[got] < 0 && fits(want, got) {
				holder[got] = want
				return true
			}
		}
		for got := range n {
			if holder[got] >= 0 && !tried[got] && fits(want, got) {
				if tried[got] = true; place(holder[got]) {
					holder[got] = want
					return true
				}
			}
		}
		return false
	}
	for want := range n {
		if clear(tried); !place(want) {
			return false
		}
	}
	return true
}
