package schema

import (
	"cmp"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
)

// A Verb starts the name of a generated mutation.
type Verb string

// The verbs. Update and Merge are for both nodes and relationships.
const (
	Create Verb = "Create"
	Update Verb = "Update"
	Delete Verb = "Delete"
	Merge  Verb = "Merge"
	Add    Verb = "Add"
	Remove Verb = "Remove"
)

const (
	payloadSuffix = "Payload"
	inputSuffix   = "Input"
	dataArgument  = "data"
)

// A Mutation is what a generated mutation does to a value of its field's type: a node, or a
// relationship with its two ends.
type Mutation struct {
	Verb Verb
	// Direction is that of a relationship, from its From: outgoing, or either.
	Direction ast.Direction
}

// generateMutations adds the original's default mutations. One that the schema declares with
// @cypher or @neo4j_ignore is left as it is.
func (l *loader) generateMutations() {
	written := slices.Clone(l.Types)
	for _, t := range written {
		t.Key = keyOf(t)
	}
	if l.Mutation == nil {
		return
	}
	for _, t := range written {
		if t.Kind == Node && t.fault == nil {
			l.addNodeMutations(t)
		}
	}
	for _, t := range written {
		for _, f := range t.Fields {
			if t.IsNode() && f.Far != nil && f.Fault == nil && !f.Varies {
				l.addRelationshipMutations(t, f)
			}
		}
	}
	for _, f := range l.Mutation.Fields {
		if payload := l.Named[f.Written.Name()]; f.Target == nil && payload != nil {
			f.Target, f.Access = payload, withRules(f.Access, payload.access...)
		}
		switch {
		case f.Kind != Unserved || f.Fault != nil:
		case meaning(f.definition) != nil:
			l.unserve(f, f.definition.Position, "%s.%s yields a generated payload, which only a resolver can fill", l.Mutation.Name, f.Name)
		default:
			l.unserve(f, f.definition.Position, "%s.%s is not a generated mutation"+needsResolver, l.Mutation.Name, f.Name)
		}
	}
	if len(l.Mutation.Fields) == 0 {
		delete(l.Named, l.Mutation.Name)
		l.Mutation = nil
		return
	}
	if l.definitions[l.mutation.Name] == nil {
		l.define(l.mutation)
	}
	l.declareRoot(gql.Mutation, l.mutation)
}

func (f *Field) writable() bool { return f.Kind == Property && f.Fault == nil && !f.Varies }

// keyOf chooses as the original does: among the fields with @id, else @unique, else @index, else
// among all, the first that is ID!, else ID, else not null. A list, a temporal value or a point
// is never the key.
func keyOf(t *Type) *Field {
	if !t.IsNode() || t.fault != nil {
		return nil
	}
	candidates := slices.DeleteFunc(slices.Clone(t.Fields), func(f *Field) bool { return !f.writable() || f.List() || f.Target != nil })
	isID := func(f *Field) bool { return f.Written.NamedType == "ID" }
	marked := func(name string) func(*Field) bool {
		return func(f *Field) bool { return f.definition.Directives.ForName(name) != nil }
	}
	prefer := func(tests ...func(*Field) bool) {
		for _, test := range tests {
			if slices.ContainsFunc(candidates, test) {
				candidates = slices.DeleteFunc(candidates, func(f *Field) bool { return !test(f) })
				return
			}
		}
	}
	prefer(marked("id"), marked("unique"), marked("index"))
	prefer(isID)
	prefer(func(f *Field) bool { return f.Written.NonNull })
	if len(candidates) == 0 {
		return nil
	}
	return candidates[0]
}

// GeneratesKey reports whether a new node gets a random key, unless it is given one.
func (t *Type) GeneratesKey() bool { return t.Key != nil && t.Key.Written.NamedType == "ID" }

// asInput returns the type of a value to store in the field.
func (f *Field) asInput() *gql.Type { return withName(f.Written, f.inputType(false, false).NamedType) }

