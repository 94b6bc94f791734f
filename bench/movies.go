package main

import "fmt"

// The schema, the graph and the requests of the serve and endure tables.

const movieSchema = `
type Movie {
  id: ID! @id
  title: String!
  year: Int @index
  rating: Float
  genres: [Genre] @relation(name: "IN_GENRE", direction: OUT)
  actors: [Person] @relation(name: "ACTED_IN", direction: IN)
}
type Person {
  id: ID! @id
  name: String! @index
  born: Int
  movies: [Movie] @relation(name: "ACTED_IN", direction: OUT)
}
type Genre {
  name: String! @id
}
type Review {
  id: ID! @id
  stars: Int
}`

// movieGraph has 10,000 movies, each with two genres and five of 10,000 people.
var movieGraph = []string{
	`UNWIND range(0, 19) AS i CREATE (:Genre {name: 'Genre ' + i})`,
	`UNWIND range(0, 9999) AS i CREATE (:Person {id: 'p' + i, name: 'Person ' + i, born: 1930 + i % 70})`,
	`UNWIND range(0, 9999) AS i
	CREATE (m:Movie {id: 'm' + i, title: 'Movie ' + i, year: 1925 + i % 100, rating: i * 37 % 10000 / 1000.0})
	FOREACH (k IN [0, 7] | MERGE (g:Genre {name: 'Genre ' + (i / 100 + k) % 20}) CREATE (m)-[:IN_GENRE]->(g))
	FOREACH (k IN range(1, 5) | MERGE (p:Person {id: 'p' + (i * 7 + k * 1931) % 10000}) CREATE (p)-[:ACTED_IN]->(m))`,
}

type request struct {
	Query     string         `json:"query"`
	Variables map[string]any `json:"variables"`
}

// movieReads returns four kinds of read in turn, with other variables each time. None sorts a
// nested list or has a @cypher field, for which the original needs APOC.
func movieReads() (reads []request) {
	for i := range 250 {
		n := i * 397 % 10_000
		reads = append(reads, request{
			`query ($id: ID) { Movie(id: $id) { title year rating genres { name } actors { name born } } }`,
			map[string]any{"id": fmt.Sprint("m", n)},
		}, request{
			`query ($name: String) { Person(name: $name) { name movies { title year actors { name } } } }`,
			map[string]any{"name": fmt.Sprint("Person ", n)},
		}, request{
			`query ($year: Int, $first: Int) { Movie(year: $year, orderBy: rating_desc, first: $first) { id title rating genres { name } } }`,
			map[string]any{"year": 1925 + n%100, "first": 20},
		}, request{
			`query ($filter: _MovieFilter) { Movie(filter: $filter, orderBy: title_asc, first: 10) { id title rating } }`,
			map[string]any{"filter": map[string]any{"year": 1925 + n%100, "rating_gte": 2.5, "genres_some": map[string]any{"name": fmt.Sprint("Genre ", i%20)}}},
		})
	}
	return reads
}
