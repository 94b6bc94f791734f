package graphqlfilter_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A sketch is a random schema in the making.
type sketch struct {
	*rand.Rand
	types                    []*sketchedType
	nodes, parents, abstract []*sketchedType // parents are the interfaces; abstract has the union too
	names                    int
}

type sketchedType struct {
	name, head string
	fields     []string
	members    []*sketchedType
}

func randomSchema(r *rand.Rand) string {
	s := &sketch{Rand: r}
	s.addNodes()
	for range r.IntN(4) {
		s.addRelationField()
	}
	for range r.IntN(3) {
		s.addRelationshipType()
	}
	for range r.IntN(3) {
		s.addComputedField()
	}
	s.addRoots()

	text := []string{"scalar Money", "enum Colour { RED GREEN }"}
	for _, t := range s.types {
		if t.fields == nil {
			text = append(text, t.head)
		} else {
			text = append(text, t.head+" {\n  "+strings.Join(t.fields, "\n  ")+"\n}")
		}
	}
	return strings.Join(text, "\n")
}

func (s *sketch) oneIn(n int) bool { return s.IntN(n) == 0 }

// name returns one that no other field has.
func (s *sketch) name(stem string) string {
	s.names++
	return fmt.Sprint(stem, s.names)
}

func (s *sketch) add(keyword, name string, fields ...string) *sketchedType {
	t := &sketchedType{name: name, head: keyword + " " + name, fields: fields}
	s.types = append(s.types, t)
	return t
}

// give adds a field to a type, and to its members if it is an interface.
func (t *sketchedType) give(field string) {
	t.fields = append(t.fields, field)
	for _, member := range t.members {
		member.give(field)
	}
}

func (s *sketch) one(name string) string { return name + pick(s.Rand, "", "", "!") }

func (s *sketch) many(name string) string { return s.one("[" + s.one(name) + "]") }

func (s *sketch) oneOrMany(name string) string { return pick(s.Rand, s.one, s.many, s.many)(name) }

func (s *sketch) host() *sketchedType { return pick(s.Rand, slices.Concat(s.nodes, s.parents)...) }

func (s *sketch) target() *sketchedType { return pick(s.Rand, slices.Concat(s.nodes, s.abstract)...) }

// property returns a field with one of the directives, or with none.
func (s *sketch) property(directives ...string) string {
	name := pick(s.Rand, "ID", "ID", "String", "String", "String", "Int", "Float", "Boolean", "Colour", "Money",
		pick(s.Rand, "Date", "Time", "LocalTime", "DateTime", "LocalDateTime"), "Point")
	if s.oneIn(5) {
		return s.name("list") + ": " + s.many(name)
	}
	field := s.name("value") + ": " + s.one(name)
	switch {
	case len(directives) == 0:
	case s.oneIn(3):
		field += " " + pick(s.Rand, directives...)
	case name == "String" && s.oneIn(3):
		field += " @search"
	}
	return field
}

func (s *sketch) addNodes() {
	for _, name := range []string{"Ant", "BumbleBee", "Cat", "Dog"}[:2+s.IntN(3)] {
		t, directives := s.add("type", name), []string{"@id", "@unique", "@index"}
		for range 1 + s.IntN(4) {
			field := s.property(directives...)
			if t.give(field); strings.HasSuffix(field, "@id") {
				directives = directives[1:]
			}
		}
		s.nodes = append(s.nodes, t)
	}
	if s.oneIn(2) {
		parent := s.add("interface", "Animal")
		parent.members = s.nodes[:1+s.IntN(2)]
		for _, member := range parent.members {
			member.head += " implements Animal"
		}
		for range 1 + s.IntN(2) {
			parent.give(s.property("@unique", "@index"))
		}
		s.parents, s.abstract = append(s.parents, parent), append(s.abstract, parent)
	}
	if s.oneIn(3) {
		union := s.add("union", "Pet")
		union.head += " = Ant | " + pick(s.Rand, s.nodes[1:]...).name
		s.abstract = append(s.abstract, union)
	}
	if s.oneIn(3) {
		pick(s.Rand, s.nodes...).head += ` @additionalLabels(labels: ["Tame"])`
	}
}

func (s *sketch) addRelationField() {
	s.host().give(fmt.Sprintf("%s: %s @relation(name: %q, direction: %s)",
		s.name("near"), s.oneOrMany(s.target().name), s.name("NEAR"), pick(s.Rand, "IN", "OUT", `"IN"`, `"OUT"`)))
}

func (s *sketch) addRelationshipType() {
	from, to, t := s.host(), s.host(), s.add("type", s.name("Link"))
	arguments := fmt.Sprintf("name: %q", s.name("LINK"))
	end := func(name, renamed string, node *sketchedType) {
		if s.oneIn(3) {
			arguments, name = arguments+fmt.Sprintf(", %s: %q", name, renamed), renamed
		}
		t.give(name + ": " + s.one(node.name))
	}
	end("from", "source", from)
	end("to", "sink", to)
	t.head += " @relation(" + arguments + ")"
	for range s.IntN(3) {
		t.give(s.property())
	}
	for _, host := range pick(s.Rand, []*sketchedType{from}, []*sketchedType{to}, []*sketchedType{from, to}) {
		field := s.name("links") + ": " + s.oneOrMany(t.name)
		if from == to && s.oneIn(3) {
			field += " @relation(direction: " + pick(s.Rand, "IN", "OUT") + ")"
		}
		host.give(field)
	}
}

// computed returns a field that is not stored.
func (s *sketch) computed() string {
	yields := s.oneOrMany(pick(s.Rand, "Int", "String", "Date", s.target().name, s.target().name))
	if s.oneIn(3) {
		return s.name("ignored") + ": " + yields + " @neo4j_ignore"
	}
	return s.name("computed") + pick(s.Rand, "", "(n: Int = 1)") + ": " + yields + ` @cypher(statement: "MATCH (x) RETURN x.y")`
}

func (s *sketch) addComputedField() {
	if s.oneIn(4) {
		s.host().give(s.name("bare") + ": " + s.oneOrMany(s.target().name))
	} else {
		s.host().give(s.computed())
	}
}

func (s *sketch) addRoots() {
	if node := s.host().name; s.oneIn(2) {
		s.add("type", "Query", s.computed(), pick(s.Rand, node, s.name("all"))+": "+s.oneOrMany(node))
	}
	if node := pick(s.Rand, s.nodes...).name; s.oneIn(2) {
		declared := pick(s.Rand, "Create", "Update", "Merge", "Delete") + node + ": " + node
		s.add("type", "Mutation", s.computed(), declared+pick(s.Rand, " @neo4j_ignore", ` @cypher(statement: "CREATE (x) RETURN x")`))
	}
}
