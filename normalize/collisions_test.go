package normalize_test

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
)

var (
	collisions     = flag.Uint64("collisions", 40, "how many random queries with colliding names run on each server")
	firstCollision = flag.Uint64("first-collision", 0, "the seed of the first of those")
)

// The rows of a query with colliding names hang on what the server takes for a repeat
// of a column. Each query is written twice, a little differently. Its canonical form must
// give its rows, and so must the other writing if the two are called equivalent.
func TestCollidingNamesKeepTheirRows(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		ran, pairs := 0, 0
		for i := range *collisions {
			seed := *firstCollision + i
			a, ordered := collide(seed, 0)
			b, _ := collide(seed, 1)
			if refused(t, a) || refused(t, b) {
				continue
			}
			o := outcome{setup: []string{graph}, ordered: ordered}
			rowsA, errA := o.kept(t, s, a)
			rowsB, errB := o.kept(t, s, b)
			if errA != nil || errB != nil {
				continue
			}
			ran++
			same, err := normalize.Equivalent(a.query(t), b.query(t))
			if err != nil || same && rowsA != rowsB {
				t.Errorf("seed %d: equivalent: %v, %v\n%s\ngives %s\n%s\ngives %s", seed, same, err, a.text, rowsA, b.text, rowsB)
			}
			if same {
				pairs++
			}
		}
		if t.Logf("%d pairs ran, and %d were equivalent", ran, pairs); ran < int(*collisions)/5 || pairs < ran/5 {
			t.Error("too few were compared")
		}
	})
}

// The same queries must keep their rows when their literals become parameters.
func TestLiftingKeepsRepeats(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		ran := 0
		for i := range *collisions {
			query, ordered := collide(*firstCollision+i, 0)
			o := outcome{setup: []string{graph}, ordered: ordered}
			want, err := o.of(t, s, query.text, query.params)
			if err != nil {
				continue
			}
			ran++
			lifted, params, err := scope.LiftLiterals(statement(t, query.text), query.params)
			if err != nil {
				t.Fatal(err)
			}
			text, _ := render.Exact(lifted)
			if got, err := o.of(t, s, text, params); got != want {
				t.Errorf("%s\ngives %s\n%s %v\ngives %s %v", query.text, want, text, params, got, err)
			}
		}
		if t.Logf("%d ran", ran); ran < int(*collisions)/5 {
			t.Error("too few were compared")
		}
	})
}

// refused reports whether the parameters of a query cannot be written in without making
// a repeat. That error is the right answer.
func refused(t *testing.T, query sample) bool {
	t.Helper()
	_, err := normalize.Statement(statement(t, query.text), query.params)
	return err != nil && strings.Contains(err.Error(), "servers differ")
}

// Only a server can tell whether such a form has a new error: package scope lets pass
// some repeats that every server refuses.
func TestCollidingNamesKeepTheLaws(t *testing.T) {
	for seed := range uint64(randomQueries()) {
		query, _ := collide(seed, 0)
		checkForm(t, statement(t, query.text))
	}
}

