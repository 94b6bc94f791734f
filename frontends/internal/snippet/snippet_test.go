package snippet_test

import (
	"fmt"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
	"github.com/cypherkit/cypherkit/render"
)

func Example() {
	either := ast.Infix(ast.Var("a"), ast.Or, ast.Var("b"))
	fmt.Println(render.Exact(snippet.Expr("ALL(`_1`  IN _2 WHERE NOT _3)").Fill("x", ast.Param("list"), either)))
	// Output: ALL(`x`  IN $list WHERE NOT (a OR b)) <nil>
}

func TestFill(t *testing.T) {
	a, b := ast.Var("a"), ast.Var("b")
	for want, tree := range map[string]ast.Node{
		"(a) =  $p.`k`":               snippet.Expr("(_1) =  $_2.`_3`").Fill(a, "p", "k"),
		"_2 + `a b`":                  snippet.Expr("_1 + _2").Fill(ast.Var("_2"), "a b"),
		"f( a, b )":                   snippet.Expr("f( _1 )").Fill(snippet.List([]ast.Expr{a, b})),
		"n { .k ,key: a }":            snippet.Expr("_1 { _2 ,_3: _4 }").Fill("n", &ast.PropertySelector{Key: "k"}, "key", a),
		"(a:`L`)-[:T]->(:M)":          snippet.Pattern("(_1:`_2`)-[_3:_4]->(_5)").Fill(a, "L", nil, "T", &ast.NodePattern{Labels: &ast.Label{Name: "M"}}),
		"match (n)":                   snippet.Clause("match (n) WHERE _1").Fill(nil),
		"CALL {  FINISH  } RETURN  1": snippet.Statement("CALL {  CALL _1  } RETURN  1").Fill(&ast.Finish{}),
	} {
		if got, err := render.Exact(tree); err != nil || got != want {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}
