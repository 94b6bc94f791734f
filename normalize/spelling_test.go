package normalize_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func randomQueries() int { return *trees / 2 }

// Random trees seldom bind their variables. These queries do, and are full of the
// near-symmetries in which order, direction and names hang on each other.
func TestSpellingsOfRandomQueriesAgree(t *testing.T) {
	for seed := range uint64(randomQueries()) {
		a, b := sample{text: spell(seed, 0)}, sample{text: spell(seed, 1)}
		checkPair(t, a, b, true)
		checkLaws(t, statement(t, a.text))
	}
}

// A speller takes what a query means from one source, and all that the normalizer
// ignores from another.
type speller struct {
	meaning, style *rand.Rand
	names          []int
}

func spell(meaning, style uint64) string {
	s := &speller{meaning: rand.New(rand.NewPCG(meaning, 0)), style: rand.New(rand.NewPCG(meaning, style+1))} //nolint:gosec // tests must repeat
	s.names = s.style.Perm(500)
	var nodes []string
	text := "MATCH " + s.pattern(&nodes)
	if s.meaning.IntN(2) == 0 {
		text += ", " + s.pattern(&nodes)
	}
	text += " WHERE " + s.condition(nodes, 3)
	if s.meaning.IntN(2) == 0 {
		kept := s.pick(nodes)
		nodes = []string{kept}
		if s.style.IntN(2) == 0 {
			nodes[0] = s.name()
		}
		text += " WITH DISTINCT " + kept + " AS " + nodes[0] + " WHERE " + s.condition(nodes, 1)
	}
	return text + " RETURN " + s.pick([]string{"0", s.pick(nodes) + ".a"}) + " AS v1, count(*) AS n"
}

func (s *speller) name() string {
	name := fmt.Sprint("v", s.names[0])
	s.names = s.names[1:]
	return name
}

func (s *speller) pick(choices []string) string { return choices[s.meaning.IntN(len(choices))] }

func (s *speller) pattern(nodes *[]string) string {
	var parts []string
	for i := range 2 + s.meaning.IntN(2) {
		if i > 0 {
			parts = append(parts, s.pick([]string{"--", "--", "--", "-->", "<--"}))
		}
		if len(*nodes) > 1 && s.meaning.IntN(3) == 0 {
			parts = append(parts, "("+s.pick(*nodes)+")")
			continue
		}
		name := s.name()
		*nodes = append(*nodes, name)
		parts = append(parts, "("+name+s.pick([]string{"", "", "", ":P"})+")")
	}
	if s.style.IntN(2) == 0 {
		return strings.Join(parts, "")
	}
	slices.Reverse(parts)
	return strings.NewReplacer("-->", "<--", "<--", "-->").Replace(strings.Join(parts, ""))
}

func (s *speller) condition(nodes []string, depth int) string {
	switch kind := s.meaning.IntN(6); {
	case depth == 0 || kind == 0:
		left, right := s.pick(nodes)+".a", s.pick([]string{"1", s.pick(nodes) + ".a", s.pick(nodes) + ".a"})
		op := s.pick([]string{"=", "=", "<>", "<="})
		if s.style.IntN(2) == 0 {
			left, op, right = right, strings.Replace(op, "<=", ">=", 1), left
		}
		return left + " " + op + " " + right
	case kind == 1:
		inner := slices.Clone(nodes)
		return "EXISTS { " + s.pattern(&inner) + " WHERE " + s.condition(inner, depth-1) + " }"
	case kind == 2:
		list, name := s.pick(nodes)+", "+s.pick(nodes), s.name()
		return "any(" + name + " IN [" + list + "] WHERE " + s.condition(append(slices.Clone(nodes), name), depth-1) + ")"
	}
	operands := make([]string, 2+s.meaning.IntN(2))
	for i := range operands {
		operands[i] = s.condition(nodes, depth-1)
	}
	s.style.Shuffle(len(operands), func(i, j int) { operands[i], operands[j] = operands[j], operands[i] })
	return "(" + strings.Join(operands, s.pick([]string{" AND ", " OR "})) + ")"
}
