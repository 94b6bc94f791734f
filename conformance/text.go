package conformance

import (
	"cmp"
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
	// sent has the dialect's parameters, whether or not the case pins them.
	sent []map[string]any
	// level is the strictest that they reach, or "". If a side could not be read, that
	// is in obstacle.
	level    Level
	obstacle error
	same     []bool // for each statement, if their structures were compared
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
	for _, s := range statements {
		c.sent = append(c.sent, s.Params)
	}
	if c.params != nil {
		c.got.params = c.sent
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
	c.same = make([]bool, len(want))
	for i := range min(len(want), len(got)) {
		same, err := normalize.Equivalent(want[i], got[i])
		if !same && err == nil && c.params == nil && i < len(c.sent) {
			// The case may write a value where the dialect has a parameter: 18 for $age.
			want[i].Params, got[i].Params = c.sent[i], c.sent[i]
			same, err = normalize.Equivalent(want[i], got[i])
		}
		c.same[i] = same && (c.params == nil || spell(unread(want[i])) == spell(unread(got[i])))
		c.obstacle = cmp.Or(c.obstacle, err)
	}
	return len(want) == len(got) && !slices.Contains(c.same, false)
}

// sameStatement reports whether one statement reaches the structure level, though
// another may not.
func (c *comparison) sameStatement(i int) bool { return i < len(c.same) && c.same[i] }

// statements returns those of the side, with the names, shapes and parameters of models.
func (s side) statements(models []frontends.Statement) ([]frontends.Statement, error) {
	queries, err := s.queries()
	if err != nil {
		return nil, err
	}
	if len(queries) != len(models) {
		return nil, fmt.Errorf("the expected text has %d statements, and the translation has %d", len(queries), len(models))
	}
	statements := slices.Clone(models)
	for i, q := range queries {
		statements[i].Tree, statements[i].Cypher = q.Tree.(*ast.Statement), q.Tree.Span().Text()
	}
	return statements, nil
}

// outline returns the order that the expected text gives to the lists of the data. It is
// nil if the case has no such text, or one that cannot be read.
func (c *comparison) outline(models []frontends.Statement) *outline {
	if c == nil {
		return nil
	}
	statements, _ := c.want.statements(models)
	return outlineData(statements...)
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
