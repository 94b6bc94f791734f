package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

func (p *printer) createIndex(n *ast.CreateIndex) {
	p.keyword("CREATE")
	p.keywordIf(n.OrReplace, "OR", "REPLACE")
	optionalChoice(p, grammar.IndexKinds, n.Kind)
	p.keyword("INDEX")
	p.newName(n.Name, n.IfNotExists)
	p.gap(p.clauseGap)
	p.keyword("FOR")
	p.schemaPattern(n.Pattern, n.Kind)
	p.gap(p.clauseGap)
	switch p.keyword("ON"); n.Kind {
	case ast.LookupIndex:
		p.require(len(n.Keys) == 1, "a lookup index has one key")
		_, isCall := n.Keys[0].(*ast.Call)
		p.require(isCall && ast.LayoutOf(n.Keys[0]) != nil, "the key of a lookup index is a call")
		p.keywordIf(p.written("EACH") || len(n.Pattern.Elements) == 1 || !writtenIn(n, n.Keys[0]), "EACH")
		p.node(n.Keys[0])
	case ast.FulltextIndex:
		p.keyword("EACH")
		enclosedKeys(p, "[", n.Keys, "]")
	default:
		schemaKeys(p, n.Keys, true)
	}
	if len(n.With) > 0 {
		p.require(n.Kind == ast.VectorIndex, "only a vector index takes With")
		p.gap(p.clauseGap)
		p.keyword("WITH")
		enclosedKeys(p, "[", n.With, "]")
	}
	p.options(n.Options)
}

func (p *printer) newName(name ast.SchemaName, ifNotExists bool) {
	if name != nil {
		p.schemaName(name)
	}
	p.keywordIf(ifNotExists, "IF", "NOT", "EXISTS")
}

func (p *printer) schemaName(name ast.SchemaName) {
	parameter, ok := name.(*ast.Parameter)
	p.require(!ok || isCount(parameter), "its name must be a name or a $parameter")
	p.node(name)
}

func (p *printer) schemaPattern(n *ast.Pattern, kind ast.IndexKind) {
	p.require(n != nil, "it needs a pattern")
	fault := grammar.SchemaPatternFault(n, kind)
	p.require(fault == "", fault)
	p.node(n)
}

// schemaKeys writes keys in parentheses, which a lone key needs only where they are
// usual or were written.
func schemaKeys[E ast.Expr](p *printer, keys []E, usual bool) {
	if len(keys) != 1 || p.written("(") || usual && (ast.LayoutOf(keys[0]) == nil || !writtenIn(p.current, keys[0])) {
		enclosedKeys(p, "(", keys, ")")
		return
	}
	p.checkKey(keys[0])
	p.node(keys[0])
}

func enclosedKeys[E ast.Expr](p *printer, open string, keys []E, closing string) {
	p.require(len(keys) > 0, "it needs at least one key")
	for _, key := range keys {
		p.checkKey(key)
	}
	bracketed(p, open, keys, closing, line)
}

func (p *printer) checkKey(key ast.Expr) {
	property, ok := key.(*ast.Property)
	if ok = ok && property != nil && !property.Parenthesized(); ok {
		variable, _ := property.Subject.(*ast.Variable)
		ok = variable != nil && !variable.Parenthesized()
	}
	p.require(ok, "each key must be a property of a variable")
}

func (p *printer) options(options ast.Expr) {
	if options != nil {
		p.gap(p.clauseGap)
		p.keyword("OPTIONS")
		p.mapOrParameter(options)
	}
}

func (p *printer) dropIndex(n *ast.DropIndex) {
	p.keyword("DROP", "INDEX")
	p.schemaName(n.Name)
	p.keywordIf(n.IfExists, "IF", "EXISTS")
}

func (p *printer) legacyIndex(n *ast.LegacyIndex) {
	p.keywordIf(n.Drop, "DROP")
	p.keywordIf(!n.Drop, "CREATE")
	p.keyword("INDEX", "ON")
	p.colonLabel(n.Label)
	p.keys(n.Keys)
}

func (p *printer) createConstraint(n *ast.CreateConstraint) {
	p.keyword("CREATE")
	p.keywordIf(n.OrReplace, "OR", "REPLACE")
	p.keyword("CONSTRAINT")
	p.newName(n.Name, n.IfNotExists)
	p.gap(p.clauseGap)
	p.node(n.Constraint)
	p.options(n.Options)
}

func (p *printer) dropConstraint(n *ast.DropConstraint) {
	if p.keyword("DROP", "CONSTRAINT"); n.Constraint != nil {
		p.require(n.Name == nil && !n.IfExists && n.Constraint.Legacy, "it has a name, or else a Legacy constraint")
		p.node(n.Constraint)
		return
	}
	p.schemaName(n.Name)
	p.keywordIf(n.IfExists, "IF", "EXISTS")
}

func (p *printer) constraint(n *ast.Constraint) {
	// Neo4j 4.4 took ON with REQUIRE, and FOR with ASSERT.
	on := n.Legacy && (!p.written("FOR") || !p.has("ASSERT"))
	assert := n.Legacy && (!p.written("ON") || !p.has("REQUIRE"))
	p.keywordIf(on, "ON")
	p.keywordIf(!on, "FOR")
	p.schemaPattern(n.Pattern, "")
	p.gap(p.clauseGap)
	p.keywordIf(assert, "ASSERT")
	p.keywordIf(!assert, "REQUIRE")

	p.require((n.Type != nil) == (n.Kind == ast.TypeConstraint), "a type constraint, and no other, has a Type")
	switch n.Kind {
	case ast.ExistsConstraint:
		p.require(n.Legacy, "exists() needs Legacy")
		p.word("exists")
		schemaKeys(p, n.Keys, true)
	case ast.TypeConstraint:
		schemaKeys(p, n.Keys, false)
		p.phrase(grammar.IsTyped)
		p.node(n.Type)
	default:
		schemaKeys(p, n.Keys, false)
		p.keyword("IS")
		choice(p, grammar.Constraints, n.Kind)
	}
}
