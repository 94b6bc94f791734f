;
// A file may start with a comment.

/* Or with
   two. */
:use movies
:param {
  name: 'Ann', // whom to find
  brace: '}'
};
:auto UNWIND [1] AS x CALL (x) { CREATE () } IN TRANSACTIONS; // after the semicolon
;;


// Before a statement.
MATCH (p:Person) // after a pattern
// Before a part.
WHERE /* inline */ p.born > 1960 // after an operand
  AND p.name <> $name

// After a blank line.
RETURN
  // Before an item.
  p.name AS name, // after a comma
  p . born /* in a column's name */ + 1, // holds */
  [1 /* before a bracket */] AS list
; :param x => 1
match (person:Person {name: $name})-[:ACTED_IN]->(movie:Movie)<-[:DIRECTED]-(director:Person)-[:BORN_IN]->(city:City), (movie)-[:IN_GENRE]->(genre:Genre)
where (movie.released >= 1990 and movie.released < 2000 or movie.title starts with "The Matrix" or movie.rating > 9) and not genre.name in ["Horror", "Western", "Documentary", "Musical", "Animation", "Film noir", "War"]
with movie, director, collect(distinct genre.name) as genres, count { (movie)<-[:REVIEWED]-() } as reviews
return movie {.title, .released, director: director.name, cast: [(movie)<-[role:ACTED_IN]-(actor:Person) where actor.born > 1960 | actor {.name, roles: role.roles}]} as movie
order by reviews desc limit 10
// At the end.
