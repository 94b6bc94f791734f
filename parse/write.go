package parse

import "github.com/cypherkit/cypherkit/ast"

// create = ( CREATE | INSERT ) pattern { "," pattern }
func (p *parser) create() *ast.Create {
	from, insert := p.at, p.symbol == "INSERT"
	p.next()
	return &ast.Create{Insert: insert, Patterns: commas(p, (*parser).pattern), Layout: p.claim(from)}
}

// merge = MERGE pattern { ON ( CREATE | MATCH ) set }
func (p *parser) merge() *ast.Merge {
	from := p.at
	p.next()
	n := &ast.Merge{Pattern: p.pattern()}
	for start := p.at; p.accept("ON"); start = p.at {
		onCreate := p.accept("CREATE")
		if !onCreate && !p.accept("MATCH") {
			p.expectedOneOf("CREATE", "MATCH")
		}
		n.Actions = append(n.Actions, &ast.MergeAction{OnCreate: onCreate, Set: p.set(), Layout: p.claim(start)})
	}
	n.Layout = p.claim(from)
	return n
}

// set = SET setItem { "," setItem }
func (p *parser) set() *ast.Set {
	from := p.at
	p.expect("SET")
	return &ast.Set{Items: commas(p, (*parser).setItem), Layout: p.claim(from)}
}

// setItem = labelChange | variable "+=" expr | ( variable | property | index ) "=" expr
func (p *parser) setItem() ast.SetItem {
	if p.isLabelChange() {
		return p.labelChange()
	}
	from := p.at
	n := &ast.Assignment{}
	if p.isName(from) && (p.peek(1) == "=" || p.peek(1) == "+=") {
		n.Target = p.variable() // even one called null
	} else {
		n.Target = p.postfix()
	}
	switch n.Target.(type) {
	case *ast.Variable:
		n.Add = p.accept("+=")
	case *ast.Property, *ast.Index:
	default:
		p.failf(from, "SET takes a variable, a property or labels")
	}
	if !n.Add {
		p.expect("=")
	}
	n.Value = p.expr()
	n.Layout = p.claim(from)
	return n
}

func (p *parser) isLabelChange() bool {
	return p.isName(p.at) && (p.peek(1) == ":" || p.peek(1) == "IS")
}

// labelChange = variable ( ":" | IS ) label { ":" label }
func (p *parser) labelChange() *ast.LabelChange {
	from := p.at
	n := &ast.LabelChange{Variable: p.variable(), Is: p.peek(0) == "IS"}
	p.next()
	n.Labels = separated(p, ":", p.plainLabel(), (*parser).plainLabel)
	n.Layout = p.claim(from)
	return n
}

// remove = REMOVE removeItem { "," removeItem }
func (p *parser) remove() *ast.Remove {
	from := p.at
	p.next()
	return &ast.Remove{Items: commas(p, (*parser).removeItem), Layout: p.claim(from)}
}

// removeItem = labelChange | property | index
func (p *parser) removeItem() ast.RemoveItem {
	if p.isLabelChange() {
		return p.labelChange()
	}
	from := p.at
	item, ok := p.postfix().(ast.RemoveItem)
	if !ok {
		p.failf(from, "REMOVE takes a property or labels")
	}
	return item
}

// delete = [ DETACH | NODETACH ] DELETE expr { "," expr }
func (p *parser) delete() *ast.Delete {
	from := p.at
	detach := !p.accept("NODETACH") && p.accept("DETACH")
	p.expect("DELETE")
	return &ast.Delete{Detach: detach, Targets: commas(p, (*parser).expr), Layout: p.claim(from)}
}

// foreach = FOREACH "(" iteration "|" clause { clause } ")"
func (p *parser) foreach() *ast.Foreach {
	n, from := &ast.Foreach{}, p.at
	p.enter()
	p.expect("FOREACH", "(")
	n.Variable, n.List = p.iteration()
	p.expect("|")
	n.Clauses = p.clauses(nil)
	p.closeQuery(")")
	p.leave()
	n.Layout = p.claim(from)
	return n
}
