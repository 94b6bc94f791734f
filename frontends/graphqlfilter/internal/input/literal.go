package input

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// Literals coerces the values that are written in a text.
type Literals struct {
	Source *graphql.Source
	// Variable returns the value of a variable that stands where that type is wanted.
	// The type is nil inside a custom scalar. Optional says that the place has a
	// default.
	Variable func(use *gql.Value, want *gql.Type, optional bool) (Value, error)
}

// Arguments coerces the arguments of a field, whose types are the fields of t.
func (l *Literals) Arguments(field *gql.Field, t *Type) (Value, error) {
	object := Value{Form: Map, At: field.Position, Entries: make([]Entry, 0, len(field.Arguments))}
	for _, argument := range field.Arguments {
		if err := l.add(&object, t, argument.Name, argument.Position, argument.Value); err != nil {
			return Value{}, err
		}
	}
	return l.complete(object, t)
}

// Coerce returns the value of a literal.
func (l *Literals) Coerce(literal *gql.Value, t Ref) (Value, error) {
	return l.coerce(literal, t, false)
}

func (l *Literals) coerce(literal *gql.Value, t Ref, optional bool) (Value, error) {
	switch {
	case literal.Kind == gql.Variable:
		return l.variable(literal, t.Written, optional)
	case literal.Kind == gql.NullValue && t.Written.NonNull:
		return Value{}, l.mismatch(literal, t)
	case literal.Kind == gql.NullValue:
		return Value{Form: Null, At: literal.Position}, nil
	case t.Written.Elem != nil:
		return l.list(literal, t.item())
	case t.Named.Kind == Custom:
		return l.untyped(literal)
	case t.Named.Kind == Object:
		return l.object(literal, t)
	}
	return l.leaf(literal, t)
}

func (l *Literals) variable(use *gql.Value, want *gql.Type, optional bool) (Value, error) {
	if l.Variable == nil {
		return Value{}, l.Source.Errorf(use.Position, "a default cannot read the variable $%s", use.Raw)
	}
	value, err := l.Variable(use, want, optional)
	if err == nil && value.Form == Null && want != nil && want.NonNull {
		err = l.Source.Errorf(use.Position, "expected %s, and $%s is null", want, use.Raw)
	}
	value.At = use.Position
	return value, err
}

// list takes one value in place of a list of it, as GraphQL does.
func (l *Literals) list(literal *gql.Value, item Ref) (Value, error) {
	children := literal.Children
	if literal.Kind != gql.ListValue {
		children = gql.ChildValueList{{Value: literal}}
	}
	list := Value{Form: List, At: literal.Position, Items: make([]Value, len(children))}
	for i, child := range children {
		value, err := l.coerce(child.Value, item, false)
		if err != nil {
			return Value{}, err
		}
		value.Form = max(value.Form, Null)
		list.Items[i] = value
	}
	return list, nil
}

func (l *Literals) object(literal *gql.Value, t Ref) (Value, error) {
	if literal.Kind != gql.ObjectValue {
		return Value{}, l.mismatch(literal, t)
	}
	object := Value{Form: Map, At: literal.Position, Entries: make([]Entry, 0, len(literal.Children))}
	for _, child := range literal.Children {
		if err := l.add(&object, t.Named, child.Name, child.Position, child.Value); err != nil {
			return Value{}, err
		}
	}
	return l.complete(object, t.Named)
}

func (l *Literals) add(object *Value, t *Type, name string, at *gql.Position, literal *gql.Value) error {
	field := t.byName[name]
	if field == nil {
		return l.Source.Errorf(at, "%s", t.unknown(name))
	}
	value, err := l.coerce(literal, field.Ref, field.Default != nil)
	if err == nil && value.Form != Unset {
		object.Entries = append(object.Entries, Entry{field, value})
	}
	return err
}

// complete fills in defaults, and puts the entries in the order of their type.
func (l *Literals) complete(object Value, t *Type) (Value, error) {
	for _, field := range t.needed {
		if object.Get(field.Name).Form != Unset {
			continue
		}
		if field.Default == nil {
			return Value{}, l.Source.Errorf(object.At, "%s needs the %s %q, of type %s", t.Name, t.member(), field.Name, field.Written)
		}
		object.Entries = append(object.Entries, Entry{field, field.DefaultAt(object.At)})
	}
	slices.SortFunc(object.Entries, byIndex)
	return object, nil
}

func byIndex(a, b Entry) int { return a.Field.Index - b.Field.Index }

// DefaultAt returns the default of the field, or the unset value. It stands in the
// schema, so messages about it point at the place in the request that left it out.
func (f *Field) DefaultAt(at *gql.Position) Value {
	if f.Default == nil {
		return Value{}
	}
	value, _ := new(Literals).Coerce(f.Default, f.Ref) // checked when it was read
	value.moveTo(at)
	return value
}

