package ast

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strconv"

	"github.com/cypherkit/cypherkit/internal/jsontree"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// DecodeJSON reads what [EncodeJSON] wrote, in this release or an earlier one. Keys
// may be in any order, and "span" and "layout" may be left out. It checks the types
// of the fields, and leaves the rest to the renderer. The error, if any, is a
// [*source.Error].
func DecodeJSON(data []byte) (Node, error) { return JSONOptions{}.Decode(data) }

// JSONOptions name a JSON tree and limit it. A zero field means its default.
type JSONOptions struct {
	// Name is what messages call the text, usually a file name.
	Name string
	// MaxDepth bounds the nesting of the Cypher that the tree stands for. The default
	// is 1,000 levels.
	MaxDepth int
}

// Decode is [DecodeJSON] with options.
func (o JSONOptions) Decode(data []byte) (Node, error) {
	d := &decoder{file: source.NewFile(o.Name, string(data)), maxDepth: cmp.Or(o.MaxDepth, 1000), depths: map[string]int{}}
	// One level of Cypher is at most a node of each precedence and a few of a query,
	// each in a list.
	const bracketsPerLevel = 50
	root, err := jsontree.Parse(d.file, min(d.maxDepth, 1<<20)*bracketsPerLevel, d.tooDeep())
	if err != nil {
		return nil, err
	}
	var n Node
	if d.document(root, reflect.ValueOf(&n).Elem()); d.err != nil {
		return nil, d.err
	}
	return n, nil
}

type decoder struct {
	file     *source.File
	maxDepth int
	depths   map[string]int // how many nodes of each type are open
	err      *source.Error
}

func (d *decoder) tooDeep() string {
	return "nesting is deeper than the limit of " + strconv.Itoa(d.maxDepth) + " levels (option MaxDepth)"
}

func (d *decoder) failf(at *jsontree.Value, format string, args ...any) {
	if d.err == nil {
		d.err = source.Errorf(d.file.Span(at.Offset, at.Offset+1), format, args...)
	}
}

// is reports whether j is of that kind, and fails if it is not.
func (d *decoder) is(j *jsontree.Value, kind jsontree.Kind) bool {
	if j.Kind != kind {
		d.failf(j, "expected %s, found %s", kind, j.Kind)
	}
	return d.err == nil
}

func (d *decoder) unknownKey(member *jsontree.Value, owner string, keys ...string) {
	d.failf(member, "%s has no key %q%s", owner, member.Key, suggest.Hint(member.Key, keys))
}

func (d *decoder) document(j *jsontree.Value, into reflect.Value) {
	version, tree := j.Member("version"), j.Member("tree")
	if version == nil || tree == nil {
		d.failf(j, `expected an object with "version" and "tree", as cypherkit parse writes it`)
		return
	}
	if d.is(version, jsontree.Number) && version.Text != strconv.Itoa(jsonVersion) {
		d.failf(version, "this release reads version %d of the format, not %s", jsonVersion, version.Text)
	}
	for i := range j.Items {
		if member := &j.Items[i]; member != version && member != tree {
			d.unknownKey(member, "a JSON tree")
		}
	}
	d.node(tree, into)
}

func (d *decoder) node(j *jsontree.Value, into reflect.Value) {
	if !d.is(j, jsontree.Object) {
		return
	}
	name := j.Member("node")
	if name == nil {
		d.failf(j, `a node needs its type under "node"`)
		return
	}
	t, known := jsonTypes()[name.Text]
	switch {
	case !known:
		d.failf(name, "no node is called %q%s", name.Text, suggest.Hint(name.Text, slices.Collect(maps.Keys(jsonTypes()))))
	case !reflect.PointerTo(t.Type).AssignableTo(into.Type()):
		d.failf(name, "a %s cannot stand where a %v belongs", name.Text, into.Type())
	case d.depths[name.Text] > d.maxDepth*nodesPerLevel(name.Text)+3:
		d.failf(j, "%s", d.tooDeep())
	default:
		n := reflect.New(t.Type)
		d.depths[name.Text]++
		d.fields(j, t, n)
		d.depths[name.Text]--
		into.Set(n)
	}
}

// nodesPerLevel is how often a type can stand in itself with no bracket between.
func nodesPerLevel(typeName string) int {
	switch typeName {
	case "Logical", "Arithmetic", "HasLabels":
		return 3
	}
	return 1
}

