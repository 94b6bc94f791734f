package parse_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/source"
)

// The cases that hold each construct are in render/testdata, where one set drives
// both packages. The tests here pin what a round trip cannot: which tree a text has.

func ExampleScript() {
	text := "MATCH (n) RETRUN n;\nRETURN 1;\nRETURN [1, 2;"
	script, err := parse.Options{Name: "people.cypher"}.Script(text)
	fmt.Print(source.Format(err))
	fmt.Println(len(script.Items), "statement has no error")
	// Output:
	// people.cypher:1:11: expected an operator, a clause or the end of the statement, found "RETRUN"; did you mean "RETURN"?
	//     MATCH (n) RETRUN n;
	//               ^^^^^^
	// people.cypher:3:13: expected "," or "]", found ";"
	//     RETURN [1, 2;
	//                 ^
	// 1 statement has no error
}

func mustExpr(t *testing.T, text string) ast.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	if err != nil {
		t.Fatal(source.Format(err))
	}
	return e
}

func TestGrouping(t *testing.T) {
	for text, grouped := range map[string]string{
		"a OR b XOR c AND d":                 "a OR (b XOR (c AND d))",
		"NOT a = b AND c":                    "(NOT (a = b)) AND c",
		"a = b IS NULL":                      "a = (b IS NULL)",
		"a + b IN c + d":                     "(a + b) IN (c + d)",
		"a IN b IS NULL":                     "(a IN b) IS NULL",
		"a + b * c ^ d":                      "a + (b * (c ^ d))",
		"-a ^ 2":                             "(-a) ^ 2",
		"-2 ^ 2":                             "(-2) ^ 2",
		"-a.b[0]":                            "-((a.b)[0])",
		"a || b STARTS WITH c":               "(a || b) STARTS WITH c",
		"NOT n:A|B&!C":                       "NOT (n:(A|(B&(!C))))",
		"[x IN l WHERE x:A|B | x]":           "[x IN l WHERE (x:A|B) | x]",
		"[x IN l WHERE x:A|B]":               "[x IN l WHERE (x:A) | B]",
		"[x IN l WHERE x:A | x:B|C]":         "[x IN l WHERE (x:A) | (x:B|C)]",
		"[x IN l WHERE x :: INT | x]":        "[x IN l WHERE (x :: INT) | x]",
		"[x IN l, y]":                        "[(x IN l), y]",
		"(a)-(b)":                            "a - b",
		"(a)<-(b)":                           "a < -b",
		"(a)-[1]-(b)":                        "a - [1] - b",
		"(a)--(1)":                           "a - (-(1))",
		"(a)-->(b) AND c":                    "((a)-->(b)) AND c",
		"NOT order.paid":                     "NOT (`order`.paid)",
		"not AND x":                          "`not` AND x",
		"case.id + case[0]":                  "`case`.id + `case`[0]",
		"CASE [1] WHEN case THEN end END":    "CASE [1] WHEN `case` THEN `end` END",
		"true {.a} AND not {.b}":             "`true` {.a} AND `not` {.b}",
		"n IS labeled AND x":                 "n IS `labeled` AND x",
		"count {.a}":                         "`count` {.a}",
		"(where {x: 1})-->()":                "(`where` {x: 1})-->()",
		"trim(from) + normalize(nfc, form)":  "trim(`from`) + normalize(`nfc`, form)",
		"COUNT(DISTINCT all) + count(all x)": "count(DISTINCT `all`) + count(x)",
	} {
		if !ast.Equal(mustExpr(t, text), mustExpr(t, grouped)) {
			t.Errorf("%s is not read as %s", text, grouped)
		}
	}
}

func TestAClauseEndsAnOptionalExpression(t *testing.T) {
	for text, clauses := range map[string]int{
		"SHOW SETTINGS using":                                                  1,
		"SHOW SETTINGS USING PERIODIC COMMIT 1":                                2,
		"CALL { FINISH } IN TRANSACTIONS ON ERROR RETRY USING PERIODIC COMMIT": 2,
	} {
		s, err := parse.Statement(text)
		if err != nil || len(s.Query.(*ast.SingleQuery).Clauses) != clauses {
			t.Errorf("%s is not read as %d clauses: %v", text, clauses, err)
		}
	}
}