func (v *Value) moveTo(at *gql.Position) {
	v.At = at
	for i := range v.Items {
		v.Items[i].moveTo(at)
	}
	for i := range v.Entries {
		v.Entries[i].moveTo(at)
	}
}

// untyped returns the value of a custom scalar, which may have any form.
func (l *Literals) untyped(literal *gql.Value) (Value, error) {
	value := Value{At: literal.Position}
	switch literal.Kind {
	case gql.Variable:
		return l.variable(literal, nil, true)
	case gql.ListValue:
		value.Form = List
	case gql.ObjectValue:
		value.Form = Map
	default:
		plain, err := l.Source.Scalar(literal)
		return Value{Form: Leaf, At: literal.Position, constant: plain}, err
	}
	for _, child := range literal.Children {
		inner, err := l.untyped(child.Value)
		switch {
		case err != nil:
			return Value{}, err
		case value.Form == List:
			value.Items = append(value.Items, inner)
		case inner.Form != Unset:
			value.Entries = append(value.Entries, Entry{&Field{Name: child.Name}, inner})
		}
	}
	return value, nil
}

func (l *Literals) leaf(literal *gql.Value, t Ref) (Value, error) {
	kind := t.Named.Kind
	switch {
	case literal.Kind == gql.ListValue, literal.Kind == gql.ObjectValue,
		(literal.Kind == gql.EnumValue) != (kind == Enum),
		literal.Kind == gql.FloatValue && kind != Float:
		return Value{}, l.mismatch(literal, t)
	case literal.Kind == gql.IntValue && kind == ID:
		return Value{Form: Leaf, At: literal.Position, constant: literal.Raw}, nil
	case literal.Kind == gql.IntValue && kind == Float:
		literal = &gql.Value{Kind: gql.FloatValue, Raw: literal.Raw + ".0", Position: literal.Position}
	}
	plain, err := l.Source.Scalar(literal)
	if err != nil {
		return Value{}, err
	}
	if plain, err = t.scalar(plain); err != nil {
		return Value{}, l.Source.Errorf(literal.Position, "%v", err)
	}
	return Value{Form: Leaf, At: literal.Position, constant: plain}, nil
}

func (l *Literals) mismatch(literal *gql.Value, t Ref) error {
	var found string
	switch literal.Kind {
	case gql.ListValue:
		found = "a list"
	case gql.ObjectValue:
		found = "an object"
	case gql.StringValue, gql.BlockValue:
		found = graphql.Describe(literal.Raw)
		if t.Named.Kind == Enum {
			found += "; write an enum value without quotes"
		}
	case gql.EnumValue:
		found = "the bare word " + literal.Raw
	default:
		found = fmt.Sprintf("%.40s", literal.Raw)
	}
	return l.Source.Errorf(literal.Position, "expected %s, found %s", t.Written, found)
}

func (t *Type) unknown(name string) string {
	return fmt.Sprintf("%s has no %s %.100q%s", t.Name, t.member(), name, suggest.Hint(name, t.names()))
}

// scalar coerces a plain value that is not null to a built-in scalar or an enum.
// Integers have Neo4j's 64 bits, not GraphQL's 32.
func (r Ref) scalar(plain any) (any, error) {
	const exact = 1 << 53 // from here on, a float64 may be a rounded integer
	kind := r.Named.Kind
	switch v := plain.(type) {
	case bool:
		if kind == Boolean {
			return plain, nil
		}
	case string:
		if kind == Enum && r.Named.byName[v] == nil {
			return nil, fmt.Errorf("%s has no value %.100q%s", r.Named.Name, v, suggest.Hint(v, r.Named.names()))
		}
		if kind == String || kind == ID || kind == Enum {
			return plain, nil
		}
	case int64:
		switch kind {
		case Int:
			return plain, nil
		case Float:
			return float64(v), nil
		case ID:
			return strconv.FormatInt(v, 10), nil
		}
	case float64:
		switch whole := (kind == Int || kind == ID) && v == math.Trunc(v); {
		case kind == Float:
			return plain, nil
		case whole && math.Abs(v) < exact:
			return r.scalar(int64(v))
		case whole && math.Abs(v) >= 1<<63:
			return nil, fmt.Errorf("%v does not fit in 64 bits", v)
		case whole:
			return nil, fmt.Errorf("%v came as a float, and may have lost digits; decode variables with frontends.DecodeVariables", v)
		}
	}
	return nil, r.mismatch(plain)
}

func (r Ref) mismatch(plain any) error {
	return fmt.Errorf("expected %s, found %s", r.Written, graphql.Describe(plain))
}
