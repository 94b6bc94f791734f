package eval_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/internal/tck"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

var errNeedsEngine = errors.New("the query needs more than UNWIND, WITH and RETURN")

type row = map[string]any

// A table runs the clauses that need no graph, so that the suites' queries can put
// their expressions to eval.
type table struct {
	options eval.Options
	params  map[string]any
	rows    []row
	columns []string
	err     error
}

func (t *table) value(e ast.Expr, r row) any {
	value, err := t.options.Value(t.withoutRand(e), eval.Env{Variables: r, Params: t.params})
	if t.err == nil {
		t.err = err
	}
	return value
}

// withoutRand fixes the numbers with which some scenarios shuffle their lists. What
// they assert holds for any.
func (t *table) withoutRand(e ast.Expr) ast.Expr {
	fixed, _ := ast.Rewrite(e, nil, func(c *ast.Cursor) {
		if call, ok := c.Node().(*ast.Call); ok && call.Name == "rand" {
			c.Replace(&ast.Float{Value: float64((len(t.rows)+call.Span().Start)%10) / 10})
		}
	})
	return fixed
}

func (t *table) run(query ast.Query) {
	single, ok := query.(*ast.SingleQuery)
	if !ok {
		t.err = errNeedsEngine
		return
	}
	for _, clause := range single.Clauses {
		switch clause := clause.(type) {
		case *ast.Unwind:
			t.unwind(clause)
		case *ast.Return:
			t.project(clause.Projection)
		case *ast.With:
			if t.project(clause.Projection); clause.Where != nil {
				t.rows = slices.DeleteFunc(t.rows, func(r row) bool { return t.value(clause.Where, r) != true })
			}
		default:
			t.err = errNeedsEngine
			return
		}
	}
}

func (t *table) unwind(clause *ast.Unwind) {
	var rows []row
	for _, r := range t.rows {
		list, _ := t.value(clause.List, r).([]any)
		for _, item := range list {
			next := maps.Clone(r)
			next[clause.Variable.Name] = item
			rows = append(rows, next)
		}
	}
	t.rows = rows
}

func aggregate(e ast.Expr) string {
	if call, ok := e.(*ast.Call); ok && call.Name == "collect" {
		return call.Name
	} else if _, ok := e.(*ast.CountStar); ok {
		return "count"
	}
	return ""
}

func (t *table) project(p ast.Projection) {
	if p.Star || p.OrderBy != nil || p.Skip != nil || p.Limit != nil {
		t.err = errNeedsEngine
	}
	t.columns = nil
	for _, item := range p.Items {
		name, _ := render.Column(item)
		t.columns = append(t.columns, name)
	}
	merges := p.Distinct || slices.ContainsFunc(p.Items, func(item *ast.Item) bool { return aggregate(item.Value) != "" })
	var rows []row
	groups := map[string]row{}
	for _, from := range t.rows {
		r := row{}
		for i, item := range p.Items {
			if aggregate(item.Value) == "" {
				r[t.columns[i]] = t.value(item.Value, from)
			}
		}
		if key := show(r, nil); merges && groups[key] != nil {
			r = groups[key]
		} else {
			groups[key], rows = r, append(rows, r)
		}
		t.accumulate(p.Items, from, r)
	}
	t.rows = rows
}

func (t *table) accumulate(items []*ast.Item, from, group row) {
	for i, item := range items {
		switch column := t.columns[i]; aggregate(item.Value) {
		case "count":
			n, _ := group[column].(int64)
			group[column] = n + 1
		case "collect":
			list, _ := group[column].([]any)
			if value := t.value(item.Value.(*ast.Call).Args[0], from); value != nil {
				list = append(list, value)
			}
			group[column] = list
		}
	}
}

func runQuery(text string, options eval.Options, start row, params map[string]any) (rows []string, err error) {
	statement, err := parse.Statement(text)
	if err != nil {
		return nil, err
	}
	t := &table{options: options, params: params, rows: []row{start}}
	t.run(statement.Query)
	for _, r := range t.rows {
		var cells []string
		for _, column := range t.columns {
			cells = append(cells, show(r[column], nil))
		}
		rows = append(rows, strings.Join(cells, " | "))
	}
	slices.Sort(rows)
	return rows, t.err
}

func TestTCK(t *testing.T) {
	scenarios := tck.Scenarios(t)
	for _, folder := range []string{"boolean", "comparison", "null", "precedence", "quantifier", "conditional", "mathematical", "typeConversion"} {
		t.Run(folder, func(t *testing.T) {
			ran, others := 0, 0
			for _, s := range scenarios {
				if !strings.HasPrefix(s.Feature, "expressions/"+folder+"/") {
					continue
				}
				if runScenario(t, s) {
					ran++
				} else {
					others++
				}
			}
			if t.Logf("ran %d scenarios; %d need a graph", ran, others); ran == 0 {
				t.Error("no scenario ran")
			}
		})
	}
}

func runScenario(t *testing.T, s *tck.Scenario) (ran bool) {
	t.Helper()
	params := map[string]any{}
	for name, text := range s.Params {
		params[name], _ = eval.Value(mustParse(t, text), eval.Env{})
	}
	got, err := runQuery(s.Query, eval.Options{}, row{}, params)
	if s.Setup != nil || errors.Is(err, errNeedsEngine) {
		if s.Setup == nil && !strings.Contains(s.Query, "MATCH") && !strings.Contains(s.Query, "CREATE") {
			t.Errorf("%v needs no graph, and was not run:\n%s", s, s.Query)
		}
		return false
	}
	if s.Error != nil {
		if err == nil {
			t.Errorf("%v: got %v, want %s", s, got, s.Error.Detail)
		}
		return true
	}
	var want []string
	for _, cells := range s.Result.Rows {
		var values []string
		for _, cell := range cells {
			values = append(values, evaluate(t, cell, eval.Env{}))
		}
		want = append(want, strings.Join(values, " | "))
	}
	if slices.Sort(want); err != nil || !slices.Equal(got, want) {
		t.Errorf("%v:\n%s\n got %v, %v\nwant %v", s, s.Query, got, err, want)
	}
	return true
}

func TestWhereGuide(t *testing.T) {
	alice := eval.Node{Labels: []string{"Person"}, Properties: map[string]any{"name": "Alice", "age": 30}}
	stated := 0
	for _, example := range tck.Where(t) {
		// One person stands in for the graph.
		query := strings.TrimPrefix(example.Query, "MATCH (p:Person)\nWITH")
		if query != example.Query {
			query, example.Stated = "WITH"+strings.Replace(query, "RETURN persons", "RETURN size(persons)", 1), "1"
		}
		if example.Stated == "" {
			continue
		}
		stated++
		got, err := runQuery(query, eval.Options{ListEquality: true}, row{"p": alice}, nil)
		if want := evaluate(t, example.Stated, eval.Env{}); err != nil || !slices.Equal(got, []string{want}) {
			t.Errorf("%v: got %v, %v; want %s", example, got, err, want)
		}
	}
	if t.Logf("%d stated results", stated); stated == 0 {
		t.Error("the guide states no result")
	}
}
