package matchproject

import (
	"reflect"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
)

// writeBlock resolves a CREATE, UPDATE or DELETE block. Its roots are not merged
// by name as those of a MATCH are: one write or two is not ours to guess.
func (r *resolver) writeBlock(v verb, block *gql.Field) {
	if r.options.ReadOnly {
		r.failf(block.Position, "%s writes, and only reads are allowed (ReadOnly)", v)
	}
	roots := r.block(block)
	r.checkSkips(roots, block)
	for _, f := range roots {
		root := r.addRoot(v, f)
		as := role{name: "a node to " + string(v), node: true}
		switch v {
		case verbCreate:
			r.directives(f, "node")
			as.takes = append([]string{"PROJECT"}, createParts...)
		case verbUpdate:
			r.directives(f, "node", "where")
			as.takes = append([]string{"PROJECT"}, updateParts...)
		default:
			r.directives(f, "node", "where", "detach")
			as.takes = []string{"WHERE"}
			root.detach = has(f, "detach")
		}
		root.node = r.rootElement([]*gql.Field{f}, as)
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
		if _, nested := linkParts[verb(f.Name)]; nested || verb(f.Name) == verbDelete || f.Name == "SET" {
			writes = append(writes, f)
		}
	}
	return writes
}

// linkParts lists what the two ends of each nested write take.
var linkParts = map[verb]struct{ node, relationship []string }{
	verbCreate:     {createParts, []string{"SET"}},
	verbConnect:    {updateParts, []string{"SET"}},
	verbUpdate:     {updateParts, []string{"WHERE", "SET"}},
	verbDisconnect: {updateParts, []string{"WHERE"}},
}

// appendWrite adds a SET or a nested write, unless it changes nothing.
func (r *resolver) appendWrite(writes []write, f *gql.Field) []write {
	if f.Name == "SET" {
		if set := r.assignments(f); len(set) > 0 {
			return append(writes, set)
		}
		return writes
	}
	l := r.link(f)
	if l.verb == verbUpdate && len(l.node.writes)+len(l.relationship.writes) == 0 {
		r.warnf(f.Position, "this UPDATE changes nothing")
		return writes
	}
	return append(writes, l)
}

func (r *resolver) link(f *gql.Field) *link {
	r.directives(f, "edge")
	r.arguments(f.Name, f.Arguments)
	if !has(f, "edge") {
		r.failf(f.Position, "a nested %s needs @edge, as in %[1]s @edge(type: KNOWS, direction: OUT)", f.Name)
	}
	l := &link{verb: verb(f.Name), hop: r.hop(argumentsOf(f, "edge"), f.Position), relationship: &element{}}
	adds := l.verb == verbCreate || l.verb == verbConnect
	if adds && l.typeName == "" {
		r.failf(f.Position, "a new relationship needs a type, as in %s @edge(type: KNOWS)", f.Name)
	}
	if l.verb == verbCreate && l.direction == ast.Undirected {
		l.direction = ast.Outgoing
	}
	r.checkSkips(r.children(f), f)
	node, properties := r.ends(f, !adds)
	switch {
	case node != nil:
		l.node = r.linkEnd(node, role{name: "the NODE of a " + f.Name, node: true, takes: linkParts[l.verb].node})
	case adds:
		r.failf(f.Position, "%s needs a NODE for the other end, as in %[1]s @edge(…) { NODE(label: Person) }", f.Name)
	default:
		l.node = r.anyNode(f.Position)
	}
	if properties != nil {
		l.relationship = r.linkEnd(properties, role{name: "the PROPERTIES of a " + f.Name, takes: linkParts[l.verb].relationship})
	}
	return l
}

func (r *resolver) linkEnd(f *gql.Field, as role) *element {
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

func (r *resolver) assignments(block *gql.Field) assignments {
	var set assignments
	seen := map[string]int{}
	fields := r.block(block)
	r.checkSkips(fields, block)
	for _, f := range fields {
		a := r.assignment(f)
		if i, ok := seen[a.property]; !ok {
			seen[a.property] = len(set)
			set = append(set, a)
		} else if !reflect.DeepEqual(set[i], a) {
			r.failf(f.Position, "%q is set twice, to different values", f.Name)
		}
	}
	return set
}

func (r *resolver) assignment(f *gql.Field) assignment {
	r.arguments(f.Name, f.Arguments, "value")
	r.directives(f, "uuid", "datetime", "date", "validate")
	r.leaf(f, "SET")
	generator, argument := r.oneOf(f, "uuid", "datetime", "date"), f.Arguments.ForName("value")
	a := assignment{property: f.Name, function: generators[generator], hasValue: argument != nil}
	if a.hasValue {
		a.value = r.value(argument.Value)
	} else if generator != "" && has(f, "validate") {
		r.failf(f.Position, "@validate cannot check a value that @%s makes in the database", generator)
	}
	r.validate(f, a.value)
	switch {
	case !a.hasValue && generator == "":
		r.failf(f.Position, "%q needs a value, as in %[1]s(value: 1), or @uuid, @datetime or @date", f.Name)
	case a.hasValue && generator == "uuid":
		r.failf(argument.Position, "@uuid makes the value, so it takes none")
	case a.value == nil:
	case generator != "" && !is[string](a.value) && !is[map[string]any](a.value):
		r.wrongValue(argument, "ISO 8601 text or an object of components, for @"+generator, a.value)
	case generator != "":
		r.checkComponents(a.value, argument)
	case !storable(a.value):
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
