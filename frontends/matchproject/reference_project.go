package matchproject

import (
	"math"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
)

var refIfFits = snippet.Expr("head([ _1 IN [_1] WHERE _2 | _3 ])")

// entries puts the fields that come from fragments last.
func (l *reference) entries(v *ast.Variable, p *projection, path string) []*ast.MapEntry {
	var direct, spread []*ast.MapEntry
	for _, f := range p.fields {
		entry := &ast.MapEntry{Key: f.key, Value: ast.Prop(v, f.property)}
		if f.subquery != nil {
			l.refuse(f.subquery.at, "@cypher")
		} else if f.edge != nil {
			entry.Value = l.edge(v, f, l.extend(path, f.key))
		}
		if f.spread {
			spread = append(spread, entry)
		} else {
			direct = append(direct, entry)
		}
	}
	return append(direct, spread...)
}

func (l *reference) object(v *ast.Variable, p *projection, path string) ast.Expr {
	if p == nil {
		return ast.Func("properties", v)
	}
	return &ast.Map{Entries: padded(l.entries(v, p, path))}
}

// A refEdge is the part of an edge's comprehension that depends on its nodes.
type refEdge struct {
	to    *ast.NodePattern
	where ast.Expr
	item  ast.Expr
}

func (l *reference) edge(from *ast.Variable, f field, path string) ast.Expr {
	e := f.edge
	if len(e.page.order) > 0 {
		l.refuse(e.page.order[0].at, "a nested SORT")
	}
	var relationship *ast.Variable
	var properties []*ast.MapEntry
	var propertiesWhere ast.Expr
	if r := e.relationship; r != nil {
		own := l.extend(path, "PROPERTIES")
		relationship = l.bind(own)
		defer l.unbind(relationship)
		propertiesWhere = lower.And(l.where(relationship, r.where, own, "where_directive"))
		if r.project != nil {
			properties = []*ast.MapEntry{{Key: r.name, Value: l.object(relationship, r.project, own)}}
		}
	}
	var parts refEdge
	if len(e.nodes) == 1 {
		parts = l.oneNode(e, path, properties, propertiesWhere)
	} else {
		parts = l.severalNodes(e, path, properties, propertiesWhere)
	}
	return sliced(e.page, &ast.PatternComprehension{
		Pattern:    ast.Spaced(" ", e.pattern(from, relationship, parts.to), ""),
		Where:      parts.where,
		Projection: ast.Spaced("", parts.item, " "),
	})
}

func (l *reference) oneNode(e *edge, path string, properties []*ast.MapEntry, propertiesWhere ast.Expr) refEdge {
	node := e.nodes[0]
	if node.name == "" {
		return refEdge{&ast.NodePattern{}, propertiesWhere, &ast.Map{Entries: padded(properties)}}
	}
	v := l.bind(node.name)
	defer l.unbind(v)
	to := lower.Node(v, node.label)
	if e.shorthand {
		return refEdge{to, lower.And(l.where(v, node.where, path, "where")), l.object(v, node.project, path)}
	}
	path = l.extend(path, node.name)
	where := lower.And(l.where(v, node.where, path, "where_directive"), propertiesWhere)
	if node.project != nil {
		properties = append([]*ast.MapEntry{{Key: node.name, Value: l.object(v, node.project, path)}}, properties...)
	}
	return refEdge{to, where, &ast.Map{Entries: padded(properties)}}
}

func (l *reference) severalNodes(e *edge, path string, entries []*ast.MapEntry, propertiesWhere ast.Expr) refEdge {
	v := l.bind(path)
	defer l.unbind(v)
	labelled := func(label string) ast.Expr {
		if label == "" {
			return nil
		}
		return ast.Infix(&ast.String{Value: label}, ast.In, ast.Func("labels", v))
	}
	for _, node := range e.nodes {
		if node.project == nil {
			continue
		}
		own := l.extend(path, node.name)
		fits := lower.And(labelled(node.label), l.where(v, node.where, own, "where_directive"))
		value := l.object(v, node.project, own)
		if fits != nil {
			value = refIfFits.Fill(v, fits, value)
		}
		entries = append(entries, &ast.MapEntry{Key: node.name, Value: value})
	}
	parts := refEdge{lower.Node(v, ""), propertiesWhere, &ast.Map{Entries: padded(entries)}}
	var alternatives []ast.Expr
	for _, label := range e.labels() {
		alternatives = append(alternatives, labelled(label))
	}
	if last := len(alternatives) - 1; last >= 0 {
		if propertiesWhere != nil {
			l.warn(l.at, "the reference target prints A OR B AND c for several nodes and a WHERE in PROPERTIES, so that only the last label is filtered")
		}
		alternatives[last] = lower.And(alternatives[last], propertiesWhere)
		parts.where = ast.Join(ast.Or, alternatives...)
	}
	return parts
}

// sliced ends at skip + limit, where the original ends at limit.
func sliced(p page, list ast.Expr) ast.Expr {
	end := p.limit
	switch {
	case p.skip == nil && end == nil:
		return list
	case p.skip != nil && end != nil:
		end = new(*p.skip + min(*end, math.MaxInt64-*p.skip))
	}
	return &ast.Slice{Subject: list, From: integer(p.skip), To: integer(end)}
}
