package reference

import (
	"math"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
)

var refIfFits = snippet.Expr("head([ _1 IN [_1] WHERE _2 | _3 ])")

// entries puts the fields that come from fragments last.
func (l *reference) entries(v *ast.Variable, p *resolved.Projection, path string) []*ast.MapEntry {
	var direct, spread []*ast.MapEntry
	for _, f := range p.Fields {
		entry := &ast.MapEntry{Key: f.Key, Value: ast.Prop(v, f.Property)}
		if f.Subquery != nil {
			l.refuse(f.Subquery.At, "@cypher")
		} else if f.Edge != nil {
			entry.Value = l.edge(v, f, l.extend(path, f.Key))
		}
		if f.Spread {
			spread = append(spread, entry)
		} else {
			direct = append(direct, entry)
		}
	}
	return append(direct, spread...)
}

func (l *reference) object(v *ast.Variable, p *resolved.Projection, path string) ast.Expr {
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

func (l *reference) edge(from *ast.Variable, f resolved.Field, path string) ast.Expr {
	e := f.Edge
	if len(e.Page.Order) > 0 {
		l.refuse(e.Page.Order[0].At, "a nested SORT")
	}
	var relationship *ast.Variable
	var properties []*ast.MapEntry
	var propertiesWhere ast.Expr
	if r := e.Relationship; r != nil {
		own := l.extend(path, "PROPERTIES")
		relationship = l.bind(own)
		defer l.unbind(relationship)
		propertiesWhere = lower.And(l.where(relationship, r.Where, own, "where_directive"))
		if r.Project != nil {
			properties = []*ast.MapEntry{{Key: r.Name, Value: l.object(relationship, r.Project, own)}}
		}
	}
	var parts refEdge
	if len(e.Nodes) == 1 {
		parts = l.oneNode(e, path, properties, propertiesWhere)
	} else {
		parts = l.severalNodes(e, path, properties, propertiesWhere)
	}
	return sliced(e.Page, &ast.PatternComprehension{
		Pattern:    ast.Spaced(" ", pattern(e.Hop, from, relationship, parts.to), ""),
		Where:      parts.where,
		Projection: ast.Spaced("", parts.item, " "),
	})
}

func (l *reference) oneNode(e *resolved.Edge, path string, properties []*ast.MapEntry, propertiesWhere ast.Expr) refEdge {
	node := e.Nodes[0]
	if node.Name == "" {
		return refEdge{&ast.NodePattern{}, propertiesWhere, &ast.Map{Entries: padded(properties)}}
	}
	v := l.bind(node.Name)
	defer l.unbind(v)
	to := lower.Node(v, node.Label)
	if e.Shorthand {
		return refEdge{to, lower.And(l.where(v, node.Where, path, "where")), l.object(v, node.Project, path)}
	}
	path = l.extend(path, node.Name)
	where := lower.And(l.where(v, node.Where, path, "where_directive"), propertiesWhere)
	if node.Project != nil {
		properties = append([]*ast.MapEntry{{Key: node.Name, Value: l.object(v, node.Project, path)}}, properties...)
	}
	return refEdge{to, where, &ast.Map{Entries: padded(properties)}}
}

func (l *reference) severalNodes(e *resolved.Edge, path string, entries []*ast.MapEntry, propertiesWhere ast.Expr) refEdge {
	v := l.bind(path)
	defer l.unbind(v)
	labelled := func(label string) ast.Expr {
		if label == "" {
			return nil
		}
		return ast.Infix(&ast.String{Value: label}, ast.In, ast.Func("labels", v))
	}
	for _, node := range e.Nodes {
		if node.Project == nil {
			continue
		}
		own := l.extend(path, node.Name)
		fits := lower.And(labelled(node.Label), l.where(v, node.Where, own, "where_directive"))
		value := l.object(v, node.Project, own)
		if fits != nil {
			value = refIfFits.Fill(v, fits, value)
		}
		entries = append(entries, &ast.MapEntry{Key: node.Name, Value: value})
	}
	parts := refEdge{lower.Node(v, ""), propertiesWhere, &ast.Map{Entries: padded(entries)}}
	var alternatives []ast.Expr
	for _, label := range e.Labels() {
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
func sliced(p resolved.Page, list ast.Expr) ast.Expr {
	end := p.Limit
	switch {
	case p.Skip == nil && end == nil:
		return list
	case p.Skip != nil && end != nil:
		end = new(*p.Skip + min(*end, math.MaxInt64-*p.Skip))
	}
	return &ast.Slice{Subject: list, From: integer(p.Skip), To: integer(end)}
}
