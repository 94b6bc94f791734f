package ast_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

func mustParse(t *testing.T, text string) *ast.Script {
	t.Helper()
	script, err := parse.Script(text)
	if err != nil {
		t.Fatal(err)
	}
	return script
}

func exact(t *testing.T, n ast.Node) string {
	t.Helper()
	text, err := render.Exact(n)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// each returns a rewrite that edits a copy of each node of one type.
func each[T any, N interface {
	*T
	ast.Node
}](edit func(N)) func(*ast.Cursor) {
	return func(c *ast.Cursor) {
		if n, ok := c.Node().(N); ok {
			changed := N(new(*n))
			edit(changed)
			c.Replace(changed)
		}
	}
}

// at returns a rewrite of the nodes that were written as text.
func at(text string, edit func(*ast.Cursor)) func(*ast.Cursor) {
	return func(c *ast.Cursor) {
		_, isItem := c.Node().(*ast.Item)
		if !isItem && c.Node().Span().Text() == text {
			edit(c)
		}
	}
}

func TestRewriteChangesOnlyWhatItTouches(t *testing.T) {
	replaceBy := func(n ast.Node) func(*ast.Cursor) { return func(c *ast.Cursor) { c.Replace(n) } }
	finish := &ast.Filter{Predicate: ast.Var("ok")}
	for _, test := range []struct {
		name, text string
		post       func(*ast.Cursor)
		want       string
	}{
		{"a leaf", "return  a+b , c", at("b", replaceBy(ast.Var("x"))), "return  a+x , c"},
		{"needed parentheses", "return a*b", at("b", replaceBy(ast.Infix(ast.Var("x"), ast.Plus, ast.Var("y")))), "return a*(x + y)"},
		{"a needed space", "return(a)as b", at("(a)", replaceBy(ast.Var("x"))), "return x as b"},
		{"marks that would join", "return a<b", at("b", replaceBy(&ast.Integer{Value: -1})), "return a<-1"},
		{"a comment that would start", "return a/b", at("b", replaceBy(ast.Spaced("/* c */", ast.Var("x"), ""))), "return a/ /* c */x"},
		{"a line comment", "return a, b", at("a", replaceBy(ast.Spaced("", ast.Var("x"), " // c"))), "return x // c\n, b"},
		{"a changed name", "return `a`, b", each(func(v *ast.Variable) { v.Name += " 2" }), "return `a 2`, `b 2`"},
		{"a changed string", `return "a", 0x10`, each(func(s *ast.String) { s.Value = `"` }), `return "\"", 0x10`},
		{"a changed number", "return - 0x10", each(func(n *ast.Integer) { n.Value = 3 }), "return 3"},
		{"a changed operator", "return a  !=b", each(func(n *ast.Comparison) { n.Ops = []ast.Operator{ast.Neq} }), "return a  <>b"},
		{"a dropped keyword", "return /* c */ distinct a", each(func(r *ast.Return) { r.Distinct = false }), "return /* c */ a"},
		{"a new item", "return a order by a ,b", each(func(r *ast.Return) {
			r.Items = append(slices.Clone(r.Items), &ast.Item{Value: ast.Var("x")})
		}), "return a, x order by a ,b"},
		{"a new part", "  match (n)\n  return n", each(func(m *ast.Match) { m.Where = ast.Var("ok") }), "  match (n)\n  WHERE ok\n  return n"},
		{"a new part after a comment", "match (n) // all\nreturn n", each(func(m *ast.Match) { m.Where = ast.Var("ok") }), "match (n) // all\nWHERE ok\nreturn n"},
		{"a new clause", "match (n)\r\nreturn n", at("match (n)", func(c *ast.Cursor) { c.InsertAfter(finish) }), "match (n)\r\nFILTER ok\r\nreturn n"},
		{"a new first clause", "match (n) return n", at("match (n)", func(c *ast.Cursor) { c.InsertBefore(finish) }), "FILTER ok match (n) return n"},
		{"a deleted clause", "match (n)\n// why\nwith n // so\nreturn n", at("with n", (*ast.Cursor).Delete), "match (n)\nreturn n"},
		{"a deleted first clause", "match (n)\nreturn 1", at("match (n)", (*ast.Cursor).Delete), "return 1"},
		{"a wrapped operand", "match (n) where  n.a=1  return n", at("n.a=1", func(c *ast.Cursor) {
			c.Replace(&ast.Not{Operand: c.Node().(ast.Expr)})
		}), "match (n) where  NOT n.a=1  return n"},
		{"the comments of a replaced node", "return /* a */ f(/* b */ x) // c\n, y", at("f(/* b */ x)", replaceBy(ast.Var("z"))), "return /* a */ /* b */ z // c\n, y"},
		{"moved nodes", "return\n  // one\n  a,\n  // two\n  b", each(func(r *ast.Return) {
			r.Items = []*ast.Item{r.Items[1], r.Items[0]}
		}), "return\n  // two\n  b,\n  // one\n  a"},
		{"moved statements", "return 1; // one\nreturn 2", each(func(s *ast.Script) {
			s.Items = []ast.ScriptItem{s.Items[1], s.Items[0]}
		}), "return 2;\nreturn 1; // one"},
	} {
		t.Run(test.name, func(t *testing.T) {
			script := mustParse(t, test.text)
			changed, err := ast.Rewrite(script, nil, test.post)
			if err != nil {
				t.Fatal(err)
			}
			if got := exact(t, changed); got != test.want || !ast.Equal(mustParse(t, got), changed) {
				t.Errorf("got  %q\nwant %q", got, test.want)
			}
			if got := exact(t, script); got != test.text {
				t.Errorf("the input became %q", got)
			}
		})
	}
}

func TestRewriteRefusesWhatDoesNotFit(t *testing.T) {
	for want, post := range map[string]func(*ast.Cursor){
		"1:13: cannot put a *ast.Null where a *ast.Variable belongs": at("b", func(c *ast.Cursor) { c.Replace(&ast.Null{}) }),
		"1:13: cannot insert a node beside":                          at("b", func(c *ast.Cursor) { c.InsertAfter(ast.Var("c")) }),
	} {
		if _, err := ast.Rewrite(mustParse(t, "RETURN a AS b"), nil, post); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestPreCanSkipChildren(t *testing.T) {
	var fields []string
	script := mustParse(t, "RETURN [a], b")
	same, err := ast.Rewrite(script, func(c *ast.Cursor) bool {
		_, isList := c.Node().(*ast.List)
		return !isList
	}, func(c *ast.Cursor) { fields = append(fields, c.Field()) })
	if got, want := strings.Join(fields, " "), "Items Value Items Clauses Query Items "; err != nil || same != script || got != want {
		t.Errorf("visited %q, want %q; error %v", got, want, err)
	}
}

func TestCloneSharesNothingAndEqualSeesEachNode(t *testing.T) {
	for seed := range *seeds {
		tree := asttest.Statement(seed)
		clone := ast.Clone(tree)
		originals := slices.Collect(ast.Preorder(tree))
		for n := range ast.Preorder(clone) {
			if slices.Contains(originals, n) {
				t.Fatalf("seed %d: the clone shares a %T", seed, n)
			}
		}
		if !ast.Equal(tree, clone) {
			t.Fatalf("seed %d: the clone differs", seed)
		}
		for _, victim := range originals[1:min(len(originals), 30)] {
			cut, err := ast.Rewrite(tree, nil, func(c *ast.Cursor) {
				if c.Original() == victim {
					c.Delete()
				}
			})
			if err != nil || ast.Equal(tree, cut) {
				t.Fatalf("seed %d: equal without its %T; error %v", seed, victim, err)
			}
		}
	}
}
