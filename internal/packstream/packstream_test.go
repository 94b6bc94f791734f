package packstream

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

var encodings = map[string]any{
	"\x2A":                                 int64(42),
	"\xF0":                                 int64(-16),
	"\xC8\xEF":                             int64(-17),
	"\xC9\x80\x00":                         int64(-32768),
	"\xCA\x00\x01\x00\x00":                 int64(65536),
	"\xC1\x3F\xF8\x00\x00\x00\x00\x00\x00": 1.5,
	"\x93\xC0\xC2\xC3":                     []any{nil, false, true},
	"\xD4\x01\xCC\x01\xFF":                 []any{[]byte{0xFF}},
	"\xA1\x81a\xD1\x00\x01b":               map[string]any{"a": "b"},
	"\xB2d\x01\x02 and what follows":       Struct{'d', []any{int64(1), int64(2)}},
}

func TestDecode(t *testing.T) {
	for data, want := range encodings {
		got, err := Decode([]byte(data))
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%x: %v\n%s", data, err, diff)
		}
	}
	for _, data := range []string{"", "\xC4", "\x82a", "\xD6\xFF\xFF\xFF\xFF\x01", "\xA1\x01\x01"} {
		if got, err := Decode([]byte(data)); err == nil {
			t.Errorf("%x: got %v", data, got)
		}
	}
}

func FuzzReadsBack(f *testing.F) {
	for data := range encodings {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		want, err := Decode(data)
		if err != nil {
			return
		}
		got, err := Decode(Append(nil, want))
		if diff := cmp.Diff(want, got, cmpopts.EquateNaNs()); err != nil || diff != "" {
			t.Errorf("%v\n%s", err, diff)
		}
	})
}
