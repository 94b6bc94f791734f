package eval_test

import (
	"errors"
	"flag"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/source"
)

var update = flag.Bool("update", false, "rewrite the expected results")

const valuesFile, arrow = "testdata/values.txt", "  =>  "

var valueParams = map[string]any{"zero": int64(0), "least": int64(math.MinInt64), "text": "a"}

func mustParse(t testing.TB, text string) ast.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return e
}

// show returns a value as JSON, in which 1 and 1.0 differ and NaN equals itself.
func show(value any, err error) string {
	if err != nil {
		return "error " + err.Error()
	}
	text, err := jsonvalue.Encode(value, nil)
	if err != nil {
		return "unprintable: " + err.Error()
	}
	return string(text)
}

func evaluate(t testing.TB, text string, env eval.Env) string {
	t.Helper()
	return show(eval.Value(mustParse(t, text), env))
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func isCase(line string) bool { return line != "" && !strings.HasPrefix(line, "//") }

func TestValues(t *testing.T) {
	lines := strings.Split(readFile(t, valuesFile), "\n")
	for i, line := range lines {
		if !isCase(line) {
			continue
		}
		text, want, _ := strings.Cut(line, arrow)
		got := evaluate(t, strings.TrimPrefix(text, "~"), eval.Env{Params: valueParams})
		if got != want && !*update {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
		lines[i] = text + arrow + got
	}
	if *update {
		if err := os.WriteFile(valuesFile, []byte(strings.Join(lines, "\n")), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestValuesOnTheServers(t *testing.T) {
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		for line := range strings.SplitSeq(readFile(t, valuesFile), "\n") {
			if text, want, _ := strings.Cut(line, arrow); isCase(line) && line[0] != '~' {
				if got := onServer(t, server, text, valueParams); !agree(got, want) {
					t.Errorf("%s\nserver %s\n  eval %s", text, got, want)
				}
			}
		}
	})
}

func onServer(t *testing.T, server *neotest.Server, text string, params map[string]any) string {
	t.Helper()
	result, err := server.Try(t, "RETURN "+text+" AS v", params)
	if err != nil {
		return show(nil, err)
	}
	return show(result.Rows[0][0], nil)
}

func failed(shown string) bool { return strings.HasPrefix(shown, "error ") }

func agree(a, b string) bool { return a == b || failed(a) && failed(b) }

func TestListEquality(t *testing.T) {
	people := []eval.Node{{ID: "1", Properties: map[string]any{"name": "Ann"}}, {ID: "2", Properties: map[string]any{"name": "Bo"}}}
	env := eval.Env{Variables: map[string]any{"people": people}}
	for text, want := range map[string][2]string{ // without the option, and with it
		"[1, 2] = 2":          {"false", "true"},
		"2 = [1, 2]":          {"false", "true"},
		"[1, 2] != 2":         {"true", "false"},
		"[1, 2] <> 5":         {"true", "true"},
		"[1, null] = 5":       {"false", "null"},
		"[] = null":           {"null", "null"},
		"[1, 2] < 5":          {"null", "null"},
		"[[1]] = [1]":         {"false", "false"},
		"[[1]] = 1":           {"false", "false"},
		"[{a: 1}] = {a: 1}":   {"false", "false"},
		"[{name: 'A'}] = 'A'": {"false", "false"},
		"people = 'Bo'":       {"false", "true"},
		"people = 'Cy'":       {"false", "false"},
		"people[0] = 'Ann'":   {"false", "false"},
	} {
		for i, on := range []bool{false, true} {
			if got := show(eval.Options{ListEquality: on}.Value(mustParse(t, text), env)); got != want[i] {
				t.Errorf("%s with ListEquality %v: got %s, want %s", text, on, got, want[i])
			}
		}
	}
}

func TestHostileWorkIsRefused(t *testing.T) {
	const shared = "reduce(l = [1], x IN range(1, 200) | [l, l])" // 2^200 elements in 200 lists
	for text, limit := range map[string]string{
		"range(-9223372036854775808, 9223372036854775807)":                 "MaxSteps",
		"reduce(s = 'ab', x IN range(1, 100) | s + s)":                     "MaxSteps",
		"reduce(s = 'aa', x IN range(1, 100) | replace(s, 'a', s))":        "MaxSteps",
		"reduce(s = 'aa', x IN range(1, 100) | s'{s}{s}')":                 "MaxSteps",
		"reduce(l = [1], x IN range(1, 100) | l + l)":                      "MaxSteps",
		"[a IN range(1, 999) | [b IN range(1, 999) | [c IN [1, 2] | 1]]]":  "MaxSteps",
		"[n IN range(1, 9999) | 'aaaaaaaaaaaaaaaa' =~ '(.?){999}' + n]":    "MaxSteps",
		"reduce(m = {}, x IN range(1, 200) | {a: m, b: m})":                "MaxSteps",
		"reduce(l = [], x IN range(1, 5000) | [l])":                        "MaxDepth",
		"[l IN [reduce(l = [], x IN range(1, 5000) | [l])] | l < l] = [0]": "MaxDepth",
		shared:                  "MaxSteps",
		shared + " = " + shared: "MaxSteps",
	} {
		got := show(eval.Options{MaxSteps: 100_000}.Value(mustParse(t, text), eval.Env{}))
		if !failed(got) || !strings.Contains(got, limit) {
			t.Errorf("%s: got %.80s, want a refusal that names %s", text, got, limit)
		}
	}
}

func TestLongChainsTakeLinearSteps(t *testing.T) {
	const n = 20_000
	for _, operand := range []string{"'0123456789abcdef'", "[1]"} {
		text := "size(" + strings.Repeat(operand+" + ", n-1) + operand + ") / size(" + operand + ")"
		if got, err := (eval.Options{MaxSteps: 5 * n}).Value(mustParse(t, text), eval.Env{}); got != int64(n) {
			t.Errorf("%s: got %v, %v", operand, got, err)
		}
	}
}

func TestMalformedTrees(t *testing.T) {
	one := &ast.Integer{Value: 1}
	cycle := &ast.Not{}
	cycle.Operand = cycle
	for i, e := range []ast.Expr{
		nil, (*ast.Not)(nil), &ast.Not{}, cycle, &ast.CaseSubject{},
		&ast.Comparison{}, &ast.Arithmetic{Operands: []ast.Expr{one, one}, Ops: []ast.Operator{ast.And}},
		&ast.Logical{Op: ast.Plus}, &ast.Binary{Left: one, Right: one}, &ast.Unary{Operand: one},
		&ast.Map{Entries: []*ast.MapEntry{nil}}, &ast.MapProjection{Items: []ast.MapItem{&ast.PropertySelector{}}},
		&ast.Quantifier{Kind: ast.All}, &ast.Reduce{}, &ast.Case{Arms: []*ast.CaseArm{nil}}, &ast.Interpolation{},
		&ast.IsTyped{Operand: one}, &ast.HasLabels{}, &ast.Trim{Side: "UP"}, &ast.Normalize{Form: "NF"},
	} {
		if _, err := eval.Compile(e); err == nil {
			t.Errorf("tree %d, a %T, compiles", i, e)
		}
	}
	if _, err := new(eval.Program).Value(eval.Env{}); err == nil {
		t.Error("the zero Program has a value")
	}
}

func FuzzValue(f *testing.F) {
	for line := range strings.SplitSeq(readFile(f, valuesFile), "\n") {
		if text, _, _ := strings.Cut(line, arrow); isCase(line) {
			f.Add(strings.TrimPrefix(text, "~"))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := parse.Expr(text)
		if err != nil {
			return
		}
		options, env := eval.Options{MaxSteps: 100_000}, eval.Env{Params: valueParams}
		value, err := options.Value(e, env)
		if fault, ok := errors.AsType[*source.Error](err); err != nil && (!ok || fault.Span.File == nil) {
			t.Fatalf("an error has no position: %v", err)
		}
		if got, bare := show(value, err), show(options.Value(ast.Bare(e), env)); !agree(got, bare) {
			t.Fatalf("got %s, and %s without layout", got, bare)
		}
	})
}
