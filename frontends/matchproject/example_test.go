package matchproject_test

import (
	"fmt"
	"log"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
)

func Example() {
	dialect := matchproject.New(matchproject.Options{ReadOnly: true, Labels: []string{"Movie", "Person"}})
	translation, err := dialect.Translate(frontends.Request{
		Text:      `{ MATCH { movies @node(label: Movie) @where(released: $year) { PROJECT { title } } } RETURN { movies } }`,
		Variables: map[string]any{"year": 1999},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, statement := range translation.Statements {
		fmt.Println(statement.Cypher, statement.Params)
	}
	// Output:
	// MATCH (movies:Movie) WHERE movies.released = $released RETURN movies {.title} AS movies map[released:1999]
}

func ExampleOptions() {
	dialect := matchproject.New(matchproject.Options{Labels: []string{"Movie"}})
	_, err := dialect.Translate(frontends.Request{Text: `{ MATCH { users @node(label: User) } }`})
	fmt.Println(err)
	// Output:
	// 1:30: label "User" is not allowed (Labels)
}
