package matchproject_test

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/internal/temporal/temporaltest"
)

// A model is a plain reading of the dialect over a graph in memory. It shares no
// code with the package, and takes only valid requests. Null is nil.
type model struct {
	nodes, relationships []*entity
	document             *gql.QueryDocument
	variables            map[string]any
	// cypher gives the values of a @cypher, which only a server can.
	cypher func(statement string, arguments map[string]any) []any
}

// An entity is a node, or a relationship if it has ends.
type entity struct {
	label      string
	properties map[string]any
	from, to   *entity
}

type step struct{ relationship, node *entity }

// generated stands for a value of @uuid, @date or @datetime.
const generated = "<generated>"

func (m *model) argument(arguments gql.ArgumentList, name string) any {
	if argument := arguments.ForName(name); argument != nil {
		value, _ := argument.Value.Value(m.variables)
		return value
	}
	return nil
}

func (m *model) directive(directives gql.DirectiveList, name, argument string) any {
	if d := directives.ForName(name); d != nil {
		return m.argument(d.Arguments, argument)
	}
	return nil
}

func (m *model) fields(set gql.SelectionSet) (fields []*gql.Field) {
	for _, selection := range set {
		if f, ok := selection.(*gql.Field); !ok {
			fields = append(fields, m.fields(m.document.Fragments.ForName(selection.(*gql.FragmentSpread).Name).SelectionSet)...)
		} else if m.directive(f.Directives, "skip", "if") != true && m.directive(f.Directives, "include", "if") != false {
			fields = append(fields, f)
		}
	}
	return fields
}

// part returns the child of that name, or an empty field.
func (m *model) part(f *gql.Field, name string) *gql.Field {
	for _, child := range m.fields(f.SelectionSet) {
		if child.Name == name {
			return child
		}
	}
	return &gql.Field{}
}

func (m *model) label(f *gql.Field) string {
	label, _ := cmp.Or(m.argument(f.Arguments, "label"), m.directive(f.Directives, "node", "label")).(string)
	return label
}

func (m *model) labelled(e *entity, f *gql.Field) bool {
	return m.label(f) == "" || m.label(f) == e.label
}

func (m *model) run() map[string]any {
	results, data := map[string]any{}, map[string]any{}
	for _, block := range m.fields(m.document.Operations[0].SelectionSet) {
		for _, f := range m.fields(block.SelectionSet) {
			if block.Name == "RETURN" {
				data[f.Alias] = results[f.Name]
			} else {
				results[f.Alias] = m.root(block.Name, f)
			}
		}
	}
	return data
}

func (m *model) root(verb string, f *gql.Field) []any {
	if f.Directives.ForName("cypher") != nil {
		return m.subquery(f)
	}
	var found []step
	if verb == "CREATE" {
		found = []step{{node: m.create(f)}}
	} else {
		found = m.page(m.find(f), f, f)
	}
	var nodes []*entity
	for _, s := range found {
		nodes = append(nodes, s.node)
		if verb == "DELETE" {
			m.nodes = slices.DeleteFunc(m.nodes, func(n *entity) bool { return n == s.node })
			m.relationships = slices.DeleteFunc(m.relationships, func(r *entity) bool { return r.from == s.node || r.to == s.node })
		}
	}
	m.write(nodes, f)
	rows := []any{}
	for _, s := range found {
		rows = append(rows, m.project(s.node, m.part(f, "PROJECT")))
	}
	if len(rows) == 0 && f.Directives.ForName("optional") != nil {
		return []any{nil}
	}
	return rows
}

func (m *model) find(f *gql.Field) (found []step) {
	for _, n := range m.nodes {
		if m.fits(n, f) {
			found = append(found, step{node: n})
		}
	}
	return found
}

func (m *model) fits(e *entity, f *gql.Field) bool {
	if d := f.Directives.ForName("where"); d != nil {
		for _, argument := range d.Arguments {
			if e.properties[argument.Name] != m.argument(d.Arguments, argument.Name) {
				return false
			}
		}
	}
	return m.labelled(e, f) && m.holds(e, m.part(f, "WHERE")) == true
}

func (m *model) steps(n *entity, edge gql.ArgumentList) (steps []step) {
	kind, direction := m.argument(edge, "type"), m.argument(edge, "direction")
	for _, r := range m.relationships {
		switch {
		case kind != nil && kind != r.label:
		case r.from == n && direction != "IN":
			steps = append(steps, step{r, r.to})
		case r.to == n && direction != "OUT":
			steps = append(steps, step{r, r.from})
		}
	}
	return steps
}

// holds returns the value of the conditions in the braces of where.
func (m *model) holds(e *entity, where *gql.Field) any {
	var values []any
	for _, f := range m.fields(where.SelectionSet) {
		var operands []any
		switch f.Name {
		case "AND", "OR", "XOR":
			for _, operand := range m.fields(f.SelectionSet) {
				operands = append(operands, m.holds(e, operand))
			}
			values = append(values, combine(f.Name, operands))
		case "EDGE":
			values = append(values, m.edgeHolds(e, f))
		default:
			for _, argument := range f.Arguments {
				values = append(values, compare(e.properties[f.Name], argument.Name, m.argument(f.Arguments, argument.Name)))
			}
		}
	}
	return combine("AND", values)
}

func (m *model) edgeHolds(n *entity, f *gql.Field) any {
	var values []any
	for _, s := range m.steps(n, f.Arguments) {
		if node := m.part(f, "NODE"); m.labelled(s.node, node) && m.labelled(s.node, f) {
			values = append(values, combine("AND", []any{m.holds(s.node, node), m.holds(s.relationship, m.part(f, "PROPERTIES"))}))
		}
	}
	if len(values) == 0 {
		return false
	}
	for name, rule := range map[string]string{"any": "OR", "none": "NONE", "single": "SINGLE"} {
		if f.Directives.ForName(name) != nil {
			return combine(rule, values)
		}
	}
	return combine("AND", values)
}