// In a template, <e> is a number and <c> a condition. <x> is a variable that holds a
// number, <n> one that holds a node, and <b> one that the template binds. «a¦b» stands
// for two ways to write one thing, and <1> and <2> for the same <e> or <c> in each.
var (
	numberLeaves = []string{"<x>", "<x>", "<x>", "<n>.a", "<n>.b", "<n>.a"}
	numberForms  = []string{
		"-<x>", "-<n>.a", "(<e> * «-1.5¦-1.50¦-(1.5)»)", "(<e> * «-1¦-0x1¦$minus¦$less»)", "(«9¦0o11» - <e>)",
		"«9 - <e1> - <e2>¦(9 - <e1>) - <e2>»", "(<e> % «2¦$two»)", "«abs¦ABS»(<e> - 2)", "size(«'ab'¦\"ab\"») - <e>",
		"«size(upper('a'))¦size(toUpper('a'))» - <e>", "«size(trim('a'))¦size(trim(BOTH FROM 'a'))» - <e>",
		"CASE WHEN <c> THEN 0 ELSE 1 END", "CASE <e> WHEN «1¦= 1» THEN 5 ELSE 0 END", "«{k: <e1>, l: 0}¦{l: 0, k: <e1>}».k",
		"head([<b> IN [<e>] | -<b>])", "head([<b> IN [1] | <e>])", "reduce(s = 0, <b> IN [1, <e>] | s - <b>)",
		"COUNT { «(<n1>)-->(<b>)¦(<b>)<--(<n1>)¦MATCH (<n1>)-->(<b>)» }", "COUNT { (<n>)-[:R]->«+¦{1,}»() }",
		"COUNT { MATCH (<n>)-->(<b>) RETURN «<b>.a¦<b> .a¦<b>.a AS <b>2» }", "COUNT { MATCH (<n>)--(<b>) RETURN «<b>¦<b> AS <b>» }",
		"size([«(<n1>)-->(<b>)¦(<b>)<--(<n1>)» | <b>])", "head(COLLECT { UNWIND [1, 2] AS <b> RETURN <e> AS k ORDER BY k })",
		"COUNT { UNWIND [1, 2, 3] AS <b> WITH <b> * «-1¦-0x1» AS <b> WHERE <b> * «-1¦-0x1» > <e> }",
		"«<n1> {.a}¦<n1> {a: <n1>.a}».a", "coalesce(<n> {<x1>}.<x1>, 0)",
	}
	conditionForms = []string{
		"«<e1> > 1¦1 < <e1>»", "«<e1> = <e2>¦<e2> = <e1>»", "(«<c1> AND <c2>¦<c2> AND <c1>»)", "(«<c1> OR <c2>¦<c2> OR <c1>»)",
		"«<c1> XOR <c2> XOR true¦(<c1> XOR <c2>) XOR true¦<c1> XOR (<c2> XOR true)»", "(«0 < <e1> < 3¦0 < <e1> AND <e1> < 3»)",
		"(«NOT <n1>.s IS NULL¦<n1>.s IS NOT NULL»)", "<n>«:P:Q¦:Q:P¦:P&Q¦ IS P&Q»", "any(<b> IN [1, 2] WHERE <b> = <e>)",
		"EXISTS { «(<n1>)-[:R]->()¦()<-[:R]-(<n1>)¦(<n1>)-[IS R]->()¦(<n1>)-[:R]->(<b>)» }",
		"EXISTS { «(<n1>)--(<b>)¦(<b>)--(<n1>)» WHERE <b>.a > <e> }", "«exists((<n1>)-->())¦EXISTS { (<n1>)-->() }¦exists(()<--(<n1>))»",
	}
	aggregateForms = []string{"count(*)", "«count¦COUNT»(<e>)", "sum(<e>)", "max(<e>)", "sum(<e>) * «-1¦-0x1»"}

	// The first of these keep a repeat whole, and the others make it a part.
	numberPlaces = []string{"@", "@", "@", "@", "(@)", "@ + 0", "-(@)", "abs(@)", "(@) * <e>", "head([<b> IN [@] | <b>])",
		"head([<b> IN [1] | @])", "head(COLLECT { RETURN @ })", "<e>"}
	conditionPlaces = []string{"@", "@", "@", "@", "NOT (@)", "@ XOR false", "(@) = true", "<c> OR @", "any(<b> IN [1] WHERE @)", "<c>"}

	variableNames = []string{"x", "y", "n", "m", "f", "v1", "v2"}
)

// A collider takes what a query is made of from one source, and how it is written from
// another.
type collider struct {
	meaning, style *rand.Rand
	numbers, nodes []string // the variables in scope
}

// collide returns a query, and whether the order of its rows is fixed.
func collide(meaning, style uint64) (query sample, ordered bool) {
	c := &collider{
		meaning: rand.New(rand.NewPCG(meaning, 0)), style: rand.New(rand.NewPCG(meaning, style+1)), //nolint:gosec // tests must repeat
		numbers: []string{"x"}, nodes: []string{"n"},
	}
	text := "MATCH (n:P) UNWIND [1, 2, 3] AS x "
	if c.oneIn(3) {
		text += "MATCH (n)--(m:P) UNWIND [2, 1] AS y "
		c.numbers, c.nodes = []string{"x", "y"}, []string{"n", "m"}
	}
	switch kind := c.meaning.IntN(8); {
	case kind < 3:
		projection, _ := c.projection("RETURN")
		text, ordered = text+projection, true
	case kind == 3:
		projection, columns := c.projection("WITH")
		text += "CALL (n) { UNWIND [1, 2, 3] AS x " + strings.ReplaceAll(projection, "*,", "") + " RETURN " + columns[0] + " AS r } RETURN r, n.a AS a"
		text = strings.Replace(text, "UNWIND [1, 2, 3] AS x ", "", 1)
		text = strings.Replace(text, "CALL (n)", "CALL ("+strings.Join(slices.Concat(c.nodes, c.numbers[1:]), ", ")+")", 1)
	default:
		projection, columns := c.projection("WITH")
		text += projection + " RETURN " + c.pick([]string{"*", columns[0] + " AS r", strings.Join(columns, ", ")})
	}
	if style > 0 && c.style.IntN(3) == 0 {
		from, to := variableNames[c.style.IntN(len(variableNames))], []string{"z", "z", "x", "f"}[c.style.IntN(4)]
		text = regexp.MustCompile(`\b`+from+`\b`).ReplaceAllString(text, to)
	}
	return sample{text: text, params: map[string]any{"minus": -1, "less": -1, "two": 2}}, ordered
}

func (c *collider) oneIn(n int) bool { return c.meaning.IntN(n) == 0 }

func (c *collider) pick(choices []string) string { return choices[c.meaning.IntN(len(choices))] }

// A column is an item whose spellings are yet to be chosen.
type column struct {
	template, name string
	condition      bool
	text           string
}

