package conformance

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/internal/worddiff"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/source"
)

// A comparison sets a case's text and parameters beside the dialect's.
type comparison struct {
	cypher, params *expectation // params may be nil
	want, got      side
	// level is the strictest that they reach, or "". If a side could not be read, that
	// is in obstacle.
	level    Level
	obstacle error
}

// A side has no parameters at all if the case does not pin them.
type side struct {
	name   string
	text   string
	params []map[string]any
}

func script(statements []frontends.Statement) string {
	texts := make([]string, len(statements))
	for i, s := range statements {
		texts[i] = s.Cypher
	}
	return strings.Join(texts, ";\n")
}

func compareText(t *trial, statements []frontends.Statement) *comparison {
	expects := t.expects(t.target)
	c := &comparison{cypher: expects[cypherBlock], params: expects[paramsBlock]}
	c.want, c.got = side{name: "expected", text: c.cypher.text}, side{name: "actual", text: script(statements)}
	if c.params != nil {
		for _, s := range statements {
			c.got.params = append(c.got.params, s.Params)
		}
		if c.want.params = c.params.objects; t.original {
			c.want.params = c.params.completed(c.got.params)
		}
	}
	sameParams := spell(c.want.params...) == spell(c.got.params...)
	switch {
	case sameParams && c.want.text == c.got.text:
		c.level = Exact
	case sameParams && worddiff.SameSpacing(c.want.text, c.got.text):
		c.level = Spacing
	case len(c.want.params) == len(c.got.params) && c.sameStructure():
		c.level = Structure
	}
	return c
}

// spell returns the objects as JSON, which is the same text only for equal values.
func spell(objects ...map[string]any) string {
	texts := make([]string, len(objects))
	for i, object := range objects {
		var err error
		if texts[i], err = jsonvalue.Indented(object); err != nil {
			texts[i] = fmt.Sprintf("not JSON: %v", err)
		}
	}
	return strings.Join(texts, "\n")
}

func (c *comparison) sameStructure() bool {
	want, wantErr := c.want.queries()
	got, gotErr := c.got.queries()
	if c.obstacle = errors.Join(wantErr, gotErr); c.obstacle != nil {
		return false
	}
	return slices.EqualFunc(want, got, func(want, got normalize.Query) bool {
		var same bool
		same, c.obstacle = normalize.Equivalent(want, got)
		return same && spell(unread(want)) == spell(unread(got))
	})
}

func (s side) queries() ([]normalize.Query, error) {
	script, err := parse.Options{Name: s.name}.Script(s.text)
	if err != nil {
		return nil, err
	}
	queries := make([]normalize.Query, len(script.Items))
	for i, item := range script.Items {
		if _, ok := item.(*ast.Statement); !ok {
			return nil, source.Errorf(item.Span(), "a command of cypher-shell is not a statement")
		}
		if queries[i].Tree = item; i < len(s.params) {
			queries[i].Params = s.params[i]
		}
	}
	return queries, nil
}

// unread returns the parameters that a query does not mention. The normalizer never sees
// them, and a change in one must not pass unnoticed.
func unread(q normalize.Query) map[string]any {
	params := maps.Clone(q.Params)
	for n := range ast.Preorder(q.Tree) {
		if p, ok := n.(*ast.Parameter); ok {
			delete(params, p.Name)
		}
	}
	return params
}

// unrecorded reports whether a block has been left empty, for an update to fill.
func (c *comparison) unrecorded() bool {
	return c.level == "" && (c.cypher.blank() || c.params != nil && c.params.blank())
}

func (c *comparison) explain(v *verdict, required Level) {
	if c.level != "" {
		v.fail("the case reaches the level %s, and %s is required", c.level, required)
	}
	if c.obstacle != nil && !c.cypher.blank() {
		v.fail("%s", source.Format(c.obstacle))
	}
	if c.want.text != c.got.text && (required == Exact || !worddiff.SameSpacing(c.want.text, c.got.text)) {
		v.actual[c.cypher] = c.got.text
		v.differs("the Cypher differs", worddiff.Cypher(c.want.text, c.got.text))
	}
	if want, got := spell(c.want.params...), spell(c.got.params...); want != got {
		v.actual[c.params] = got
		if c.params.beside && len(c.got.params) == 1 {
			v.actual[c.params] = paramsLine(v.Title, c.got.params[0])
		}
		v.differs("the parameters differ", worddiff.Lines(want, got))
	}
}
