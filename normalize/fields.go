package normalize

import (
	"reflect"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

var layoutType = reflect.TypeFor[ast.Layout]()

// ownFields spells out a node but for its layout and the insides of its children.
// Two nodes of one type are equal if these agree, and their children do. It works by
// reflection, so that a field that the tree gains cannot be overlooked.
func ownFields(n ast.Node) string {
	var room [64]byte
	return string(appendFields(room[:0], reflect.ValueOf(n).Elem()))
}

func appendFields(b []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Struct:
		for i := 0; v.Type() != layoutType && i < v.NumField(); i++ {
			b = appendFields(b, v.Field(i))
		}
	case reflect.Slice:
		b = strconv.AppendInt(b, int64(v.Len()), 10)
		for i := 0; v.Type().Elem().Kind() == reflect.String && i < v.Len(); i++ {
			b = appendFields(append(b, ' '), v.Index(i))
		}
	case reflect.Interface, reflect.Pointer:
		if n, ok := reflect.TypeAssert[ast.Node](v); ok {
			b = strconv.AppendBool(b, ast.LayoutOf(n) != nil)
		} else if v.IsNil() {
			b = strconv.AppendBool(b, false)
		} else {
			b = appendFields(b, v.Elem())
		}
	case reflect.String:
		// The end mark sorts first, so that names are in the order of the alphabet.
		b = append(append(b, strings.ReplaceAll(v.String(), "\x00", "\x00\x01")...), 0, 0)
	case reflect.Bool:
		b = strconv.AppendBool(b, v.Bool())
	case reflect.Float64:
		b = strconv.AppendFloat(b, v.Float(), 'g', -1, 64)
	default:
		b = strconv.AppendInt(b, v.Int(), 10)
	}
	return append(b, ' ')
}