func combine(rule string, values []any) any {
	count := map[any]int{}
	for _, value := range values {
		count[value]++
	}
	switch {
	case rule == "AND" && count[false] > 0, rule == "NONE" && count[true] > 0, rule == "SINGLE" && count[true] > 1:
		return false
	case rule == "OR" && count[true] > 0:
		return true
	case count[nil] > 0:
		return nil
	}
	return rule == "AND" || rule == "NONE" || count[true]%2 == 1
}

var symbols = map[string]string{"equal": "=", "gt": ">", "gte": ">=", "lt": "<", "lte": "<="}

func compare(property any, operator string, value any) any {
	list, _ := value.([]any)
	text, isText := value.(string)
	switch {
	case operator == "exists":
		return (property != nil) == value
	case operator == "in" && len(list) == 0:
		return false
	case property == nil:
		return nil
	case operator == "in":
		return slices.ContainsFunc(list, func(item any) bool { return compare(property, "equal", item) == true })
	case isText && operator == "not":
		return temporaltest.Compare(property, "=", text) == false
	case isText && symbols[operator] != "":
		return temporaltest.Compare(property, symbols[operator], text)
	case operator == "equal" || operator == "not":
		return (property == value) == (operator == "equal")
	case fmt.Sprintf("%T", property) != fmt.Sprintf("%T", value):
		return nil
	}
	order := ascending(property, value)
	results := map[string]any{"gt": order > 0, "gte": order >= 0, "lt": order < 0, "lte": order <= 0}
	if part := text; isText {
		text = property.(string)
		results["starts_with"], results["ends_with"] = strings.HasPrefix(text, part), strings.HasSuffix(text, part)
		results["contains"], results["regex"] = strings.Contains(text, part), regexp.MustCompile("^(?:"+part+")$").MatchString(text)
	}
	return results[operator]
}

// ascending is Cypher's order: strings, booleans, numbers, null.
func ascending(a, b any) int {
	key := func(value any) string {
		switch v := value.(type) {
		case string:
			return "0" + v
		case bool:
			return fmt.Sprint("1", v)
		case int64:
			return fmt.Sprintf("2%020d", uint64(v)^1<<63)
		}
		return "3"
	}
	return cmp.Compare(key(a), key(b))
}

func (m *model) page(steps []step, sorted, paged *gql.Field) []step {
	slices.SortStableFunc(steps, func(a, b step) (order int) {
		for _, key := range m.fields(m.part(sorted, "SORT").SelectionSet) {
			next := ascending(a.node.properties[key.Name], b.node.properties[key.Name])
			if m.argument(key.Arguments, "direction") == "DESC" {
				next = -next
			}
			order = cmp.Or(order, next)
		}
		return order
	})
	if skip, ok := m.directive(paged.Directives, "paginate", "skip").(int64); ok {
		steps = steps[min(int(skip), len(steps)):]
	}
	if limit, ok := m.directive(paged.Directives, "paginate", "limit").(int64); ok {
		steps = steps[:min(int(limit), len(steps))]
	}
	return steps
}

func (m *model) project(e *entity, project *gql.Field) map[string]any {
	if project.SelectionSet == nil {
		return maps.Clone(e.properties)
	}
	object := map[string]any{}
	for _, f := range m.fields(project.SelectionSet) {
		switch {
		case f.Directives.ForName("edge") != nil:
			object[f.Alias] = m.edge(e, f)
		case f.Directives.ForName("cypher") == nil:
			object[f.Alias] = e.properties[f.Name]
		case f.SelectionSet == nil:
			object[f.Alias] = append(m.subquery(f), nil)[0]
		default:
			object[f.Alias] = m.subquery(f)
		}
	}
	return object
}

func (m *model) subquery(f *gql.Field) []any {
	arguments, _ := m.directive(f.Directives, "cypher", "arguments").(map[string]any)
	values := m.cypher(m.directive(f.Directives, "cypher", "statement").(string), arguments)
	for i, value := range values {
		if properties, ok := value.(map[string]any); ok {
			values[i] = m.project(&entity{properties: properties}, f)
		}
	}
	return values
}

func (m *model) edge(n *entity, f *gql.Field) []any {
	shorthand, properties := f.Directives.ForName("node") != nil, m.part(f, "PROPERTIES")
	nodes := slices.DeleteFunc(m.fields(f.SelectionSet), func(child *gql.Field) bool { return child == properties })
	if shorthand {
		nodes = []*gql.Field{f}
	}
	steps := slices.DeleteFunc(m.steps(n, f.Directives.ForName("edge").Arguments), func(s step) bool {
		labelled := slices.ContainsFunc(nodes, func(node *gql.Field) bool { return m.labelled(s.node, node) })
		return !labelled || !m.fits(s.relationship, properties) || len(nodes) == 1 && !m.fits(s.node, nodes[0])
	})
	items := []any{}
	for _, s := range m.page(steps, nodes[0], f) {
		if shorthand {
			items = append(items, m.project(s.node, f))
			continue
		}
		item := map[string]any{}
		for _, child := range m.fields(f.SelectionSet) {
			e := s.node
			if child == properties {
				e = s.relationship
			}
			if project := m.part(child, "PROJECT"); project.Name != "" && m.fits(e, child) {
				item[child.Alias] = m.project(e, project)
			} else if project.Name != "" {
				item[child.Alias] = nil
			}
		}
		items = append(items, item)
	}
	return items
}
