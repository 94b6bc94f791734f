package search

import (
	"github.com/cypherkit/cypherkit/frontends/dsl"
)

func isSetting(t *term) bool {
	keyword := t.keyword()
	return keyword == "sort" || keyword == "skip" || keyword == "limit"
}

// page sorts and cuts the matches.
func (s search) page(settings []*term, maxRows int) {
	given := map[string]bool{}
	for _, t := range settings {
		switch keyword := t.keyword(); {
		case !s.complete(t):
		case keyword == "sort":
			s.sort(t.Value)
		case given[keyword]:
			s.Errorf(t.Field.Span, "%s: is given twice", keyword)
		case keyword == "skip":
			s.node.Skip(s.literal(t.Value))
		case maxRows > 0 && s.Count(s.literal(t.Value)) > maxRows:
			s.Errorf(t.Value.Span, "the limit can be at most %d (Options.MaxRows)", maxRows)
		default:
			s.node.Limit(s.literal(t.Value))
		}
		given[t.keyword()] = true
	}
}

// sort reads age,-name.
func (s search) sort(list dsl.Word) {
	for more := true; more; {
		var key dsl.Word
		key, list, more = list.Cut(",")
		key, descending := key.CutPrefix("-")
		s.node.OrderBy(s.name(key), dsl.Order{Descending: descending})
	}
}
