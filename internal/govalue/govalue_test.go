package govalue_test

import (
	"encoding/json"
	"errors"
	"log/slog"
	"maps"
	"math"
	"math/big"
	"net"
	"net/netip"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/uuid"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
)

type (
	level  uint8
	blob   []byte
	userID struct{ uuid.UUID }
	event  struct {
		time.Time
		Name string
	}
	broken  int
	lacking struct{ *uuid.UUID }
	loop    *loop
)

func (broken) MarshalText() ([]byte, error) { return nil, errors.New("out of range") }

const idText = "6ba7b810-9dad-11d1-80b4-00c04fd430c8"

// readers has each package that takes Go values, and gives back what it made of one.
var readers = map[string]func(value any) (any, error){
	"Arg": func(value any) (any, error) {
		s, err := cypher.Return(cypher.Arg(value).As("v")).Build()
		if err != nil {
			return nil, err
		}
		return onlyValue(s.Params), nil
	},
	"Lit": func(value any) (any, error) {
		s, err := cypher.Return(cypher.Lit(value).As("v")).Build()
		if err != nil {
			return nil, err
		}
		return onlyItem(s.Tree)
	},
	"eval": func(value any) (any, error) {
		return eval.Value(ast.Param("v"), eval.Env{Params: map[string]any{"v": value}})
	},
	"normalize": func(value any) (any, error) {
		s, err := parse.Statement("RETURN $v AS v")
		if err != nil {
			return nil, err
		}
		if s, err = normalize.Statement(s, map[string]any{"v": value}); err != nil {
			return nil, err
		}
		return onlyItem(s)
	},
	"dialect": func(value any) (any, error) {
		translation, err := matchproject.New(matchproject.Options{}).Translate(frontends.Request{
			Text:      `query($v: [Any]) { MATCH { n @node(label: "N") { WHERE { k(in: $v) } } } RETURN { n } }`,
			Variables: map[string]any{"v": []any{value}},
		})
		if err != nil {
			return nil, err
		}
		return onlyValue(translation.Statements[0].Params).([]any)[0], nil
	},
}

func onlyValue(params map[string]any) any { return slices.Collect(maps.Values(params))[0] }

func onlyItem(s *ast.Statement) (any, error) {
	return eval.Value(s.Query.(*ast.SingleQuery).Clauses[0].(*ast.Return).Items[0].Value, eval.Env{})
}

func TestEveryPackageReadsAValueAlike(t *testing.T) {
	id := uuid.MustParse(idText)
	for _, c := range []struct{ value, want any }{
		{float32(0.1), 0.1},
		{[]float32{0.1, 16777216}, []any{0.1, 16777216.0}},
		{new(new(7)), int64(7)},
		{[]*int{new(1), nil}, []any{int64(1), nil}},
		{json.Number("9007199254740993"), int64(9007199254740993)},
		{json.Number("1.0"), 1.0},
		{id, idText},
		{&id, idText},
		{uuid.NullUUID{UUID: id, Valid: true}, idText},
		{uuid.NullUUID{}, nil},
		{userID{id}, idText},
		{[]*uuid.UUID{&id, nil}, []any{idText, nil}},
		{net.IPv4(10, 0, 0, 1), "10.0.0.1"},
		{netip.MustParseAddr("::1"), "::1"},
		{slog.LevelWarn, "WARN"},
		{big.NewInt(5), "5"},
		{[]big.Int{*big.NewInt(5)}, []any{"5"}},
		{[]level{1, 200}, []any{int64(1), int64(200)}},
		{[2]byte{1, 200}, []any{int64(1), int64(200)}},
		{[]string(nil), []any{}},
		{time.March, int64(3)},
	} {
		for name, read := range readers {
			got, err := read(c.value)
			if diff := cmp.Diff(c.want, got); err != nil || diff != "" {
				t.Errorf("%s of the %T: %v (-want +got):\n%s", name, c.value, err, diff)
			}
		}
	}
}

func TestAValueIsRefusedWhereItCannotBeCarried(t *testing.T) {
	var self loop
	self = &self
	second := map[string]any{"seconds": int64(1), "nanoseconds": int64(0)}
	for _, c := range []struct {
		value any
		want  map[string]any // by reader; the others refuse it
	}{
		{[]byte{1, 200}, map[string]any{"Arg": []byte{1, 200}, "eval": []any{int64(1), int64(-56)}}},
		{blob{1}, map[string]any{"Arg": []byte{1}, "eval": []any{int64(1)}}},
		// Lit writes a call of duration(), which eval leaves to a server.
		{time.Second, map[string]any{"Arg": second}},
		{new(time.Second), map[string]any{"Arg": second}},
		{struct{ time.Time }{}, map[string]any{"Arg": time.Time{}, "eval": time.Time{}}},
		{event{Name: "launch"}, map[string]any{"eval": map[string]any{"Time": time.Time{}, "Name": "launch"}}},
		{"\xff", map[string]any{"eval": "\xff"}},
		{broken(1), nil},
		{lacking{}, nil},
		{uint64(math.MaxUint64), nil},
		{json.Number("1e999"), nil},
		{map[int]int{}, nil},
		{self, nil},
	} {
		for name, read := range readers {
			got, err := read(c.value)
			if want, takes := c.want[name]; takes != (err == nil) || takes && !cmp.Equal(want, got) {
				t.Errorf("%s of the %T: got %v, %v; want %v", name, c.value, got, err, want)
			}
		}
	}
}
