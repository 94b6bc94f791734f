// Package packstream reads and writes PackStream, the encoding of Bolt's messages. The
// driver has its own, which it does not export.
//
// A value is nil, a bool, an int64, a float64, a string, a []byte, a []any, a
// map[string]any or a [Struct].
package packstream

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// A Struct is a message, or a value such as a node or a date. Its tag says which.
type Struct struct {
	Tag    byte
	Fields []any
}

// The first byte of a value. A tiny marker has a size of up to 15 in its lower half.
// The markers that follow int8Marker, and those of the sized kinds, double the width of
// the number or the size.
const (
	tinyString  = 0x80
	tinyList    = 0x90
	tinyMap     = 0xA0
	tinyStruct  = 0xB0
	nullMarker  = 0xC0
	floatMarker = 0xC1
	falseMarker = 0xC2
	trueMarker  = 0xC3
	int8Marker  = 0xC8
	sizedBytes  = 0xCC
	sizedString = 0xD0
	sizedList   = 0xD4
	sizedMap    = 0xD8
)

// Decode returns the value that data starts with.
func Decode(data []byte) (any, error) {
	d := decoder{rest: data}
	v := d.value()
	if d.failed {
		return nil, errors.New("the bytes are not PackStream")
	}
	return v, nil
}

type decoder struct {
	rest   []byte
	failed bool
}

func (d *decoder) take(n uint64) []byte {
	if d.failed = d.failed || n > uint64(len(d.rest)); d.failed {
		return nil
	}
	taken := d.rest[:n]
	d.rest = d.rest[n:]
	return taken
}

func (d *decoder) unsigned(width uint64) (n uint64) {
	for _, b := range d.take(width) {
		n = n<<8 | uint64(b)
	}
	return n
}

func (d *decoder) value() any {
	marker := byte(d.unsigned(1))
	size, width := uint64(marker&0x0F), uint64(1)<<(marker&3)
	switch tiny, sized := marker&0xF0, marker&^3; {
	case int8(marker) >= -16:
		return int64(int8(marker))
	case marker == nullMarker:
		return nil
	case marker == falseMarker, marker == trueMarker:
		return marker == trueMarker
	case marker == floatMarker:
		return math.Float64frombits(d.unsigned(8))
	case sized == int8Marker:
		unused := 64 - 8*width
		return int64(d.unsigned(width)<<unused) >> unused
	case sized == sizedBytes:
		return d.take(d.unsigned(width))
	case tiny == tinyString:
		return string(d.take(size))
	case sized == sizedString:
		return string(d.take(d.unsigned(width)))
	case tiny == tinyList:
		return d.list(size)
	case sized == sizedList:
		return d.list(d.unsigned(width))
	case tiny == tinyMap:
		return d.entries(size)
	case sized == sizedMap:
		return d.entries(d.unsigned(width))
	case tiny == tinyStruct:
		return Struct{Tag: byte(d.unsigned(1)), Fields: d.list(size)}
	}
	d.failed = true
	return nil
}

func (d *decoder) list(size uint64) []any {
	list := []any{}
	for ; size > 0 && !d.failed; size-- {
		list = append(list, d.value())
	}
	return list
}

func (d *decoder) entries(size uint64) map[string]any {
	entries := map[string]any{}
	for ; size > 0 && !d.failed; size-- {
		key, ok := d.value().(string)
		d.failed = d.failed || !ok
		entries[key] = d.value()
	}
	return entries
}

// Append adds a value to data, with each number and size at its widest. It is for the
// fake server of the tests, and panics on a type that PackStream lacks.
func Append(data []byte, v any) []byte {
	sized := func(marker byte, size int) []byte {
		return binary.BigEndian.AppendUint32(append(data, marker+2), uint32(size))
	}
	switch v := v.(type) {
	case nil:
		return append(data, nullMarker)
	case bool:
		if v {
			return append(data, trueMarker)
		}
		return append(data, falseMarker)
	case int64:
		return binary.BigEndian.AppendUint64(append(data, int8Marker+3), uint64(v))
	case float64:
		return binary.BigEndian.AppendUint64(append(data, floatMarker), math.Float64bits(v))
	case []byte:
		return append(sized(sizedBytes, len(v)), v...)
	case string:
		return append(sized(sizedString, len(v)), v...)
	case []any:
		return appendAll(sized(sizedList, len(v)), v...)
	case map[string]any:
		data = sized(sizedMap, len(v))
		for key, item := range v {
			data = appendAll(data, key, item)
		}
		return data
	case Struct:
		return appendAll(append(data, tinyStruct+byte(len(v.Fields)), v.Tag), v.Fields...)
	}
	panic(fmt.Sprintf("PackStream has no %T", v))
}

func appendAll(data []byte, values ...any) []byte {
	for _, v := range values {
		data = Append(data, v)
	}
	return data
}
