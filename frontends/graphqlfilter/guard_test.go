package graphqlfilter_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/render"
)

// The tests of this file need no server. They hold the tree of each statement to a rule.

// guardedSchema has every way to reach a node or a relationship. Its @cypher statements
// have no pattern, so that each pattern of a query is the dialect's own.
const guardedSchema = `
interface Item { title: String }
type Book implements Item {
  title: String
  shelf: Shelf @relation(name: "ON", direction: OUT)
  similar: [Book] @cypher(statement: "RETURN $cypherParams.found")
  best: Book @cypher(statement: "RETURN $cypherParams.found")
  loans: [Loan]
}
type Disc implements Item { title: String }
type Shelf {
  title: String
  items: [Item] @relation(name: "ON", direction: IN)
  likes: [Liked] @relation(name: "LIKES", direction: BOTH)
  loans: [Loan]
}
union Liked = Book | Shelf
type Loan @relation(name: "LENT") { from: Shelf to: Book title: String }
type Query {
  books: [Book] @cypher(statement: "RETURN $cypherParams.found")
  book: Book @cypher(statement: "RETURN $cypherParams.found")
  items: [Item] @cypher(statement: "RETURN $cypherParams.found")
  loans: [Loan] @cypher(statement: "RETURN $cypherParams.found")
}`

// guardedRequests has, for each request, the restricted names that its objects may have.
var guardedRequests = map[string]string{
	`{ Book { title shelf { title items { title } } } }`:                                      "",
	`{ Item { title } Liked { __typename } }`:                                                 "",
	`{ Shelf(filter: {items_every: {title: "a"}, likes_count: 0}) { likes { __typename } } }`: "",
	`{ Book(filter: {NOT: {shelf: null}, loans_single: {Shelf: {title: "a"}}}) { title } }`:   "",
	`{ Shelf(first: -1) { loans(first: null) { title Book { title } } } }`:                    "",
	`{ books { title } }`: "Book",
	`{ book { title } }`:  "Book",
	`{ books(filter: {title: "a"}, orderBy: title_asc) { similar { title } } }`: "Book",
	`{ Book { similar { best { title } } } }`:                                   "Book",
	`{ items { title } }`: "Book Disc",
	`{ loans { title } }`: "LENT",
}

// restrictedBy gives each type a condition that names its label, or its relationship type.
func restrictedBy(t *testing.T, schema string, names map[string]string) frontends.Dialect {
	t.Helper()
	conditions, params := map[string]string{}, map[string]any{"cypherParams": map[string]any{}}
	for typeName, name := range names {
		conditions[typeName], params[name] = "this.owner = $"+name, "us"
	}
	return newDialect(t, schema, restrictions(t, conditions)).WithParams(params)
}

func whereOf(n ast.Node) ast.Expr {
	switch n := n.(type) {
	case *ast.Match:
		return n.Where
	case *ast.With:
		return n.Where
	case *ast.PatternComprehension:
		return n.Where
	}
	return nil
}

// guards reports whether a WHERE is true only if v, where it has that name, passes the
// condition of restrictedBy.
func guards(t *testing.T, where ast.Expr, v *ast.Variable, name string) bool {
	t.Helper()
	if where == nil || v == nil {
		return false
	}
	if and, ok := where.(*ast.Logical); ok && and.Op == ast.And {
		return slices.ContainsFunc(and.Operands, func(e ast.Expr) bool { return guards(t, e, v, name) })
	}
	text, err := render.Compact(where)
	if err != nil {
		t.Fatal(err)
	}
	condition := fmt.Sprintf("%s.owner = $%s", v.Name, name)
	return text == condition || text == fmt.Sprintf("NOT %s:%s OR %s", v.Name, name, condition)
}

// checkPatterns checks that each node and relationship which a pattern binds, and which may
// be of a restricted type, is guarded by the WHERE of that pattern. It returns how many.
func checkPatterns(t *testing.T, s frontends.Statement, names map[string]string) (guarded int) {
	t.Helper()
	bound := map[string]bool{} // no two variables of a statement have one name
	check := func(where ast.Expr, v *ast.Variable, labels ast.LabelExpr) {
		if labels == nil && (v == nil || !bound[v.Name]) {
			t.Errorf("a pattern matches anything in\n%s", s.Cypher)
		}
		for _, name := range names {
			if !slices.ContainsFunc(slices.Collect(ast.Preorder(labels)), func(n ast.Node) bool { return ast.Equal(n, &ast.Label{Name: name}) }) {
				continue
			}
			if guarded++; !guards(t, where, v, name) {
				t.Errorf("a %s is not guarded in\n%s", name, s.Cypher)
			}
		}
	}
	var visit func(n, owner ast.Node)
	visit = func(n, owner ast.Node) {
		switch n := n.(type) {
		case *ast.NodePattern:
			check(whereOf(owner), n.Variable, n.Labels)
		case *ast.RelationshipPattern:
			check(whereOf(owner), n.Variable, n.Types)
		case *ast.Variable:
			bound[n.Name] = true
		case *ast.Pattern:
		default:
			owner = n
		}
		for child := range ast.Children(n) {
			visit(child, owner)
		}
	}
	visit(s.Tree, nil)
	return guarded
}

func TestRestrictGuardsEveryPatternOfRandomRequests(t *testing.T) {
	names := map[string]string{"FilmStar": "FilmStar", "Studio": "Studio", "Rivalry": "RIVALS", "Review": "REVIEWED"}
	d, g, guarded := restrictedBy(t, read(t, "testdata/studio.graphql"), names), newGenerator(0), 0
	for range *filters {
		guarded += checkPatterns(t, translate(t, d, frontends.Request{Text: "{" + g.root(2).String() + "}"}).Statements[0], names)
	}
	if guarded < 2**filters {
		t.Errorf("the requests reach only %d restricted things", guarded)
	}
}

