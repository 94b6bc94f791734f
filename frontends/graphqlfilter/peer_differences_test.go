package graphqlfilter_test

import (
	"path"
	"regexp"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"
)

// schemaDifferences are all the ways in which our schema may differ from the original's.
var schemaDifferences = []struct {
	name    string
	matches func(mismatch) bool
}{
	{"a list is never the key", mismatch.followsFromListKey},
	{"bug: an object field with no directive is the key, so Delete and Merge take none", mismatch.followsFromObjectKey},
	{"a direction picks one way of a two-way field", mismatch.followsFromDirection},
	{"the sides of a two-way field keep its written type", mismatch.isSideAsWritten},
	{"an input or ordering that no argument takes is left out", mismatch.isUnusedInput},
	{"a list of lists is not made flat, and has no filter", mismatch.followsFromNestedList},
	{"an interface has no search", mismatch.isInterfaceSearch},

	{"added: filter keys", func(m mismatch) bool { return m.addedTo("_*Filter") }},
	{"added: orderings", func(m mismatch) bool {
		return m.addedTo("_*Ordering") || m.addedType("_*Ordering") || m.addedArgument("orderBy")
	}},
	{"added: aggregates", func(m mismatch) bool {
		return m.addedType("_*Aggregate*") || m.want == "" && m.owner != "Mutation" && like(m.member, "*Aggregate")
	}},
	{"added: _id on an interface or a relationship type", func(m mismatch) bool {
		d := m.written.ForName(m.owner)
		return m.want == "" && m.member == "_id" && d != nil && (d.Kind == gql.Interface || d.Directives.ForName("relation") != nil)
	}},
	{"added: filter on a @cypher field", func(m mismatch) bool {
		return m.addedArgument("filter") && m.writtenField().Directives.ForName("cypher") != nil
	}},
	{"added: search on a declared root field", func(m mismatch) bool {
		return m.addedArgument("search") && m.owner == "Query" && m.writtenField().Name != ""
	}},
	{"added: the direction BOTH", func(m mismatch) bool { return m.addedTo("_RelationDirections") && m.member == "BOTH" }},
}

// explain returns the name of the difference, or "".
func (m mismatch) explain() string {
	for _, d := range schemaDifferences {
		if d.matches(m) {
			return d.name
		}
	}
	return ""
}

var unknownType = regexp.MustCompile(`^Unknown type "(Date|_\w+Input|_\w+Ordering)"`)

// schemaBug names the bug for which the original refuses a valid schema, or returns "".
func schemaBug(refusal string) string {
	switch match := unknownType.FindStringSubmatch(refusal); {
	case match == nil:
		return ""
	case match[1] == "Date":
		return "bug: a temporal type is unknown in a @neo4j_ignore field"
	case like(match[1], "*Input"):
		return "bug: a mutation takes the input of a type that has no key"
	}
	return "bug: a field takes the ordering of an interface that has none"
}

// like reports whether the name fits a pattern in which * stands for anything.
func like(name, pattern string) bool {
	matches, _ := path.Match(pattern, name)
	return matches
}

func (m mismatch) addedType(pattern string) bool {
	return m.want == "" && m.member == "" && like(m.owner, pattern)
}

func (m mismatch) addedTo(pattern string) bool {
	return m.want == "" && m.member != "" && like(m.owner, pattern)
}

func (m mismatch) addedArgument(name string) bool {
	return m.want == "" && m.argument == name && m.owner != "Mutation"
}

// writtenField returns an empty field if the member is a generated one.
func (m mismatch) writtenField() *gql.FieldDefinition {
	if d := m.written.ForName(m.owner); d != nil && d.Fields.ForName(m.member) != nil {
		return d.Fields.ForName(m.member)
	}
	return &gql.FieldDefinition{}
}

