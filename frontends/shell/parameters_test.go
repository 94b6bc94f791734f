package shell_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/shell"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

// cypher-shell 5.26 leaves the same parameters after each of these.
func TestFormsOfParam(t *testing.T) {
	for argument, want := range map[string]string{
		"x: 1":             "map[x:1]",
		"x 1":              "map[x:1]",
		"x -1":             "map[x:-1]",
		"x=>1;":            "map[x:1]",
		"`x`: 1":           "map[x:1]",
		"`x` 1":            "map[x:1]",
		"x: 'a=>b'":        "map[x:a=>b]",
		"x 'a: b'":         "map[x:a: b]",
		"x: {a: 1}":        "map[x:map[a:1]]",
		"x => $x + 1":      "map[x:1]",
		"{x: 1, y: $x}":    "map[x:1 y:0]",
		"{x: 1} // a note": "map[x:1]",
		"{}":               "map[x:0]",
		"":                 "map[x:0]",
		"list":             "map[x:0]",
		"clear":            "map[]",
		"CLEAR;":           "map[]",
		"clear => 1":       "map[clear:1 x:0]",
	} {
		translation, err := read(":param {x: 0}\n:param " + argument + "\nRETURN $x, $y, $clear")
		if err != nil {
			t.Errorf(":param %s: %v", argument, err)
		} else if got := fmt.Sprint(translation.Statements[0].Params); got != want {
			t.Errorf(":param %s: got %s, want %s", argument, got, want)
		}
	}
}

func TestAValueThatJSONLacksIsBuiltInTheStatement(t *testing.T) {
	for script, want := range map[string]string{
		":param d => date('2024-01-01')\nRETURN $d, $d.year AS y":                           "RETURN date('2024-01-01') AS `$d`, date('2024-01-01').year AS y map[]",
		":param {s: 'it\\'s', n: 1}\n:param p => [$s, duration('P1D')]\nRETURN $p[$n] AS v": "RETURN ['it\\'s', duration('P1D')][$n] AS v map[n:1]",
		":param d => date('2024-01-01')\n:param d => 1\nRETURN $d":                          "RETURN $d map[d:1]",
		":param d => date('2024-01-01')\n:param clear\nRETURN $d":                           "RETURN $d map[]",
		":param d => date('2024-01-01').year\nRETURN $d":                                    "RETURN $d map[d:2024]",
	} {
		translation, err := read(script)
		if err != nil {
			t.Errorf("%s: %v", script, err)
		} else if s := translation.Statements[0]; fmt.Sprint(s.Cypher, " ", s.Params) != want {
			t.Errorf("%s:\ngot  %s %v\nwant %s", script, s.Cypher, s.Params, want)
		}
	}
}

func TestAParamIsEvaluatedOnce(t *testing.T) {
	translation, err := read(":param {id: randomUUID(), r: rand(), at: timestamp()}\nRETURN $id, $r, $at;\nRETURN $id, $r, $at")
	if err != nil {
		t.Fatal(err)
	}
	first, second := translation.Statements[0].Params, translation.Statements[1].Params
	if id, _ := first["id"].(string); len(id) != 36 || len(first) != 3 || fmt.Sprint(first) != fmt.Sprint(second) {
		t.Errorf("got %v and %v", first, second)
	}
}

