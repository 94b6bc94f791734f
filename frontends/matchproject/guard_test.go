package matchproject_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
)

// The tests of this file need no server. They hold the tree of each statement to a rule.

// onlyListed reports whether all that a label expression matches has a listed name.
func onlyListed(e ast.LabelExpr, names []string) bool {
	is := func(e ast.LabelExpr) bool { return onlyListed(e, names) }
	switch e := e.(type) {
	case *ast.Label:
		return slices.Contains(names, e.Name)
	case *ast.LabelAnd:
		return slices.ContainsFunc(e.Operands, is)
	case *ast.LabelOr:
		return !slices.ContainsFunc(e.Operands, func(e ast.LabelExpr) bool { return !is(e) })
	}
	return false
}

// checkConfined checks that a pattern binds nothing but what is listed, and that no
// relationship is deleted without a pattern.
func checkConfined(t *testing.T, s frontends.Statement, options matchproject.Options) {
	t.Helper()
	tree := ast.Clone(s.Tree)
	info := scope.Resolve(tree)
	bound := func(v *ast.Variable) bool { return v != nil && info.SymbolOf(v).Declaration != v }
	for n := range ast.Preorder(tree) {
		ok := true
		switch n := n.(type) {
		case *ast.NodePattern:
			ok = options.Labels == nil || bound(n.Variable) || onlyListed(n.Labels, options.Labels)
		case *ast.RelationshipPattern:
			ok = (options.Types == nil || onlyListed(n.Types, options.Types)) && (options.Labels == nil || n.Length == nil && n.Repeat == nil)
		case *ast.Delete:
			ok = !n.Detach
		}
		if !ok {
			t.Errorf("under Labels %q and Types %q, a %T is not confined in\n%s", options.Labels, options.Types, n, s.Cypher)
		}
	}
}

var confining = []matchproject.Options{
	{Labels: []string{"A", "B"}, AllowCypher: true},
	{Types: []string{"R"}, AllowCypher: true},
	{Labels: []string{"A", "B"}, Types: []string{"R"}, AllowCypher: true},
}

func TestRandomRequestsReachOnlyWhatIsListed(t *testing.T) {
	for _, options := range confining {
		g, d := generator{Rand: rand.New(rand.NewPCG(*seed, 3)), named: true}, matchproject.New(options)
		taken, deletes := 0, 0
		for range 10 * *requests {
			translation, err := d.Translate(frontends.Request{Text: g.request()})
			if err != nil {
				if !strings.Contains(err.Error(), "(Labels)") && !strings.Contains(err.Error(), "(Types)") {
					t.Error(err)
				}
				continue
			}
			taken++
			for _, s := range translation.Statements {
				checkConfined(t, s, options)
				deletes += strings.Count(s.Cypher, "DELETE")
			}
		}
		if taken < *requests || taken == 10**requests || deletes == 0 {
			t.Errorf("%d requests were taken, with %d deletes", taken, deletes)
		}
	}
}

func TestDetachAndCypherReachOnlyWhatIsListed(t *testing.T) {
	for _, options := range append(confining, matchproject.Options{Types: []string{}}) {
		texts := []string{"{ DELETE { NODE(label: A) @detach } }"}
		if options.AllowCypher {
			for _, statement := range []string{
				"MATCH (n) RETURN n", "MATCH ()-[r]->() RETURN r", "MATCH (n:A)--(m) RETURN [(m)-->(o) | o]", "RETURN COUNT { ()--() }",
				"MATCH (n) ((x)-->(y)){1,3} (m) WHERE (m)<--() RETURN m", "CALL () { OPTIONAL MATCH (n) RETURN n UNION MATCH (n:A:B) RETURN n } RETURN n",
			} {
				texts = append(texts, withCypher(statement))
			}
		}
		for _, text := range texts {
			translation, err := matchproject.New(options).Translate(frontends.Request{Text: text})
			if err != nil {
				t.Fatal(err)
			}
			checkConfined(t, translation.Statements[0], options)
		}
	}
}

