// Package resolve checks a request, and turns it into a [resolved.Request]. read.go and
// value.go check arguments and directives and find their values; the other files use them.
package resolve

import (
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// A resolver resolves one request.
type resolver struct {
	reader
	request *resolved.Request
	named   map[string]*resolved.Root
	root    *resolved.Root // the one being built
	// guarded is set while the conditions being read choose what is written.
	guarded bool
	// cypherBytes counts the text of each @cypher, however often it is used.
	cypherBytes int
}

// Request resolves a parsed request.
func Request(document *graphql.Document, request frontends.Request, options *resolved.Options) (*resolved.Request, error) {
	r := &resolver{
		reader:  reader{document: document, options: options},
		request: &resolved.Request{Source: document.Source, Target: request.Target, Options: options},
		named:   map[string]*resolved.Root{},
	}
	r.start(request.Variables)
	if document.Operation.Operation == gql.Subscription {
		r.failf(document.Operation.Position, "subscriptions are not supported")
	}
	var returns []*gql.Field
	whole := &gql.Field{SelectionSet: document.Operation.SelectionSet}
	blocks := r.children(whole)
	r.checkSkips(onlyWrites(blocks), whole)
	for _, f := range blocks {
		switch v := resolved.Verb(f.Name); v {
		case resolved.Match:
			for _, same := range r.merged(r.block(f)) {
				r.matchRoot(same)
			}
		case resolved.Create, resolved.Update, resolved.Delete:
			r.writeBlock(v, f)
		case "RETURN":
			returns = append(returns, r.block(f)...)
		default:
			r.unexpected(f.Position, "a request", "block", f.Name, []string{"MATCH", "CREATE", "UPDATE", "DELETE", "RETURN"})
		}
	}
	for _, same := range r.merged(returns) {
		r.returnRoot(same[0])
	}
	r.request.Warnings = r.warnings
	return r.request, r.err
}

func (r *resolver) addRoot(v resolved.Verb, f *gql.Field) *resolved.Root {
	r.root = &resolved.Root{At: f.Position, Verb: v, Name: f.Alias}
	r.guarded = v != resolved.Match
	r.request.Roots = append(r.request.Roots, r.root)
	if v == resolved.Delete {
		return r.root // it yields nothing, so its name means nothing
	}
	if r.named[f.Alias] != nil {
		r.failf(f.Position, "the name %q is already taken; each root needs its own", f.Alias)
	}
	r.named[f.Alias] = r.root
	return r.root
}

func (r *resolver) matchRoot(same []*gql.Field) {
	f := same[0]
	root := r.addRoot(resolved.Match, f)
	if has(f, "cypher") {
		root.Subquery = r.subquery(same, false)
		return
	}
	r.directives(f, "node", "where", "optional", "paginate", "cypher")
	root.Optional = has(f, "optional")
	root.Page = r.paginate(f)
	root.Node = r.rootElement(same, role{name: "a MATCH node", node: true, takes: readParts, page: &root.Page})
}

func (r *resolver) returnRoot(f *gql.Field) {
	r.arguments(f.Name, f.Arguments)
	r.directives(f)
	r.leaf(f, "RETURN; use PROJECT where it is found")
	switch root := r.named[f.Name]; {
	case r.err != nil:
	case root == nil:
		r.failf(f.Position, "RETURN lists %q, but no MATCH, CREATE or UPDATE that runs has a root of that name%s",
			f.Name, suggest.Hint(f.Name, slices.Collect(maps.Keys(r.named))))
	case root.Key != "":
		r.failf(f.Position, "%q is already returned, as %q", f.Name, root.Key)
	default:
		root.Key, root.Rank = f.Alias, len(r.request.Returned)
		r.request.Returned = append(r.request.Returned, root)
	}
}

// A role says what a node or a relationship takes in one place of a request.
type role struct {
	name  string // for messages
	node  bool
	takes []string       // the keywords in its braces
	page  *resolved.Page // where its SORT goes
	// inline makes any field that is not one of those keywords a projected one.
	inline bool
}

var (
	readParts   = []string{"WHERE", "SORT", "PROJECT"}
	createParts = []string{"SET", "CREATE", "CONNECT", "UPDATE", "DISCONNECT"}
	updateParts = append([]string{"WHERE"}, createParts...)
)

// rootElement is element for a root, which yields all its properties if it has no PROJECT.
// One whose PROJECT is skipped yields none.
func (r *resolver) rootElement(same []*gql.Field, as role) *resolved.Element {
	e := r.element(same, as)
	if e.Project == nil && r.leftOut("PROJECT", nil, same...) != nil {
		e.Project = &resolved.Projection{}
	}
	return e
}

// element resolves a node or a relationship. The caller has checked its directives.
func (r *resolver) element(same []*gql.Field, as role) *resolved.Element {
	f := same[0]
	e := &resolved.Element{Name: f.Alias}
	if as.node {
		e.Label = r.nodeLabel(f)
	} else {
		r.arguments(f.Name, f.Arguments)
	}
	var projected []*gql.Field // the fields whose braces hold the projection
	children := r.children(same...)
	if !as.inline {
		r.checkSkips(onlyWrites(children), same...)
	}
	for _, child := range children {
		switch {
		case !slices.Contains(as.takes, child.Name):
			if !as.inline {
				r.unexpectedPart(child, as)
			}
		case child.Name == "WHERE":
			r.keyword(child)
			e.Where = append(e.Where, r.conditions(child, as.node)...)
		case child.Name == "SORT":
			r.sort(child, as)
		case child.Name == "PROJECT":
			r.keyword(child)
			projected = append(projected, child)
		default:
			e.Writes = r.appendWrite(e.Writes, child)
		}
	}
	e.Where = append(e.Where, r.whereDirectives(f)...)
	if r.guarded && len(e.Where) == 0 {
		r.mustRemain("WHERE", children, same...)
	}
	if as.inline && len(f.SelectionSet) > 0 {
		e.Project = r.inlineProjection(same, children, projected)
	} else if len(projected) > 0 {
		e.Project = r.projection(projected, r.children(projected...), as.node)
	}
	return e
}

func (r *resolver) unexpectedPart(f *gql.Field, as role) {
	if len(f.SelectionSet) == 0 && slices.Contains(as.takes, "PROJECT") && suggest.Nearest(f.Name, as.takes) == "" && len(f.Arguments) == 0 {
		r.failf(f.Position, "%s takes no field %[2]q; to select it, write PROJECT { %[2]s }", as.name, f.Name)
	}
	r.unexpected(f.Position, as.name, "block", f.Name, as.takes)
}

// nodeLabel returns the label of NODE(label:) or name @node(label:).
func (r *resolver) nodeLabel(f *gql.Field) string {
	label := argumentsOf(f, "node").ForName("label")
	switch {
	case f.Name == "NODE":
		r.arguments(f.Name, f.Arguments, "label")
		label = r.eitherLabel(label, f.Arguments.ForName("label"))
	case has(f, "node"):
		r.arguments(f.Name, f.Arguments)
	default:
		r.failf(f.Position, "%q needs @node, as in %[1]s @node(label: Person)", f.Name)
	}
	return r.label(label, f.Position)
}

func (r *resolver) guard() *guard.Rules { return (*guard.Rules)(r.options.Guard) }

// label returns the label in an argument, which may be nil, if the options allow it.
func (r *resolver) label(argument *gql.Argument, owner *gql.Position) string {
	label := r.listed(argument, owner, "label", "Labels", r.options.Labels)
	if label != "" {
		_, _, err := r.guard().Node(label)
		r.failIf(argument, err)
	}
	return label
}

func (r *resolver) failIf(argument *gql.Argument, err error) {
	if err != nil {
		r.failf(argument.Value.Position, "%v", err)
	}
}

func (r *resolver) eitherLabel(a, b *gql.Argument) *gql.Argument {
	if a == nil {
		return b
	}
	if b != nil {
		r.failf(b.Position, "the label is given twice")
	}
	return a
}

// listed returns the name in an argument, which the option must list if it is set.
func (r *resolver) listed(argument *gql.Argument, owner *gql.Position, kind, option string, allowed []string) string {
	name := r.name(argument)
	switch {
	case r.err != nil || allowed == nil || name != "" && slices.Contains(allowed, name):
	case argument == nil:
		r.failf(owner, "a %s is needed here, as only some are allowed (%s)", kind, option)
	default:
		r.failf(argument.Value.Position, "%s %q is not allowed (%s)%s", kind, name, option, suggest.Hint(name, allowed))
	}
	return name
}

func (r *resolver) hop(arguments gql.ArgumentList, owner *gql.Position) resolved.Hop {
	h := resolved.Hop{TypeName: r.listed(arguments.ForName("type"), owner, "type", "Types", r.options.Types)}
	if h.TypeName != "" {
		_, _, err := r.guard().Relationship(h.TypeName)
		r.failIf(arguments.ForName("type"), err)
	}
	switch r.choice(arguments.ForName("direction"), "IN", "OUT") {
	case "IN":
		h.Direction = ast.Incoming
	case "OUT":
		h.Direction = ast.Outgoing
	}
	return h
}

// anyNode stands for the far end of a relationship that a request says nothing of.
func (r *resolver) anyNode(owner *gql.Position) *resolved.Element {
	return &resolved.Element{Label: r.label(nil, owner)}
}

func (r *resolver) paginate(f *gql.Field) resolved.Page {
	arguments := argumentsOf(f, "paginate")
	page := resolved.Page{Skip: r.count(arguments.ForName("skip")), Limit: r.count(arguments.ForName("limit"))}
	if page.Limit != nil {
		r.failIf(arguments.ForName("limit"), r.guard().CheckLimit(*page.Limit))
	}
	return page
}

func (r *resolver) sort(block *gql.Field, as role) {
	for _, f := range r.block(block) {
		r.arguments(f.Name, f.Arguments, "direction")
		r.directives(f)
		r.leaf(f, "SORT")
		as.page.Order = append(as.page.Order, resolved.SortKey{
			At:             f.Position,
			OnRelationship: !as.node,
			Property:       f.Name,
			Descending:     r.choice(f.Arguments.ForName("direction"), "ASC", "DESC") == "DESC",
		})
	}
}

// ends returns the NODE and the PROPERTIES in the braces of f. Each may be nil.
func (r *resolver) ends(f *gql.Field, propertiesChoose bool) (node, properties *gql.Field) {
	children := r.children(f)
	for _, child := range children {
		switch {
		case child.Name == "NODE" && node == nil:
			node = child
		case child.Name == "PROPERTIES" && properties == nil:
			properties = child
		case child.Name == "NODE" || child.Name == "PROPERTIES":
			r.failf(child.Position, "%s takes one %s; write another %[1]s for this one", f.Name, child.Name)
		default:
			r.unexpected(child.Position, f.Name, "block", child.Name, []string{"NODE", "PROPERTIES"})
		}
	}
	if r.guarded {
		r.mustRemain("NODE", children, f)
	}
	if r.guarded && propertiesChoose {
		r.mustRemain("PROPERTIES", children, f)
	}
	return node, properties
}

// mustRemain refuses a write that has lost its last field of that name, and would
// so reach everything.
func (r *resolver) mustRemain(name string, kept []*gql.Field, parents ...*gql.Field) {
	if f := r.leftOut(name, kept, parents...); f != nil {
		r.failf(f.Position, "@skip or @include leaves this %s out, which would widen the write; put the directive on the write itself", name)
	}
}
