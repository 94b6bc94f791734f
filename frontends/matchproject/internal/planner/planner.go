// Package planner turns a resolved request into a [plan.Query] for each root.
package planner

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A subject is the name in the plan of what a condition or a projection is about.
type subject = string

const (
	theNode         subject = "" // which is in hand
	theRelationship subject = "r"
)

// Query returns the plan of one root. Each is a statement of its own, so that it runs once,
// sees the writes before it, and yields its own list.
func Query(r *resolved.Root, options *resolved.Options) *plan.Query {
	if r.Subquery != nil {
		all := subquery(theNode, r.Subquery)
		return &plan.Query{Name: r.Key, Rows: all.Rows, Yield: all.Yield}
	}
	q := &plan.Query{Name: r.Key, Optional: r.Optional, Writes: writes(r.Node.Writes)}
	if q.Rows.From = (&plan.Create{Label: r.Node.Label}); r.Verb != resolved.Create {
		q.Rows = paged(new(node(r.Node)), condition(theNode, r.Node.Where, true), r.Page)
	}
	switch {
	case r.Verb == resolved.Delete && r.Detach:
		q.Writes = []plan.Write{&plan.Delete{Detach: listedHops(options)}}
	case r.Verb == resolved.Delete:
		q.Writes = []plan.Write{&plan.Delete{}}
	case r.Key != "" || r.Verb != resolved.Create && len(q.Writes) == 0:
		q.Yield = projection(theNode, r.Node.Project)
	}
	return q
}

// listedHops returns the relationships that a request could name.
func listedHops(options *resolved.Options) (hops []plan.Hop) {
	types := options.Types
	if types == nil {
		types = []string{""}
	}
	for _, name := range types {
		hops = append(hops, plan.Hop{Type: name, To: plan.Node{Labels: options.Labels}})
	}
	return hops
}

// node is named as the request names it, which only makes the Cypher easier to read.
func node(e *resolved.Element) (n plan.Node) {
	if e.Name != "NODE" {
		n.Name = e.Name
	}
	if e.Label != "" {
		n.Labels = []string{e.Label}
	}
	return n
}

// hop names the relationship only if it is read.
func hop(h resolved.Hop, to plan.Node, read bool) plan.Hop {
	over := plan.Hop{Type: h.TypeName, Direction: h.Direction, To: to}
	if read {
		over.Name = theRelationship
	}
	return over
}

func paged(from plan.Source, where plan.Expr, p resolved.Page) plan.Rows {
	rows := plan.Rows{From: from, Where: where}
	for _, key := range p.Order {
		property := &plan.Property{Key: key.Property}
		if key.OnRelationship {
			property.Of = theRelationship
		}
		rows.Order = append(rows.Order, plan.SortKey{Value: property, Descending: key.Descending})
	}
	if p.Skip != nil {
		rows.Skip = &plan.Param{Name: "skip", Value: *p.Skip}
	}
	if p.Limit != nil {
		rows.Limit = &plan.Param{Name: "limit", Value: *p.Limit}
	}
	return rows
}

var actions = map[resolved.Verb]plan.Action{
	resolved.Create: plan.CreateNode, resolved.Connect: plan.Connect, resolved.Update: plan.Update, resolved.Disconnect: plan.Disconnect,
}

func writes(all []resolved.Write) (planned []plan.Write) {
	for _, w := range all {
		k, ok := w.(*resolved.Link)
		if !ok {
			planned = append(planned, set(nil, w))
			continue
		}
		link := &plan.Link{Action: actions[k.Verb], Hop: hop(k.Hop, node(k.Node), len(k.Relationship.Where) > 0), Writes: writes(k.Node.Writes)}
		if k.Verb != resolved.Create {
			link.Where = plan.And{condition(theNode, k.Node.Where, k.Verb == resolved.Connect), condition(theRelationship, k.Relationship.Where, false)}
		}
		for _, assignments := range k.Relationship.Writes {
			link.Set = set(link.Set, assignments)
		}
		planned = append(planned, link)
	}
	return planned
}

// set appends the fields of a SET.
func set(fields plan.Set, assignments resolved.Write) plan.Set {
	for _, a := range assignments.(resolved.Assignments) {
		var value plan.Expr = &plan.Param{Name: a.Property, Value: a.Value}
		if !a.HasValue {
			value = &plan.Formula{Tree: ast.Func(a.Function)}
		} else if a.Function != "" && a.Value != nil {
			value = &plan.Formula{Tree: ast.Func(a.Function, ast.Param("value")), Params: map[string]plan.Expr{"value": value}}
		}
		fields = append(fields, plan.Field{Key: a.Property, Value: value})
	}
	return fields
}
