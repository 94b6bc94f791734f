package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// command reads a command that stands alone, or returns nil if none is next.
func (p *parser) command() ast.Clause {
	switch p.symbol {
	case "CREATE":
		return p.createCommand()
	case "DROP":
		return p.drop()
	case "GRANT", "DENY", "REVOKE":
		p.refuseAdministration(p.at, 1)
	case "START":
		if p.peek(2) == "=" {
			p.failf(p.at, "the START clause is not supported: it left Cypher with Neo4j 3.2; use MATCH")
		}
		p.refuseAdministration(p.at, 2)
	case "ALTER", "RENAME", "STOP", "ENABLE", "DEALLOCATE", "REALLOCATE", "DRYRUN":
		p.refuseAdministration(p.at, 2)
	}
	return nil
}

// createCommand = CREATE [ OR REPLACE ] ( createIndex | createConstraint )
//
// It returns nil at the CREATE of a pattern.
func (p *parser) createCommand() ast.Clause {
	from, word := p.at, p.at+1
	if p.follows("CREATE", "OR", "REPLACE") {
		word += 2
	}
	switch {
	case p.token(word).Kind != lex.Word || p.symbolAt(word+1) == "=":
	case p.follows("CREATE", "INDEX", "ON", ":"):
		return p.legacyIndex()
	case p.symbolAt(word) == "CONSTRAINT":
		return p.createConstraint()
	case p.administers(word):
		p.refuseAdministration(from, word-from+1)
	case p.symbolAt(word) == "INDEX" || p.symbolAt(word+1) == "INDEX":
		return p.createIndex()
	}
	return nil
}

// createIndex = [ kind ] INDEX [ schemaName ] [ IF NOT EXISTS ] FOR schemaPattern
// ON indexKeys [ WITH "[" keys "]" ] [ OPTIONS properties ]
func (p *parser) createIndex() *ast.CreateIndex {
	n, from := &ast.CreateIndex{}, p.at
	p.next()
	n.OrReplace, n.Kind = p.acceptAll("OR", "REPLACE"), acceptFrom(p, grammar.IndexKinds)
	p.expect("INDEX")
	n.Name, n.IfNotExists = p.newName()
	p.expect("FOR")
	n.Pattern = p.schemaPattern(n.Kind)
	p.expect("ON")
	n.Keys = p.indexKeys(n)
	if n.Kind == ast.VectorIndex && p.accept("WITH") {
		n.With = p.enclosedKeys("[", "]")
	}
	n.Options = p.options()
	n.Layout = p.claim(from)
	return n
}

// indexKeys = schemaKeys | EACH "[" keys "]" | [ EACH ] name "(" variable ")"
func (p *parser) indexKeys(n *ast.CreateIndex) []ast.Expr {
	var keys []*ast.Property
	switch n.Kind {
	case ast.LookupIndex:
		if len(n.Pattern.Elements) == 1 || p.symbol == "EACH" {
			p.expect("EACH")
		}
		from := p.at
		call := p.callHead()
		p.callRest(call, from)
		return []ast.Expr{call}
	case ast.FulltextIndex:
		p.expect("EACH")
		keys = p.enclosedKeys("[", "]")
	default:
		keys = p.schemaKeys()
	}
	exprs := make([]ast.Expr, len(keys))
	for i, key := range keys {
		exprs[i] = key
	}
	return exprs
}

// newName = [ schemaName ] [ IF NOT EXISTS ]
func (p *parser) newName() (name ast.SchemaName, ifNotExists bool) {
	if !p.follows("FOR", "(") && !p.follows("ON", "(") && !p.follows("IF", "NOT") {
		name = p.schemaName()
	}
	if p.accept("IF") {
		p.expect("NOT", "EXISTS")
		return name, true
	}
	return name, false
}

// schemaName = name | parameter
func (p *parser) schemaName() ast.SchemaName {
	if p.symbol == "$" {
		return p.parameter()
	}
	return &ast.Identifier{Name: p.name(), Layout: p.claimLast()}
}