// nullable returns a type with no mark of non-null at any level.
func nullable(t *gql.Type) *gql.Type {
	if t.Elem != nil {
		return gql.ListType(nullable(t.Elem), t.Position)
	}
	return gql.NamedType(t.NamedType, t.Position)
}

func (l *loader) addNodeMutations(t *Type) {
	for _, verb := range []Verb{Create, Update, Delete, Merge} {
		var arguments gql.ArgumentDefinitionList
		for _, f := range t.Fields {
			if !f.writable() || verb == Delete && f != t.Key {
				continue
			}
			written := f.asInput()
			if verb != Create || f == t.Key && t.GeneratesKey() {
				written = nullable(written)
				written.NonNull = verb != Create && f == t.Key
			}
			arguments = append(arguments, &gql.ArgumentDefinition{Name: f.Name, Type: written, Position: f.definition.Position})
		}
		if verb == Create || t.Key != nil && (verb != Update || len(arguments) > 1) {
			l.addMutation(string(verb)+t.Name, &Mutation{Verb: verb}, t, arguments, t.access)
		}
	}
}

// addMutation gives its meaning to a field that the schema declares with that name and type, or
// else adds one.
func (l *loader) addMutation(name string, m *Mutation, yields *Type, arguments gql.ArgumentDefinitionList, access []*Access) {
	switch f := l.Mutation.byName[name]; {
	case f == nil:
		written := gql.NamedType(yields.Name, yields.definition.Position)
		l.Mutation.generateField(&Field{Name: name, Kind: Mutates, Written: written, Target: yields, Mutation: m, Access: withRules(l.Mutation.access, access...)}, arguments)
	case f.Kind == Unserved && f.Fault == nil && meaning(f.definition) == nil && f.Written.NamedType == yields.Name:
		f.Kind, f.Target, f.Mutation, f.Access = Mutates, yields, m, withRules(f.Access, access...)
	}
}

// An end is a node of a relationship, with its name in arguments and payloads.
type end struct {
	name string
	*Type
}

func (l *loader) addRelationshipMutations(host *Type, f *Field) {
	from, to, direction := end{"from", host}, end{"to", f.Far}, ast.Outgoing
	origin := f.Target.Origin
	switch {
	case f.Kind != Neighbor && origin == nil:
		return
	case f.Kind != Neighbor:
		p, _ := l.asPlain(origin.definition)
		from, to = end{p.from.Name, origin.From}, end{p.to.Name, origin.To}
	case f.Direction == ast.Incoming:
		from.Type, to.Type = to.Type, from.Type
	default:
		direction = f.Direction
	}
	if from.Key == nil || to.Key == nil || !l.needInput(from.inputName()) || !l.needInput(to.inputName()) {
		return
	}
	at := f.definition.Position
	argument := func(name string, t *Type) *gql.ArgumentDefinition {
		return &gql.ArgumentDefinition{Name: name, Type: gql.NonNullNamedType(t.inputName(), at), Position: at}
	}
	hasData := f.Kind != Neighbor && l.needInput(origin.inputName())
	for _, verb := range []Verb{Add, Remove, Update, Merge} {
		name := string(verb) + host.Name + strings.ToUpper(f.Name[:1]) + f.Name[1:]
		if verb == Update && !hasData {
			continue
		}
		payload := l.generateType("_"+name+payloadSuffix, Relationship, at)
		if taken := l.Mutation.byName[name]; payload == nil || taken != nil && taken.Kind == Mutates {
			l.warnf(at, "there is no mutation %s for %s.%s, since that name or its payload's is taken", name, host.Name, f.Name)
		}
		if payload == nil {
			continue
		}
		payload.Relation, payload.From, payload.To = f.Relation, from.Type, to.Type
		for _, e := range []end{from, to} {
			payload.generateField(&Field{Name: e.name, Kind: End, Start: e == from, Written: gql.NamedType(e.Name, at), Target: e.Type, Access: e.access}, nil)
		}
		arguments := gql.ArgumentDefinitionList{argument(from.name, from.Type), argument(to.name, to.Type)}
		if verb != Remove && f.Kind != Neighbor {
			payload.Origin = origin
			payload.copyFields(origin)
		}
		if verb != Remove && hasData {
			arguments = append(arguments, argument(dataArgument, origin))
		}
		l.addMutation(name, &Mutation{verb, direction}, payload, arguments, withRules(withRules(f.Access, from.access...), to.access...))
	}
}

