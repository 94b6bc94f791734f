package search

import (
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends/dsl"
)

func isSetting(t *term) bool {
	keyword := t.keyword()
	return keyword == "sort" || keyword == "skip" || keyword == "limit"
}

// A page is the part of the matches that a search asks for.
type page struct {
	order  []cypher.SortKey
	counts map[string]int // skip and limit, where given
}

func (s search) page(settings []*term, maxRows int) page {
	p := page{counts: map[string]int{}}
	for _, t := range settings {
		keyword := t.keyword()
		switch _, given := p.counts[keyword]; {
		case !s.complete(t):
		case keyword == "sort":
			p.order = append(p.order, s.sortKeys(t.Value)...)
		case given:
			s.Errorf(t.Field.Span, "%s: is given twice", keyword)
		default:
			p.counts[keyword] = s.Count(s.literal(t.Value))
			if maxRows > 0 && p.counts["limit"] > maxRows {
				s.Errorf(t.Value.Span, "the limit can be at most %d (Options.MaxRows)", maxRows)
			}
		}
	}
	if _, given := p.counts["limit"]; !given && maxRows > 0 {
		p.counts["limit"] = maxRows
	}
	return p
}

// sortKeys reads age,-name. A node that lacks the field comes last either way, though
// Cypher's DESC would put it first.
func (s search) sortKeys(list dsl.Word) (keys []cypher.SortKey) {
	for more := true; more; {
		var key dsl.Word
		key, list, more = list.Cut(",")
		key, descending := key.CutPrefix("-")
		if field := s.node.Field(s.name(key)); descending {
			keys = append(keys, field.IsNull().Asc(), field.Desc())
		} else {
			keys = append(keys, field.Asc())
		}
	}
	return keys
}

// of cuts the page before anything is projected.
func (p page) of(matches cypher.Reading, node cypher.NodePattern) cypher.Reading {
	if len(p.order) == 0 && len(p.counts) == 0 {
		return matches
	}
	sorted := matches.With(node).OrderBy(p.order...)
	skipped := sorted.SkippedWithStep
	if n, ok := p.counts["skip"]; ok {
		skipped = sorted.Skip(n)
	}
	if n, ok := p.counts["limit"]; ok {
		return skipped.Limit(n).Reading
	}
	return skipped.Reading
}
