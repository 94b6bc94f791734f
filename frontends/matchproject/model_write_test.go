package matchproject_test

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"
)

func (m *model) create(f *gql.Field) *entity {
	m.nodes = append(m.nodes, &entity{label: m.label(f), properties: map[string]any{}})
	return m.nodes[len(m.nodes)-1]
}

func (m *model) write(entities []*entity, owner *gql.Field) {
	for _, f := range m.fields(owner.SelectionSet) {
		if f.Directives.ForName("edge") != nil {
			m.link(entities, f)
		} else if f.Name == "SET" {
			m.set(entities, f)
		}
	}
}

func (m *model) set(entities []*entity, f *gql.Field) {
	for _, property := range m.fields(f.SelectionSet) {
		value := m.argument(property.Arguments, "value")
		if len(property.Directives) > 0 {
			value = generated
		}
		for _, e := range entities {
			e.properties[property.Name] = value
		}
	}
}

// link finds the steps from every parent, and only then writes.
func (m *model) link(parents []*entity, f *gql.Field) {
	edge, node, properties := f.Directives.ForName("edge").Arguments, m.part(f, "NODE"), m.part(f, "PROPERTIES")
	var relationships, nodes []*entity
	others, seen := m.find(node), map[[2]*entity]bool{}
	for _, n := range parents {
		var steps []step
		switch f.Name {
		case "CREATE":
			steps = m.merge(n, edge, m.create(node))
		case "CONNECT":
			for _, other := range others {
				steps = append(steps, m.merge(n, edge, other.node)...)
			}
		default:
			steps = slices.DeleteFunc(m.steps(n, edge), func(s step) bool { return !m.fits(s.node, node) || !m.fits(s.relationship, properties) })
		}
		for _, s := range steps {
			relationships = append(relationships, s.relationship)
			if pair := [2]*entity{n, s.node}; !seen[pair] {
				seen[pair], nodes = true, append(nodes, s.node)
			}
		}
	}
	if f.Name == "DISCONNECT" {
		m.relationships = slices.DeleteFunc(m.relationships, func(r *entity) bool { return slices.Contains(relationships, r) })
	}
	m.write(relationships, properties)
	m.write(nodes, node)
}

func (m *model) merge(n *entity, edge gql.ArgumentList, other *entity) []step {
	if steps := slices.DeleteFunc(m.steps(n, edge), func(s step) bool { return s.node != other }); len(steps) > 0 {
		return steps
	}
	r := &entity{label: m.argument(edge, "type").(string), properties: map[string]any{}, from: n, to: other}
	if m.argument(edge, "direction") == "IN" {
		r.from, r.to = other, n
	}
	m.relationships = append(m.relationships, r)
	return []step{{r, other}}
}
