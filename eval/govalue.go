package eval

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/cypherkit/cypherkit/internal/govalue"
)

// fromGo converts one of the caller's values.
func (m *machine) fromGo(v any) any {
	switch typed := v.(type) {
	case nil, bool, int64, float64, string, time.Time:
		return v
	case int:
		return int64(typed)
	case Date:
		return m.checkDate(typed)
	case map[string]any:
		return &object{given: typed}
	case Node:
		return &object{given: typed.Properties, entity: &entity{id: typed.ID, labels: typed.Labels, original: v}}
	case Relationship:
		return &object{given: typed.Properties, entity: &entity{true, typed.ID, []string{typed.Type}, v}}
	}
	return m.fromReflect(reflect.ValueOf(v))
}

// ownTypes are the maps and structs that mean more than their kind says.
var ownTypes = []reflect.Type{
	reflect.TypeFor[time.Time](), reflect.TypeFor[Date](),
	reflect.TypeFor[map[string]any](), reflect.TypeFor[Node](), reflect.TypeFor[Relationship](),
}

func (m *machine) fromReflect(v reflect.Value) any {
	if v = govalue.Follow(v); v.IsValid() && slices.Contains(ownTypes, v.Type()) {
		return m.fromGo(v.Interface())
	}
	scalar, parts, err := govalue.Open(v)
	switch k := parts.Kind(); {
	case err != nil:
		return m.fail("%v", err)
	case k == reflect.Invalid:
		return m.fromScalar(scalar)
	case k == reflect.Slice, k == reflect.Array:
		return m.fromSlice(parts)
	case k == reflect.Struct && parts.CanConvert(ownTypes[0]):
		return m.fail("%v; give a time.Time or an eval.Date", govalue.Unsupported(parts.Type()))
	}
	return &object{other: parts}
}

func (m *machine) fromScalar(scalar any) any {
	switch v := scalar.(type) {
	case time.Duration:
		return m.fail("a Go time.Duration is a DURATION, which only a server can evaluate; give a number, such as its Seconds()")
	case []byte:
		signed := make([]int8, len(v)) // as a server reads the elements of a byte array
		for i, b := range v {
			signed[i] = int8(b)
		}
		return m.fromSlice(reflect.ValueOf(signed))
	}
	return scalar
}

func (m *machine) fromSlice(v reflect.Value) any {
	if !m.enter(v.Len()) {
		return nil
	}
	defer m.leave()
	list := make([]any, v.Len())
	for i := range list {
		item := v.Index(i)
		if item.Kind() == reflect.Interface {
			list[i] = m.fromGo(item.Interface())
		} else {
			list[i] = m.fromReflect(item)
		}
	}
	return list
}

// member returns an entry of a map or a field of a struct, or the zero Value.
func member(v reflect.Value, key string) reflect.Value {
	if v.Kind() == reflect.Map {
		return v.MapIndex(reflect.ValueOf(key).Convert(v.Type().Key()))
	}
	if index, ok := fieldsOf(v.Type())[key]; ok {
		if field, err := v.FieldByIndexErr(index); err == nil { // else behind a nil pointer
			return field
		}
	}
	return reflect.Value{}
}

func memberNames(v reflect.Value) []string {
	if v.Kind() == reflect.Struct {
		return slices.Collect(maps.Keys(fieldsOf(v.Type())))
	}
	names := make([]string, 0, v.Len())
	for key := range v.Seq() {
		names = append(names, key.String())
	}
	return names
}

var structFields sync.Map // from a reflect.Type to its fieldsOf

// fieldsOf returns the index path of each field, by its Cypher name. As in
// encoding/json, an embedded struct with no tag lends its fields, and the
// shallowest field with a name has it.
func fieldsOf(t reflect.Type) map[string][]int {
	cached, _ := structFields.Load(t)
	if fields, ok := cached.(map[string][]int); ok {
		return fields
	}
	fields := map[string][]int{}
	var closed []int // the last field that is hidden or has a name, and so lends nothing
	for _, f := range reflect.VisibleFields(t) {
		if closed != nil && len(f.Index) > len(closed) && slices.Equal(f.Index[:len(closed)], closed) {
			continue
		}
		tag, _, _ := strings.Cut(cmp.Or(f.Tag.Get("cypher"), f.Tag.Get("json")), ",")
		if tag == "" && lendsFields(f) {
			continue
		}
		closed = f.Index
		name := cmp.Or(tag, f.Name)
		if rival, taken := fields[name]; f.IsExported() && tag != "-" && (!taken || len(f.Index) < len(rival)) {
			fields[name] = f.Index
		}
	}
	structFields.Store(t, fields)
	return fields
}

func lendsFields(f reflect.StructField) bool {
	t := f.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return f.Anonymous && t.Kind() == reflect.Struct && !slices.Contains(ownTypes, t)
}