func (c *collider) projection(keyword string) (text string, names []string) {
	mode := c.pick([]string{"", "", "", "DISTINCT ", "DISTINCT ", "DISTINCT ", "aggregate", "aggregate", "*, ", "group"})
	var columns []column
	var items, keys, tieBreaks []string
	add := func(col column) {
		if !slices.Contains(names, col.name) {
			col.text = c.written(col.template)
			columns, names, items = append(columns, col), append(names, col.name), append(items, col.text+" AS "+col.name)
			tieBreaks = append(tieBreaks, col.name)
		}
	}
	for range 1 + c.meaning.IntN(2) {
		if c.oneIn(3) {
			add(column{template: c.expand("<c>", 2), name: c.pick(variableNames), condition: true})
		} else {
			add(column{template: c.expand("<e>", 2), name: c.pick(slices.Concat(c.numbers, c.numbers, c.numbers, variableNames))})
		}
	}
	for _, col := range columns {
		keys = append(keys, []string{col.name, col.text, c.written(col.template)}[c.meaning.IntN(3)])
	}
	if name := c.pick(slices.Concat(c.nodes, c.numbers)); c.oneIn(2) && mode != "group" {
		if alias := c.pick([]string{name, name, name, "m", "f"}); !slices.Contains(names, alias) {
			names, items = append(names, alias), append(items, strings.TrimPrefix(name+" AS "+alias, alias+" AS "))
			tieBreaks = append(tieBreaks, c.tieBreak(name, alias))
		}
	}
	groupBy := ""
	if mode == "aggregate" || mode == "group" {
		if mode == "group" {
			groupBy = " GROUP BY " + strings.Join(keys, ", ")
		}
		mode = ""
		add(column{template: c.expand(c.pick(aggregateForms), 1), name: c.pick(variableNames)})
	}
	text = keyword + " " + mode + strings.Join(items, ", ") + groupBy
	if keyword == "WITH" && c.oneIn(2) {
		return text + " WHERE " + c.repeat(columns, true), names
	}
	// The columns break every tie, so that the order is the query's and not the plan's.
	text += " ORDER BY " + c.repeat(columns, false) + c.pick([]string{"", " DESC"})
	if c.oneIn(4) {
		text += ", " + c.repeat(columns, false)
	}
	for _, name := range slices.Concat(c.nodes, c.numbers) {
		if mode == "*, " && !slices.Contains(names, name) {
			tieBreaks = append(tieBreaks, c.tieBreak(name, name))
		}
	}
	text += ", " + strings.Join(tieBreaks, ", ")
	if keyword == "WITH" {
		text += " LIMIT 2"
	}
	return text, names
}

// tieBreak returns a sort key for a variable that is handed on. A node itself would sort
// by its id, which differs between transactions.
func (c *collider) tieBreak(variable, alias string) string {
	if slices.Contains(c.nodes, variable) {
		return alias + "['a']"
	}
	return alias
}

// repeat returns an expression that holds a column's, as it was written or nearly so.
func (c *collider) repeat(columns []column, condition bool) string {
	col := columns[c.meaning.IntN(len(columns))]
	again := col.text
	if c.style.IntN(2) == 0 {
		again = c.written(col.template)
	}
	place := c.pick(numberPlaces)
	if col.condition {
		place = c.pick(conditionPlaces)
	} else if condition {
		place += c.pick([]string{" > 0", " > 1", " < -1"})
	}
	return strings.ReplaceAll(c.written(c.expand(place, 1)), "@", again)
}

var (
	hole      = regexp.MustCompile(`<[ecxnb]\d?>`)
	innermost = regexp.MustCompile(`«[^«»]*»`)
)

// expand fills the holes of a template, down to a depth.
func (c *collider) expand(template string, depth int) string {
	filled := map[string]string{}
	return hole.ReplaceAllStringFunc(template, func(h string) string {
		if text, ok := filled[h]; ok && (len(h) > len("<e>") || h == "<b>") {
			return text
		}
		filled[h] = c.fill(h[1], depth)
		return filled[h]
	})
}

func (c *collider) fill(kind byte, depth int) string {
	switch {
	case kind == 'x':
		return c.pick(c.numbers)
	case kind == 'n':
		return c.pick(c.nodes)
	case kind == 'b':
		return c.pick(append(variableNames, "f", "f", "b", "b", "b"))
	case kind == 'c' && depth <= 0:
		return c.expand(c.pick(numberLeaves)+" > "+strconv.Itoa(1+c.meaning.IntN(2)), 0)
	case kind == 'c':
		return c.expand(c.pick(conditionForms), depth-1-c.meaning.IntN(2))
	case depth <= 0 || c.oneIn(8):
		return c.expand(c.pick(numberLeaves), 0)
	}
	return c.expand(c.pick(numberForms), depth-1-c.meaning.IntN(2))
}

// written picks one way to write each thing.
func (c *collider) written(template string) string {
	for strings.Contains(template, "«") {
		template = innermost.ReplaceAllStringFunc(template, func(choice string) string {
			ways := strings.Split(strings.Trim(choice, "«»"), "¦")
			return ways[c.style.IntN(len(ways))]
		})
	}
	return template
}
