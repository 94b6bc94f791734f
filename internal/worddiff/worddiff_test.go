package worddiff

import (
	"strings"
	"testing"
)

func TestCypher(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"RETURN 1", "RETURN 1", "\n"},
		{"MATCH (p) WHERE p.age > $age RETURN p", "MATCH (p)\nWHERE p.age >= $age\nRETURN p", `
  MATCH (p)
- WHERE p.age > $age
              ^
+ WHERE p.age >= $age
              ^^
  RETURN p
`},
		{"MATCH (a)-->(b)", "MATCH (a)<--(b)", `
- MATCH (a)-->(b)
             ^
+ MATCH (a)<--(b)
           ^
`},
		{"RETURN a,b", "RETURN  a, b", `
- RETURN a,b
+ RETURN a, b
           ^
`},
		{"RETURN a\n", "RETURN a", `
- RETURN a↵
          ^
+ RETURN a
`},
	} {
		if got := "\n" + Cypher(c.a, c.b); got != c.want {
			t.Errorf("%q and %q: got%swant%s", c.a, c.b, got, c.want)
		}
	}
}

func TestALongQueryShowsOnlyTheLinesNearAChange(t *testing.T) {
	half := strings.Repeat("n.name, ", 1000)
	diff := Cypher("RETURN "+half+"1, "+half+"0", "RETURN "+half+"2, "+half+"0")
	lines := strings.Split(diff, "\n")
	if len(lines) > 14 || strings.Count(diff, "^") != 2 || len(diff) > len(lines)*(width+2) {
		t.Errorf("got\n%s", diff)
	}
}

func TestSameSpacing(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"RETURN a, b", "\n RETURN\ta,\n  b "}:  true,
		{"RETURN a, b", "RETURN a,b"}:           false,
		{"RETURN 'a b'", "RETURN 'a  b'"}:       false,
		{"RETURN `a b`", "RETURN `a  b`"}:       false,
		{"RETURN 1 //\n+ 1", "RETURN 1 // + 1"}: false,
		{"RETURN 1 /* a */", "RETURN 1"}:        false,
		{"RETURN a", "return a"}:                false,
	} {
		if got := SameSpacing(pair[0], pair[1]); got != want {
			t.Errorf("%q: got %v", pair, got)
		}
	}
}

func TestLines(t *testing.T) {
	if got, want := Lines("{\n  1\n}", "{\n  2\n}"), "  {\n-   1\n+   2\n  }\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
