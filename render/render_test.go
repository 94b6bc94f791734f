package render_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

func ExamplePretty() {
	statement, err := parse.Statement(`match (p:Person{name:"Ann"}) where p.age>30 return p.age+1, p.name as name`)
	if err != nil {
		log.Fatal(err)
	}
	text, err := render.Pretty(statement)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// MATCH (p:Person {name: 'Ann'})
	// WHERE p.age > 30
	// RETURN p.age+1, p.name AS name
}

func TestBuiltExpressions(t *testing.T) {
	a, b, c := ast.Var("a"), ast.Var("b"), ast.Var("c")
	for want, e := range map[string]ast.Expr{
		"(a OR b) AND c":          ast.Infix(ast.Infix(a, ast.Or, b), ast.And, c),
		"a - (b - c)":             ast.Infix(a, ast.Minus, ast.Infix(b, ast.Minus, c)),
		"true = (NOT false)":      ast.Infix(&ast.Boolean{Value: true}, ast.Eq, &ast.Not{Operand: &ast.Boolean{}}),
		"(a < b) = c":             ast.Infix(ast.Infix(a, ast.Lt, b), ast.Eq, c),
		"(a + b).x":               ast.Prop(ast.Infix(a, ast.Plus, b), "x"),
		"(a IN b) IS NULL":        &ast.IsNull{Operand: ast.Infix(a, ast.In, b)},
		"[(a IN b)]":              &ast.List{Items: []ast.Expr{ast.Infix(a, ast.In, b)}},
		"-(1)":                    &ast.Unary{Op: ast.Minus, Operand: &ast.Integer{Value: 1}},
		"1.0":                     &ast.Float{Value: 1},
		"1e21":                    &ast.Float{Value: 1e21},
		"`null`":                  ast.Var("null"),
		"`a``b`":                  ast.Var("a`b"),
		"`\\u005Cu0060`":          ast.Var(`\u0060`),
		`'\'\\u0027\n\u0000'`:     &ast.String{Value: "'\\u0027\n\x00"},
		"$`1e5`":                  ast.Param("1e5"),
		"normalize(a, `nfc`)":     ast.Func("normalize", a, ast.Var("nfc")),
		"`any`(a IN b)":           ast.Func("any", ast.Infix(a, ast.In, b)),
		"[a IN b WHERE (a:X|Y)]":  &ast.ListComprehension{Variable: a, List: b, Where: hasEither(a)},
		"[a IN b | a:X|Y]":        &ast.ListComprehension{Variable: a, List: b, Projection: hasEither(a)},
		"a /* c */ + // d\nb + c": &ast.Arithmetic{Ops: []ast.Operator{ast.Plus, ast.Plus}, Operands: []ast.Expr{ast.Spaced("", a, " /* c */ "), ast.Spaced(" // d", b, ""), c}},
	} {
		if got := mustRender(t, render.ExactStyle, e); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func hasEither(e ast.Expr) ast.Expr {
	return &ast.HasLabels{Operand: e, Labels: &ast.LabelOr{Operands: []ast.LabelExpr{&ast.Label{Name: "X"}, &ast.Label{Name: "Y"}}}}
}

// Each text has its $hole filled with the expression of another statement.
func TestBareKeywordsAfterAnEdit(t *testing.T) {
	for _, c := range []struct{ text, filling, want string }{
		{"WITH case[0] > $hole AS a", "CASE WHEN b THEN 1 END", "WITH `case`[0] > CASE WHEN b THEN 1 END AS a"},
		{"WITH $hole.a AS a", "CASE WHEN b THEN case END", "WITH CASE WHEN b THEN `case` END.a AS a"},
		{"WITH CASE a WHEN $hole THEN 1 END AS a", "in[0]", "WITH CASE a WHEN `in`[0] THEN 1 END AS a"},
		{"WITH CASE $hole WHEN 1 THEN 1 END AS a", "order IN b", "WITH CASE `order` IN b WHEN 1 THEN 1 END AS a"},
		{"WITH CASE $hole WHEN 1 THEN 1 END AS a", "desc - 1", "WITH CASE desc - 1 WHEN 1 THEN 1 END AS a"},
		{"WITH trim($hole FROM b) AS a", "from - 1", "WITH trim(`from` - 1 FROM b) AS a"},
		{"MATCH (from)-->(end) WHERE $hole RETURN case[0]", "order.paid", "MATCH (from)-->(end) WHERE order.paid RETURN case[0]"},
	} {
		filler := mustParse(t, "WITH "+c.filling+" AS a ORDER BY case DESCENDING").Items[0].(*ast.Statement)
		filled, err := ast.Rewrite(mustParse(t, c.text), nil, func(at *ast.Cursor) {
			if _, isHole := at.Node().(*ast.Parameter); isHole {
				at.Replace(filler.Query.(*ast.SingleQuery).Clauses[0].(*ast.With).Items[0].Value)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
		if got := mustRender(t, render.ExactStyle, filled); got != c.want || !ast.Equal(mustParse(t, got), filled) {
			t.Errorf("got %s, want %s, and the same tree", got, c.want)
		}
	}
}

func TestAConcurrencyThatIsNamedLikeAKeyword(t *testing.T) {
	for _, count := range []string{"`transactions`", "`transaction`.a + 1", "`transactions` {.a}", "`concurrent`.f()", "(transactions)"} {
		text := "CALL { FINISH } IN " + count + " CONCURRENT TRANSACTIONS"
		script := mustParse(t, text)
		checkScript(t, text, script)
		if bare := mustRender(t, render.CompactStyle, ast.Bare(script)); !ast.Equal(mustParse(t, bare), script) {
			t.Errorf("%s became %s", text, bare)
		}
	}
}

func TestTreesThatNoTextStandsFor(t *testing.T) {
	a, node := ast.Var("a"), &ast.NodePattern{}
	cycle := &ast.Not{}
	cycle.Operand = cycle
	for want, n := range map[string]ast.Node{
		"cannot render nil":                      nil,
		"*ast.Not: a part that it needs is nil":  &ast.Not{},
		"*ast.Match: a part that it needs":       &ast.Match{Patterns: []*ast.Pattern{ast.Path(node)}, Where: (*ast.Variable)(nil)},
		"at least two operands":                  &ast.Logical{Op: ast.And},
		`"= 1 OR" is not an operator`:            ast.Infix(a, "= 1 OR", a),
		`"*" is not an operator`:                 &ast.Arithmetic{Operands: []ast.Expr{a, a, a}, Ops: []ast.Operator{ast.Plus, ast.Times}},
		"must stand between two nodes":           ast.Path(node, &ast.RelationshipPattern{}),
		"its name is not UTF-8":                  ast.Var("\xff"),
		"holds more than spaces and comments":    ast.Spaced("1 OR ", a, ""),
		"holds itself":                           cycle,
		"only as the first operand":              &ast.CaseSubject{},
		"would read as a part of the one before": ast.Clauses(&ast.With{Projection: ast.Projection{Star: true}}, &ast.Paging{Limit: a}),
		"must be one command":                    &ast.ShellCommand{Text: ":use a\nMATCH (n) DELETE n"},
	} {
		for _, style := range styles {
			if _, err := (render.Options{Style: style}).Text(n); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %s", style, err, want)
			}
		}
	}
}

func TestColumn(t *testing.T) {
	script := mustParse(t, "RETURN /* a */ n . x /* b */ + 1 /* c */, (`n`), n {.x}, 1 AS `one`, (1)")
	if got, want := strings.Join(columns(t, script), ";"), "n . x /* b */ + 1;n;n;one;(1)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWidth(t *testing.T) {
	got, err := render.Options{Style: render.PrettyStyle, Width: 12}.Text(mustParse(t, "RETURN žluť, kůň"))
	if want := "RETURN\n  žluť,\n  kůň\n"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	got, err = render.Options{Style: render.PrettyStyle, Width: 16}.Text(mustParse(t, "RETURN žluť, kůň"))
	if want := "RETURN žluť, kůň\n"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
