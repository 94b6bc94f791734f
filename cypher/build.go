package cypher

import (
	"slices"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/effect"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
)

// A Statement is a query that is ready to run. It shares nothing with the steps
// that it was built from.
type Statement struct {
	Tree *ast.Statement
	// Cypher is the text of Tree.
	Cypher string
	// Params has a value for each parameter, as the Neo4j driver takes it.
	Params map[string]any
	// Warnings are the things in it that are valid but probably not meant, such as a
	// subquery that matches a node anew where it should import it.
	Warnings source.Errors
}

// A builder is the state of one Build. Steps, patterns and expressions are
// recipes that make new nodes each time a builder runs them: so they need no
// locks, and a builder is free to change the nodes that it gets.
type builder struct {
	body
	top      frame
	names    *frame // the current scope: top, or one within it
	prefixes []*ast.Prefix
	uses     []use  // of parameters, in the order of the text
	keyword  string // of the clause under way, for messages
	depth    int    // of queries within the statement's own
	inHole   bool   // the names in scope are a template's, and so not known
	newIn    string // the keyword of a clause that needs Cypher 25
	emptyIn  string // the keyword of a clause that has an empty condition
	err      error  // the first

	mentions []mention
	nameless []*detail // the matched nodes that have conditions and no name
	// needsAudit is false while the query has one scope, and uses each node and
	// relationship as its pattern wrote it. Such a query can lose no condition.
	needsAudit bool
}

// A body is a query under way: clauses, or else a whole that nothing may follow.
type body struct {
	clauses []ast.Clause
	whole   ast.Query
	// carried has the variables that a pattern in the items of the last WITH or RETURN
	// refers to, and that the clause drops.
	carried map[string]*detail
}

var builders = sync.Pool{New: func() any { return new(builder) }}

// release keeps the memory of a small build for the next.
func (b *builder) release() {
	const small = 64
	if len(b.uses) <= small && len(b.top.bound) <= small && len(b.mentions) <= small {
		clear(b.mentions)
		clear(b.uses)
		clear(b.top.bound)
		*b = builder{top: b.top, uses: b.uses[:0], mentions: b.mentions[:0]}
		builders.Put(b)
	}
}

func (s steps) build() (*Statement, error) {
	b := builders.Get().(*builder)
	defer b.release()
	b.keyword = "the statement"
	tree := &ast.Statement{Query: b.run(s, &b.top)}
	params := b.nameParameters()
	tree.Prefixes = b.language()
	if b.err != nil {
		return nil, b.err
	}
	findings := b.check(tree)
	if err := findings.Err(); err != nil {
		return nil, err
	}
	text, err := render.Exact(tree)
	if err != nil {
		return nil, err
	}
	return &Statement{Tree: tree, Cypher: text, Params: params, Warnings: findings}, nil
}

// check returns the errors and the warnings of the finished tree.
func (b *builder) check(tree *ast.Statement) source.Errors {
	findings := scope.Check(tree)
	if findings.Err() != nil || b.emptyIn == "" && !b.needsAudit {
		return findings
	}
	mayWrite := effect.MayWrite(tree)
	if b.emptyIn != "" && mayWrite {
		return source.Errors{source.Errorf(source.Span{}, "a condition in %s is empty, and the query may write; "+
			"if that is meant, leave the condition out with an if statement", b.emptyIn)}
	}
	audited := auditTree(tree, b.mentions, mayWrite)
	if first := slices.IndexFunc(audited, func(e *source.Error) bool { return !e.Warning }); first >= 0 {
		return audited[first : first+1]
	}
	return append(findings, audited...)
}

func (b *builder) needCypher25() { b.newIn = b.keyword }

// language returns the prefixes, with CYPHER 25 if a clause needs it: a server's
// default language may be older.
func (b *builder) language() []*ast.Prefix {
	if b.newIn == "" {
		return b.prefixes
	}
	i := slices.IndexFunc(b.prefixes, func(p *ast.Prefix) bool { return p.Version != "" })
	if i < 0 {
		return append(b.prefixes, &ast.Prefix{Kind: ast.Cypher, Version: "25"})
	}
	if p := b.prefixes[i]; p.Version != "25" {
		b.failAt(p.Span(), "%s needs Cypher 25, and the query asks for Cypher %s", b.newIn, p.Version)
	}
	return b.prefixes
}

// run makes the query of some steps, which bind their variables in names.
func (b *builder) run(s steps, names *frame) ast.Query {
	outerBody, outerNames, outerKeyword := b.body, b.names, b.keyword
	b.body, b.names = body{}, names
	s.apply(b)
	query := b.whole
	if query == nil {
		if len(b.clauses) == 0 {
			b.fail("%s has a query with no clauses", outerKeyword)
		}
		query = &ast.SingleQuery{Clauses: b.clauses}
	}
	b.body, b.names, b.keyword = outerBody, outerNames, outerKeyword
	return query
}

// nested makes a query that stands inside another.
func (b *builder) nested(q Step, names *frame) ast.Query {
	var s steps
	if q != nil {
		s = q.recipe()
	}
	b.depth, b.needsAudit = b.depth+1, true
	defer func() { b.depth-- }()
	return b.run(s, names)
}

// add appends a clause. Only parsed text can put one where it may not stand.
func (b *builder) add(c ast.Clause) {
	switch b.last().(type) {
	case *ast.Return, *ast.Finish:
		b.fail("%s cannot follow the end of a query; put that query in a Call", b.keyword)
	}
	if b.whole != nil {
		b.fail("%s cannot follow a query of several parts; put that query in a Call", b.keyword)
	}
	if b.clauses == nil {
		const usual = 4
		b.clauses = make([]ast.Clause, 0, usual)
	}
	b.clauses, b.carried = append(b.clauses, c), nil
}

func (b *builder) last() ast.Clause {
	if len(b.clauses) == 0 {
		return nil
	}
	return b.clauses[len(b.clauses)-1]
}

// lastAs returns the clause that a step adds to. The step's type promises that it
// is a *C, unless the step is a zero value.
func lastAs[C any](b *builder) *C {
	c, ok := any(b.last()).(*C)
	if !ok {
		b.fail("%s follows a zero step", b.keyword)
		return new(C)
	}
	return c
}

// fail notes a mistake. The build goes on, so that no recipe has to check.
func (b *builder) fail(format string, args ...any) { b.failAt(source.Span{}, format, args...) }

func (b *builder) failAt(at source.Span, format string, args ...any) {
	b.failWith(source.Errorf(at, format, args...))
}

func (b *builder) failWith(err error) {
	if b.err == nil {
		b.err = err
	}
}

// zero notes a nil or zero value in the place of some part.
func (b *builder) zero(part string) { b.fail("%s has a zero %s", b.keyword, part) }

// each makes the nodes of a list of parts.
func each[Part, Node any](b *builder, parts []Part, build func(*builder, Part) Node) []Node {
	if len(parts) == 0 {
		return nil
	}
	nodes := make([]Node, len(parts))
	for i, part := range parts {
		nodes[i] = build(b, part)
	}
	return nodes
}

// some is each for a list that Cypher does not allow to be empty.
func some[Part, Node any](b *builder, what string, parts []Part, build func(*builder, Part) Node) []Node {
	if len(parts) == 0 {
		b.fail("%s needs at least one %s", b.keyword, what)
	}
	return each(b, parts, build)
}
