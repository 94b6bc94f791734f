package eval_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/cypherkit/cypherkit/eval"
)

type audit struct {
	Created time.Time `json:"created"`
	Name    string    `json:"name"` // hidden by the outer field
}

type role string

type user struct {
	*audit
	Name    string `json:"name,omitempty"`
	Age     *uint8 `cypher:"age" json:"years"`
	Roles   []role
	Scores  map[role]float32
	Friends []*user
	Secret  string   `json:"-"`
	Done    chan int `json:"done"`
	private int
}

func TestGoValues(t *testing.T) {
	ann := &user{
		audit: &audit{Created: time.Date(2024, 5, 1, 12, 0, 0, 0, time.UTC), Name: "inner"},
		Name:  "Ann", Age: new(uint8(30)), Roles: []role{"admin"}, Scores: map[role]float32{"go": 0.5}, Secret: "s", private: 1,
	}
	ann.Friends = []*user{ann, {Name: "Bo"}}
	loop := []any{nil}
	loop[0] = loop
	node := eval.Node{Labels: []string{"A", "B"}, Properties: map[string]any{"x": 1, "gone": nil}}
	env := eval.Env{Variables: map[string]any{
		"ann": ann, "loop": loop, "huge": uint64(math.MaxUint64), "nobody": (*user)(nil), "none": []string(nil),
		"numbers": []json.Number{"9007199254740993", "1.0"}, "mixed": []any{1, int8(2), [1]bool{true}},
		"day": eval.Date{Year: 2024, Month: 2, Day: 29}, "noDay": eval.Date{Year: 2023, Month: 2, Day: 29},
		"days": []eval.Date{{Year: 2024, Month: 2, Day: 29}},
		"n":    node, "twin": &node, "other": eval.Node{ID: "7"}, "r": eval.Relationship{ID: "8", Type: "R"},
	}}
	for text, want := range map[string]string{
		"[ann.name, ann.age + 1, ann.Roles, ann.Scores.go, ann.created.year]":       `["Ann",31,["admin"],0.5,2024]`,
		"[ann.Secret, ann.private, ann.years, nobody.name, none]":                   `[null,null,null,null,[]]`,
		"[f IN ann.Friends[0].Friends | [f.name, f.age, f.created IS NULL]]":        `[["Ann",30,false],["Bo",null,true]]`,
		"[keys(ann), keys(ann.Scores)]":                                             `[["Friends","Roles","Scores","age","created","done","name"],["go"]]`,
		"[numbers, mixed, day, day < date('2024-03')]":                              `[[9007199254740993,1.0],[1,2,[true]],"2024-02-29",true]`,
		"[n:A:B, n:A&!B, n:C|%, other:%, r:R, n:$(['A', 'C']), n:$any(['A', 'C'])]": `[true,false,true,false,true,false,true]`,
		"[labels(n), type(r), elementId(r), n {.*}, exists(n.x), exists(n.gone)]":   `[["A","B"],"R","8",{"x":1},true,false]`,
		"[n = twin, n = other, n = {x: 1}, n IS :: NODE, property_exists(n, x)]":    `[true,false,false,true,true]`,
		"[d IN days | d = day]": `[true]`,
		"ann.done":              "error 1:1: a Go chan int has no Cypher value",
		"1 + huge":              "error 1:5: 18446744073709551615 is too large for an INTEGER",
		"noDay":                 "error 1:1: there is no day 29 in month 2 of 2023",
		"false AND anne":        `error 1:11: variable anne has no value; did you mean "ann"?`,
		"size(loop) = 1":        "error 1:6: a value is nested more than 1000 levels deep, or contains itself; MaxDepth sets this limit",
		"ann.name.length":       "error 1:1: .length needs MAP or NODE or RELATIONSHIP or DATE or ZONED DATETIME, not STRING",
	} {
		if got := evaluate(t, text, env); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestSharedProgram(t *testing.T) {
	p, err := eval.Compile(mustParse(t, "any(d IN $divisors WHERE row.n % d = 0) AND toString(row.n) =~ $pattern"))
	if err != nil {
		t.Fatal(err)
	}
	rows := []map[string]any{{"n": 10}, {"n": 12}, {"n": 13}, {}, {"n": 21}}
	env := eval.Env{Params: map[string]any{"divisors": []int{3, 5}, "pattern": "1."}}
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			kept, err := eval.Filter(p, "row", rows, env)
			if got := show(kept, err); got != `[{"n":10},{"n":12}]` {
				t.Errorf("got %s", got)
			}
		})
	}
	group.Wait()
}

func TestFilterFailsRatherThanDrops(t *testing.T) {
	for text, want := range map[string]string{"x": "needs BOOLEAN, not INTEGER", "1 / x = 1": "division by zero", "y": "y has no value"} {
		p, err := eval.Compile(mustParse(t, text))
		if err != nil {
			t.Fatal(err)
		}
		if kept, err := eval.Filter(p, "x", []int{1, 0}, eval.Env{}); kept != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, %v; want %s", text, kept, err, want)
		}
	}
}

func BenchmarkFilter(b *testing.B) {
	p, err := eval.Compile(mustParse(b, "u.age >= 18 AND u.name STARTS WITH $prefix AND 'admin' IN u.Roles"))
	if err != nil {
		b.Fatal(err)
	}
	users := slices.Repeat([]*user{{Name: "Ann", Age: new(uint8(30)), Roles: []role{"admin"}}}, 1000)
	b.ReportAllocs()
	for b.Loop() {
		if kept, err := eval.Filter(p, "u", users, eval.Env{Params: map[string]any{"prefix": "A"}}); len(kept) != len(users) {
			b.Fatal(len(kept), err)
		}
	}
}