func capitalized(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// followsFromListKey matches the mutations of a type that the original gives a list as its key. If
// we find no other key, the mutations of its relationships are missing too.
func (m mismatch) followsFromListKey() bool {
	return slices.ContainsFunc(m.written, func(d *gql.Definition) bool {
		input := m.theirs.ForName("_" + d.Name + "Input")
		if input == nil || d.Directives.ForName("relation") != nil || d.Fields.ForName(input.Fields[0].Name).Type.Elem == nil {
			return false
		}
		if m.owner == input.Name || m.isMutationOf(d) {
			return true
		}
		return m.got == "" && m.ours.ForName(input.Name) == nil && slices.ContainsFunc(m.theirs.ForName("Mutation").Fields, func(f *gql.FieldDefinition) bool {
			own := m.schemaPart == schemaPart{"Mutation", f.Name, ""} || m.schemaPart == schemaPart{owner: f.Type.Name()}
			return takes(f, input.Name) && (own || m.member == "" && takes(f, m.owner))
		})
	})
}

// followsFromObjectKey matches the mutations of a type such as
//
//	type Ant { name: String  nest: Nest! }
//
// for which the original has no _AntInput, although one of its mutations needs a key.
func (m mismatch) followsFromObjectKey() bool {
	return m.someField(func(host *gql.Definition, f *gql.FieldDefinition, _ string) bool {
		target := m.written.ForName(f.Type.Name())
		if !m.isMutationOf(host) || m.theirs.ForName("_"+host.Name+"Input") != nil || len(f.Directives) > 0 || target == nil || !target.IsCompositeType() {
			return false
		}
		// A relationship type is taken for the key only at times, which leaves Delete with no argument.
		remove := m.theirs.ForName("Mutation").Fields.ForName("Delete" + host.Name)
		return target.Directives.ForName("relation") == nil || remove != nil && len(remove.Arguments) == 0
	})
}

func (m mismatch) isMutationOf(node *gql.Definition) bool {
	verb, found := strings.CutSuffix(m.member, node.Name)
	return m.owner == "Mutation" && found && slices.Contains([]string{"Create", "Update", "Merge", "Delete"}, verb)
}

func takes(f *gql.FieldDefinition, input string) bool {
	return slices.ContainsFunc(f.Arguments, func(a *gql.ArgumentDefinition) bool { return a.Type.Name() == input })
}

// someField reports whether the test holds for a written field. Its view is the name of the type
// that shows a relationship from that field.
func (m mismatch) someField(test func(host *gql.Definition, f *gql.FieldDefinition, view string) bool) bool {
	return slices.ContainsFunc(m.written, func(host *gql.Definition) bool {
		return slices.ContainsFunc(host.Fields, func(f *gql.FieldDefinition) bool {
			return test(host, f, "_"+host.Name+capitalized(f.Name))
		})
	})
}

// followsFromDirection matches what is generated for a field such as
//
//	pupils: [Mentors] @relation(direction: OUT)
//
// whose directive the original ignores.
func (m mismatch) followsFromDirection() bool {
	return m.someField(func(host *gql.Definition, f *gql.FieldDefinition, view string) bool {
		relation, link := f.Directives.ForName("relation"), "_"+f.Type.Name()
		if relation == nil || relation.Arguments.ForName("name") != nil {
			return false
		}
		switch m.owner {
		case host.Name:
			return m.member == f.Name
		case "_" + host.Name + "Filter":
			return m.member == f.Name || like(m.member, f.Name+"_*")
		case view: // whose node is named for the end, if that was renamed
			return m.member != "" && m.written.ForName(m.want+m.got) != nil
		}
		return m.member == "" && slices.Contains([]string{view + "Directions", view + "Filter", link + "Filter", link + "DirectionsFilter"}, m.owner)
	})
}

// isSideAsWritten matches from and to, which in the original are always nullable lists.
func (m mismatch) isSideAsWritten() bool {
	return m.someField(func(_ *gql.Definition, f *gql.FieldDefinition, view string) bool {
		if m.owner != view+"Directions" {
			return false
		}
		if m.argument != "" {
			return f.Type.Elem == nil && m.got == "" && slices.Contains([]string{"first", "offset", "orderBy"}, m.argument)
		}
		return m.want == "["+view+"]" && m.got == strings.Replace(f.Type.String(), f.Type.Name(), view, 1)
	})
}

func (m mismatch) followsFromNestedList() bool {
	return m.someField(func(host *gql.Definition, f *gql.FieldDefinition, _ string) bool {
		switch {
		case f.Type.Elem == nil || f.Type.Elem.Elem == nil:
			return false
		case m.got != "":
			return m.got == "["+m.want+"]" && (m.schemaPart == schemaPart{host.Name, f.Name, ""} || m.isMutationOf(host) && m.argument == f.Name)
		}
		return m.owner == "Query" && m.argument == f.Name || m.owner == "_"+host.Name+"Filter" && (m.member == f.Name || like(m.member, f.Name+"_*"))
	})
}

func (m mismatch) isUnusedInput() bool {
	return m.got == "" && m.member == "" && (like(m.owner, "_*Input") || like(m.owner, "_*Ordering")) &&
		!slices.ContainsFunc(m.theirs, func(d *gql.Definition) bool {
			return slices.ContainsFunc(d.Fields, func(f *gql.FieldDefinition) bool { return f.Type.Name() == m.owner || takes(f, m.owner) })
		})
}

func (m mismatch) isInterfaceSearch() bool {
	return m.got == "" && slices.ContainsFunc(m.written, func(d *gql.Definition) bool {
		search := "_" + d.Name + "Search"
		return d.Kind == gql.Interface && (m.schemaPart == schemaPart{owner: search} || m.argument == "search" && m.want == search)
	})
}