func TestRestrictGuardsAbstractTypesAndCypherResults(t *testing.T) {
	names := map[string]string{"Book": "Book", "Disc": "Disc", "Shelf": "Shelf", "Loan": "LENT"}
	d := restrictedBy(t, guardedSchema, names)
	for text, projected := range guardedRequests {
		for _, s := range translate(t, d, frontends.Request{Text: text}).Statements {
			checkPatterns(t, s, names)
			nodes := slices.Collect(ast.Preorder(s.Tree))
			for _, n := range nodes {
				object, ok := n.(*ast.MapProjection)
				for name := range strings.FieldsSeq(projected) {
					if ok && !slices.ContainsFunc(nodes, func(n ast.Node) bool { return guards(t, whereOf(n), object.Variable, name) }) {
						t.Errorf("%s may be any %s in\n%s", object.Variable.Name, name, s.Cypher)
					}
				}
			}
		}
	}
}

func TestARequestCannotSetTheParametersOfRestrict(t *testing.T) {
	d := newDialect(t, guardedSchema, restrictions(t, map[string]string{"Book": "this.owner = $title"})).WithParams(map[string]any{"title": "us"})
	request := frontends.Request{Text: `query($title: String) { Book(title: $title) { title } }`, Variables: map[string]any{"title": "them"}}
	if s := translate(t, d, request).Statements[0]; s.Params["title"] != "us" || len(s.Params) != 2 {
		t.Errorf("%s\n%v", s.Cypher, s.Params)
	}
}

// checkCapped checks that the statement, and each list in it, is cut to at most that many.
func checkCapped(t *testing.T, s frontends.Statement, most int64) {
	t.Helper()
	cuts := func(clause ast.Clause) bool {
		with, ok := clause.(*ast.With)
		if !ok {
			return false
		}
		if p, ok := with.Limit.(*ast.Parameter); ok {
			return s.Params[p.Name].(int64) <= most
		}
		return ast.Equal(with.Limit, &ast.Integer{Value: 1})
	}
	lists := []ast.Query{s.Tree.Query}
	for n := range ast.Preorder(s.Tree) {
		if list, ok := n.(*ast.Subquery); ok && list.Kind == ast.Collect {
			lists = append(lists, list.Query)
		}
		if list, ok := n.(*ast.PatternComprehension); ok && isA[*ast.MapProjection](list.Projection) {
			t.Errorf("a pattern comprehension cannot be cut, in\n%s", s.Cypher)
		}
	}
	for _, list := range lists {
		if !slices.ContainsFunc(list.(*ast.SingleQuery).Clauses, cuts) {
			t.Errorf("a list has no cap in\n%s\n%v", s.Cypher, s.Params)
		}
	}
}

func isA[T ast.Node](n ast.Node) bool {
	_, ok := n.(T)
	return ok
}

func TestMaxFirstCapsEveryList(t *testing.T) {
	options := graphqlfilter.Options{MaxFirst: 2}
	d, g := newDialect(t, read(t, "testdata/studio.graphql"), options), newGenerator(0)
	for range *filters {
		checkCapped(t, translate(t, d, frontends.Request{Text: "{" + g.root(3).String() + "}"}).Statements[0], 2)
	}
	d = newDialect(t, guardedSchema, options).WithParams(map[string]any{"cypherParams": nil})
	for text := range guardedRequests {
		for _, s := range translate(t, d, frontends.Request{Text: text}).Statements {
			checkCapped(t, s, 2)
		}
	}
	checkRefused(t, d, frontends.Request{Text: `{ Book { title } }`, Target: frontends.Reference}, "cannot apply")
}

// A prepared request keeps its Cypher, and must still look at each value of first.
func TestMaxFirstHoldsForEachUseOfAPreparedRequest(t *testing.T) {
	d := newDialect(t, guardedSchema, graphqlfilter.Options{MaxFirst: 2})
	for _, text := range []string{`query($n: Int) { Shelf(first: $n) { title } }`, `query($n: Int) { Shelf { items(first: $n) { title } } }`} {
		prepared := prepare(t, d, frontends.Request{Text: text})
		for _, n := range []any{1, 3, -1, 2, nil, 1000} {
			translation, err := prepared.Translate(map[string]any{"n": n})
			if over := n == 3 || n == 1000; over != (err != nil) {
				t.Errorf("%s with %v: got %v", text, n, err)
			} else if !over {
				checkCapped(t, translation.Statements[0], 2)
			}
		}
	}
}

func TestNothingWrites(t *testing.T) {
	d := newDialect(t, read(t, "testdata/library.graphql"), graphqlfilter.Options{})
	checkRefused(t, d, frontends.Request{Text: `mutation { lend { title } }`}, "only reads")
	for _, statement := range []string{
		"CREATE (n) RETURN 1", "INSERT (n) RETURN 1", "MERGE (n:A) RETURN 1", "SET this.a = 1 RETURN 1", "REMOVE this.a RETURN 1", "DETACH DELETE this RETURN 1",
		"FOREACH (x IN [1] | CREATE ()) RETURN 1", "CALL () { CREATE () } RETURN 1", "TERMINATE TRANSACTIONS 'a' YIELD message RETURN message",
	} {
		d := withMutations(t, fmt.Sprintf(`type A { id: ID  a: Int @cypher(statement: %q) }`, statement), graphqlfilter.Options{})
		for _, request := range []string{"{ A { a } }", "{ A(filter: {a: 1}) { id } }", "{ A(orderBy: a_asc) { id } }", "mutation { CreateA { a } }"} {
			checkRefused(t, d, frontends.Request{Text: request}, "it writes")
		}
	}
}