// copyFields gives a payload the fields of a relationship type but for its ends.
func (t *Type) copyFields(origin *Type) {
	for _, f := range origin.Fields {
		if f.Kind != End {
			copied := *f
			t.generateField(&copied, f.definition.Arguments)
		}
	}
}

func (t *Type) inputName() string { return "_" + t.Name + inputSuffix }

// needInput defines _MovieInput or _RatedInput if need be, and reports whether there is such an
// input. That of a node has its key, and that of a relationship its properties.
func (l *loader) needInput(name string) bool {
	if d := l.definitions[name]; d != nil {
		return d.Kind == gql.InputObject
	}
	t := l.Named[strings.TrimSuffix(strings.TrimPrefix(name, "_"), inputSuffix)]
	if t == nil || name != t.inputName() {
		return false
	}
	d := &gql.Definition{Kind: gql.InputObject, Name: name, Position: t.definition.Position, Directives: generatedMark()}
	for _, f := range t.Fields {
		if f == t.Key || t.Kind == Relationship && f.writable() {
			written := f.asInput()
			written.NonNull = written.NonNull || f == t.Key
			d.Fields = append(d.Fields, &gql.FieldDefinition{Name: f.Name, Type: written, Position: f.definition.Position})
		}
	}
	if len(d.Fields) == 0 {
		return false
	}
	l.define(d)
	return true
}

func (l *loader) mutationRole(f *Field, a *gql.ArgumentDefinition) Role {
	t := f.Target
	if t.Kind == Node {
		key := l.bindProperty(t, a.Name, a.Type, a.Position)
		switch verb := f.Mutation.Verb; {
		case key.Fault != nil:
			return unread(key.Fault)
		case verb == Delete, verb != Create && key.Field == t.Key:
			return Role{Kind: Equals, Key: key}
		}
		return Role{Kind: Sets, Key: key}
	}
	role, of := Role{Kind: SetsAll, Filter: &Filter{}}, cmp.Or(t.Origin, t)
	switch e := t.byName[a.Name]; {
	case l.definitions[a.Type.NamedType] == nil || l.definitions[a.Type.NamedType].Kind != gql.InputObject,
		(e == nil || e.Kind != End) && (a.Name != dataArgument || f.Mutation.Verb == Remove):
		return unread(l.faultf(a.Position, "nothing reads the argument %q of %s", a.Name, f.Arguments.Name))
	case e != nil && e.Kind == End:
		if role.Kind, of = FindsTo, e.Target; e.Start {
			role.Kind = FindsFrom
		}
	}
	for _, field := range l.definitions[a.Type.NamedType].Fields {
		role.Filter.Keys = append(role.Filter.Keys, l.bindProperty(of, field.Name, field.Type, field.Position))
	}
	return role
}

// checkKey warns of a declared mutation that has no argument to find its node by.
func (l *loader) checkKey(f *Field) {
	t := f.Target
	if t.Kind == Node && f.Mutation.Verb != Create && !slices.ContainsFunc(f.Roles, func(r Role) bool { return r.Kind == Equals && r.Key.Field == t.Key }) {
		f.Fault = l.faultf(f.definition.Position, "%s needs the argument %q, which is the key of %s", f.Arguments.Name, t.Key.Name, t.Name)
	}
}

// bindProperty returns the key by which an argument or an input field stands for a property.
func (l *loader) bindProperty(t *Type, name string, written *gql.Type, at *gql.Position) *Key {
	key := &Key{Name: name, Operator: equality, Field: t.byName[name]}
	switch f := key.Field; {
	case f == nil || !f.writable():
		key.Fault = l.faultf(at, "nothing reads %q: %s has no such property%s", name, t.Name, l.hint(name, t.FieldNames()))
	case nullable(written).String() != nullable(f.asInput()).String():
		l.checkType(key, written)
	}
	return key
}