func (d *decoder) fields(j *jsontree.Value, t jsonType, n reflect.Value) {
	for i := range j.Items {
		member := &j.Items[i]
		switch k := slices.IndexFunc(t.fields, func(f jsonField) bool { return f.key == member.Key }); {
		case k >= 0 && member.Kind != jsontree.Null:
			d.value(member, n.Elem().FieldByIndex(t.fields[k].index))
		case k < 0 && member.Key != "node" && member.Key != "span" && member.Key != "layout":
			keys := []string{"span", "layout"}
			for _, f := range t.fields {
				keys = append(keys, f.key)
			}
			d.unknownKey(member, "a "+t.Name(), keys...)
		}
	}
	if span, tokens := j.Member("span"), j.Member("layout"); span != nil || tokens != nil {
		*n.Interface().(Node).layout() = Layout(layout.New(d.span(span), d.pieces(tokens)...))
	}
}

func (d *decoder) value(j *jsontree.Value, into reflect.Value) {
	switch kind := into.Kind(); {
	case kind == reflect.Bool:
		into.SetBool(d.is(j, jsontree.Boolean) && j.Text == "true")
	case kind == reflect.String:
		d.is(j, jsontree.String)
		into.SetString(j.Text)
	case kind == reflect.Int64:
		n, err := strconv.ParseInt(j.Text, 10, 64)
		if into.SetInt(n); err != nil {
			d.failf(j, "expected a 64-bit integer")
		}
	case kind == reflect.Float64:
		f, err := strconv.ParseFloat(j.Text, 64)
		if into.SetFloat(f); err != nil {
			d.failf(j, "expected a 64-bit float")
		}
	case kind == reflect.Slice:
		if d.is(j, jsontree.Array) {
			into.Set(reflect.MakeSlice(into.Type(), len(j.Items), len(j.Items)))
			for i := range j.Items {
				d.value(&j.Items[i], into.Index(i))
			}
		}
	case into.Type() == reflect.TypeFor[*int64]():
		into.Set(reflect.ValueOf(new(int64)))
		d.value(j, into.Elem())
	default:
		d.node(j, into)
	}
}

// span reads the offsets of a node in a text that is not kept.
func (d *decoder) span(j *jsontree.Value) source.Span {
	if j == nil {
		return source.Span{}
	}
	var offsets []int64
	if d.value(j, reflect.ValueOf(&offsets).Elem()); len(offsets) != 2 {
		d.failf(j, "a span is two offsets")
		return source.Span{}
	}
	return source.Span{Start: int(offsets[0]), End: int(offsets[1])}
}

func (d *decoder) pieces(j *jsontree.Value) []layout.Piece {
	if j == nil || !d.is(j, jsontree.Array) {
		return nil
	}
	pieces := make([]layout.Piece, len(j.Items))
	for i := range j.Items {
		if d.is(&j.Items[i], jsontree.Object) {
			pieces[i] = d.piece(&j.Items[i])
		}
	}
	return pieces
}

// piece checks that a token is one token and its gaps are gaps, so that no Cypher
// can hide in a layout.
func (d *decoder) piece(j *jsontree.Value) layout.Piece {
	var p layout.Piece
	for i := range j.Items {
		member := &j.Items[i]
		d.is(member, jsontree.String)
		switch member.Key {
		case "text":
			p.Text = member.Text
		case "role":
			p.Flags |= d.role(member)
		case "before":
			p.Before, p.Flags = d.gap(member), p.Flags|lex.OwnsBefore
		case "after":
			p.After, p.Flags = d.gap(member), p.Flags|lex.OwnsAfter
		default:
			d.unknownKey(member, "a token", "text", "role", "before", "after")
		}
	}
	if p.Text == "" && p.Flags&(lex.Lead|lex.Trail) != 0 {
		return p
	}
	if p.Kind, p.Symbol = lex.Classify(p.Text); p.Kind == lex.Illegal {
		d.failf(j, "the text of a token must be one token")
	}
	return p
}

func (d *decoder) role(j *jsontree.Value) lex.Flags {
	for flag, role := range roles {
		if role == j.Text {
			return flag
		}
	}
	d.failf(j, "a role is value, parenthesis, lead or trail")
	return 0
}

func (d *decoder) gap(j *jsontree.Value) string {
	if !lex.IsGap(j.Text) {
		d.failf(j, "a gap may hold only spaces and whole comments")
	}
	return j.Text
}
