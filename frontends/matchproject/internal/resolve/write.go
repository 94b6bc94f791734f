package resolve

import (
	"reflect"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
)

// writeBlock resolves a CREATE, UPDATE or DELETE block. Its roots are not merged
// by name as those of a MATCH are: one write or two is not ours to guess.
func (r *resolver) writeBlock(v resolved.Verb, block *gql.Field) {
	if r.options.ReadOnly {
		r.failf(block.Position, "%s writes, and only reads are allowed (ReadOnly)", v)
	}
	roots := r.block(block)
	r.checkSkips(roots, block)
	for _, f := range roots {
		root := r.addRoot(v, f)
		as := role{name: "a node to " + string(v), node: true}
		switch v {
		case resolved.Create:
			r.directives(f, "node")
			as.takes = append([]string{"PROJECT"}, createParts...)
		case resolved.Update:
			r.directives(f, "node", "where")
			as.takes = append([]string{"PROJECT"}, updateParts...)
		default:
			r.directives(f, "node", "where", "detach")
			as.takes = []string{"WHERE"}
			root.Detach = has(f, "detach")
		}
		root.Node = r.rootElement([]*gql.Field{f}, as)
	}
}

// checkSkips refuses a write that runs only because the variable of a @skip has no value, as
// it would if that of DELETE @skip(if: $dryRun) were misspelt. The writes are children of
// the parents.
func (r *resolver) checkSkips(writes []*gql.Field, parents ...*gql.Field) {
	if len(writes) == 0 {
		return
	}
	cautious := r.collector
	cautious.Variable = func(use *gql.Value) (any, error) {
		if !r.variables.has(use.Raw) {
			return true, nil
		}
		return r.collector.Variable(use)
	}
	meant := map[*gql.Field]bool{}
	for _, f := range r.collect(cautious, parents) {
		meant[f] = true
	}
	for _, f := range writes {
		if !meant[f] {
			r.failf(f.Position, "the variable of a @skip on this write has no value; to run the write, give it false")
		}
	}
}

// onlyWrites returns the fields that are a block of writes, a SET or a nested write.
func onlyWrites(fields []*gql.Field) (writes []*gql.Field) {
	for _, f := range fields {
		if _, nested := linkParts[resolved.Verb(f.Name)]; nested || resolved.Verb(f.Name) == resolved.Delete || f.Name == "SET" {
			writes = append(writes, f)
		}
	}
	return writes
}

// linkParts lists what the two ends of each nested write take.
var linkParts = map[resolved.Verb]struct{ node, relationship []string }{
	resolved.Create:     {createParts, []string{"SET"}},
	resolved.Connect:    {updateParts, []string{"SET"}},
	resolved.Update:     {updateParts, []string{"WHERE", "SET"}},
	resolved.Disconnect: {updateParts, []string{"WHERE"}},
}

// appendWrite adds a SET or a nested write, unless it changes nothing.
func (r *resolver) appendWrite(writes []resolved.Write, f *gql.Field) []resolved.Write {
	if f.Name == "SET" {
		if set := r.assignments(f); len(set) > 0 {
			return append(writes, set)
		}
		return writes
	}
	l := r.link(f)
	if l.Verb == resolved.Update && len(l.Node.Writes)+len(l.Relationship.Writes) == 0 {
		r.warnf(f.Position, "this UPDATE changes nothing")
		return writes
	}
	return append(writes, l)
}

func (r *resolver) link(f *gql.Field) *resolved.Link {
	r.directives(f, "edge")
	r.arguments(f.Name, f.Arguments)
	if !has(f, "edge") {
		r.failf(f.Position, "a nested %s needs @edge, as in %[1]s @edge(type: KNOWS, direction: OUT)", f.Name)
	}
	l := &resolved.Link{Verb: resolved.Verb(f.Name), Hop: r.hop(argumentsOf(f, "edge"), f.Position), Relationship: &resolved.Element{}}
	adds := l.Verb == resolved.Create || l.Verb == resolved.Connect
	if adds && l.TypeName == "" {
		r.failf(f.Position, "a new relationship needs a type, as in %s @edge(type: KNOWS)", f.Name)
	}
	if l.Verb == resolved.Create && l.Direction == ast.Undirected {
		l.Direction = ast.Outgoing
	}
	r.checkSkips(r.children(f), f)
	node, properties := r.ends(f, !adds)
	switch {
	case node != nil:
		l.Node = r.linkEnd(node, role{name: "the NODE of a " + f.Name, node: true, takes: linkParts[l.Verb].node})
	case adds:
		r.failf(f.Position, "%s needs a NODE for the other end, as in %[1]s @edge(…) { NODE(label: Person) }", f.Name)
	default:
		l.Node = r.anyNode(f.Position)
	}
	if properties != nil {
		l.Relationship = r.linkEnd(properties, role{name: "the PROPERTIES of a " + f.Name, takes: linkParts[l.Verb].relationship})
	}
	return l
}

func (r *resolver) linkEnd(f *gql.Field, as role) *resolved.Element {
	var allowed []string
	if as.node {
		allowed = append(allowed, "node")
	}
	if slices.Contains(as.takes, "WHERE") {
		allowed = append(allowed, "where")
	}
	r.directives(f, allowed...)
	return r.element([]*gql.Field{f}, as)
}

// generators gives the Cypher function of each directive that makes a value.
var generators = map[string]string{"uuid": "randomUUID", "datetime": "datetime", "date": "date"}

func (r *resolver) assignments(block *gql.Field) resolved.Assignments {
	var set resolved.Assignments
	seen := map[string]int{}
	fields := r.block(block)
	r.checkSkips(fields, block)
	for _, f := range fields {
		a := r.assignment(f)
		if i, ok := seen[a.Property]; !ok {
			seen[a.Property] = len(set)
			set = append(set, a)
		} else if !reflect.DeepEqual(set[i], a) {
			r.failf(f.Position, "%q is set twice, to different values", f.Name)
		}
	}
	return set
}

func (r *resolver) assignment(f *gql.Field) resolved.Assignment {
	r.arguments(f.Name, f.Arguments, "value")
	r.directives(f, "uuid", "datetime", "date", "validate")
	r.leaf(f, "SET")
	generator, argument := r.oneOf(f, "uuid", "datetime", "date"), f.Arguments.ForName("value")
	a := resolved.Assignment{Property: f.Name, Function: generators[generator], HasValue: argument != nil}
	if a.HasValue {
		a.Value = r.value(argument.Value)
	} else if generator != "" && has(f, "validate") {
		r.failf(f.Position, "@validate cannot check a value that @%s makes in the database", generator)
	}
	r.validate(f, a.Value)
	switch {
	case !a.HasValue && generator == "":
		r.failf(f.Position, "%q needs a value, as in %[1]s(value: 1), or @uuid, @datetime or @date", f.Name)
	case a.HasValue && generator == "uuid":
		r.failf(argument.Position, "@uuid makes the value, so it takes none")
	case a.Value == nil:
	case generator != "" && !is[string](a.Value) && !is[map[string]any](a.Value):
		r.wrongValue(argument, "ISO 8601 text or an object of components, for @"+generator, a.Value)
	case generator != "":
		r.checkComponents(a.Value, argument)
	case !storable(a.Value):
		r.failf(argument.Value.Position, "a property holds a string, a number, a boolean, or a list whose items are all of one of those types")
	}
	return a
}

func storable(value any) bool {
	list, ok := value.([]any)
	if !ok {
		return scalarType(value) != ""
	}
	return !slices.ContainsFunc(list, func(item any) bool {
		return scalarType(item) == "" || scalarType(item) != scalarType(list[0])
	})
}
