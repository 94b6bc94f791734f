package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A MatchStep is a query that ends in MATCH.
type MatchStep struct{ Reading }

// Match adds MATCH patterns.
func (s Reading) Match(patterns ...Pattern) MatchStep { return s.match("MATCH", false, patterns) }

// OptionalMatch adds OPTIONAL MATCH patterns. A Where after it is part of the match:
// it drops no row, but leaves the new variables null.
func (s Reading) OptionalMatch(patterns ...Pattern) MatchStep {
	return s.match("OPTIONAL MATCH", true, patterns)
}

func (s Reading) match(keyword string, optional bool, patterns []Pattern) MatchStep {
	own := slices.Clone(patterns)
	return MatchStep{s.then(keyword, func(b *builder) {
		b.add(&ast.Match{Optional: optional, Patterns: some(b, "pattern", own, (*builder).pattern)})
	}).reading()}
}

// Where adds conditions, which are ANDed with each other and with earlier ones.
func (s MatchStep) Where(conditions ...Condition) MatchStep { return MatchStep{s.where(conditions)} }

// RepeatableElements lets a relationship stand twice in one match. It makes the
// statement start with CYPHER 25.
func (s MatchStep) RepeatableElements() MatchStep {
	return MatchStep{s.then("REPEATABLE ELEMENTS", func(b *builder) {
		b.needCypher25()
		lastAs[ast.Match](b).Mode = ast.RepeatableElements
	}).reading()}
}

// UsingIndex asks the planner to start from the index on those keys of the label.
func (s MatchStep) UsingIndex(v AnyVariable, label string, keys ...string) MatchStep {
	own := slices.Clone(keys)
	return s.hint(func(b *builder) ast.Hint {
		return &ast.IndexHint{Variable: b.variable(v), Label: &ast.Label{Name: label}, Keys: slices.Clone(own)}
	})
}

// UsingScan asks the planner to start from a scan of the label.
func (s MatchStep) UsingScan(v AnyVariable, label string) MatchStep {
	return s.hint(func(b *builder) ast.Hint {
		return &ast.ScanHint{Variable: b.variable(v), Label: &ast.Label{Name: label}}
	})
}

// UsingJoin asks the planner to join at the node.
func (s MatchStep) UsingJoin(node Variable[NodeValue]) MatchStep {
	return s.hint(func(b *builder) ast.Hint { return &ast.JoinHint{Variables: []*ast.Variable{b.variable(node)}} })
}

func (s MatchStep) hint(build func(*builder) ast.Hint) MatchStep {
	return MatchStep{s.then("USING", func(b *builder) {
		match := lastAs[ast.Match](b)
		match.Hints = append(match.Hints, build(b))
	}).reading()}
}

// A WhereStep is a query that ends in a WITH or YIELD, which may take conditions.
type WhereStep struct{ Reading }

// Where adds conditions, which are ANDed with each other and with earlier ones.
func (s WhereStep) Where(conditions ...Condition) WhereStep { return WhereStep{s.where(conditions)} }

func (s steps) where(conditions []Condition) Reading {
	own := slices.Clone(conditions)
	return s.then("WHERE", func(b *builder) {
		if predicate := predicateOf(b.last()); predicate != nil {
			*predicate = b.modifier(func() ast.Expr { return b.where(*predicate, own) })
		} else {
			b.fail("WHERE must follow MATCH, WITH, FILTER or YIELD")
		}
	}).reading()
}

// predicateOf returns the field that holds a clause's condition, if it has one.
func predicateOf(c ast.Clause) *ast.Expr {
	switch c := c.(type) {
	case *ast.Match:
		return &c.Where
	case *ast.With:
		return &c.Where
	case *ast.Filter:
		return &c.Predicate
	case *ast.ProcedureCall:
		if c.Yield != nil {
			return &c.Yield.Where
		}
	}
	return nil
}

// Unwind adds UNWIND list AS x, from [Each].
func (s Reading) Unwind(each Iteration) Reading {
	return s.then("UNWIND", func(b *builder) {
		b.add(&ast.Unwind{List: b.exprCalled("list", each.list), Variable: b.declare(each.variable)})
	}).reading()
}

// Filter adds FILTER conditions, and makes the statement start with CYPHER 25. For
// Neo4j 5, write With(Star()).Where(conditions).
func (s Reading) Filter(conditions ...Condition) Reading {
	own := slices.Clone(conditions)
	return s.then("FILTER", func(b *builder) {
		b.needCypher25()
		predicate := b.where(nil, own)
		if predicate == nil {
			predicate = &ast.Boolean{Value: true}
		}
		b.add(&ast.Filter{Predicate: predicate})
	}).reading()
}

// Let adds LET name = value for each alias, and makes the statement start with
// CYPHER 25. For Neo4j 5, write With(Star(), aliases).
func (s Reading) Let(bindings ...Alias) Reading {
	own := slices.Clone(bindings)
	return s.then("LET", func(b *builder) {
		b.needCypher25()
		b.add(&ast.Let{Bindings: some(b, "binding", own, (*builder).binding)})
	}).reading()
}

func (b *builder) binding(a Alias) *ast.Binding {
	item := a.item(b)
	b.names.bind(item.Alias.Name, nil)
	return &ast.Binding{Variable: item.Alias, Value: item.Value}
}

// A LoadStep is a query that ends in LOAD CSV.
type LoadStep struct{ Reading }

// LoadCSV adds LOAD CSV FROM url AS row.
func (s Reading) LoadCSV(url Value[string], row Variable[[]string]) LoadStep {
	return s.load(false, url, row)
}

// LoadCSVWithHeaders adds LOAD CSV WITH HEADERS FROM url AS row.
func (s Reading) LoadCSVWithHeaders(url Value[string], row Variable[MapValue]) LoadStep {
	return s.load(true, url, row)
}

func (s Reading) load(headers bool, url AnyValue, row AnyVariable) LoadStep {
	return LoadStep{s.then("LOAD CSV", func(b *builder) {
		b.add(&ast.LoadCSV{Headers: headers, URL: b.exprCalled("url", url), Variable: b.declare(row)})
	}).reading()}
}

// FieldTerminator sets the character between fields, which is a comma by default.
func (s LoadStep) FieldTerminator(separator rune) Reading {
	return s.then("FIELDTERMINATOR", func(b *builder) {
		lastAs[ast.LoadCSV](b).Terminator = &ast.String{Value: string(separator)}
	}).reading()
}