// schemaPattern = "(" variable labels ")" | "()-[" variable labels "]-()"
func (p *parser) schemaPattern(kind ast.IndexKind) *ast.Pattern {
	from := p.at
	n := &ast.Pattern{Elements: p.elements(), Layout: p.claim(from)}
	if fault := grammar.SchemaPatternFault(n, kind); fault != "" {
		p.failf(from, "%s", fault)
	}
	return n
}

// schemaKeys = key | "(" key { "," key } ")"
func (p *parser) schemaKeys() []*ast.Property {
	if p.symbol == "(" {
		return p.enclosedKeys("(", ")")
	}
	return []*ast.Property{p.schemaKey()}
}

func (p *parser) enclosedKeys(open, closing string) []*ast.Property {
	p.expect(open)
	keys := commas(p, (*parser).schemaKey)
	p.expect(closing)
	return keys
}

// key = variable "." name
func (p *parser) schemaKey() *ast.Property {
	from := p.at
	variable := p.variable()
	p.expect(".")
	return &ast.Property{Subject: variable, Key: p.name(), Layout: p.claim(from)}
}

func (p *parser) options() ast.Expr {
	if !p.accept("OPTIONS") {
		return nil
	}
	options := p.properties()
	if options == nil {
		p.expected("a map or a parameter")
	}
	return options
}

// legacyIndex = ( CREATE | DROP ) INDEX ON ":" label keys
func (p *parser) legacyIndex() *ast.LegacyIndex {
	from, drop := p.at, p.symbol == "DROP"
	p.skip(3)
	return &ast.LegacyIndex{Drop: drop, Label: p.colonLabel(), Keys: p.keys(), Layout: p.claim(from)}
}

// createConstraint = CONSTRAINT [ schemaName ] [ IF NOT EXISTS ] constraint [ OPTIONS properties ]
func (p *parser) createConstraint() *ast.CreateConstraint {
	n, from := &ast.CreateConstraint{}, p.at
	p.next()
	n.OrReplace = p.acceptAll("OR", "REPLACE")
	p.next()
	n.Name, n.IfNotExists = p.newName()
	n.Constraint, n.Options = p.constraint(), p.options()
	n.Layout = p.claim(from)
	return n
}

// constraint = ( FOR | ON ) schemaPattern ( REQUIRE | ASSERT )
// ( schemaKeys ( IS kind | [ IS ] "::" type ) | exists schemaKeys )
func (p *parser) constraint() *ast.Constraint {
	n, from := &ast.Constraint{}, p.at
	if n.Legacy = p.accept("ON"); !n.Legacy {
		p.expect("FOR")
	}
	n.Pattern = p.schemaPattern("")
	if p.accept("ASSERT") {
		n.Legacy = true
	} else {
		p.expect("REQUIRE")
	}
	if n.Legacy && p.peek(1) != "." && p.accept("EXISTS") {
		n.Kind = ast.ExistsConstraint
	}
	switch n.Keys = p.schemaKeys(); {
	case n.Kind != "":
	case p.acceptAny(grammar.IsTyped):
		n.Kind, n.Type = ast.TypeConstraint, p.valueType()
	default:
		p.expect("IS")
		n.Kind = expectFrom(p, grammar.Constraints)
	}
	n.Layout = p.claim(from)
	return n
}

// drop = DROP ( INDEX | CONSTRAINT ) schemaName [ IF EXISTS ] | DROP CONSTRAINT constraint | legacyIndex
func (p *parser) drop() ast.Clause {
	from := p.at
	if p.follows("DROP", "INDEX", "ON", ":") {
		return p.legacyIndex()
	}
	switch p.next(); {
	case p.accept("INDEX"):
		return &ast.DropIndex{Name: p.schemaName(), IfExists: p.acceptAll("IF", "EXISTS"), Layout: p.claim(from)}
	case p.follows("CONSTRAINT", "ON", "("):
		p.next()
		return &ast.DropConstraint{Constraint: p.constraint(), Layout: p.claim(from)}
	case p.accept("CONSTRAINT"):
		return &ast.DropConstraint{Name: p.schemaName(), IfExists: p.acceptAll("IF", "EXISTS"), Layout: p.claim(from)}
	case p.administers(p.at):
		p.refuseAdministration(from, 2)
	}
	p.expectedOneOf("INDEX", "CONSTRAINT")
	return nil
}
