package eval

import (
	"cmp"
	"encoding/json"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"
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
	case json.Number:
		return m.fromNumber(typed)
	case map[string]any:
		return &object{given: typed}
	case Node:
		return &object{given: typed.Properties, entity: &entity{id: typed.ID, labels: typed.Labels, original: v}}
	case Relationship:
		return &object{given: typed.Properties, entity: &entity{true, typed.ID, []string{typed.Type}, v}}
	}
	return m.fromReflect(reflect.ValueOf(v))
}

func (m *machine) fromNumber(n json.Number) any {
	if strings.ContainsAny(string(n), ".eE") {
		if f, err := n.Float64(); err == nil {
			return f
		}
	} else if i, err := n.Int64(); err == nil {
		return i
	}
	return m.fail("%.40s is not a number that fits in 64 bits", n)
}

// ownTypes are those that mean more than their kind says.
var ownTypes = []reflect.Type{
	reflect.TypeFor[time.Time](), reflect.TypeFor[Date](), reflect.TypeFor[json.Number](),
	reflect.TypeFor[map[string]any](), reflect.TypeFor[Node](), reflect.TypeFor[Relationship](),
}

func (m *machine) fromReflect(v reflect.Value) any {
	switch k := v.Kind(); {
	case k == reflect.Invalid:
		return nil
	case slices.Contains(ownTypes, v.Type()):
		return m.fromGo(v.Interface())
	case k == reflect.Bool:
		return v.Bool()
	case k == reflect.String:
		return v.String()
	case v.CanInt():
		return v.Int()
	case v.CanFloat():
		return v.Float()
	case v.CanUint():
		if v.Uint() > math.MaxInt64 {
			return m.fail("%d is too large for an INTEGER", v.Uint())
		}
		return int64(v.Uint())
	case k == reflect.Struct && v.CanConvert(ownTypes[0]):
		return m.fail("a Go %v has no Cypher value; give a time.Time or an eval.Date", v.Type())
	case k == reflect.Struct, k == reflect.Map && v.Type().Key().Kind() == reflect.String:
		return &object{other: v}
	case k == reflect.Pointer, k == reflect.Interface:
		return m.fromPointer(v)
	case k == reflect.Slice, k == reflect.Array:
		return m.fromSlice(v)
	}
	return m.fail("a Go %v has no Cypher value", v.Type())
}

func (m *machine) fromPointer(v reflect.Value) any {
	if !m.enter(0) {
		return nil
	}
	defer m.leave()
	return m.fromReflect(v.Elem())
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