func TestValues(t *testing.T) {
	for text, want := range map[string]ast.Expr{
		"-9223372036854775808": &ast.Integer{Value: math.MinInt64},
		"0x7fff_ffff":          &ast.Integer{Value: math.MaxInt32},
		"0o17":                 &ast.Integer{Value: 15},
		"017":                  &ast.Integer{Value: 15},
		"1.0":                  &ast.Float{Value: 1},
		"-.5e1":                &ast.Float{Value: -5},
		"1_0.5f":               &ast.Float{Value: 10.5},
		"-Inf":                 &ast.Float{Value: math.Inf(-1)},
		"- -1":                 &ast.Unary{Op: ast.Minus, Operand: &ast.Integer{Value: -1}},
		"1 < 2 = true": &ast.Comparison{
			Operands: []ast.Expr{&ast.Integer{Value: 1}, &ast.Integer{Value: 2}, &ast.Boolean{Value: true}},
			Ops:      []ast.Operator{ast.Lt, ast.Eq},
		},
		`'a\'\"\\\n\d'`:       &ast.String{Value: "a'\"\\\n\\d"},
		`"\uD83D\uDE00"`:      &ast.String{Value: "😀"},
		`'\\u0041'`:           &ast.String{Value: `\u0041`},
		`'\u005Cn'`:           &ast.String{Value: "\n"},
		"`a``b`":              ast.Var("a`b"),
		"`\\u005Cu0060`":      ast.Var(`\u0060`),
		"$1_filter":           ast.Param("1_filter"),
		`s'a{b}\{'`:           &ast.Interpolation{Texts: []string{"a", "{"}, Values: []ast.Expr{ast.Var("b")}},
		"TOLOWER(x)":          ast.Func("toLower", ast.Var("x")),
		`\u006Eull`:           &ast.Null{},
		"`a\\u0060.b":         ast.Prop(ast.Var("a"), "b"),
		`'a\u0027.b`:          ast.Prop(&ast.String{Value: "a"}, "b"),
		`a // hides \u000A.b`: ast.Prop(ast.Var("a"), "b"),
	} {
		if !ast.Equal(mustExpr(t, text), want) {
			t.Errorf("%s has another tree", text)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "1:1: expected a clause",
		"MATCH (n RETURN n":                `1:10: expected labels, properties, WHERE or ")", found "RETURN"`,
		"MATCH (a)(b) RETURN a":            "1:10: expected a relationship",
		"MATCH (n)\nWHERE n.x =\nRETURN n": `3:8: expected an operator, a clause or the end of the statement, found "n"`,
		"MATCH (n:A:B&C) RETURN n":         "1:13: labels cannot be joined by both",
		"MATCH (n:$label) RETURN n":        "1:10: a parameter cannot be a label",
		"RETURN 1 +":                       "1:11: expected an expression, found the end of the text",
		"RETURN trim(ALL a FROM s)":        `1:19: expected "," or ")", found "FROM"`,
		"RETURN {'a': 1}":                  "1:9: a key is a name, not a string",
		"RETURN 9223372036854775808":       "1:8: \"9223372036854775808\" does not fit in a 64-bit integer",
		"RETURN 1e999":                     "does not fit in a 64-bit float",
		"RETURN 12abc":                     "is not a number",
		"RETURN 0b1":                       "is not a number",
		"RETURN 'open":                     "1:8: this string is never closed",
		"RETURN `open":                     "never closed by a backtick",
		"RETURN 1 /* open":                 "1:10: this comment is never closed",
		"RETURN “a”":                       "1:8: “ (U+201C) is a typographic quote",
		"RETURN 2 – 1":                     "typographic dash",
		"RETURN 1 // C:\\users":            `1:15: \u needs the four hex digits`,
		`RETURN '\uD83D'`:                  `1:9: \u needs the four hex digits`,
		"RETURN '\xe9'":                    "1:9: the text is not UTF-8",
		"RETURN a IS NULL + 1":             "1:18: \"+\" cannot follow this test",
		"RETURN x :: STRNG":                `did you mean "STRING"?`,
		"RETURN 1; RETURN 2":               "1:11: expected the end of the text",
		"RETURN size(all)":                 "expected an argument after ALL",
		"SET 1 = 2":                        "SET takes a variable",
		"CREATE INDEX FOR (n) ON (n.a)":    "expected one label or type",
		"CREATE USER ann SET PASSWORD 'x'": "1:1: CREATE USER is not supported",
		"CREATE OR REPLACE DATABASE d":     "CREATE OR REPLACE DATABASE is not supported",
		"USE system SHOW DATABASES":        "1:12: SHOW DATABASES is not supported",
		"SHOW ALL ROLES":                   "SHOW ALL ROLES is not supported",
		"GRANT ROLE r TO ann":              "GRANT is not supported",
		"DROP ALIAS a FOR DATABASE":        "DROP ALIAS is not supported",

		"RETURN 1 UNION RETURN 1 UNION ALL RETURN 1": "1:25: one query cannot mix UNION and UNION ALL",
	} {
		if _, err := parse.Statement(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestErrorsStopSomewhere(t *testing.T) {
	_, err := parse.Script(strings.Repeat("nonsense;\n", 5000))
	if all := source.All(err); len(all) != 101 || !strings.Contains(all[100].Message, "too many errors") {
		t.Errorf("got %d errors", len(all))
	}
}

// nestings wrap a query's core in n levels, one for each way to nest.
var nestings = map[string]func(n int) string{
	"parentheses":    nest("RETURN ", "(", "1", ")"),
	"lists":          nest("RETURN ", "[", "1", "]"),
	"maps":           nest("RETURN ", "({a: ", "1", "})"),
	"calls":          nest("RETURN ", "f(", "1", ")"),
	"NOT":            nest("RETURN ", "NOT ", "a", ""),
	"signs":          nest("RETURN ", "+", "a", ""),
	"properties":     nest("RETURN ", "", "a", ".b"),
	"tests":          nest("RETURN ", "", "a", " IS NULL"),
	"CASE":           nest("RETURN ", "CASE WHEN a THEN ", "1", " END"),
	"comprehensions": nest("RETURN ", "[x IN l WHERE ", "x", " | x]"),
	"patterns":       nest("RETURN ", "(a)-->({a: ", "1", "})"),
	"EXISTS":         nest("RETURN ", "EXISTS { RETURN ", "1", " AS x }"),
	"bare EXISTS":    nest("RETURN ", "EXISTS { CALL { RETURN ", "1", " AS x } }"),
	"strings":        nest("RETURN ", "s'{", "1", "}'"),
	"labels":         nest("RETURN n:", "(", "A", ")"),
	"label NOT":      nest("RETURN n:", "!", "A", ""),
	"types":          nest("RETURN n :: ", "LIST<", "INT", ">"),
	"type suffixes":  nest("RETURN n :: ", "", "INT", " LIST"),
	"groups":         nest("MATCH ", "(", "(a)", ")"),
	"CALL":           nest("", "CALL { ", "FINISH", " }"),
	"blocks":         nest("", "{ ", "FINISH", " }"),
	"FOREACH":        nest("", "FOREACH (x IN l | ", "CREATE ()", ")"),
}

func nest(start, open, core, closing string) func(int) string {
	return func(n int) string { return start + strings.Repeat(open, n) + core + strings.Repeat(closing, n) }
}

func TestDepthLimit(t *testing.T) {
	for name, nesting := range nestings {
		statement, err := parse.Statement(nesting(500))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		data, err := ast.EncodeJSON(statement)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := ast.DecodeJSON(data); err != nil {
			t.Errorf("%s: its JSON is refused: %v", name, err)
		}
		if _, err := parse.Statement(nesting(20_000)); err == nil || !strings.Contains(err.Error(), "limit of 1000 levels (option MaxDepth)") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := parse.Statement(nestings["lists"](1000)); err != nil {
		t.Errorf("the limit itself is refused: %v", err)
	}
	if _, err := parse.Statement(nestings["lists"](1001)); err == nil {
		t.Error("one level over the limit is taken")
	}
	if _, err := (parse.Options{MaxDepth: 3000}).Statement(nestings["lists"](3000)); err != nil {
		t.Errorf("the option does not raise the limit: %v", err)
	}
}

func TestFlatChainsAreNotNesting(t *testing.T) {
	for _, text := range []string{
		"RETURN a" + strings.Repeat(" OR a.b IS NULL", 100_000),
		"RETURN 1" + strings.Repeat(" + 1 - 1", 50_000),
		"RETURN [1" + strings.Repeat(", 1", 100_000) + "]",
		"RETURN 1" + strings.Repeat(" UNION RETURN 1", 10_000),
	} {
		if _, err := parse.Statement(text); err != nil {
			t.Error(err)
		}
	}
}

func TestSizeLimit(t *testing.T) {
	_, err := parse.Options{Name: "big.cypher", MaxBytes: 7}.Script("RETURN 1")
	if want := "big.cypher:1:1: the text has 8 bytes, over the limit of 7 (option MaxBytes)"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