func TestParamsOnAServer(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for value, holds := range map[string]string{
			"date('2024-W01-1') + duration('P1D')":      "$v = date('2024-01-02') AND -$v.day = -2",
			"{at: localtime('12:00'), n: 1}":            "$v.at.hour = 12 AND $v IS :: MAP",
			"point({x: 1, y: 2})":                       "point.distance($v, $v) = 0.0",
			"datetime('1960-07-01T12:00[Europe/Oslo]')": "$v.timezone = 'Europe/Oslo' AND $v.hour = 12",
			"datetime()":                                   "$v.timezone = datetime().timezone AND abs($v.epochSeconds - datetime().epochSeconds) < 3600",
			"localdatetime.realtime()":                     "$v IS :: LOCAL DATETIME AND $v = $v",
			"date() - duration('P2D')":                     "$v < date()",
			"time({timezone: '+05:45'})":                   "$v.offset = '+05:45'",
			"datetime.statement('Asia/Tokyo')":             "$v.timezone = 'Asia/Tokyo'",
			"date.truncate('year')":                        "$v.ordinalDay = 1",
			"[randomUUID(), date('2024-01-01'), rand()]":   "$v = $v",
			"[d IN [1, 2] | date({year: 2024, month: d})]": "[d IN $v | d.month] = [1, 2]",
		} {
			translation, err := read(":param v => " + value + "\nRETURN " + holds + ", $v AS v;\nRETURN $v")
			if err != nil {
				t.Fatalf("%s: %v", value, err)
			}
			response, err := runner.New(s.Driver, runner.Options{}).Run(t.Context(), translation.Statements...)
			if err != nil {
				t.Fatalf("%s: %v", value, err)
			}
			rows := response.Data[shell.Name].([]any)
			first, second := rows[0].(map[string]any), rows[1].(map[string]any)
			if first[holds] != true || fmt.Sprint(first["v"]) != fmt.Sprint(second["$v"]) {
				t.Errorf("%s: got %v", value, rows)
			}
		}
	})
}

func TestParamsThatAreRefused(t *testing.T) {
	for argument, want := range map[string]string{
		"x:1":                         "expected {name: value}",
		"x":                           "expected {name: value}",
		"x => 1 / 0":                  "by zero",
		"x => date(y)":                "y",
		"x => date($absent)":          "absent",
		"x => COUNT { MATCH (n) }":    "depends on the graph",
		"x => apoc.create.uuid()":     "apoc.create.uuid() cannot be fixed",
		"x => [i IN [1, 2] | rand()]": "rand() cannot be fixed",
		"x => count(1)":               "count() cannot be fixed",
		"x => date('2024')" + strings.Repeat("\n:param x => [$x, $x]", 40): "too large",
	} {
		if _, err := read(":param " + argument + "\nRETURN $x"); err == nil || !strings.Contains(err.Error(), ":1: in :param: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", argument, err, want)
		}
	}
}

func TestScriptClearsAParameterThatAStatementLacks(t *testing.T) {
	script, err := shell.Script([]frontends.Statement{{Cypher: "RETURN $x", Params: map[string]any{"x": int64(1)}}, {Cypher: "RETURN $x"}})
	if want := ":begin\n:param {x: 1}\nRETURN $x;\n:param clear\nRETURN $x;\n:commit\n"; err != nil || script != want {
		t.Errorf("got %v\n%s", err, script)
	}
}

func TestGoValuesAreReadAsElsewhere(t *testing.T) {
	type level uint8
	seven := 7
	for _, c := range []struct {
		value             any
		variable, printed string // as a request's variable, and in a statement's Params; "" if refused
	}{
		{float32(0.1), "0.1", "0.1"},
		{&seven, "7", "7"},
		{[]level{1, 200}, "[1, 200]", "[1, 200]"},
		{uuid.Nil, "'" + uuid.Nil.String() + "'", "'" + uuid.Nil.String() + "'"},
		{time.Second, "", "duration({nanoseconds: 0, seconds: 1})"},
		{struct{ N int }{1}, "{N: 1}", ""},
		{[]byte{200}, "", ""},
		{time.Unix(0, 0), "", ""},
		{neo4j.Point2D{X: 1}, "", ""},
		{"\xff", "", ""},
	} {
		params := map[string]any{"v": c.value}
		expect := func(want string, statements []frontends.Statement) {
			script, err := shell.Script(statements)
			if (err != nil) != (want == "") || err == nil && script != ":param {v: "+want+"}\nRETURN $v;\n" {
				t.Errorf("%#v: got %q, %v; want %s", c.value, script, err, want)
			}
		}
		expect(c.printed, []frontends.Statement{{Cypher: "RETURN $v", Params: params}})
		translation, err := shell.New(shell.Options{}).Translate(frontends.Request{Text: "RETURN $v", Variables: params})
		if (err != nil) != (c.variable == "") {
			t.Errorf("%#v as a variable: got %v", c.value, err)
		} else if err == nil {
			expect(c.variable, translation.Statements)
		}
	}
}
