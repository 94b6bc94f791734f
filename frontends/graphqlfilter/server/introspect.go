package server

import (
	"reflect"
	"slices"

	"github.com/99designs/gqlgen/graphql/introspection"
)

// introspect returns a field of one of the types of introspection, or with no parent, of Query.
func (s *Server) introspect(parent any, field string, arguments map[string]any) any {
	deprecated := arguments["includeDeprecated"] == true
	if described, ok := parent.(interface{ Description() *string }); ok && field == "description" {
		return described.Description()
	}
	if d, ok := parent.(deprecatable); ok && (field == "isDeprecated" || field == "deprecationReason") {
		return deprecation(d, field)
	}
	switch p := parent.(type) {
	case *introspection.Schema:
		return schemaField(p, field)
	case *introspection.Type:
		return typeField(p, field, deprecated)
	case *introspection.Field:
		return map[string]any{"name": p.Name, "args": orEmpty(p.VisibleArgs(deprecated)), "type": p.Type}[field]
	case *introspection.InputValue:
		return map[string]any{"name": p.Name, "type": p.Type, "defaultValue": p.DefaultValue}[field]
	case *introspection.EnumValue:
		return p.Name
	case *introspection.Directive:
		return map[string]any{"name": p.Name, "args": orEmpty(p.VisibleArgs(deprecated)), "locations": p.Locations, "isRepeatable": p.IsRepeatable}[field]
	}
	shown := s.schema.Introspected
	if name, ok := arguments["name"].(string); ok {
		return introspection.WrapTypeFromDef(shown, shown.Types[name])
	}
	return introspection.WrapSchema(shown)
}

type deprecatable interface {
	IsDeprecated() bool
	DeprecationReason() *string
}

// deprecation supplies the default reason, which gqlgen does only for a field. Without one,
// graphql-js takes a thing for not deprecated.
func deprecation(d deprecatable, field string) any {
	switch {
	case field == "isDeprecated":
		return d.IsDeprecated()
	case d.IsDeprecated() && d.DeprecationReason() == nil:
		return "No longer supported"
	}
	return d.DeprecationReason()
}

func schemaField(s *introspection.Schema, field string) any {
	switch field {
	case "types":
		return s.Types()
	case "queryType":
		return s.QueryType()
	case "mutationType":
		return s.MutationType()
	case "directives":
		return s.Directives()
	}
	return nil
}

// typeField gives null for a list that a kind of type does not have, where gqlgen has an empty one.
func typeField(t *introspection.Type, field string, deprecated bool) any {
	switch kind := t.Kind(); {
	case field == "kind":
		return kind
	case field == "name":
		return t.Name()
	case field == "ofType":
		return t.OfType()
	case field == "specifiedByURL" && kind == "SCALAR":
		return t.SpecifiedByURL()
	case field == "fields" && (kind == "OBJECT" || kind == "INTERFACE"):
		return orEmpty(t.Fields(deprecated))
	case field == "interfaces" && (kind == "OBJECT" || kind == "INTERFACE"):
		return orEmpty(t.Interfaces())
	case field == "possibleTypes" && (kind == "UNION" || kind == "INTERFACE"):
		return orEmpty(slices.DeleteFunc(t.PossibleTypes(), func(member introspection.Type) bool { return member.Kind() != "OBJECT" }))
	case field == "enumValues" && kind == "ENUM":
		return orEmpty(t.EnumValues(deprecated))
	case field == "inputFields" && kind == "INPUT_OBJECT":
		return orEmpty(t.VisibleInputFields(deprecated))
	case field == "isOneOf" && kind == "INPUT_OBJECT":
		return t.IsOneOf()
	}
	return nil
}

func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

// listed turns a value of introspection into one that completion reads: nil for a nil pointer or
// slice, text for a pointer to it, and a list of pointers for a slice of structs.
func listed(v any) any {
	switch r := reflect.ValueOf(v); {
	case !r.IsValid(), (r.Kind() == reflect.Pointer || r.Kind() == reflect.Slice) && r.IsNil():
		return nil
	case r.Kind() == reflect.Pointer && r.Elem().Kind() == reflect.String:
		return r.Elem().String()
	case r.Kind() == reflect.Slice:
		items := make([]any, r.Len())
		for i := range items {
			items[i] = listed(r.Index(i).Addr().Interface())
		}
		return items
	}
	return v
}