func TestReadOnlyRefusesJustWhatWrites(t *testing.T) {
	g, readOnly := generator{Rand: rand.New(rand.NewPCG(*seed, 4))}, matchproject.New(matchproject.Options{ReadOnly: true})
	for range 5 * *requests {
		request := frontends.Request{Text: g.request()}
		translation, err := permissive.Translate(request)
		if err != nil {
			t.Fatal(err)
		}
		writes := slices.ContainsFunc(translation.Statements, func(s frontends.Statement) bool { return scope.CatalogOf(s.Tree).MayWrite })
		if _, err := readOnly.Translate(request); (err != nil) != writes {
			t.Errorf("%s: got %v", request.Text, err)
		}
	}
}

func TestOptionsAreCopied(t *testing.T) {
	options := matchproject.Options{Labels: []string{"A"}, Types: []string{"R"}}
	d := matchproject.New(options)
	options.Labels[0], options.Types[0] = "B", "S"
	if _, err := d.Translate(frontends.Request{Text: "{ MATCH { n @node(label: A) { WHERE { EDGE(type: R) @node(label: A) } } } }"}); err != nil {
		t.Error(err)
	}
}

// guarded hides all that has another tenant than us.
func guarded(t *testing.T, maxRows int) *matchproject.Dialect {
	t.Helper()
	ours, err := parse.Expr("coalesce(this.tenant, $tenant) = $tenant")
	if err != nil {
		t.Fatal(err)
	}
	guard, err := plan.NewGuard(plan.Rules{Labels: map[string]ast.Expr{"A": ours, "B": ours}, Types: map[string]ast.Expr{"R": ours, "S": ours}, MaxRows: maxRows})
	if err != nil {
		t.Fatal(err)
	}
	return matchproject.New(matchproject.Options{Guard: guard, AllowCypher: true}).WithParams(map[string]any{"tenant": "us"})
}

func TestAGuardReachesEveryStatement(t *testing.T) {
	g, d := generator{Rand: rand.New(rand.NewPCG(*seed, 5))}, guarded(t, 5)
	for range 5 * *requests {
		translation, err := d.Translate(frontends.Request{Text: g.request()})
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range translation.Statements {
			checkConfined(t, s, matchproject.Options{Labels: []string{"A", "B"}, Types: []string{"R", "S"}})
			if err := sound(s); err != nil || s.Params["tenant"] != "us" || s.Name != "" && s.Params["limit"] != int64(5) {
				t.Errorf("%s\n%v %v", s.Cypher, s.Params, err)
			}
		}
	}
}

func TestAGuardRefuses(t *testing.T) {
	d := guarded(t, 5)
	for text, want := range map[string]string{
		"{ MATCH { n @node(label: C) } }":                          `1:26: the label "C" is neither`,
		"{ MATCH { n @node { WHERE { EDGE(type: T) } } } }":        `1:40: the type "T" is neither`,
		"{ MATCH { n @node { WHERE { EDGE @node(label: C) } } } }": `1:47: the label "C" is neither`,
		"{ MATCH { n @node @paginate(limit: 6) } }":                "1:36: the limit can be at most 5",
		"{ CREATE { n @node } }":                                   "1:12: a new node needs a label",
		withCypher("MATCH (n) RETURN n"):                           "get around the guard",
	} {
		if _, err := d.Translate(frontends.Request{Text: text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
	request := frontends.Request{Text: "{ MATCH { n @node } }", Variables: map[string]any{"tenant": "them"}}
	if _, err := d.WithParams(nil).Translate(request); err == nil || !strings.Contains(err.Error(), "$tenant") {
		t.Errorf("with no tenant, got %v", err)
	}
	request.Target = frontends.Reference
	if _, err := d.Translate(request); err == nil || !strings.Contains(err.Error(), "cannot apply") {
		t.Errorf("for the reference target, got %v", err)
	}
}
