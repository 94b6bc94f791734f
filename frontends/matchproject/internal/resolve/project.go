package resolve

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
)

// projection resolves the fields that stand in the braces of the parents.
func (r *resolver) projection(parents, fields []*gql.Field, onNode bool) *resolved.Projection {
	defer func(guarded bool) { r.guarded = guarded }(r.guarded)
	r.guarded = false

	direct := map[gql.Selection]bool{}
	for _, parent := range parents {
		for _, selection := range parent.SelectionSet {
			direct[selection] = true
		}
	}
	p := &resolved.Projection{Fields: make([]resolved.Field, 0, len(fields))}
	for _, same := range r.merged(fields) {
		entry := r.field(same, onNode)
		entry.Spread = !direct[same[0]]
		p.Fields = append(p.Fields, entry)
	}
	return p
}

// inlineProjection resolves the fields of a shorthand edge, whether they stand in
// its braces or in a PROJECT. It returns nil if there is only a WHERE or a SORT.
func (r *resolver) inlineProjection(same, children, projects []*gql.Field) *resolved.Projection {
	fields := slices.DeleteFunc(slices.Clone(children), func(f *gql.Field) bool { return slices.Contains(readParts, f.Name) })
	if len(fields)+len(projects) == 0 && !r.selectsFields(same) {
		return nil
	}
	p := r.projection(slices.Concat(same, projects), append(fields, r.children(projects...)...), true)
	// The reference target puts the fields of a PROJECT last, wherever it stands.
	ranks := map[string]int{}
	for _, child := range children {
		written := []*gql.Field{child}
		if child.Name == "PROJECT" {
			written = r.children(child)
		}
		for _, f := range written {
			if _, ok := ranks[f.Alias]; !ok {
				ranks[f.Alias] = len(ranks)
			}
		}
	}
	for i := range p.Fields {
		p.Fields[i].Rank = ranks[p.Fields[i].Key]
	}
	return p
}

// selectsFields looks past @skip, so that skipping every field yields none of
// them, and not all.
func (r *resolver) selectsFields(same []*gql.Field) bool {
	return slices.ContainsFunc(r.written(same), func(f *gql.Field) bool { return f.Name != "WHERE" && f.Name != "SORT" })
}

func (r *resolver) field(same []*gql.Field, onNode bool) resolved.Field {
	f := same[0]
	switch {
	case has(f, "cypher"):
		return resolved.Field{Key: f.Alias, Subquery: r.subquery(same, true)}
	case has(f, "edge"):
		if !onNode {
			r.failf(f.Position, "@edge starts at a node, and this is a relationship")
		}
		return resolved.Field{Key: f.Alias, Edge: r.edge(same)}
	}
	r.directives(f, "edge", "cypher")
	r.arguments(f.Name, f.Arguments)
	r.leaf(f, "a projection, unless it has @edge or @cypher")
	return resolved.Field{Key: f.Alias, Property: f.Name}
}

func (r *resolver) edge(same []*gql.Field) *resolved.Edge {
	f := same[0]
	r.directives(f, "edge", "node", "where", "paginate")
	r.arguments(f.Name, f.Arguments)
	e := &resolved.Edge{Hop: r.hop(argumentsOf(f, "edge"), f.Position), Page: r.paginate(f), Shorthand: has(f, "node")}
	switch {
	case e.Shorthand:
		e.Nodes = []*resolved.Element{r.element(same, role{node: true, takes: readParts, page: &e.Page, inline: true})}
	case has(f, "where"):
		r.failf(f.Directives.ForName("where").Position, "@where needs a @node beside it; put it on a node or on PROPERTIES, in the braces")
	case len(f.SelectionSet) == 0:
		r.failf(f.Position, "%q needs a @node, beside its @edge or in braces after it", f.Name)
	default:
		r.edgeParts(e, same)
	}
	return e
}

// edgeParts resolves the nodes and the PROPERTIES in the braces of an edge.
func (r *resolver) edgeParts(e *resolved.Edge, same []*gql.Field) {
	var unseen *gql.Field // a node whose conditions decide nothing, if there are others
	projects := false
	for _, part := range r.merged(r.children(same...)) {
		f := part[0]
		if f.Name == "PROPERTIES" {
			if e.Relationship != nil {
				r.failf(f.Position, "an edge takes one PROPERTIES")
			}
			r.directives(f, "where")
			e.NodesBefore = len(e.Nodes)
			e.Relationship = r.element(part, role{name: "PROPERTIES", takes: readParts, page: &e.Page})
			projects = projects || e.Relationship.Project != nil
			continue
		}
		if slices.Contains(readParts, f.Name) {
			r.failf(f.Position, "%s belongs in the braces of a @node or of PROPERTIES, not of the edge", f.Name)
		}
		r.directives(f, "node", "where")
		node := r.element(part, role{name: "the node of an edge", node: true, takes: readParts, page: &e.Page})
		e.Nodes = append(e.Nodes, node)
		projects = projects || node.Project != nil
		if node.Project == nil && len(node.Where) > 0 {
			unseen = f
		}
	}
	switch {
	case len(e.Nodes) == 0:
		e.Nodes = []*resolved.Element{r.anyNode(same[0].Position)}
	case len(e.Nodes) > 1 && unseen != nil:
		r.failf(unseen.Position, "%q needs a PROJECT: among several nodes, its conditions only decide whether its own entry is null", unseen.Alias)
	}
	if !projects {
		r.warnf(same[0].Position, "%q has no PROJECT below it, so its items are empty objects", same[0].Alias)
	}
}
